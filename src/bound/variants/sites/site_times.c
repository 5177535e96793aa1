/* Measures the times of site_times.h, one demand point at a time, and selects among them. */
#include "bound/variants/sites/site_times.h"

#include <string.h>

#include "base/lanes.h"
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
    cb_pool *pools; /* these four for each worker; a pool owns the columns that it packed */
    cb_site_router *searches;
    cb_lanes *least;   /* from each cluster */
    uint64_t *reached; /* a row for each distinct limit, a word for each site */
} measuring;

/* The first standard that counts late calls and allows the same time, whose bits this one shares;
 * or -1 if it needs none. */
static int first_alike(const cb_scenario *scenario, int standard) {
    const cb_measure *own = &scenario->standards[standard].measure;
    for (int first = 0; cb_counts_late_calls(own); first++) {
        const cb_measure *other = &scenario->standards[first].measure;
        if (cb_counts_late_calls(other) && cb_allowance(other) == cb_allowance(own)) {
            return first;
        }
    }
    return -1;
}

/* For `count` places from `first` on. */
CB_VECTORISED static void record_times(const measuring *job, int first, int count,
                                       const cb_lanes *minutes, cb_lanes *least) {
    cb_site_times *site_times = job->site_times;
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        least[cluster] = minutes[job->clusters.first[cluster]];
        for (int lane = 0; lane < count; lane++) {
            site_times->sampled[cb_site_times_row(site_times, first + lane) + (size_t)cluster] =
                cb_ticks(least[cluster].at[lane] + 0.999 / CB_TICKS_A_MINUTE);
        }
    }
    for (int site = 0; site < site_times->sites; site++) {
        cb_lanes *own = &least[job->clusters.group[site]];
        CB_EACH_LANE (lane) {
            own->at[lane] = cb_min(own->at[lane], minutes[site].at[lane]);
        }
    }
    for (int lane = 0; lane < count; lane++) {
        uint16_t *ticks = site_times->least + cb_site_times_row(site_times, first + lane);
        for (int cluster = 0, end = site_times->clusters; cluster < end; cluster++) {
            ticks[cluster] = cb_ticks(least[cluster].at[lane]);
        }
    }
}

CB_VECTORISED static void record_covers(const cb_site_times *site_times, int first, int count,
                                        const cb_lanes *minutes, uint64_t *reached) {
    const cb_scenario *scenario = site_times->view->scenario;
    int sites = site_times->sites;
    uint64_t bit[CB_LANES];
    for (int lane = 0; lane < CB_LANES; lane++) {
        bit[lane] = (uint64_t)(lane < count) << (first + lane) % 64;
    }
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        if (first_alike(scenario, standard) != standard) {
            continue;
        }
        cb_measure measure = scenario->standards[standard].measure;
        for (int site = 0; site < sites; site++) {
            uint64_t bits = 0;
#pragma omp simd reduction(| : bits)
            for (int lane = 0; lane < CB_LANES; lane++) {
                bits |= cb_is_late(&measure, minutes[site].at[lane]) ? 0 : bit[lane];
            }
            reached[site] |= bits;
        }
        reached += sites;
    }
}

/* Leaves `reached` empty for the next word. */
static void pack_covers(const cb_site_times *site_times, size_t word, uint64_t *reached,
                        cb_pool *pool) {
    const cb_scenario *scenario = site_times->view->scenario;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        if (first_alike(scenario, standard) == standard) {
            site_times->covers_of[standard][word] =
                cb_pack_column(pool, reached, site_times->sites);
            memset(reached, 0, (size_t)site_times->sites * sizeof *reached);
            reached += site_times->sites;
        }
    }
}

static int count_limits(const cb_scenario *scenario) {
    int count = 0;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        count += first_alike(scenario, standard) == standard;
    }
    return count;
}

/* A task takes the points of one word of bits. */
static cb_status measure_word(void *context, cb_task task) {
    const measuring *job = context;
    const cb_site_times *site_times = job->site_times;
    size_t row = (size_t)task.worker * (size_t)site_times->sites;
    const cb_site_router *search = &job->searches[task.worker];
    cb_lanes *least = job->least + (size_t)task.worker * (size_t)site_times->clusters;
    uint64_t *reached = job->reached + row * (size_t)count_limits(site_times->view->scenario);
    cb_chunk chunk = cb_chunk_at((size_t)site_times->points, 64, task.index);
    for (int first = (int)chunk.first; first < (int)chunk.end; first += CB_LANES) {
        int count = cb_min_int(CB_LANES, (int)chunk.end - first);
        cb_site_router_run(search, site_times->point + first, count);
        record_times(job, first, count, search->minutes, least);
        record_covers(site_times, first, count, search->minutes, reached);
    }
    pack_covers(site_times, task.index, reached, &job->pools[task.worker]);
    return cb_pool_check(&job->pools[task.worker], task.error);
}

static void make_covers(cb_site_times *site_times, cb_pool *pool) {
    const cb_scenario *scenario = site_times->view->scenario;
    cb_packed_column **covers_of = CB_NEW(pool, cb_packed_column *, scenario->standard_count);
    for (int standard = 0; covers_of && standard < scenario->standard_count; standard++) {
        int first = first_alike(scenario, standard);
        if (first == standard) {
            covers_of[standard] = CB_NEW(pool, cb_packed_column, site_times->words);
        } else if (first >= 0) {
            covers_of[standard] = covers_of[first];
        }
    }
    site_times->covers_of = covers_of;
}

/* The first priority whose drives are as quick, and so serve this one too. */
static int first_as_quick(const cb_scenario *scenario, int priority) {
    int first = 0;
    while (scenario->priorities[first].travel_factor !=
           scenario->priorities[priority].travel_factor) {
        first++;
    }
    return first;
}

/* The number of points that are measured for the priorities before this one. */
static int measured_before(const cb_scenario *scenario, int priority) {
    int count = 0;
    for (int earlier = 0; earlier < priority; earlier++) {
        count += first_as_quick(scenario, earlier) == earlier ? scenario->city.demand_rows : 0;
    }
    return count;
}

static void list_points(cb_site_times *site_times, cb_pool *pool) {
    const cb_scenario *scenario = site_times->view->scenario;
    const cb_city *city = &scenario->city;
    int rows = scenario->city.demand_rows;
    const int *order = cb_hilbert_order(pool, city->travel.surface, city->demand.position, rows);
    site_times->point = CB_NEW(pool, int, site_times->points);
    int place = 0;
    for (int priority = 0; priority < scenario->priority_count && !pool->failed; priority++) {
        for (int k = 0; k < rows && first_as_quick(scenario, priority) == priority; k++) {
            site_times->point[place++] = priority * rows + order[k];
        }
    }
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
    list_points(site_times, pool);
    make_covers(site_times, pool);
    job->clusters = cb_group_positions(pool, surface, sites->position, sites->count, most);
    return lay_out_clusters(site_times, pool, &job->clusters, sites->position, error);
}

static cb_status measure(measuring *job, cb_pool *scratch, const cb_options *options,
                         cb_error *error) {
    const cb_site_times *site_times = job->site_times;
    int workers = cb_options_threads(options);
    int limits = count_limits(site_times->view->scenario);
    job->searches = CB_NEW(scratch, cb_site_router, workers);
    job->least = CB_NEW_TABLE(scratch, cb_lanes, workers, site_times->clusters);
    job->reached = CB_NEW_TABLE(scratch, uint64_t, workers * limits + 1, site_times->sites);
    for (int worker = 0; worker < workers && !scratch->failed; worker++) {
        job->searches[worker] = cb_site_router_new(scratch, job->sites);
    }
    CB_TRY(cb_pool_check(scratch, error));
    cb_job work = {measure_word, job, site_times->words, "Measuring from everywhere",
                   CB_WHOLE_STAGE};
    return cb_parallel(work, options, error);
}

cb_status cb_site_times_build(cb_site_times *site_times, cb_pool *pool,
                              const cb_candidate_sites *sites, const cb_options *options,
                              cb_error *error) {
    int workers = cb_options_threads(options);
    const cb_scenario *scenario = sites->view->scenario;
    int points = measured_before(scenario, scenario->priority_count);
    *site_times = (cb_site_times){
        .view = sites->view,
        .points = points,
        .sites = sites->count,
        .words = cb_chunks((size_t)points, 64),
    };
    measuring job = {
        .site_times = site_times,
        .sites = sites,
        .pools = CB_NEW(pool, cb_pool, workers),
    };
    CB_TRY(lay_out(&job, pool, error));
    cb_pool scratch = {0};
    cb_status status = measure(&job, &scratch, options, error);
    cb_pool_release(&scratch);
    for (int worker = 0; worker < workers; worker++) {
        cb_pool_adopt(pool, &job.pools[worker]);
    }
    return status;
}

typedef struct {
    cb_site_times *selection;
    const cb_site_times *all;
    int *source;   /* of each point of the selection: the place in `all` that has its times */
    bool is_whole; /* every place is its own source, and none is left out */
} selecting;

/* The points of one row stay together, in the Hilbert order of the rows. */
static void choose_points(selecting *job, const double *needed) {
    cb_site_times *selection = job->selection;
    const cb_scenario *scenario = selection->view->scenario;
    int rows = scenario->city.demand_rows;
    int count = 0;
    job->is_whole = true;
    for (int k = 0; k < rows; k++) {
        for (int priority = 0; priority < scenario->priority_count; priority++) {
            int point = priority * rows + job->all->point[k];
            if (needed[point] > 0) {
                selection->point[count] = point;
                job->source[count] =
                    measured_before(scenario, first_as_quick(scenario, priority)) + k;
                job->is_whole &= job->source[count] == count;
                count++;
            }
        }
    }
    /* The solvers need a point, even if it has no weight. */
    if (count == 0) {
        selection->point[count++] = job->all->point[0];
    }
    job->is_whole &= count == job->all->points;
    selection->points = count;
    selection->words = cb_chunks((size_t)count, 64);
}

static void copy_times(const selecting *job, cb_pool *pool) {
    cb_site_times *selection = job->selection;
    const cb_site_times *all = job->all;
    selection->least = CB_NEW_TABLE(pool, uint16_t, selection->points, all->clusters);
    selection->sampled = CB_NEW_TABLE(pool, uint16_t, selection->points, all->clusters);
    size_t bytes = (size_t)all->clusters * sizeof *all->least;
    for (int place = 0; place < selection->points && !pool->failed; place++) {
        size_t from = cb_site_times_row(all, job->source[place]);
        memcpy(selection->least + cb_site_times_row(selection, place), all->least + from, bytes);
        memcpy(selection->sampled + cb_site_times_row(selection, place), all->sampled + from,
               bytes);
    }
}

/* Copies the selected bits of one word of `all`, which `reached` has for each site. */
static void copy_bits(const selecting *job, size_t word, const uint64_t *reached, int *places,
                      uint64_t *covers) {
    const cb_site_times *selection = job->selection;
    int count = 0;
    for (int place = 0; place < selection->points; place++) {
        if ((size_t)job->source[place] / 64 == word) {
            places[count++] = place;
        }
    }
    for (int site = 0; site < selection->sites && count > 0; site++) {
        uint64_t *row = covers + (size_t)site * selection->words;
        if (job->is_whole) {
            row[word] = reached[site];
            continue;
        }
        for (int k = 0; k < count && reached[site] != 0; k++) {
            uint64_t bit = reached[site] >> job->source[places[k]] % 64 & 1;
            row[places[k] / 64] |= bit << places[k] % 64;
        }
    }
}

static void unpack_covers(const selecting *job, cb_pool *pool, const cb_packed_column *columns) {
    cb_site_times *selection = job->selection;
    uint64_t *covers = CB_NEW_TABLE(pool, uint64_t, selection->sites, selection->words);
    uint64_t *reached = CB_NEW(pool, uint64_t, selection->sites);
    int *places = CB_NEW(pool, int, selection->points);
    for (size_t word = 0; word < job->all->words && !pool->failed; word++) {
        cb_unpack_column(&columns[word], selection->sites, reached);
        copy_bits(job, word, reached, places, covers);
    }
    selection->covers = covers;
}

cb_status cb_site_times_select(cb_site_times *selection, cb_pool *pool, const cb_site_times *all,
                               const cb_view *view, const double *needed, bool with_covers,
                               cb_error *error) {
    int most = view->scenario->city.demand.count;
    *selection = *all;
    selection->view = view;
    selection->covers_of = NULL;
    selection->point = CB_NEW(pool, int, most);
    selection->weight = CB_NEW(pool, double, most);
    selection->scored = CB_NEW(pool, double, most);
    selecting job = {.selection = selection, .all = all, .source = CB_NEW(pool, int, most)};
    CB_TRY(cb_pool_check(pool, error));
    choose_points(&job, needed ? needed : view->period->workload.weight);
    weigh(selection);
    if (!job.is_whole) {
        copy_times(&job, pool);
    }
    const cb_packed_column *columns = all->covers_of[view->standard - view->scenario->standards];
    if (with_covers && columns) {
        unpack_covers(&job, pool, columns);
    }
    return cb_pool_check(pool, error);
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
    uint16_t *nearest;
} sorting;

/* By counting, in two passes of a byte each. */
static cb_status sort_clusters(void *context, cb_task task) {
    const sorting *job = context;
    const cb_site_times *site_times = job->site_times;
    uint16_t *spare = CB_NEW(task.scratch, uint16_t, site_times->clusters);
    CB_TRY(cb_pool_check(task.scratch, task.error));
    cb_chunk chunk = cb_chunk_at((size_t)site_times->points, POINTS_PER_TASK, task.index);
    for (size_t place = chunk.first; place < chunk.end; place++) {
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, (int)place);
        uint16_t *sorted = job->nearest + cb_site_times_row(site_times, (int)place);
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
            spare[low[ticks[cluster] % 256]++] = (uint16_t)cluster;
        }
        for (int k = 0; k < site_times->clusters; k++) {
            sorted[high[ticks[spare[k]] / 256]++] = spare[k];
        }
    }
    return CB_OK;
}

cb_status cb_rank_clusters(const uint16_t **nearest, cb_pool *pool, const cb_site_times *site_times,
                           const cb_options *options, cb_error *error) {
    sorting job = {site_times,
                   CB_NEW_TABLE(pool, uint16_t, site_times->points, site_times->clusters)};
    CB_TRY(cb_pool_check(pool, error));
    *nearest = job.nearest;
    size_t tasks = cb_chunks((size_t)site_times->points, POINTS_PER_TASK);
    return cb_parallel((cb_job){sort_clusters, &job, tasks, "Ranking sites", CB_WHOLE_STAGE},
                       options, error);
}
