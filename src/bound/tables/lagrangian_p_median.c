/* For each run of grid times and each sampled m: seeks depths on averaged gains, proves a cut
 * for each time, and measures the gap to a fractional placement. See lagrangian_p_median.h. */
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

struct cb_sampled_row {
    cb_lagrangian search;
    int steps;
    double *depth; /* of each point's multiplier: a rank, and a part of the way to the next */
    double *earlier_depth; /* the same at the end of the run before */
    double *rho;           /* a row for each site, and a column for each time */
    double *column;
    cb_cut line[CB_RUN];
    double attained[CB_RUN];
};

cb_status cb_lagrangian_p_median_init(cb_lagrangian_p_median *job, cb_pool *pool,
                                      const cb_ranking *ranking, cb_error *error) {
    int points = ranking->workload->points;
    int sites = ranking->workload->sites;
    job->gains =
        (cb_ranked_gains){points, sites, ranking->site, CB_NEW_TABLE(pool, float, points, sites)};
    job->first = 1;
    job->sample_count = 1;
    for (int m = 1; m < job->rows; m = cb_next_sampled_m(m, sites)) {
        job->sample_count++;
    }
    job->samples = CB_NEW(pool, cb_sampled_row, job->sample_count);
    for (int k = 0, m = 1; k < job->sample_count && !pool->failed;
         k++, m = cb_next_sampled_m(m, sites)) {
        cb_sampled_row *sample = &job->samples[k];
        sample->search = cb_lagrangian_new(pool, &job->gains, m);
        sample->steps = FIRST_STEPS;
        sample->depth = CB_NEW(pool, double, points);
        sample->earlier_depth = CB_NEW(pool, double, points);
        sample->rho = CB_NEW_TABLE(pool, double, sites, CB_RUN);
        sample->column = CB_NEW(pool, double, sites);
        /* These depths are the best there are for one site, and for all of them. */
        for (int point = 0; point < points && !pool->failed; point++) {
            sample->depth[point] = (double)sites / m - 1;
            sample->earlier_depth[point] = sample->depth[point];
        }
    }
    return cb_pool_check(pool, error);
}

static size_t row_of(const cb_lagrangian_p_median *job, int point) {
    return (size_t)point * (size_t)job->gains.sites;
}

static inline __attribute__((always_inline)) void
chances_at(const cb_lagrangian_p_median *job, int point, int rank, double *restrict chance) {
    int site = job->gains.site[row_of(job, point) + (size_t)rank];
    double response = cb_responses_to(job->completion->workload, point)[site];
    cb_completion_run(job->completion, point, response, job->first, CB_RUN, chance);
}

/* Averaging a few times round the end of the run softens the jumps of a constant duration. */
CB_VECTORISED static void model_point(cb_lagrangian_p_median *job, int point) {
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
    cb_lagrangian_p_median *job = context;
    cb_chunk chunk = cb_chunk_at((size_t)job->gains.points, POINTS_PER_TASK, task.index);
    for (size_t point = chunk.first; point < chunk.end; point++) {
        model_point(job, (int)point);
    }
    return CB_OK;
}

static float multiplier_at(const float *gain, int sites, double depth) {
    int rank = (int)depth;
    float next = gain[cb_min_int(rank + 1, sites - 1)];
    return gain[rank] + (float)(depth - rank) * (next - gain[rank]);
}

/* Of the depths that give this multiplier, one near the old. */
static double depth_at(const float *gain, int sites, float multiplier, double old) {
    int rank = (int)old;
    while (rank > 0 && gain[rank] < multiplier) {
        rank--;
    }
    while (rank < sites - 1 && gain[rank + 1] > multiplier) {
        rank++;
    }
    float fall = rank < sites - 1 ? gain[rank] - gain[rank + 1] : 0;
    return rank + (fall > 0 ? cb_clamp((gain[rank] - multiplier) / fall, 0, 1) : 0);
}

static void seek_depths(const cb_lagrangian_p_median *job, cb_sampled_row *sample,
                        const cb_cancel_flag *cancelled) {
    int sites = job->gains.sites;
    float *multiplier = sample->search.multiplier;
    for (int point = 0; point < job->gains.points; point++) {
        multiplier[point] =
            multiplier_at(job->gains.gain + row_of(job, point), sites, sample->depth[point]);
    }
    cb_lagrangian_improve(&sample->search, sample->steps, cancelled);
    for (int point = 0; point < job->gains.points; point++) {
        const float *gain = job->gains.gain + row_of(job, point);
        double old = sample->depth[point];
        sample->depth[point] = depth_at(gain, sites, multiplier[point], old);
        sample->earlier_depth[point] = job->first > 1 ? old : sample->depth[point];
    }
}

/* These are at least the gains of the next site, so no further site gains anything above them. */
static inline __attribute__((always_inline)) void multipliers_at(const cb_lagrangian_p_median *job,
                                                                 int point, double depth,
                                                                 double *restrict multiplier) {
    int rank = (int)depth;
    alignas(cb_lanes) double chance[CB_RUN];
    chances_at(job, point, rank, chance);
    chances_at(job, point, cb_min_int(rank + 1, job->gains.sites - 1), multiplier);
    for (int n = 0; n < CB_RUN; n++) {
        multiplier[n] += (rank + 1 - depth) * cb_max(0, chance[n] - multiplier[n]);
    }
}

CB_VECTORISED static void certify_point(const cb_lagrangian_p_median *job, cb_sampled_row *sample,
                                        int point, double *restrict multipliers) {
    const int *site = job->gains.site + row_of(job, point);
    double demand = job->completion->workload->weight[point];
    int last = (int)cb_max(sample->depth[point], sample->earlier_depth[point]);
    alignas(cb_lanes) double multiplier[CB_RUN];
    alignas(cb_lanes) double chance[CB_RUN];
    multipliers_at(job, point, sample->earlier_depth[point], multiplier);
    multipliers_at(job, point, sample->depth[point], chance);
    for (int n = 0; n < CB_RUN; n++) {
        multiplier[n] += (chance[n] - multiplier[n]) * (n + 1) / CB_RUN;
        multipliers[n] += demand * multiplier[n];
    }
    for (int rank = 0; rank <= last; rank++) {
        double *restrict rho = sample->rho + (size_t)site[rank] * CB_RUN;
        chances_at(job, point, rank, chance);
        for (int n = 0; n < CB_RUN; n++) {
            rho[n] += demand * cb_max(0, chance[n] - multiplier[n]);
        }
    }
}

/* A point takes its nearest fractions of the placement in sample->column, until it has one whole.
 */
CB_VECTORISED static void attain_point(const cb_lagrangian_p_median *job, cb_sampled_row *sample,
                                       int point) {
    const int *site = job->gains.site + row_of(job, point);
    double demand = job->completion->workload->weight[point];
    double wanted = 1;
    alignas(cb_lanes) double chance[CB_RUN];
    for (int rank = 0; rank < job->gains.sites && wanted > 0; rank++) {
        double taken = cb_min(wanted, sample->column[site[rank]]);
        if (taken > 0) {
            wanted -= taken;
            chances_at(job, point, rank, chance);
            for (int n = 0; n < CB_RUN; n++) {
                sample->attained[n] += demand * taken * chance[n];
            }
        }
    }
}

/* Leaves out the tiny fractions, which cost time and gain little, and scales the rest to m at most.
 */
static void place(cb_sampled_row *sample, int sites) {
    int m = sample->search.m;
    double negligible = 0.1 * m / sites;
    double placed = 0;
    for (int site = 0; site < sites; site++) {
        sample->column[site] =
            sample->search.mean[site] > negligible ? sample->search.mean[site] : 0;
        placed += sample->column[site];
    }
    for (int site = 0; site < sites && placed > 0; site++) {
        sample->column[site] = cb_min(1, sample->column[site] * m / placed);
    }
}

static void certify(const cb_lagrangian_p_median *job, cb_sampled_row *sample,
                    const cb_cancel_flag *cancelled) {
    int sites = job->gains.sites;
    double multipliers[CB_RUN] = {0};
    memset(sample->rho, 0, (size_t)sites * CB_RUN * sizeof *sample->rho);
    for (int point = 0; point < job->gains.points && !cb_is_cancelled(cancelled); point++) {
        certify_point(job, sample, point, multipliers);
    }
    for (int n = 0; n < CB_RUN; n++) {
        for (int site = 0; site < sites; site++) {
            sample->column[site] = sample->rho[(size_t)site * CB_RUN + (size_t)n];
        }
        sample->line[n] = cb_cut_of(multipliers[n], sample->column, sites, sample->search.m);
    }
}

static cb_status solve_sample(void *context, cb_task task) {
    const cb_lagrangian_p_median *job = context;
    cb_sampled_row *sample = &job->samples[task.index];
    int m = sample->search.m;
    if (m == 1 || m == job->gains.sites) {
        certify(job, sample, task.cancelled);
        for (int n = 0; n < CB_RUN; n++) {
            sample->attained[n] = cb_cut_at(sample->line[n], m);
        }
        return CB_OK;
    }
    seek_depths(job, sample, task.cancelled);
    certify(job, sample, task.cancelled);
    place(sample, job->gains.sites);
    memset(sample->attained, 0, sizeof sample->attained);
    for (int point = 0; point < job->gains.points && !cb_is_cancelled(task.cancelled); point++) {
        attain_point(job, sample, point);
    }
    double gap = 0;
    for (int n = 0; n < CB_RUN; n++) {
        gap = cb_max(gap, cb_cut_at(sample->line[n], m) - sample->attained[n]);
    }
    sample->steps = gap > job->tolerance ? LATER_STEPS : EASY_STEPS;
    return CB_OK;
}

/* Between two sampled m both cuts hold, and a mixture of the two placements is feasible. */
static cb_eta_cell cell_between(const cb_sampled_row *below, const cb_sampled_row *above, int m,
                                int n) {
    double eta = cb_min(cb_cut_at(below->line[n], m), cb_cut_at(above->line[n], m));
    int width = cb_max_int(1, above->search.m - below->search.m);
    double part = (double)(m - below->search.m) / width;
    return (cb_eta_cell){cb_clamp(eta, 0, 1),
                         (1 - part) * below->attained[n] + part * above->attained[n]};
}

cb_status cb_lagrangian_p_median_run(cb_lagrangian_p_median *job, cb_eta_cell *cells, cb_span span,
                                     const cb_options *options, cb_error *error) {
    double middle = (3 * span.from + span.to) / 4;
    size_t chunks = cb_chunks((size_t)job->gains.points, POINTS_PER_TASK);
    cb_job model = {model_chunk, job, chunks, STAGE, {span.from, middle}};
    cb_job solve = {solve_sample, job, (size_t)job->sample_count, STAGE, {middle, span.to}};
    CB_TRY(cb_parallel(model, options, error));
    CB_TRY(cb_parallel(solve, options, error));
    const cb_sampled_row *above = job->samples;
    for (int m = 1; m <= job->rows; m++) {
        above += above->search.m < m;
        const cb_sampled_row *below = above->search.m == m ? above : above - 1;
        for (int n = 0; n < CB_RUN; n++) {
            cells[n * job->rows + m - 1] = cell_between(below, above, m, n);
        }
    }
    job->first += CB_RUN;
    return CB_OK;
}
