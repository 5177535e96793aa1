#include "study/precomputed.h"

#include "bound/tables/max_coverage.h"

/* The minutes from a base of capacity 0. Some penalties would make infinity infinite. */
static const double CLOSED = 20000;

cb_status cb_precomputed_build(cb_precomputed *precomputed, cb_error *error) {
    const cb_scenario *simulated = precomputed->simulated;
    CB_TRY(simulated ? cb_check_routes(&simulated->city, error) : CB_OK);
    CB_TRY(cb_methods_build(&precomputed->tables, precomputed->methods, error));
    if (!simulated) {
        return CB_OK;
    }
    cb_router_plan plan = {precomputed->on_road, CB_ROAD_TABLE_BYTES};
    return cb_router_build(&precomputed->router, &precomputed->pool, simulated, plan,
                           precomputed->tables.options, error);
}

void cb_precomputed_release(cb_precomputed *precomputed) {
    cb_pool_release(&precomputed->tables.pool);
    cb_pool_release(&precomputed->pool);
}

static cb_status cover_open_bases(cb_precomputed *precomputed, bool by_penalty, cb_pool *scratch,
                                  cb_error *error) {
    const cb_scenario *scenario = precomputed->tables.scenario;
    cb_workload workload = scenario->periods[0].workload;
    size_t sites = (size_t)workload.sites;
    double *response = CB_NEW_TABLE(scratch, double, workload.points, sites);
    CB_TRY(cb_pool_check(scratch, error));
    for (size_t k = 0; k < (size_t)workload.points * sites; k++) {
        response[k] = scenario->city.capacity[k % sites] > 0 ? workload.response[k] : CLOSED;
    }
    workload.response = response;
    cb_objective objective = cb_objective_of(scenario->views);
    if (!by_penalty) {
        objective.measure.penalty = (cb_penalty){0};
    }
    cb_coverage_plan plan = {objective, precomputed->tables.fleet, CB_THOROUGH_SEARCH};
    cb_ranking ranking;
    CB_TRY(cb_ranking_build(&ranking, scratch, &workload, precomputed->tables.options, error));
    return cb_max_coverage_build(&precomputed->open_bases[by_penalty], &precomputed->pool, &ranking,
                                 plan, precomputed->tables.options, error);
}

cb_status cb_precomputed_cover(void *host, bool by_penalty, const cb_coverage **coverage,
                               cb_error *error) {
    cb_precomputed *precomputed = host;
    cb_pool scratch = {0};
    *coverage = &precomputed->open_bases[by_penalty];
    cb_status status =
        (*coverage)->v ? CB_OK : cover_open_bases(precomputed, by_penalty, &scratch, error);
    cb_pool_release(&scratch);
    return status;
}
