/* Measures the times of site_times.h, one demand point at a time, and selects among them. */
#include "bound/variants/site_times.h"

#include <string.h>

#include "base/parallel.h"

enum {
    DISTRICTS = 600,
    MERGED_TICKS = 4,
    POINTS_PER_TASK = 64
};

typedef struct {
    cb_site_times *site_times;
    const cb_candidate_sites *sites;
    cb_groups clusters;
    cb_paths *searches; /* these two for each worker */
    double *minutes;
} measuring;

/* The first standard with the same time allowed, whose bits this one shares. */
static int first_alike(const cb_scenario *scenario, int standard) {
    int first = 0;
    while (cb_allowance(&scenario->standards[first].measure) !=
           cb_allowance(&scenario->standards[standard].measure)) {
        first++;
    }
    return first;
}

static void record_covers(const cb_site_times *site_times, int standard, int place,
                          const double *minutes) {
    const cb_measure *measure = &site_times->view->scenario->standards[standard].measure;
    uint64_t *word = site_times->covers_of[standard] + place / 64;
    for (int site = 0; site < site_times->sites; site++) {
        if (!cb_is_late(measure, minutes[site])) {
            word[(size_t)site * site_times->words] |= (uint64_t)1 << place % 64;
        }
    }
}

static void record_column(const measuring *job, int place, const double *minutes) {
    cb_site_times *site_times = job->site_times;
    const cb_scenario *scenario = site_times->view->scenario;
    uint16_t *least = site_times->least + cb_site_times_row(site_times, place);
    uint16_t *sampled = site_times->sampled + cb_site_times_row(site_times, place);
    memset(least, 0xFF, (size_t)site_times->clusters * sizeof *least);
    for (int site = 0; site < site_times->sites; site++) {
        uint16_t *ticks = &least[job->clusters.group[site]];
        *ticks = cb_ticks(minutes[site]) < *ticks ? cb_ticks(minutes[site]) : *ticks;
    }
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        if (first_alike(scenario, standard) == standard) {
            record_covers(site_times, standard, place, minutes);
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

static const uint64_t *covers_for(const cb_site_times *all, const cb_view *view) {
    return all->covers_of[view->standard - view->scenario->standards];
}

static void make_covers(cb_site_times *site_times, cb_pool *pool) {
    const cb_scenario *scenario = site_times->view->scenario;
    uint64_t **covers_of = CB_NEW(pool, uint64_t *, scenario->standard_count);
    for (int standard = 0; covers_of && standard < scenario->standard_count; standard++) {
        int first = first_alike(scenario, standard);
        covers_of[standard] =
            first < standard ? covers_of[first]
                             : CB_NEW_TABLE(pool, uint64_t, site_times->sites, site_times->words);
    }
    site_times->covers_of = covers_of;
    site_times->covers = covers_of ? covers_for(site_times, site_times->view) : NULL;
}

static void weigh(cb_site_times *site_times) {
    const cb_view *view = site_times->view;
    for (int place = 0; place < site_times->points; place++) {
        site_times->weight[place] = view->period->workload.weight[site_times->point[place]];
        site_times->scored[place] = view->scored[site_times->point[place]];
    }
}

static cb_status lay_out_clusters(cb_site_times *site_times, cb_pool *pool,
                                  const cb_groups *clusters, const cb_position *members,
                                  cb_error *error) {
    cb_surface surface = site_times->view->scenario->city.travel.surface;
    site_times->clusters = clusters->count;
    site_times->least = CB_NEW_TABLE(pool, uint16_t, site_times->points, clusters->count);
    site_times->sampled = CB_NEW_TABLE(pool, uint16_t, site_times->points, clusters->count);
    site_times->centre = members ? CB_NEW(pool, cb_position, clusters->count) : NULL;
    CB_TRY(cb_pool_check(pool, error));
    for (int cluster = 0; members && cluster < clusters->count; cluster++) {
        site_times->centre[cluster] = members[clusters->first[cluster]];
    }
    site_times->districts =
        cb_group_positions(pool, surface, site_times->centre, clusters->count, DISTRICTS);
    return cb_pool_check(pool, error);
}

static cb_status lay_out(measuring *job, cb_pool *pool, cb_error *error) {
    cb_site_times *site_times = job->site_times;
    const cb_candidate_sites *sites = job->sites;
    const cb_scenario *scenario = sites->view->scenario;
    cb_surface surface = scenario->city.travel.surface;
    int most = cb_most_clusters(scenario);
    site_times->point =
        cb_hilbert_order(pool, surface, scenario->city.demand.position, site_times->points);
    site_times->weight = CB_NEW(pool, double, site_times->points);
    site_times->scored = CB_NEW(pool, double, site_times->points);
    make_covers(site_times, pool);
    job->clusters = cb_group_positions(pool, surface, sites->position, sites->count, most);
    CB_TRY(lay_out_clusters(site_times, pool, &job->clusters, sites->position, error));
    weigh(site_times);
    return CB_OK;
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

/* `kept` has the place in `all` of each point of the selection. */
static void copy_points(cb_site_times *selection, cb_pool *pool, const cb_site_times *all,
                        const int *kept) {
    uint64_t *covers = CB_NEW_TABLE(pool, uint64_t, all->sites, selection->words);
    selection->point = CB_NEW(pool, int, selection->points);
    selection->least = CB_NEW_TABLE(pool, uint16_t, selection->points, all->clusters);
    selection->sampled = CB_NEW_TABLE(pool, uint16_t, selection->points, all->clusters);
    size_t bytes = (size_t)all->clusters * sizeof *all->least;
    for (int place = 0; place < selection->points && !pool->failed; place++) {
        size_t from = cb_site_times_row(all, kept[place]);
        selection->point[place] = all->point[kept[place]];
        memcpy(selection->least + cb_site_times_row(selection, place), all->least + from, bytes);
        memcpy(selection->sampled + cb_site_times_row(selection, place), all->sampled + from,
               bytes);
    }
    for (size_t site = 0; site < (size_t)all->sites && !pool->failed; site++) {
        const uint64_t *from = selection->covers + site * all->words;
        uint64_t *to = covers + site * selection->words;
        for (size_t place = 0; place < (size_t)selection->points; place++) {
            size_t bit = (size_t)kept[place];
            to[place / 64] |= (from[bit / 64] >> bit % 64 & 1) << place % 64;
        }
    }
    selection->covers = covers;
}

cb_status cb_site_times_select(cb_site_times *selection, cb_pool *pool, const cb_site_times *all,
                               const cb_view *view, const double *needed, cb_error *error) {
    int *kept = CB_NEW(pool, int, all->points);
    CB_TRY(cb_pool_check(pool, error));
    int count = 0;
    for (int place = 0; place < all->points; place++) {
        if (needed[all->point[place]] > 0) {
            kept[count++] = place;
        }
    }
    *selection = *all;
    selection->view = view;
    /* The solvers need a point, even if it has no weight. */
    selection->points = cb_max_int(count, 1);
    selection->words = cb_chunks((size_t)selection->points, 64);
    selection->covers = covers_for(all, view);
    selection->covers_of = NULL;
    selection->weight = CB_NEW(pool, double, selection->points);
    selection->scored = CB_NEW(pool, double, selection->points);
    if (selection->points < all->points) {
        copy_points(selection, pool, all, kept);
    }
    CB_TRY(cb_pool_check(pool, error));
    weigh(selection);
    return CB_OK;
}

static void merge_point(cb_site_times *merged, const cb_site_times *fine, const cb_groups *groups,
                        int place) {
    size_t from = cb_site_times_row(fine, place);
    uint16_t *least = merged->least + cb_site_times_row(merged, place);
    uint16_t *sampled = merged->sampled + cb_site_times_row(merged, place);
    for (int group = 0; group < groups->count; group++) {
        least[group] = UINT16_MAX;
        sampled[group] = fine->sampled[from + (size_t)groups->first[group]];
    }
    for (int cluster = 0; cluster < fine->clusters; cluster++) {
        uint16_t *ticks = &least[groups->group[cluster]];
        int rounded = fine->least[from + (size_t)cluster] / MERGED_TICKS * MERGED_TICKS;
        *ticks = (uint16_t)cb_min_int(*ticks, rounded);
    }
}

cb_status cb_site_times_merge(cb_site_times *merged, cb_pool *pool, const cb_site_times *fine,
                              int most, cb_error *error) {
    *merged = *fine;
    if (fine->clusters <= most || !fine->centre) {
        return CB_OK;
    }
    cb_surface surface = fine->view->scenario->city.travel.surface;
    cb_groups groups = cb_group_positions(pool, surface, fine->centre, fine->clusters, most);
    CB_TRY(lay_out_clusters(merged, pool, &groups, fine->centre, error));
    for (int place = 0; place < fine->points; place++) {
        merge_point(merged, fine, &groups, place);
    }
    return CB_OK;
}

typedef struct {
    const cb_site_times *site_times;
    cb_neighbour *nearest;
} sorting;

/* By counting, in two passes of a byte each. */
static cb_status sort_clusters(void *context, cb_task task) {
    const sorting *job = context;
    const cb_site_times *site_times = job->site_times;
    cb_pool pool = {0};
    cb_neighbour *spare = CB_NEW(&pool, cb_neighbour, site_times->clusters);
    CB_TRY(cb_pool_check(&pool, task.error));
    cb_chunk chunk = cb_chunk_at((size_t)site_times->points, POINTS_PER_TASK, task.index);
    for (size_t place = chunk.first; place < chunk.end; place++) {
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, (int)place);
        cb_neighbour *sorted = job->nearest + cb_site_times_row(site_times, (int)place);
        int low[257] = {0};
        int high[257] = {0};
        for (int cluster = 0; cluster < site_times->clusters; cluster++) {
            low[ticks[cluster] % 256 + 1]++;
            high[ticks[cluster] / 256 + 1]++;
        }
        for (int byte = 0; byte < 256; byte++) {
            low[byte + 1] += low[byte];
            high[byte + 1] += high[byte];
        }
        for (int cluster = 0; cluster < site_times->clusters; cluster++) {
            spare[low[ticks[cluster] % 256]++] = (cb_neighbour){ticks[cluster], (uint16_t)cluster};
        }
        for (int k = 0; k < site_times->clusters; k++) {
            sorted[high[spare[k].ticks / 256]++] = spare[k];
        }
    }
    cb_pool_release(&pool);
    return CB_OK;
}

cb_status cb_rank_clusters(const cb_neighbour **nearest, cb_pool *pool,
                           const cb_site_times *site_times, const cb_options *options,
                           cb_error *error) {
    sorting job = {site_times,
                   CB_NEW_TABLE(pool, cb_neighbour, site_times->points, site_times->clusters)};
    CB_TRY(cb_pool_check(pool, error));
    *nearest = job.nearest;
    size_t tasks = cb_chunks((size_t)site_times->points, POINTS_PER_TASK);
    return cb_parallel((cb_job){sort_clusters, &job, tasks, "Ranking sites", CB_WHOLE_STAGE},
                       options, error);
}
