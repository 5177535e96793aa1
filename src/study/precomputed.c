#include "study/precomputed.h"

#include "bound/bound.h"
#include "bound/tables/max_coverage.h"
#include "bound/variants/anywhere.h"
#include "bound/variants/stylized.h"

/* The minutes from a base of capacity 0. Some penalties would make infinity infinite. */
static const double CLOSED = 20000;

static bool wants(const cb_groundwork *ground, cb_variant variant) {
    return ground->variants & CB_ONLY(variant);
}

static cb_tables *start_tables(const cb_groundwork *ground, cb_queue_tables *ready) {
    ready->tables = (cb_tables){.scenario = ground->scenario, .fleet = ground->fleet};
    return &ready->tables;
}

static cb_status finish_tables(cb_queue_tables *ready, cb_error *error) {
    return cb_ready_busy_times(ready->busy_times, &ready->tables.pool, &ready->tables, error);
}

static cb_status fill_anywhere(cb_groundwork *ground, const cb_field *field, cb_error *error) {
    if (!wants(ground, CB_ANYWHERE)) {
        return CB_OK;
    }
    CB_TRY(cb_anywhere_fill(start_tables(ground, &ground->anywhere), &ground->bases.tables, field,
                            ground->options, error));
    return finish_tables(&ground->anywhere, error);
}

/* With base_count the scenario has one view, so one field serves both variants. */
static cb_status look_everywhere(cb_groundwork *ground, cb_pool *scratch, cb_error *error) {
    if (!wants(ground, CB_BASE_COUNT)) {
        return fill_anywhere(ground, NULL, error);
    }
    cb_sites sites;
    cb_field field;
    CB_TRY(cb_sites_build(&sites, scratch, ground->scenario, error));
    CB_TRY(cb_field_build(&field, scratch, &sites, ground->options, error));
    CB_TRY(fill_anywhere(ground, &field, error));
    return cb_base_count_build(&ground->base_count, &ground->pool, &field, ground->fleet,
                               &ground->bases.tables.coverage, ground->options, error);
}

cb_status cb_groundwork_lay(cb_groundwork *ground, cb_error *error) {
    const cb_scenario *scenario = ground->scenario;
    const cb_options *options = ground->options;
    if (ground->simulated) {
        CB_TRY(cb_check_routes(ground->simulated, error));
    }
    if (ground->variants & ~CB_ONLY(CB_UNREACHABLE)) {
        CB_TRY(cb_tables_fill(start_tables(ground, &ground->bases), options, error));
        CB_TRY(finish_tables(&ground->bases, error));
    }
    if (wants(ground, CB_STYLIZED)) {
        CB_TRY(cb_stylized_law(&ground->stylized, &ground->pool, scenario, ground->fleet, options,
                               error));
    }
    /* The field is freed before the routes are found, as each takes hundreds of megabytes. */
    cb_pool scratch = {0};
    cb_status status = look_everywhere(ground, &scratch, error);
    cb_pool_release(&scratch);
    CB_TRY(status);
    if (!ground->simulated) {
        return CB_OK;
    }
    cb_terrain_plan plan = {ground->on_road, CB_ROAD_TABLE_BYTES};
    return cb_terrain_build(&ground->terrain, &ground->pool, ground->simulated, plan, options,
                            error);
}

void cb_groundwork_release(cb_groundwork *ground) {
    cb_pool_release(&ground->bases.tables.pool);
    cb_pool_release(&ground->anywhere.tables.pool);
    cb_pool_release(&ground->pool);
}

static cb_status cover_open_bases(cb_groundwork *ground, bool by_penalty, cb_pool *scratch,
                                  cb_error *error) {
    const cb_scenario *scenario = ground->scenario;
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
    cb_coverage_plan plan = {standard, ground->fleet, CB_THOROUGH_SEARCH};
    cb_ranking ranking;
    CB_TRY(cb_ranking_build(&ranking, scratch, &workload, ground->options, error));
    return cb_coverage_build(&ground->open_bases[by_penalty], &ground->pool, &ranking, plan,
                             ground->options, error);
}

cb_status cb_groundwork_cover(void *host, bool by_penalty, const cb_coverage **coverage,
                              cb_error *error) {
    cb_groundwork *ground = host;
    cb_pool scratch = {0};
    *coverage = &ground->open_bases[by_penalty];
    cb_status status =
        (*coverage)->v ? CB_OK : cover_open_bases(ground, by_penalty, &scratch, error);
    cb_pool_release(&scratch);
    return status;
}
