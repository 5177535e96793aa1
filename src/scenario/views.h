/* A view is the scenario as one standard sees it in one period: a shallow copy, with that period's
 * workload and that standard's threshold. Code that knows nothing of either works on a view. A
 * loaded scenario is also its own first view.
 *
 * With priorities, each demand point is repeated once for each, so a point has a priority too. */
#ifndef CB_SCENARIO_VIEWS_H
#define CB_SCENARIO_VIEWS_H

#include "scenario/scenario.h"

/* What a period changes. */
typedef struct {
    const char *name;
    double travel_factor;
    const double *weight; /* of each row of the demand table */
    cb_distribution scene;
    cb_distribution handover;
    const cb_matrix *matrix; /* or NULL */
} cb_period;

/* Measures each period, and sets scenario->views. There are week->periods of them. */
cb_status cb_views_build(cb_scenario *scenario, const cb_period *periods, const cb_options *options,
                         cb_error *error);

static inline const cb_scenario *cb_view(const cb_scenario *scenario, int period, int standard) {
    return &scenario->views[period * scenario->standard_count + standard];
}

/* How a what-if differs. */
typedef struct {
    double handover_factor;
    int only_priority;                /* as if there were no other calls; or -1 */
    bool whole_weeks;                 /* rounds the horizon up */
    const cb_standard_spec *standard; /* in place of the only one; or NULL */
} cb_alteration;

/* A scenario that borrows from the original, and that the pool owns. NULL if memory is short. */
const cb_scenario *cb_scenario_altered(const cb_scenario *original, cb_alteration change,
                                       cb_pool *pool);

/* The share of a standard's calls, over all periods, that no base reaches in time. */
double cb_scenario_unreachable(const cb_scenario *scenario, int standard);

/* The mean time on a call over all periods, if the nearest base always answers. */
double cb_scenario_least_busy_time(const cb_scenario *scenario);

/* Whether even those times are more work than the roster can do. */
bool cb_surely_overloaded(const cb_scenario *scenario, double calls_an_hour,
                          const cb_roster *roster);

/* Whether there is one period, one priority and one standard, which scores every call. */
bool cb_calls_are_alike(const cb_scenario *scenario);

#endif
