#include "scenario/views.h"

/* Sets the view's weights as its standard sees them. */
static void weigh(cb_view *view, cb_pool *pool) {
    const cb_workload *workload = &view->period->workload;
    const bool *scores = view->standard->scores;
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
    for (int point = 0; point < workload->points && view->scored_share > 0; point++) {
        scored[point] /= view->scored_share;
    }
}

void cb_views_build(cb_scenario *scenario, cb_pool *pool) {
    cb_view *views = CB_NEW(pool, cb_view, cb_view_count(scenario));
    for (int k = 0; views && k < cb_view_count(scenario); k++) {
        views[k] = (cb_view){
            .scenario = scenario,
            .period = &scenario->periods[k / scenario->standard_count],
            .standard = &scenario->standards[k % scenario->standard_count],
        };
        weigh(&views[k], pool);
    }
    scenario->views = views;
}

double cb_view_unreachable(const cb_view *view) {
    return cb_unreachable_share(&view->period->workload, view->scored, &view->standard->measure);
}

double cb_scenario_unreachable(const cb_scenario *scenario, int standard) {
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, scenario->run.horizon, shares);
    double beyond = 0;
    double scored = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_view *view = cb_view_of(scenario, period, standard);
        double share = shares[period] * view->scored_share;
        beyond += share * cb_view_unreachable(view);
        scored += share;
    }
    return scored > 0 ? beyond / scored : 0;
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
