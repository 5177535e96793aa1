#include "moveup/optimum.h"

#include <stdlib.h>

#include "moveup/homing.h"
#include "scenario/views.h"

static const cb_view *main_view(const cb_scenario *scenario) {
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, CB_MINUTES_A_WEEK, shares);
    int most = 0;
    for (int period = 1; period < scenario->week->periods; period++) {
        most = shares[period] > shares[most] ? period : most;
    }
    return cb_view_of(scenario, most, 0);
}

static int compare_places(const void *first, const void *second) {
    const cb_standby *a = first;
    const cb_standby *b = second;
    if (a->share != b->share) {
        return a->share > b->share ? -1 : 1;
    }
    if (a->reward != b->reward) {
        return a->reward > b->reward ? -1 : 1;
    }
    return a->node - b->node;
}

static cb_status list_places(cb_optimum *optimum, cb_solution *solution, cb_error *error) {
    const cb_roads *roads = &optimum->view->scenario->city.travel.roads;
    const int *standby = solution->course.standby;
    cb_standby *places = CB_NEW(&optimum->pool, cb_standby, roads->nodes.count);
    CB_TRY(cb_pool_check(&optimum->pool, error));
    for (int node = 0; node < roads->nodes.count; node++) {
        places[standby[node]].share += optimum->model.release[node];
    }
    int count = 0;
    for (int node = 0; node < roads->nodes.count; node++) {
        if (roads->connected[node] && standby[node] == node) {
            double reward = optimum->model.answer[node].reward;
            places[count++] = (cb_standby){node, places[node].share, reward};
        }
    }
    qsort(places, (size_t)count, sizeof *places, compare_places);
    solution->places = places;
    solution->place_count = count;
    return CB_OK;
}

static bool is_better_home(const cb_optimum *optimum, cb_horizon horizon, int node, int other) {
    return cb_earnings(&optimum->model, horizon, optimum->homing[node]) >
           cb_earnings(&optimum->model, horizon, optimum->homing[other]);
}

static void choose_homes(cb_optimum *optimum, cb_horizon horizon) {
    const cb_city *city = &optimum->view->scenario->city;
    const cb_places *bases = &city->bases;
    int best = -1;
    for (int base = 0; base < bases->count; base++) {
        if (cb_base_is_open(city, base) &&
            (best < 0 || is_better_home(optimum, horizon, bases->access[base].node,
                                        bases->access[best].node))) {
            best = base;
        }
    }
    /* Nodes that are cut off earn nothing, so none of them can displace the base. */
    int home = bases->access[best].node;
    for (int node = 0; node < optimum->model.forward.nodes; node++) {
        home = is_better_home(optimum, horizon, node, home) ? node : home;
    }
    optimum->under[horizon].best_base = best;
    optimum->under[horizon].best_home = home;
}

cb_status cb_optimum_find(cb_optimum *optimum, const cb_scenario *scenario,
                          const cb_options *options, cb_error *error) {
    if (scenario->city.travel.model != CB_BY_ROADS) {
        return CB_REJECT(error, ((cb_origin){scenario->sources.path, 0}),
                         "travel.model is '%s'; expected 'roads', as moveup steps from node to "
                         "node of a road network",
                         cb_travel_model_names[scenario->city.travel.model]);
    }
    if (!cb_counts_late_calls(cb_main_measure(scenario))) {
        return CB_REJECT(error, ((cb_origin){scenario->sources.path, 0}),
                         "moveup rewards calls that are in time; expected calls.penalty = late");
    }
    if (scenario->periods[0].workload.cancelled > 0) {
        return CB_REJECT(error, ((cb_origin){scenario->sources.path, 0}),
                         "moveup needs the place where the ambulance comes free, and a cancelled "
                         "call has none; expected calls.cancelled = 0%%");
    }
    cb_pool *pool = &optimum->pool;
    optimum->view = main_view(scenario);
    optimum->homing = CB_NEW(pool, cb_answer, scenario->city.travel.roads.nodes.count);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_moveup_model_build(&optimum->model, pool, optimum->view, options, error));
    CB_TRY(cb_measure_homing(&optimum->model, optimum->homing, options, error));
    for (cb_horizon horizon = 0; horizon < CB_HORIZONS; horizon++) {
        cb_solution *solution = &optimum->under[horizon];
        CB_TRY(cb_course_solve(&solution->course, pool, &optimum->model, horizon, options, error));
        CB_TRY(list_places(optimum, solution, error));
        choose_homes(optimum, horizon);
    }
    return CB_OK;
}
