/* A view is one period as one standard sees it. Code that builds a table or plans for a policy
 * works on a view, and so need not know of the other periods and standards. */
#ifndef CB_SCENARIO_VIEWS_H
#define CB_SCENARIO_VIEWS_H

#include "scenario/scenario.h"

struct cb_view {
    const cb_scenario *scenario;
    const cb_period *period;
    const cb_standard *standard;
    const double *scored; /* the chance of each point, among the calls that the standard scores */
    double scored_share;  /* of all calls */
};

/* Sets scenario->views, once the periods are measured. A failed allocation is recorded in the
 * pool. */
void cb_views_build(cb_scenario *scenario, cb_pool *pool);

static inline int cb_view_count(const cb_scenario *scenario) {
    return scenario->week->periods * scenario->standard_count;
}

static inline const cb_view *cb_view_of(const cb_scenario *scenario, int period, int standard) {
    return &scenario->views[period * scenario->standard_count + standard];
}

/* The number of a view's period. */
static inline int cb_view_period(const cb_view *view) {
    return (int)(view->period - view->scenario->periods);
}

/* The share of a view's scored calls that no base reaches in time. */
double cb_view_unreachable(const cb_view *view);

/* The same over all periods. */
double cb_scenario_unreachable(const cb_scenario *scenario, int standard);

/* A standard's figure if the nearest base always answers at once: the share above, or a mean. */
double cb_least_figure(const cb_scenario *scenario, int standard);

/* The share of the calls of a run that fall under a standard, cancelled or not. */
double cb_scored_share(const cb_scenario *scenario, int standard, double horizon);

/* Whether each standard's figure is the one that it limits, and not another penalty. */
bool cb_has_allowances(const cb_scenario *scenario);

/* Whether every standard's figure is a share of late calls. */
bool cb_all_count_late(const cb_scenario *scenario);

/* Whether a standard asks for 100% although times are random. Some call is then always late in the
 * end, so it is held to one late call a year. */
bool cb_allows_one_a_year(const cb_scenario *scenario, int standard);

/* The most that a standard's figure may be at some rate: a share of late calls, or minutes. */
double cb_allowance_at(const cb_scenario *scenario, int standard, double calls_an_hour);

/* The mean time on a call over all periods, if the nearest base always answers. */
double cb_scenario_least_busy_time(const cb_scenario *scenario);

/* Whether even those times are more work than the roster can do. */
bool cb_surely_overloaded(const cb_scenario *scenario, double calls_an_hour,
                          const cb_roster *roster);

/* Whether there is one period, one priority and one standard, which scores every call. */
bool cb_calls_are_alike(const cb_scenario *scenario);

#endif
