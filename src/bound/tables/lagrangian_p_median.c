#include "bound/tables/lagrangian_p_median.h"

#include <string.h>

#include "base/number.h"

enum {
    POINTS_PER_TASK = 512,
    /* The first run starts from nothing, and each other from the run before. */
    FIRST_STEPS = 100,
    LATER_STEPS = 40,
    /* After a run that was within the tolerance. */
    EASY_STEPS = 6
};

static const char STAGE[] = "Busy-time table";

struct cb_rung {
    cb_floors search;
    int steps;
    double *depth;         /* of each point's floor: a rank, and a part of the way to the next */
    double *earlier_depth; /* the same at the end of the run before */
    double *worth;         /* a row for each site, and a column for each time */
    double *column;
    cb_tangent line[CB_RUN];
    double attained[CB_RUN];
};

cb_status cb_floor_staircase_init(cb_floor_staircase *job, cb_pool *pool, const cb_ranking *ranking,
                                  cb_error *error) {
    int points = ranking->workload->points;
    int sites = ranking->workload->sites;
    job->gains =
        (cb_ranked_gains){points, sites, ranking->site, CB_NEW_TABLE(pool, float, points, sites)};
    job->first = 1;
    job->rung_count = 1;
    for (int m = 1; m < job->rows; m = cb_next_rung(m, sites)) {
        job->rung_count++;
    }
    job->rungs = CB_NEW(pool, cb_rung, job->rung_count);
    for (int k = 0, m = 1; k < job->rung_count && !pool->failed; k++, m = cb_next_rung(m, sites)) {
        cb_rung *rung = &job->rungs[k];
        rung->search = cb_floors_new(pool, &job->gains, m);
        rung->steps = FIRST_STEPS;
        rung->depth = CB_NEW(pool, double, points);
        rung->earlier_depth = CB_NEW(pool, double, points);
        rung->worth = CB_NEW_TABLE(pool, double, sites, CB_RUN);
        rung->column = CB_NEW(pool, double, sites);
        /* These depths are the best there are for one site, and for all of them. */
        for (int point = 0; point < points && !pool->failed; point++) {
            rung->depth[point] = (double)sites / m - 1;
            rung->earlier_depth[point] = rung->depth[point];
        }
    }
    return cb_pool_check(pool, error);
}

static size_t row_of(const cb_floor_staircase *job, int point) {
    return (size_t)point * (size_t)job->gains.sites;
}

static inline __attribute__((always_inline)) void
chances_at(const cb_floor_staircase *job, int point, int rank, double *restrict chance) {
    int site = job->gains.site[row_of(job, point) + (size_t)rank];
    double response = cb_responses_to(job->completion->workload, point)[site];
    cb_completion_run(job->completion, point, response, job->first, CB_RUN, chance);
}

/* Averaging a few times round the end of the run softens the jumps of a constant duration. */
CB_VECTORISED static void model_point(cb_floor_staircase *job, int point) {
    const int *site = job->gains.site + row_of(job, point);
    const double *response = cb_responses_to(job->completion->workload, point);
    float *gain = job->gains.gain + row_of(job, point);
    double demand = job->completion->workload->weight[point];
    int first = job->first + CB_RUN - CB_LANES / 2;
    alignas(cb_lanes) double chance[CB_LANES];
    for (int rank = 0; rank < job->gains.sites; rank++) {
        cb_completion_run(job->completion, point, response[site[rank]], first, CB_LANES, chance);
        double sum = 0;
        for (int n = 0; n < CB_LANES; n++) {
            sum += chance[n];
        }
        /* Dropping tiny gains avoids slow subnormal numbers. */
        gain[rank] = (float)(demand * sum > 1e-20 ? demand * sum : 0);
    }
}

static cb_status model_chunk(void *context, cb_task task) {
    cb_floor_staircase *job = context;
    cb_chunk chunk = cb_chunk_at((size_t)job->gains.points, POINTS_PER_TASK, task.index);
    for (size_t point = chunk.first; point < chunk.end; point++) {
        model_point(job, (int)point);
    }
    return CB_OK;
}

static float floor_at(const float *gain, int sites, double depth) {
    int rank = (int)depth;
    float next = gain[cb_min_int(rank + 1, sites - 1)];
    return gain[rank] + (float)(depth - rank) * (next - gain[rank]);
}

/* Of the depths that give this floor, one near the old. */
static double depth_at(const float *gain, int sites, float floor, double old) {
    int rank = (int)old;
    while (rank > 0 && gain[rank] < floor) {
        rank--;
    }
    while (rank < sites - 1 && gain[rank + 1] > floor) {
        rank++;
    }
    float fall = rank < sites - 1 ? gain[rank] - gain[rank + 1] : 0;
    return rank + (fall > 0 ? cb_clamp((gain[rank] - floor) / fall, 0, 1) : 0);
}

static void seek_depths(const cb_floor_staircase *job, cb_rung *rung,
                        const cb_cancel_flag *cancelled) {
    int sites = job->gains.sites;
    float *floor = rung->search.floor;
    for (int point = 0; point < job->gains.points; point++) {
        floor[point] = floor_at(job->gains.gain + row_of(job, point), sites, rung->depth[point]);
    }
    cb_floors_improve(&rung->search, rung->steps, cancelled);
    for (int point = 0; point < job->gains.points; point++) {
        const float *gain = job->gains.gain + row_of(job, point);
        double old = rung->depth[point];
        rung->depth[point] = depth_at(gain, sites, floor[point], old);
        rung->earlier_depth[point] = job->first > 1 ? old : rung->depth[point];
    }
}

/* These are at least the gains of the next site, so no further site has any worth above them. */
static inline __attribute__((always_inline)) void
floors_at(const cb_floor_staircase *job, int point, double depth, double *restrict floor) {
    int rank = (int)depth;
    alignas(cb_lanes) double chance[CB_RUN];
    chances_at(job, point, rank, chance);
    chances_at(job, point, cb_min_int(rank + 1, job->gains.sites - 1), floor);
    for (int n = 0; n < CB_RUN; n++) {
        floor[n] += (rank + 1 - depth) * cb_max(0, chance[n] - floor[n]);
    }
}

CB_VECTORISED static void certify_point(const cb_floor_staircase *job, cb_rung *rung, int point,
                                        double *restrict floors) {
    const int *site = job->gains.site + row_of(job, point);
    double demand = job->completion->workload->weight[point];
    int last = (int)cb_max(rung->depth[point], rung->earlier_depth[point]);
    alignas(cb_lanes) double floor[CB_RUN];
    alignas(cb_lanes) double chance[CB_RUN];
    floors_at(job, point, rung->earlier_depth[point], floor);
    floors_at(job, point, rung->depth[point], chance);
    for (int n = 0; n < CB_RUN; n++) {
        floor[n] += (chance[n] - floor[n]) * (n + 1) / CB_RUN;
        floors[n] += demand * floor[n];
    }
    for (int rank = 0; rank <= last; rank++) {
        double *restrict worth = rung->worth + (size_t)site[rank] * CB_RUN;
        chances_at(job, point, rank, chance);
        for (int n = 0; n < CB_RUN; n++) {
            worth[n] += demand * cb_max(0, chance[n] - floor[n]);
        }
    }
}

/* A point takes its nearest fractions of the placement in rung->column, until it has one whole. */
CB_VECTORISED static void attain_point(const cb_floor_staircase *job, cb_rung *rung, int point) {
    const int *site = job->gains.site + row_of(job, point);
    double demand = job->completion->workload->weight[point];
    double wanted = 1;
    alignas(cb_lanes) double chance[CB_RUN];
    for (int rank = 0; rank < job->gains.sites && wanted > 0; rank++) {
        double taken = cb_min(wanted, rung->column[site[rank]]);
        if (taken > 0) {
            wanted -= taken;
            chances_at(job, point, rank, chance);
            for (int n = 0; n < CB_RUN; n++) {
                rung->attained[n] += demand * taken * chance[n];
            }
        }
    }
}

/* Leaves out the slivers, which cost time and gain little, and scales the rest to m at most. */
static void place(cb_rung *rung, int sites) {
    int m = rung->search.m;
    double sliver = 0.1 * m / sites;
    double placed = 0;
    for (int site = 0; site < sites; site++) {
        rung->column[site] = rung->search.mean[site] > sliver ? rung->search.mean[site] : 0;
        placed += rung->column[site];
    }
    for (int site = 0; site < sites && placed > 0; site++) {
        rung->column[site] = cb_min(1, rung->column[site] * m / placed);
    }
}

static void certify(const cb_floor_staircase *job, cb_rung *rung, const cb_cancel_flag *cancelled) {
    int sites = job->gains.sites;
    double floors[CB_RUN] = {0};
    memset(rung->worth, 0, (size_t)sites * CB_RUN * sizeof *rung->worth);
    for (int point = 0; point < job->gains.points && !cb_is_cancelled(cancelled); point++) {
        certify_point(job, rung, point, floors);
    }
    for (int n = 0; n < CB_RUN; n++) {
        for (int site = 0; site < sites; site++) {
            rung->column[site] = rung->worth[(size_t)site * CB_RUN + (size_t)n];
        }
        rung->line[n] = cb_tangent_of(floors[n], rung->column, sites, rung->search.m);
    }
}

static cb_status solve_rung(void *context, cb_task task) {
    const cb_floor_staircase *job = context;
    cb_rung *rung = &job->rungs[task.index];
    int m = rung->search.m;
    if (m == 1 || m == job->gains.sites) {
        certify(job, rung, task.cancelled);
        for (int n = 0; n < CB_RUN; n++) {
            rung->attained[n] = cb_tangent_at(rung->line[n], m);
        }
        return CB_OK;
    }
    seek_depths(job, rung, task.cancelled);
    certify(job, rung, task.cancelled);
    place(rung, job->gains.sites);
    memset(rung->attained, 0, sizeof rung->attained);
    for (int point = 0; point < job->gains.points && !cb_is_cancelled(task.cancelled); point++) {
        attain_point(job, rung, point);
    }
    double gap = 0;
    for (int n = 0; n < CB_RUN; n++) {
        gap = cb_max(gap, cb_tangent_at(rung->line[n], m) - rung->attained[n]);
    }
    rung->steps = gap > job->tolerance ? LATER_STEPS : EASY_STEPS;
    return CB_OK;
}

/* Between two rungs both tangents hold, and a mixture of the two placements is feasible. */
static cb_cell cell_between(const cb_rung *below, const cb_rung *above, int m, int n) {
    double eta = cb_min(cb_tangent_at(below->line[n], m), cb_tangent_at(above->line[n], m));
    int width = cb_max_int(1, above->search.m - below->search.m);
    double part = (double)(m - below->search.m) / width;
    return (cb_cell){cb_clamp(eta, 0, 1),
                     (1 - part) * below->attained[n] + part * above->attained[n]};
}

cb_status cb_floor_staircase_run(cb_floor_staircase *job, cb_cell *cells, cb_span span,
                                 const cb_options *options, cb_error *error) {
    double middle = (3 * span.from + span.to) / 4;
    size_t chunks = cb_chunks((size_t)job->gains.points, POINTS_PER_TASK);
    cb_job model = {model_chunk, job, chunks, STAGE, {span.from, middle}};
    cb_job solve = {solve_rung, job, (size_t)job->rung_count, STAGE, {middle, span.to}};
    CB_TRY(cb_parallel(model, options, error));
    CB_TRY(cb_parallel(solve, options, error));
    const cb_rung *above = job->rungs;
    for (int m = 1; m <= job->rows; m++) {
        above += above->search.m < m;
        const cb_rung *below = above->search.m == m ? above : above - 1;
        for (int n = 0; n < CB_RUN; n++) {
            cells[n * job->rows + m - 1] = cell_between(below, above, m, n);
        }
    }
    job->first += CB_RUN;
    return CB_OK;
}
