/* The headers and cells of a plan, as people write them. */
#ifndef CB_IO_POLICY_PLAN_CELLS_H
#define CB_IO_POLICY_PLAN_CELLS_H

#include "io/table/table.h"
#include "policy/plan.h"
#include "scenario/scenario.h"

typedef struct {
    int number;
    int base;
    int row;
} cb_plan_entry;

typedef struct {
    const cb_table *table;
    const cb_scenario *scenario;
    cb_pool *scratch;
    cb_plan_entry *entries;
    size_t count;
    size_t capacity;
    int highest; /* number */
    cb_error *error;
} cb_plan_reading;

/* The column with the earliest of some spellings, or -1. */
int cb_plan_column(const cb_table *table, const char *spellings);

/* The column that names each row's period, or -1. */
int cb_plan_period_column(const cb_table *table, const cb_places *bases);

/* Whether a column holds no part of the plan, as notes and R's row names do. */
bool cb_plan_is_remark(const cb_plan_reading *state, int column);

/* Reads "3", "3 units" or "Level 3". */
bool cb_plan_label_number(const char *text, int *number);

cb_status cb_plan_cell_label(const cb_plan_reading *state, int row, int column, int *number);

/* A count, or a cross for 1. An empty cell or a dash is 0. */
cb_status cb_plan_cell_count(const cb_plan_reading *state, int row, int column, int *count);

cb_status cb_plan_add(cb_plan_reading *state, int number, const char *name, int row);

/* Adds the bases of a cell such as "B1", "B1 B4", "[B1, B4]" or "B1 x2; B4", all for one number. */
cb_status cb_plan_add_names(cb_plan_reading *state, int number, const char *cell, int row);

#endif
