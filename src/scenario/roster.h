/* Who is on duty when. A fixed fleet is a roster of one shift that never ends. */
#ifndef CB_SCENARIO_ROSTER_H
#define CB_SCENARIO_ROSTER_H

#include "base/notes.h"
#include "scenario/staffing.h"

enum {
    CB_ENDLESS = -1,
    CB_NO_BASE = -1
};

/* It comes round once a week. */
typedef struct {
    int start;   /* the minute of the week */
    int minutes; /* up to a week, or CB_ENDLESS */
    int ambulances;
    int base; /* where it starts and has its home, or CB_NO_BASE */
} cb_shift;

/* A kind of unit in a roster, such as ALS. */
typedef struct {
    const char *name;
    double unit_hours; /* a week */
    bool is_counted;
} cb_care_level;

/* How a roster's table was understood. */
typedef struct {
    cb_care_level *levels;
    int level_count;
    cb_notes notes;
    cb_notes warnings;
} cb_roster_account;

typedef struct {
    size_t count;
    const cb_shift *shifts;
    cb_staffing staffing;
    double mean_on_duty;
    bool from_grid; /* its crews are relieved every hour, for want of better knowledge */
    const cb_roster_account *account; /* NULL unless it was read from a table */
} cb_roster;

#define CB_GRID_WARNING                                                                            \
    "A grid hides when crews are relieved, so it is judged as if all were relieved every hour. "   \
    "That is valid if shifts change on the hour, but loose. Ask for the list of shifts."

/* These record a failed allocation in the pool, which owns the result. */

/* The shifts are borrowed. */
cb_roster cb_roster_of(cb_pool *pool, const cb_shift *shifts, size_t count);
cb_roster cb_fixed_roster(cb_pool *pool, int ambulances);

/* With more ambulances round the clock, relieved at 07:00 on Monday and every `relief` minutes from
 * then, or CB_ENDLESS for never. `roster` may be NULL. */
cb_roster cb_roster_plus(cb_pool *pool, const cb_roster *roster, int ambulances, int relief);

/* Ambulances round the clock, each relieved every `relief` minutes, at evenly spaced times. */
cb_roster cb_staggered_roster(cb_pool *pool, int ambulances, int relief);

/* The same numbers on duty in each hour, with crews who come and go only when the number changes.
 */
cb_roster cb_roster_netted(cb_pool *pool, const cb_roster *roster);

bool cb_shift_covers(const cb_shift *shift, int minute);
int cb_roster_on_duty(const cb_roster *roster, int minute);
size_t cb_shifts_with_a_base(const cb_roster *roster);

/* The ambulance minutes on duty from the start of a run until `horizon`. */
double cb_roster_minutes(const cb_roster *roster, double horizon);

#endif
