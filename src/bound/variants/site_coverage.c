/* Shares the budgets of site_coverage.h among threads, and keeps the least bound on each. */
#include "bound/variants/site_coverage.h"

#include "base/lanes.h"
#include "base/parallel.h"
#include "bound/variants/site_penalty.h"

enum {
    STEPS_FOR_V = 3200,
    MIXED_BUDGETS = 160,
    MIXED_STEPS = 800,
    PENALTY_STEPS_FOR_V = 720,
    MIXED_PENALTY_STEPS = 240
};

cb_bit_rows cb_bases_within(const cb_site_times *site_times, cb_pool *pool, double allowance) {
    const cb_workload *workload = &site_times->view->period->workload;
    uint64_t *bits = CB_NEW_TABLE(pool, uint64_t, workload->sites, site_times->words);
    for (size_t place = 0; bits && place < (size_t)site_times->points; place++) {
        const double *response = cb_responses_to(workload, site_times->point[place]);
        for (size_t base = 0; base < (size_t)workload->sites; base++) {
            uint64_t reached = !cb_exceeds(response[base], allowance);
            bits[base * site_times->words + place / 64] |= reached << place % 64;
        }
    }
    return (cb_bit_rows){bits, workload->sites};
}

typedef struct {
    const cb_site_costs *costs; /* or if this is NULL, the matrix */
    cb_cover_matrix matrix;
    const cb_budget *budgets;
    size_t count;
    int steps;
    cb_coverage_bounds *found; /* by each worker, over all its tasks */
} seeking;

/* Each task starts afresh, so that its gap does not depend on which tasks its worker had before. */
static cb_status seek_lanes(void *context, cb_task task) {
    seeking *job = context;
    cb_chunk chunk = cb_chunk_at(job->count, CB_LANES, task.index);
    cb_coverage_bounds *found = &job->found[task.worker];
    cb_coverage_bounds own = cb_coverage_bounds_new(task.scratch, found->fleet);
    CB_TRY(cb_pool_check(task.scratch, task.error));
    const cb_budget *budgets = job->budgets + chunk.first;
    size_t count = chunk.end - chunk.first;
    cb_status status = job->costs
                           ? cb_penalty_bounds_tighten(&own, job->costs, budgets, count, job->steps,
                                                       task.cancelled, task.error)
                           : cb_coverage_bounds_tighten(&own, &job->matrix, budgets, count,
                                                        job->steps, task.cancelled, task.error);
    cb_coverage_bounds_merge(found, &own);
    return status;
}

static cb_status seek(cb_coverage_bounds *bounds, seeking *job, cb_pool *scratch,
                      const cb_options *options, cb_error *error) {
    size_t tasks = cb_chunks(job->count, CB_LANES);
    cb_options fixed = options ? *options : (cb_options){0};
    fixed.threads = cb_min_int(cb_options_threads(options), (int)tasks);
    job->found = CB_NEW(scratch, cb_coverage_bounds, fixed.threads);
    for (int worker = 0; worker < fixed.threads && !scratch->failed; worker++) {
        job->found[worker] = cb_coverage_bounds_new(scratch, bounds->fleet);
    }
    CB_TRY(cb_pool_check(scratch, error));
    cb_job work = {seek_lanes, job, tasks, "Coverage from everywhere", CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(work, &fixed, error));
    for (int worker = 0; worker < fixed.threads; worker++) {
        cb_coverage_bounds_merge(bounds, &job->found[worker]);
    }
    return CB_OK;
}

cb_status cb_site_coverage_bounds(cb_coverage_bounds *bounds, const cb_site_times *site_times,
                                  const cb_budget *budgets, size_t count, int steps,
                                  const cb_options *options, cb_error *error) {
    cb_pool scratch = {0};
    seeking job = {.budgets = budgets, .count = count, .steps = steps};
    cb_bit_rows bases =
        cb_bases_within(site_times, &scratch, cb_allowance(&site_times->view->standard->measure));
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        status = cb_cover_matrix_build(&job.matrix, &scratch, site_times->points,
                                       site_times->scored, bases,
                                       (cb_bit_rows){site_times->covers, site_times->sites}, error);
    }
    if (status == CB_OK) {
        status = seek(bounds, &job, &scratch, options, error);
    }
    cb_pool_release(&scratch);
    return status;
}

static cb_status seek_by_costs(cb_coverage_bounds *bounds, const cb_site_times *site_times,
                               const cb_budget *budgets, size_t count, const cb_options *options,
                               cb_error *error) {
    cb_pool scratch = {0};
    cb_objective objective = cb_objective_of(site_times->view);
    cb_site_costs costs;
    seeking job = {
        .costs = &costs, .budgets = budgets, .count = count, .steps = MIXED_PENALTY_STEPS};
    cb_status status =
        cb_site_costs_build(&costs, &scratch, site_times, &objective, options, error);
    if (status == CB_OK) {
        status = seek(bounds, &job, &scratch, options, error);
    }
    cb_pool_release(&scratch);
    return status;
}

static int next_sample(int sample, double ratio, int top) {
    return sample == top ? top + 1 : cb_min_int(top, cb_max_int(sample + 1, (int)(sample * ratio)));
}

size_t cb_choose_budgets(cb_budget *budgets, size_t most, int fleet) {
    for (int thinning = 0;; thinning++) {
        double ratio = 1 + 0.05 * thinning;
        size_t count = 0;
        for (int n = 1; n <= fleet; n = next_sample(n, ratio, fleet)) {
            for (int away = 0; away <= n; away = next_sample(away, ratio * ratio, n), count++) {
                if (count < most) {
                    budgets[count] = (cb_budget){n - away, away};
                }
            }
        }
        if (count <= most) {
            return count;
        }
    }
}

cb_status cb_mixed_coverage_build(cb_coverage_bounds *bounds, cb_pool *pool,
                                  const cb_site_times *site_times, int fleet,
                                  const cb_coverage *from_bases, const cb_options *options,
                                  cb_error *error) {
    cb_budget budgets[MIXED_BUDGETS];
    size_t count = cb_choose_budgets(budgets, MIXED_BUDGETS, fleet);
    *bounds = cb_coverage_bounds_new(pool, fleet);
    CB_TRY(cb_pool_check(pool, error));
    cb_objective objective = cb_objective_of(site_times->view);
    CB_TRY(cb_is_max_coverage(&objective)
               ? cb_site_coverage_bounds(bounds, site_times, budgets, count, MIXED_STEPS, options,
                                         error)
               : seek_by_costs(bounds, site_times, budgets, count, options, error));
    for (int n = 1; n <= fleet; n++) {
        double *upper_bound = cb_coverage_bound(bounds, (cb_budget){n, 0});
        *upper_bound = cb_min(*upper_bound, 1 - cb_coverage_v(from_bases, n));
    }
    return CB_OK;
}

static bool counts_wait(const cb_site_times *site_times, int place) {
    return site_times->counts_wait ? site_times->counts_wait[place]
                                   : cb_counts_wait(&site_times->view->standard->measure);
}

/* The most demand that one cluster reaches if a wait leaves each number of ticks, up to `most`.
 * Returns the most that is in time after any wait, as its clock leaves the wait out. */
static double find_best_coverage(const cb_site_times *site_times, int most, double *best,
                                 double *by_tick) {
    double after_any_wait = 0;
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        double reached = 0;
        for (int place = 0; place < site_times->points; place++) {
            int ticks = site_times->least[cb_site_times_row(site_times, place) + (size_t)cluster];
            if (counts_wait(site_times, place)) {
                by_tick[cb_min_int(ticks, most + 1)] += site_times->scored[place];
            } else if (ticks <= most) {
                reached += site_times->scored[place];
            }
        }
        after_any_wait = cb_max(after_any_wait, reached);
        for (int ticks = 0; ticks <= most; ticks++) {
            reached += by_tick[ticks];
            by_tick[ticks] = 0;
            best[ticks] = cb_max(best[ticks], reached);
        }
    }
    return after_any_wait;
}

static cb_status fill_waits(cb_coverage *coverage, cb_pool *pool, const cb_site_times *site_times,
                            cb_error *error) {
    double limit = cb_max(0, cb_allowance(&site_times->view->standard->measure)) + CB_TIE;
    int most = cb_ticks(limit);
    double *best = CB_NEW(pool, double, most + 1);
    double *by_tick = CB_NEW(pool, double, most + 2);
    coverage->after_wait = CB_NEW(pool, double, CB_WAIT_BANDS);
    CB_TRY(cb_pool_check(pool, error));
    double after_any_wait = find_best_coverage(site_times, most, best, by_tick);
    coverage->after_bands = cb_max(coverage->v[1], 1 - after_any_wait);
    coverage->bands_per_minute = (CB_WAIT_BANDS - 1) / limit;
    for (int band = 0; band < CB_WAIT_BANDS; band++) {
        double left = cb_max(0, limit - band / coverage->bands_per_minute);
        coverage->after_wait[band] = cb_max(coverage->v[1], 1 - best[cb_ticks(left)]);
    }
    return CB_OK;
}

/* From 1 ambulance to the fleet, with none tied to a base. */
static cb_budget *list_free_budgets(cb_pool *pool, int fleet) {
    cb_budget *budgets = CB_NEW(pool, cb_budget, fleet);
    for (int m = 1; budgets && m <= fleet; m++) {
        budgets[m - 1] = (cb_budget){0, m};
    }
    return budgets;
}

static void fill_v(cb_coverage *coverage, const cb_coverage_bounds *bounds) {
    for (int m = 0; m <= bounds->fleet; m++) {
        coverage->v[m] = 1 - *cb_coverage_bound(bounds, (cb_budget){0, cb_max_int(m, 1)});
    }
    coverage->gap = bounds->gap;
}

cb_status cb_site_coverage_build(cb_coverage *coverage, cb_pool *pool,
                                 const cb_site_times *site_times, int fleet,
                                 const cb_options *options, cb_error *error) {
    *coverage = (cb_coverage){.rows = fleet + 1, .v = CB_NEW(pool, double, fleet + 1)};
    cb_budget *budgets = list_free_budgets(pool, fleet);
    cb_coverage_bounds bounds = cb_coverage_bounds_new(pool, fleet);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_site_coverage_bounds(&bounds, site_times, budgets, (size_t)fleet, STEPS_FOR_V,
                                   options, error));
    fill_v(coverage, &bounds);
    return fill_waits(coverage, pool, site_times, error);
}

static cb_status solve_penalty(cb_coverage *coverage, cb_pool *scratch,
                               const cb_site_times *site_times, const cb_objective *objective,
                               const cb_options *options, cb_error *error) {
    int fleet = coverage->rows - 1;
    cb_site_costs costs;
    seeking job = {
        .costs = &costs,
        .budgets = list_free_budgets(scratch, fleet),
        .count = (size_t)fleet,
        .steps = PENALTY_STEPS_FOR_V,
    };
    cb_coverage_bounds bounds = cb_coverage_bounds_new(scratch, fleet);
    CB_TRY(cb_site_costs_build(&costs, scratch, site_times, objective, options, error));
    CB_TRY(seek(&bounds, &job, scratch, options, error));
    fill_v(coverage, &bounds);
    return cb_price_waits_at_sites(coverage, &costs, scratch, error);
}

cb_status cb_site_penalty_build(cb_coverage *coverage, cb_pool *pool,
                                const cb_site_times *site_times, cb_coverage_plan plan,
                                const cb_options *options, cb_error *error) {
    *coverage = (cb_coverage){
        .rows = plan.fleet + 1,
        .v = CB_NEW(pool, double, plan.fleet + 1),
        .after_wait = CB_NEW(pool, double, CB_WAIT_BANDS),
    };
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    cb_status status =
        solve_penalty(coverage, &scratch, site_times, &plan.objective, options, error);
    cb_pool_release(&scratch);
    return status;
}
