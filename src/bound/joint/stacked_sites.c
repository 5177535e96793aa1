/* Lays the terms of stacked_sites.h end to end. Each starts on a whole word of bits, and the places
 * between have no weight. */
#include "bound/joint/stacked_sites.h"

#include <string.h>

#include "base/number.h"
#include "bound/variants/site_coverage.h"

typedef struct {
    cb_pool pool;
    cb_site_cache *cache;
    const cb_view *views;
    const cb_options *options;
    size_t words_filled;

    /* What the solver sees. */
    cb_site_times times;
    cb_view view;
    cb_period period;
    uint64_t *covers;
    double *response;
    bool *counts_wait;
} stacking;

static const cb_view *view_of_term(const stacking *job, const cb_objective *term) {
    const cb_view *view = job->views;
    while (!cb_count_late_alike(&view->standard->measure, &term->measure)) {
        view++;
    }
    return view;
}

static void lay_out(stacking *job, const cb_objective *mixture) {
    job->view = *view_of_term(job, mixture);
    job->period = *job->view.period;
    for (const cb_objective *term = mixture; term; term = term->next) {
        size_t points = 0;
        for (int point = 0; point < job->period.workload.points; point++) {
            points += term->weight[point] > 0;
        }
        job->times.words += cb_chunks(points > 0 ? points : 1, 64);
        if (cb_allowance(&term->measure) > cb_allowance(&job->view.standard->measure)) {
            job->view = *view_of_term(job, term);
        }
    }
    job->view.period = &job->period;
    job->times.view = &job->view;
    job->times.points = 64 * (int)job->times.words;
}

static void make_room(stacking *job, const cb_site_times *first) {
    cb_site_times *times = &job->times;
    times->sites = first->sites;
    times->clusters = first->clusters;
    times->point = CB_NEW(&job->pool, int, times->points);
    times->scored = CB_NEW(&job->pool, double, times->points);
    times->least = CB_NEW_TABLE(&job->pool, uint16_t, times->points, times->clusters);
    job->covers = CB_NEW_TABLE(&job->pool, uint64_t, times->sites, times->words);
    job->response = CB_NEW_TABLE(&job->pool, double, times->points, job->period.workload.sites);
    job->counts_wait = CB_NEW(&job->pool, bool, times->points);
    times->covers = job->covers;
    times->counts_wait = job->counts_wait;
    job->period.workload.points = times->points;
    job->period.workload.response = job->response;
}

static void add_point(stacking *job, const cb_objective *term, const cb_site_times *own, int from) {
    const cb_workload *workload = &job->views->period->workload;
    double further = cb_max(0, cb_allowance(&job->view.standard->measure)) -
                     cb_max(0, cb_allowance(&term->measure));
    int place = 64 * (int)job->words_filled + from;
    job->times.point[place] = place;
    job->counts_wait[place] = cb_counts_wait(&term->measure);
    job->times.scored[place] = term->weight[own->point[from]];
    const double *response = cb_responses_to(workload, own->point[from]);
    for (int base = 0; base < workload->sites; base++) {
        job->response[(size_t)place * (size_t)workload->sites + (size_t)base] =
            response[base] + further;
    }
    const uint16_t *ticks = own->least + cb_site_times_row(own, from);
    uint16_t *least = job->times.least + cb_site_times_row(&job->times, place);
    for (int cluster = 0; cluster < own->clusters; cluster++) {
        least[cluster] = (uint16_t)cb_min_int(ticks[cluster] + cb_ticks(further), UINT16_MAX);
    }
}

static cb_status add_term(stacking *job, const cb_objective *term, cb_error *error) {
    const cb_site_times *own = &job->cache->selection;
    CB_TRY(cb_site_cache_select(job->cache, view_of_term(job, term), term->weight, job->options,
                                error));
    if (job->words_filled == 0) {
        make_room(job, own);
    }
    CB_TRY(cb_pool_check(&job->pool, error));
    for (size_t site = 0; site < (size_t)own->sites; site++) {
        memcpy(job->covers + site * job->times.words + job->words_filled,
               own->covers + site * own->words, own->words * sizeof *own->covers);
    }
    for (int from = 0; from < own->points; from++) {
        add_point(job, term, own, from);
    }
    job->words_filled += own->words;
    return CB_OK;
}

/* A point's cost is the sum over the terms, so it stands only once. */
static cb_status mix_costs(cb_coverage *coverage, cb_pool *pool, cb_site_cache *cache,
                           const cb_view *view, cb_coverage_plan plan, const cb_options *options,
                           cb_error *error) {
    int points = view->period->workload.points;
    double *weight = CB_NEW(pool, double, points);
    CB_TRY(cb_pool_check(pool, error));
    for (const cb_objective *term = &plan.objective; term; term = term->next) {
        for (int point = 0; point < points; point++) {
            weight[point] += term->weight[point];
        }
    }
    CB_TRY(cb_site_cache_select_drives(cache, view, weight, options, error));
    return cb_site_penalty_build(coverage, pool, &cache->selection, plan, options, error);
}

cb_status cb_stacked_coverage_build(cb_coverage *coverage, cb_pool *pool, cb_site_cache *cache,
                                    const cb_view *views, cb_coverage_plan plan,
                                    const cb_options *options, cb_error *error) {
    if (!cb_is_max_coverage(&plan.objective)) {
        return mix_costs(coverage, pool, cache, views, plan, options, error);
    }
    stacking job = {.cache = cache, .views = views, .options = options};
    cb_status status = CB_OK;
    lay_out(&job, &plan.objective);
    for (const cb_objective *term = &plan.objective; term && status == CB_OK; term = term->next) {
        status = add_term(&job, term, error);
    }
    if (status == CB_OK) {
        status = cb_site_coverage_build(coverage, pool, &job.times, plan.fleet, options, error);
    }
    cb_pool_release(&job.pool);
    return status;
}
