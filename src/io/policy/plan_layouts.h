/* Every layout of a policy file comes down to entries: a base, and the ambulance, rank or number
 * free that it is for. */
#ifndef CB_IO_POLICY_PLAN_LAYOUTS_H
#define CB_IO_POLICY_PLAN_LAYOUTS_H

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

/* Tells the layout from the header, and lists the entries in the order of the file. */
cb_status cb_plan_read_entries(cb_plan_reading *state, cb_plan_kind *kind);

#endif
