#include "study/precomputed.h"

#include "bound/bound.h"
#include "bound/tables/max_coverage.h"
#include "bound/variants/anywhere.h"
#include "bound/variants/stylized.h"

/* The minutes from a base of capacity 0. Some penalties would make infinity infinite. */
static const double CLOSED = 20000;

static bool wants(const cb_precomputed *precomputed, cb_variant variant) {
    return precomputed->variants & CB_ONLY(variant);
}

static cb_tables *start_tables(const cb_precomputed *precomputed, cb_queue_tables *ready) {
    ready->tables = (cb_tables){.scenario = precomputed->scenario, .fleet = precomputed->fleet};
    return &ready->tables;
}

static cb_status finish_tables(cb_queue_tables *ready, cb_error *error) {
    return cb_ready_busy_times(ready->busy_times, &ready->tables.pool, &ready->tables, error);
}

static cb_status fill_anywhere(cb_precomputed *precomputed, const cb_site_times *field,
                               cb_error *error) {
    if (!wants(precomputed, CB_ANYWHERE)) {
        return CB_OK;
    }
    CB_TRY(cb_anywhere_fill(start_tables(precomputed, &precomputed->anywhere),
                            &precomputed->bases.tables, field, precomputed->options, error));
    return finish_tables(&precomputed->anywhere, error);
}

/* With base_count the scenario has one view, so one field serves both variants. */
static cb_status build_from_all_sites(cb_precomputed *precomputed, cb_pool *scratch,
                                      cb_error *error) {
    if (!wants(precomputed, CB_BASE_COUNT)) {
        return fill_anywhere(precomputed, NULL, error);
    }
    cb_candidate_sites sites;
    cb_site_times field;
    CB_TRY(cb_candidate_sites_build(&sites, scratch, precomputed->scenario, error));
    CB_TRY(cb_site_times_build(&field, scratch, &sites, precomputed->options, error));
    CB_TRY(fill_anywhere(precomputed, &field, error));
    return cb_base_count_build(&precomputed->base_count, &precomputed->pool, &field,
                               precomputed->fleet, &precomputed->bases.tables.coverage,
                               precomputed->options, error);
}

cb_status cb_precomputed_build(cb_precomputed *precomputed, cb_error *error) {
    const cb_scenario *scenario = precomputed->scenario;
    const cb_options *options = precomputed->options;
    if (precomputed->simulated) {
        CB_TRY(cb_check_routes(precomputed->simulated, error));
    }
    if (precomputed->variants & ~CB_ONLY(CB_UNREACHABLE)) {
        CB_TRY(cb_tables_fill(start_tables(precomputed, &precomputed->bases), options, error));
        CB_TRY(finish_tables(&precomputed->bases, error));
    }
    if (wants(precomputed, CB_STYLIZED)) {
        CB_TRY(cb_stylized_responses(&precomputed->stylized, &precomputed->pool, scenario,
                                     precomputed->fleet, options, error));
    }
    /* The field is freed before the routes are found, as each takes hundreds of megabytes. */
    cb_pool scratch = {0};
    cb_status status = build_from_all_sites(precomputed, &scratch, error);
    cb_pool_release(&scratch);
    CB_TRY(status);
    if (!precomputed->simulated) {
        return CB_OK;
    }
    cb_router_plan plan = {precomputed->on_road, CB_ROAD_TABLE_BYTES};
    return cb_router_build(&precomputed->router, &precomputed->pool, precomputed->simulated, plan,
                           options, error);
}

void cb_precomputed_release(cb_precomputed *precomputed) {
    cb_pool_release(&precomputed->bases.tables.pool);
    cb_pool_release(&precomputed->anywhere.tables.pool);
    cb_pool_release(&precomputed->pool);
}

static cb_status cover_open_bases(cb_precomputed *precomputed, bool by_penalty, cb_pool *scratch,
                                  cb_error *error) {
    const cb_scenario *scenario = precomputed->scenario;
    cb_workload workload = scenario->workload;
    size_t sites = (size_t)workload.sites;
    double *response = CB_NEW_TABLE(scratch, double, workload.points, sites);
    CB_TRY(cb_pool_check(scratch, error));
    for (size_t k = 0; k < (size_t)workload.points * sites; k++) {
        response[k] = scenario->capacity[k % sites] > 0 ? workload.response[k] : CLOSED;
    }
    workload.response = response;
    cb_standard standard = cb_standard_of(scenario);
    standard.penalty = by_penalty ? standard.penalty : NULL;
    cb_coverage_plan plan = {standard, precomputed->fleet, CB_THOROUGH_SEARCH};
    cb_ranking ranking;
    CB_TRY(cb_ranking_build(&ranking, scratch, &workload, precomputed->options, error));
    return cb_max_coverage_build(&precomputed->open_bases[by_penalty], &precomputed->pool, &ranking,
                                 plan, precomputed->options, error);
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
