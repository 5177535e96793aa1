#include "validation/days.h"

#include <math.h>

#include "base/number.h"
#include "scenario/views.h"

/* A longer run would hardly change a bound. */
static const double MOST_WEEKS = 4;

/* No calls come on a day of the week that the history lacks. Returns the mean rate. */
static double set_profile(cb_week *week, const cb_arrival_profile *arrivals) {
    double rate = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        int after_first = (hour / 24 - cb_weekday(arrivals->first_day) + 7) % 7;
        bool seen = arrivals->first_day + after_first <= arrivals->last_day;
        week->profile[hour] = seen ? arrivals->profile[hour] : 0;
        rate += week->profile[hour] / CB_HOURS_A_WEEK;
    }
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        week->profile[hour] /= rate;
    }
    week->has_profile = true;
    return rate;
}

/* The counts include vehicles in overtime, so reliefs would count those twice. */
static cb_roster roster_of(const cb_on_duty *duty, cb_pool *pool) {
    cb_shift hours[CB_HOURS_A_WEEK];
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        int vehicles = cb_min_int(duty->most[hour], CB_MOST_AMBULANCES);
        hours[hour] = (cb_shift){60 * hour, 60, vehicles, CB_NO_BASE};
    }
    cb_roster grid = cb_roster_of(pool, hours, CB_HOURS_A_WEEK);
    return pool->failed ? (cb_roster){0} : cb_roster_netted(pool, &grid);
}

const cb_scenario *cb_scenario_of_days(const cb_scenario *original, const cb_history *history,
                                       const cb_on_duty *duty, cb_pool *pool) {
    cb_scenario *scenario = CB_NEW(pool, cb_scenario, 1);
    cb_week *week = CB_NEW(pool, cb_week, 1);
    if (pool->failed) {
        return NULL;
    }
    *scenario = *original;
    *week = *original->week;
    scenario->week = week;
    scenario->calls_an_hour = set_profile(week, &history->arrivals);
    double weeks = ceil((history->ends - history->starts) / CB_MINUTES_A_WEEK);
    scenario->run.horizon = cb_min(weeks, MOST_WEEKS) * CB_MINUTES_A_WEEK;
    if (duty) {
        scenario->roster = roster_of(duty, pool);
    }
    cb_views_build(scenario, pool);
    return pool->failed ? NULL : scenario;
}
