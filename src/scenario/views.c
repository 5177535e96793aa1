#include "scenario/views.h"

#include <math.h>
#include <string.h>

static void *repeat(cb_pool *pool, const void *items, size_t bytes, int times) {
    char *copies = items ? cb_pool_alloc(pool, (size_t)times, bytes, alignof(max_align_t)) : NULL;
    for (size_t k = 0; copies && k < (size_t)times; k++) {
        memcpy(copies + k * bytes, items, bytes);
    }
    return copies;
}

static void repeat_demand(cb_scenario *scenario) {
    cb_places *demand = &scenario->demand;
    cb_pool *pool = &scenario->pool;
    size_t rows = (size_t)demand->count;
    int times = scenario->priority_count;
    demand->count *= times;
    demand->id = repeat(pool, demand->id, rows * sizeof *demand->id, times);
    demand->name = repeat(pool, demand->name, rows * sizeof *demand->name, times);
    demand->line = repeat(pool, demand->line, rows * sizeof *demand->line, times);
    demand->position = repeat(pool, demand->position, rows * sizeof *demand->position, times);
}

/* Sets the view's weights as its standard sees them. */
static void score(cb_scenario *view, cb_pool *pool) {
    const cb_standard_spec *standard = view->standard;
    const cb_workload *workload = &view->workload;
    view->least_busy_time = cb_least_mean_busy_time(workload);
    view->threshold = standard->within;
    view->penalty.threshold = view->threshold;
    view->scored = workload->weight;
    view->scored_share = 1;
    double *scored = standard->scores ? CB_NEW(pool, double, workload->points) : NULL;
    if (!scored) {
        return;
    }
    view->scored = scored;
    view->scored_share = 0;
    for (int point = 0; point < workload->points; point++) {
        scored[point] = standard->scores[point] ? workload->weight[point] : 0;
        view->scored_share += scored[point];
    }
    for (int point = 0; point < workload->points && view->scored_share > 0; point++) {
        scored[point] /= view->scored_share;
    }
}

static cb_status measure_period(cb_scenario *view, const cb_period *period,
                                const cb_options *options, cb_error *error) {
    double *weight = CB_NEW(&view->pool, double, view->demand.count);
    CB_TRY(cb_pool_check(&view->pool, error));
    for (int point = 0; point < view->demand.count; point++) {
        weight[point] =
            period->weight[point % view->demand_rows] * cb_priority_of(view, point)->share;
    }
    view->period_name = period->name;
    view->travel.factor = period->travel_factor;
    view->travel.matrix = period->matrix ? *period->matrix : view->travel.matrix;
    view->workload.weight = weight;
    view->workload.scene = period->scene;
    view->workload.handover = period->handover;
    return cb_scenario_measure(view, options, error);
}

/* The first view takes the scenario's place, but for what only the scenario owns. */
static void adopt_first_view(cb_scenario *scenario) {
    cb_pool pool = scenario->pool;
    *scenario = scenario->views[0];
    scenario->pool = pool;
}

static bool knows_every_drive(const cb_scenario *scenario, const cb_period *periods) {
    bool knows = true;
    for (int period = 0; period < scenario->week->periods && knows; period++) {
        cb_travel travel = scenario->travel;
        travel.matrix = periods[period].matrix ? *periods[period].matrix : travel.matrix;
        knows = cb_travel_is_complete(&travel);
    }
    return knows;
}

cb_status cb_views_build(cb_scenario *scenario, const cb_period *periods, const cb_options *options,
                         cb_error *error) {
    int standards = scenario->standard_count;
    cb_scenario *views =
        CB_NEW_TABLE(&scenario->pool, cb_scenario, scenario->week->periods, standards);
    if (scenario->priority_count > 1) {
        repeat_demand(scenario);
    }
    CB_TRY(cb_pool_check(&scenario->pool, error));
    scenario->views = views;
    scenario->knows_every_drive = knows_every_drive(scenario, periods);
    for (int period = 0; period < scenario->week->periods; period++) {
        cb_scenario measured = *scenario;
        measured.pool = (cb_pool){0};
        measured.period = period;
        cb_status status = measure_period(&measured, &periods[period], options, error);
        cb_pool_adopt(&scenario->pool, &measured.pool);
        CB_TRY(status);
        for (int standard = 0; standard < standards; standard++, views++) {
            *views = measured;
            views->standard = &scenario->standards[standard];
            score(views, &scenario->pool);
        }
    }
    adopt_first_view(scenario);
    return cb_pool_check(&scenario->pool, error);
}

static void keep_priority(cb_scenario *view, int priority, cb_pool *pool) {
    double share = view->priorities[priority].share;
    double *weight = CB_NEW(pool, double, view->workload.points);
    for (int point = 0; weight && point < view->workload.points; point++) {
        weight[point] =
            point / view->demand_rows == priority ? view->workload.weight[point] / share : 0;
    }
    if (weight) {
        view->workload.weight = weight;
        view->calls_an_hour *= share;
        score(view, pool);
    }
}

const cb_scenario *cb_scenario_altered(const cb_scenario *original, cb_alteration change,
                                       cb_pool *pool) {
    int count = original->week->periods * original->standard_count;
    cb_scenario *views = CB_NEW(pool, cb_scenario, count);
    for (int k = 0; views && k < count; k++) {
        views[k] = original->views[k];
        views[k].views = views;
        views[k].workload.handover =
            cb_distribution_stretched(&views[k].workload.handover, change.handover_factor, pool);
        if (change.whole_weeks) {
            views[k].run.horizon =
                ceil(original->run.horizon / CB_MINUTES_A_WEEK - 1e-9) * CB_MINUTES_A_WEEK;
        }
        if (change.standard) {
            views[k].standards = change.standard;
            views[k].standard = change.standard;
            score(&views[k], pool);
        }
        if (change.only_priority >= 0) {
            keep_priority(&views[k], change.only_priority, pool);
        }
    }
    return pool->failed ? NULL : views;
}

double cb_scenario_unreachable(const cb_scenario *scenario, int standard) {
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, scenario->run.horizon, shares);
    double beyond = 0;
    double scored = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_scenario *view = cb_view(scenario, period, standard);
        double share = shares[period] * view->scored_share;
        beyond += share *
                  cb_unreachable_share(&view->workload, view->scored, cb_scenario_allowance(view));
        scored += share;
    }
    return scored > 0 ? beyond / scored : 0;
}

double cb_scenario_least_busy_time(const cb_scenario *scenario) {
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, CB_MINUTES_A_WEEK, shares);
    double mean = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        mean += shares[period] * cb_view(scenario, period, 0)->least_busy_time;
    }
    return mean;
}

bool cb_surely_overloaded(const cb_scenario *scenario, double calls_an_hour,
                          const cb_roster *roster) {
    return calls_an_hour / 60 * cb_scenario_least_busy_time(scenario) >= roster->mean_on_duty;
}

bool cb_calls_are_alike(const cb_scenario *scenario) {
    return scenario->week->periods == 1 && scenario->priority_count == 1 &&
           scenario->standard_count == 1 && !scenario->standard->scores &&
           scenario->travel.factor == 1 && scenario->priorities[0].travel_factor == 1;
}
