/* The method of base_count.h: one table at the threshold, and one for each level of response
 * time. */
#include "bound/variants/base_count.h"

#include "bound/variants/method.h"
#include "bound/variants/site_coverage.h"

/* Times other than the threshold only shape busy times, so they get districts for sites, and a
 * short search. */
enum {
    BUDGETS_A_LEVEL = 48,
    STEPS_A_LEVEL = 161
};

static const double LEVEL_SPACING = 0.5;

typedef struct {
    const cb_site_times *site_times;
    cb_base_count *tables;
    double *from_district; /* a row for each point */
    cb_budget budgets[BUDGETS_A_LEVEL];
    size_t budget_count;
    double *gaps; /* of each level */
} level_job;

static void measure_districts(level_job *job) {
    const cb_site_times *site_times = job->site_times;
    for (int place = 0; place < site_times->points; place++) {
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
        double *minutes = job->from_district + (size_t)place * (size_t)site_times->districts.count;
        for (int cluster = 0; cluster < site_times->clusters; cluster++) {
            int district = site_times->districts.group[cluster];
            double time = cb_tick_minutes(ticks[cluster]);
            bool first = site_times->districts.first[district] == cluster;
            minutes[district] = first ? time : cb_min(minutes[district], time);
        }
    }
}

static cb_bit_rows districts_within(const level_job *job, cb_pool *pool, double limit) {
    const cb_site_times *site_times = job->site_times;
    size_t districts = (size_t)site_times->districts.count;
    uint64_t *bits = CB_NEW_TABLE(pool, uint64_t, districts, site_times->words);
    for (size_t place = 0; bits && place < (size_t)site_times->points; place++) {
        for (size_t district = 0; district < districts; district++) {
            uint64_t reached = job->from_district[place * districts + district] <= limit;
            bits[district * site_times->words + place / 64] |= reached << place % 64;
        }
    }
    return (cb_bit_rows){bits, (int)districts};
}

static cb_status solve_level(void *context, cb_task task) {
    const level_job *job = context;
    int level = (int)task.index;
    const cb_site_times *site_times = job->site_times;
    cb_response_distribution *distribution = &job->tables->responses;
    double limit = cb_response_distribution_limit(distribution, level);
    cb_bit_rows bases = cb_bases_within(site_times, task.scratch, limit);
    cb_bit_rows sites = districts_within(job, task.scratch, limit);
    cb_coverage_bounds bounds = cb_coverage_bounds_new(task.scratch, job->tables->in_time.fleet);
    cb_cover_matrix matrix;
    CB_TRY(cb_cover_matrix_build(&matrix, task.scratch, site_times->points, site_times->weight,
                                 bases, sites, task.error));
    CB_TRY(cb_coverage_bounds_tighten(&bounds, &matrix, job->budgets, job->budget_count,
                                      STEPS_A_LEVEL, task.cancelled, task.error));
    for (int row = 0; row < distribution->rows; row++) {
        cb_response_distribution_row(distribution, row)[level] = bounds.covered[row];
    }
    job->gaps[level] = bounds.gap;
    return CB_OK;
}

static cb_status build_responses(level_job *job, cb_pool *pool, cb_pool *scratch,
                                 const cb_options *options, cb_error *error) {
    const cb_site_times *site_times = job->site_times;
    const cb_workload *workload = &site_times->view->period->workload;
    cb_response_distribution *distribution = &job->tables->responses;
    int fleet = job->tables->in_time.fleet;
    size_t from_districts = (size_t)site_times->points * (size_t)site_times->districts.count;
    size_t from_bases = (size_t)site_times->points * (size_t)workload->sites;
    job->from_district = CB_NEW(scratch, double, from_districts + from_bases);
    CB_TRY(cb_pool_check(scratch, error));
    measure_districts(job);
    for (size_t k = 0; k < from_bases; k++) {
        job->from_district[from_districts + k] = workload->response[k];
    }
    CB_TRY(cb_response_distribution_init(distribution, pool, (fleet + 1) * (fleet + 1),
                                         job->from_district, from_districts + from_bases,
                                         LEVEL_SPACING, error));
    job->budget_count = cb_choose_budgets(job->budgets, BUDGETS_A_LEVEL, fleet);
    job->gaps = CB_NEW(scratch, double, distribution->levels);
    CB_TRY(cb_pool_check(scratch, error));
    cb_job work = {solve_level, job, (size_t)distribution->levels - 1, "Response times",
                   CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(work, options, error));
    for (int level = 0; level < distribution->levels; level++) {
        distribution->gap = cb_max(distribution->gap, job->gaps[level]);
    }
    cb_response_distribution_order(distribution);
    return CB_OK;
}

cb_status cb_base_count_build(cb_base_count *tables, cb_pool *pool, const cb_site_times *site_times,
                              int fleet, const cb_coverage *from_bases, const cb_options *options,
                              cb_error *error) {
    CB_TRY(cb_mixed_coverage_build(&tables->in_time, pool, site_times, fleet, from_bases, options,
                                   error));
    cb_pool scratch = {0};
    level_job job = {.site_times = site_times, .tables = tables};
    cb_status status = build_responses(&job, pool, &scratch, options, error);
    cb_pool_release(&scratch);
    return status;
}

/* A call that waited is taken by one ambulance, wherever that is. */
static const double *entry_for(const cb_base_count *tables, int free_count, int at_bases) {
    cb_budget budget = {at_bases, free_count - at_bases};
    return cb_coverage_bound(&tables->in_time, free_count > 0 ? budget : (cb_budget){0, 1});
}

static double score(const void *context, int free_count, int at_bases) {
    return 1 - *entry_for(context, free_count, at_bases);
}

static double response(const void *context, int free_count, int at_bases, double uniform) {
    const cb_base_count *tables = context;
    int row = (int)(entry_for(tables, free_count, at_bases) - tables->in_time.covered);
    return cb_response_distribution_draw(&tables->responses, row, uniform);
}

static const char *refusal(const cb_scenario *scenario, int fleet) {
    const char *reason = cb_candidate_sites_refusal(scenario);
    _Static_assert(CB_MOST_COUNTED_AMBULANCES == 500, "the message names the limit");
    return reason || fleet <= CB_MOST_COUNTED_AMBULANCES ? reason
                                                         : "it can take at most 500 ambulances";
}

static cb_status build(cb_method_tables *tables, cb_error *error) {
    const cb_view_tables *from_bases = cb_queue_tables_of(tables, CB_BASES)->tables->parts;
    cb_base_count *own = CB_NEW(&tables->pool, cb_base_count, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    CB_TRY(cb_site_cache_select(&tables->site_cache, from_bases->view, from_bases->view->scored,
                                tables->options, error));
    CB_TRY(cb_base_count_build(own, &tables->pool, &tables->site_cache.selection, tables->fleet,
                               &from_bases->coverage, tables->options, error));
    tables->own[CB_BASE_COUNT] = own;
    cb_note_gap(tables, (cb_proven_gap){"base_count_coverage", "Coverage, some at bases",
                                        own->in_time.gap, false});
    cb_note_gap(tables, (cb_proven_gap){"base_count_response", "Response times, some at bases",
                                        own->responses.gap, false});
    return CB_OK;
}

static cb_status evaluate(const cb_method_case *one, cb_estimate *figures, cb_error *error) {
    cb_call_scorer scorer = {score, response, one->tables->own[CB_BASE_COUNT]};
    return one->simulate(one->host, &scorer, false, &figures[CB_BASE_COUNT], error);
}

const cb_method cb_base_count_method = {
    .name = "base_count",
    .label = "Some on the road",
    .kind = CB_HEURISTIC,
    .meaning = "some on the road",
    .needs_tables = CB_ONLY(CB_BASES),
    .needs_alike_calls = true,
    .needs_reference = true,
    .needs_road_moves = true,
    .refusal = refusal,
    .build = build,
    .evaluate = evaluate,
};
