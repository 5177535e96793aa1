/* Measures the times of site_times.h, one demand point at a time, and keeps the latest view's. */
#include "bound/variants/site_times.h"

#include <string.h>

#include "base/parallel.h"

enum {
    CLUSTER_PAIRS = 27000000, /* clusters times points, which bounds memory and work */
    MOST_CLUSTERS = 16000,
    DISTRICTS = 600
};

typedef struct {
    cb_site_times *site_times;
    const cb_candidate_sites *sites;
    cb_groups clusters;
    cb_paths *searches; /* these two for each worker */
    double *minutes;
} measuring;

static void record_column(const measuring *job, int place, const double *minutes) {
    cb_site_times *site_times = job->site_times;
    const cb_measure *measure = &site_times->view->standard->measure;
    uint16_t *least = site_times->least + cb_site_times_row(site_times, place);
    uint16_t *sampled = site_times->sampled + cb_site_times_row(site_times, place);
    uint64_t *word = site_times->covers + place / 64;
    memset(least, 0xFF, (size_t)site_times->clusters * sizeof *least);
    for (int site = 0; site < site_times->sites; site++) {
        uint16_t *ticks = &least[job->clusters.group[site]];
        *ticks = cb_ticks(minutes[site]) < *ticks ? cb_ticks(minutes[site]) : *ticks;
        if (!cb_is_late(measure, minutes[site])) {
            word[(size_t)site * site_times->words] |= (uint64_t)1 << place % 64;
        }
    }
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        sampled[cluster] =
            cb_ticks(minutes[job->clusters.first[cluster]] + 0.999 / CB_TICKS_A_MINUTE);
    }
}

/* A task takes the points of one word of bits. */
static cb_status measure_word(void *context, cb_task task) {
    const measuring *job = context;
    double *minutes = job->minutes + (size_t)task.worker * (size_t)job->site_times->sites;
    cb_chunk chunk = cb_chunk_at((size_t)job->site_times->points, 64, task.index);
    for (size_t place = chunk.first; place < chunk.end; place++) {
        cb_candidate_sites_column(job->sites, &job->searches[task.worker],
                                  job->site_times->point[place], minutes);
        record_column(job, (int)place, minutes);
    }
    return CB_OK;
}

static cb_status lay_out(measuring *job, cb_pool *pool, cb_error *error) {
    cb_site_times *site_times = job->site_times;
    const cb_candidate_sites *sites = job->sites;
    const cb_scenario *scenario = sites->view->scenario;
    cb_surface surface = scenario->city.travel.surface;
    int most = cb_min_int(MOST_CLUSTERS, CLUSTER_PAIRS / site_times->points);
    site_times->point =
        cb_hilbert_order(pool, surface, scenario->city.demand.position, site_times->points);
    site_times->weight = CB_NEW(pool, double, site_times->points);
    site_times->scored = CB_NEW(pool, double, site_times->points);
    site_times->covers = CB_NEW_TABLE(pool, uint64_t, site_times->sites, site_times->words);
    job->clusters = cb_group_positions(pool, surface, sites->position, sites->count, most);
    site_times->clusters = job->clusters.count;
    site_times->least = CB_NEW_TABLE(pool, uint16_t, site_times->points, site_times->clusters);
    site_times->sampled = CB_NEW_TABLE(pool, uint16_t, site_times->points, site_times->clusters);
    cb_position *centres = sites->position ? CB_NEW(pool, cb_position, site_times->clusters) : NULL;
    CB_TRY(cb_pool_check(pool, error));
    for (int place = 0; place < site_times->points; place++) {
        site_times->weight[place] = sites->view->period->workload.weight[site_times->point[place]];
        site_times->scored[place] = sites->view->scored[site_times->point[place]];
    }
    for (int cluster = 0; centres && cluster < site_times->clusters; cluster++) {
        centres[cluster] = sites->position[job->clusters.first[cluster]];
    }
    site_times->districts =
        cb_group_positions(pool, surface, centres, site_times->clusters, DISTRICTS);
    return cb_pool_check(pool, error);
}

cb_status cb_site_times_build(cb_site_times *site_times, cb_pool *pool,
                              const cb_candidate_sites *sites, const cb_options *options,
                              cb_error *error) {
    int workers = cb_options_threads(options);
    int points = sites->view->scenario->city.demand.count;
    *site_times = (cb_site_times){
        .view = sites->view,
        .points = points,
        .sites = sites->count,
        .words = cb_chunks((size_t)points, 64),
    };
    measuring job = {
        .site_times = site_times,
        .sites = sites,
        .searches = cb_candidate_sites_searches(sites, pool, workers),
        .minutes = CB_NEW_TABLE(pool, double, workers, sites->count),
    };
    CB_TRY(lay_out(&job, pool, error));
    cb_job work = {measure_word, &job, site_times->words, "Measuring from everywhere",
                   CB_WHOLE_STAGE};
    return cb_parallel(work, options, error);
}

cb_status cb_site_cache_list(cb_site_cache *cache, const cb_view *view, cb_error *error) {
    if (cache->sites.view == view) {
        return CB_OK;
    }
    cb_site_cache_release(cache);
    return cb_candidate_sites_build(&cache->sites, &cache->pool, view, error);
}

cb_status cb_site_cache_measure(cb_site_cache *cache, const cb_view *view,
                                const cb_options *options, cb_error *error) {
    CB_TRY(cb_site_cache_list(cache, view, error));
    if (cache->times.view == view) {
        return CB_OK;
    }
    return cb_site_times_build(&cache->times, &cache->pool, &cache->sites, options, error);
}

void cb_site_cache_release(cb_site_cache *cache) {
    cb_pool_release(&cache->pool);
    *cache = (cb_site_cache){0};
}
