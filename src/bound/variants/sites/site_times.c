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
    cb_paths *searches;
    double *minutes;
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

static void record_times(const measuring *job, int place, const double *minutes) {
    cb_site_times *site_times = job->site_times;
    uint16_t *least = site_times->least + cb_site_times_row(site_times, place);
    uint16_t *sampled = site_times->sampled + cb_site_times_row(site_times, place);
    memset(least, 0xFF, (size_t)site_times->clusters * sizeof *least);
    for (int site = 0; site < site_times->sites; site++) {
        uint16_t *ticks = &least[job->clusters.group[site]];
        *ticks = cb_ticks(minutes[site]) < *ticks ? cb_ticks(minutes[site]) : *ticks;
    }
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        sampled[cluster] =
            cb_ticks(minutes[job->clusters.first[cluster]] + 0.999 / CB_TICKS_A_MINUTE);
    }
}

static void record_covers(const cb_site_times *site_times, int place, const double *minutes,
                          uint64_t *reached) {
    const cb_scenario *scenario = site_times->view->scenario;
    int sites = site_times->sites;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        if (first_alike(scenario, standard) != standard) {
            continue;
        }
        cb_measure measure = scenario->standards[standard].measure;
        for (int site = 0; site < sites; site++) {
            reached[site] |= (uint64_t)!cb_is_late(&measure, minutes[site]) << place % 64;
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
    double *minutes = job->minutes + row;
    uint64_t *reached = job->reached + row * (size_t)count_limits(site_times->view->scenario);
    cb_chunk chunk = cb_chunk_at((size_t)site_times->points, 64, task.index);
    for (size_t place = chunk.first; place < chunk.end; place++) {
        cb_candidate_sites_column(job->sites, &job->searches[task.worker], site_times->point[place],
                                  minutes);
        record_times(job, (int)place, minutes);
        record_covers(site_times, (int)place, minutes, reached);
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
        .searches = cb_candidate_sites_searches(sites, pool, workers),
        .minutes = CB_NEW_TABLE(pool, double, workers, sites->count),
        .reached = CB_NEW_TABLE(pool, uint64_t, workers * count_limits(scenario) + 1, sites->count),
    };
    CB_TRY(lay_out(&job, pool, error));
    cb_job work = {measure_word, &job, site_times->words, "Measuring from everywhere",
                   CB_WHOLE_STAGE};
    cb_status status = cb_parallel(work, options, error);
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
                               const cb_view *view, const double *needed, cb_error *error) {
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
    if (needed && columns) {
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

CB_VECTORISED cb_tick_range cb_drives_to(const cb_site_times *site_times, int place) {
    const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
    uint16_t least = UINT16_MAX;
    uint16_t most = 0;
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        least = ticks[cluster] < least ? ticks[cluster] : least;
        most = ticks[cluster] > most ? ticks[cluster] : most;
    }
    return (cb_tick_range){least, most};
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
