/* What the readers of a roster's layouts share. */
#ifndef CB_IO_ROSTER_READING_H
#define CB_IO_ROSTER_READING_H

#include "io/table/columns.h"

typedef enum {
    CB_ROSTER_UNUSED,
    CB_ROSTER_DAYS,
    CB_ROSTER_START,
    CB_ROSTER_END,
    CB_ROSTER_LENGTH,
    CB_ROSTER_COUNT,
    CB_ROSTER_BASE,
    CB_ROSTER_LEVEL,
    CB_ROSTER_STATUS,
    CB_ROSTER_END_DAY,
    CB_ROSTER_RANGE,
    CB_ROSTER_VEHICLE,
    CB_ROSTER_HOUR,
    /* Several columns may have each of the roles below. */
    CB_ROSTER_ONE_DAY,
    CB_ROSTER_DAY_END, /* "Mon end", which follows "Mon start" */
    CB_ROSTER_ONE_HOUR,
    CB_ROSTER_TOTAL,
    CB_ROSTER_ROLES
} cb_roster_role;

typedef struct {
    cb_roster_role role;
    unsigned days; /* that its header names */
} cb_roster_column;

/* What a row came to, whether or not its level was chosen. */
typedef struct {
    bool is_total;
    bool is_left_out; /* by its status; its shifts are not read */
    bool is_counted;
    int level;
    double crews[7]; /* that start on each day */
    double hours[7]; /* their unit hours */
} cb_roster_row;

enum {
    CB_MOST_LEVELS = 64
};

typedef struct {
    const cb_source *source;
    const cb_table *table;
    const cb_places *bases;
    cb_pool *pool;
    cb_error *error;
    cb_roster_column *columns;
    int column_of[CB_ROSTER_ROLES]; /* the first with each role, or -1 */
    cb_roster_row *rows;
    cb_shift *shifts;
    size_t count;
    size_t capacity;
    cb_roster_account *account;
} cb_roster_reading;

/* The row's cell in the column with a role, or "". */
const char *cb_roster_cell(const cb_roster_reading *state, int row, cb_roster_role role);

void cb_roster_assign(cb_roster_reading *state, int column, cb_roster_role role);

/* Whether a cell says that nobody works, as "OFF" and an empty one do. */
bool cb_is_off_duty(const char *cell);

cb_status cb_roster_crews(const cb_roster_reading *state, int row, int column, int *ambulances);

/* Adds a shift on each of some days. Its start is a minute of the day. */
cb_status cb_roster_add(cb_roster_reading *state, int row, unsigned days, cb_shift shift);

double cb_week_sum(const double *by_day);

#endif
