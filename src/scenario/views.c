#include "scenario/views.h"

#include <string.h>

#include "base/number.h"
#include "scenario/mean_cost.h"

static const double HOURS_A_YEAR = 365 * 24;

static bool scores_nothing(const cb_workload *workload, const bool *scores) {
    for (int point = 0; point < workload->points; point++) {
        if (scores[point] && workload->weight[point] > 0) {
            return false;
        }
    }
    return true;
}

/* Sets the view's weights as its standard sees them. All that score nothing share `zeros`. */
static void weigh(cb_view *view, cb_pool *pool, const double **zeros) {
    const cb_workload *workload = &view->period->workload;
    const bool *scores = view->standard->scores;
    if (scores && scores_nothing(workload, scores)) {
        *zeros = *zeros ? *zeros : CB_NEW(pool, double, workload->points);
        view->scored = *zeros;
        return;
    }
    double *scored = scores ? CB_NEW(pool, double, workload->points) : NULL;
    if (!scored) {
        view->scored = workload->weight;
        view->scored_share = 1;
        return;
    }
    view->scored = scored;
    for (int point = 0; point < workload->points; point++) {
        scored[point] = scores[point] ? workload->weight[point] : 0;
        view->scored_share += scored[point];
    }
    for (int point = 0; point < workload->points; point++) {
        scored[point] /= view->scored_share;
    }
}

/* An earlier view of the period whose standard scores the same points, or NULL. */
static const cb_view *scoring_alike(const cb_view *view, int standard) {
    const bool *scores = view->standard->scores;
    size_t bytes = (size_t)view->period->workload.points * sizeof *scores;
    for (const cb_view *other = view - standard; other < view && scores; other++) {
        if (other->standard->scores && memcmp(other->standard->scores, scores, bytes) == 0) {
            return other;
        }
    }
    return NULL;
}

void cb_views_build(cb_scenario *scenario, cb_pool *pool) {
    cb_view *views = CB_NEW(pool, cb_view, cb_view_count(scenario));
    const double *zeros = NULL;
    for (int k = 0; views && k < cb_view_count(scenario); k++) {
        views[k] = (cb_view){
            .scenario = scenario,
            .period = &scenario->periods[k / scenario->standard_count],
            .standard = &scenario->standards[k % scenario->standard_count],
        };
        const cb_view *twin = scoring_alike(&views[k], k % scenario->standard_count);
        if (twin) {
            views[k].scored = twin->scored;
            views[k].scored_share = twin->scored_share;
        } else {
            weigh(&views[k], pool, &zeros);
        }
    }
    scenario->views = views;
}

double cb_view_unreachable(const cb_view *view) {
    return cb_unreachable_share(&view->period->workload, view->scored, &view->standard->measure);
}

static double least_cost(const cb_view *view) {
    const cb_workload *workload = &view->period->workload;
    double cost = 0;
    for (int point = 0; point < workload->points; point++) {
        if (view->scored[point] > 0) {
            cost += view->scored[point] * cb_mean_cost(&view->standard->measure, point, 0,
                                                       cb_least_response(workload, point));
        }
    }
    return cost;
}

static double mean_over_periods(const cb_scenario *scenario, int standard,
                                double (*figure)(const cb_view *)) {
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, scenario->run.horizon, shares);
    double sum = 0;
    double scored = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_view *view = cb_view_of(scenario, period, standard);
        double share = shares[period] * view->scored_share;
        sum += share * figure(view);
        scored += share;
    }
    return scored > 0 ? sum / scored : 0;
}

double cb_scenario_unreachable(const cb_scenario *scenario, int standard) {
    return mean_over_periods(scenario, standard, cb_view_unreachable);
}

double cb_least_figure(const cb_scenario *scenario, int standard) {
    bool on_mean = scenario->standards[standard].on_mean;
    return mean_over_periods(scenario, standard, on_mean ? least_cost : cb_view_unreachable);
}

double cb_scored_share(const cb_scenario *scenario, int standard, double horizon) {
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, horizon, shares);
    double scored = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        scored += shares[period] * cb_view_of(scenario, period, standard)->scored_share;
    }
    return scored;
}

bool cb_has_allowances(const cb_scenario *scenario) {
    bool has = true;
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard *standard = &scenario->standards[k];
        has &= standard->on_mean || cb_counts_late_calls(&standard->measure);
    }
    return has;
}

bool cb_all_count_late(const cb_scenario *scenario) {
    bool all = true;
    for (int k = 0; k < scenario->standard_count; k++) {
        all &= cb_counts_late_calls(&scenario->standards[k].measure);
    }
    return all;
}

bool cb_allows_one_a_year(const cb_scenario *scenario, int standard) {
    return scenario->standards[standard].target == 1 && !cb_times_are_fixed(scenario);
}

double cb_allowance_at(const cb_scenario *scenario, int standard, double calls_an_hour) {
    const cb_standard *own = &scenario->standards[standard];
    if (!cb_allows_one_a_year(scenario, standard)) {
        return own->on_mean ? own->measure.within : 1 - own->target;
    }
    double answered = calls_an_hour * HOURS_A_YEAR * (1 - scenario->periods[0].workload.cancelled);
    return 1 / cb_max(1, answered * cb_scored_share(scenario, standard, CB_MINUTES_A_WEEK));
}

double cb_scenario_least_busy_time(const cb_scenario *scenario) {
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, CB_MINUTES_A_WEEK, shares);
    double mean = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        mean += shares[period] * scenario->periods[period].least_busy_time;
    }
    return mean;
}

bool cb_surely_overloaded(const cb_scenario *scenario, double calls_an_hour,
                          const cb_roster *roster) {
    return calls_an_hour / 60 * cb_scenario_least_busy_time(scenario) >= roster->mean_on_duty;
}

bool cb_calls_are_alike(const cb_scenario *scenario) {
    return scenario->week->periods == 1 && scenario->priority_count == 1 &&
           scenario->standard_count == 1 && !scenario->standards[0].scores &&
           scenario->periods[0].travel_factor == 1 && scenario->priorities[0].travel_factor == 1;
}
