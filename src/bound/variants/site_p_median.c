/* Computes the bound of site_p_median.h for each m, a block of grid times at once. Each block
 * starts from the radii of the last. */
#include "bound/variants/site_p_median.h"

#include <string.h>

#include "base/parallel.h"
#include "bound/solver/certificate.h"
#include "bound/variants/radii.h"

enum {
    COARSE_CLUSTERS = 4000,
    OPENING_ROUNDS = 6,
    FEW_POINTS = 200,
    BLOCKS_A_SEARCH = 4,
    EARLY_BLOCKS = 4 /* in which the best radii change quickly, so that each has a search */
};

typedef struct {
    const cb_site_times *site_times;
    cb_eta_table *eta_table;
    cb_workload workload;
    cb_completion completion;
    const cb_neighbour *nearest;
    double *attained; /* for each cell */
} building;

/* The work on one m. */
typedef struct {
    const building *job;
    int m;
    cb_radii radii;
    cb_lanes *rho; /* of each cluster */
    double *one_lane;
    int *placement;
    const cb_cancel_flag *cancelled;
} row_search;

static inline __attribute__((always_inline)) cb_lanes gain_at(const building *job, int place,
                                                              int ticks, int first) {
    cb_lanes gain;
    cb_completion_run(&job->completion, job->site_times->point[place],
                      (double)ticks / CB_TICKS_A_MINUTE, first, CB_LANES, gain.at);
    CB_EACH_LANE (lane) {
        gain.at[lane] *= job->site_times->weight[place];
    }
    return gain;
}

/* Adds a point's part to rho and to the sum of the multipliers. Gains never rise with time, so
 * clusters beyond the radius have none. */
CB_VECTORISED static void price_point(row_search *work, int place, int first,
                                      cb_lanes *multipliers) {
    const building *job = work->job;
    const cb_neighbour *next = job->nearest + cb_site_times_row(job->site_times, place);
    const cb_neighbour *end = next + job->site_times->clusters;
    int radius = work->m > 1 ? cb_ticks(work->radii.radius[place]) : end[-1].ticks;
    radius = cb_max_int(radius, next->ticks);
    cb_lanes multiplier = gain_at(job, place, radius, first);
    while (next < end && next->ticks < radius) {
        int ticks = next->ticks;
        cb_lanes above = gain_at(job, place, ticks, first);
        CB_EACH_LANE (lane) {
            above.at[lane] -= multiplier.at[lane];
        }
        for (; next < end && next->ticks == ticks; next++) {
            cb_lanes *rho = &work->rho[next->cluster];
            CB_EACH_LANE (lane) {
                rho->at[lane] += above.at[lane];
            }
        }
    }
    CB_EACH_LANE (lane) {
        multipliers->at[lane] += multiplier.at[lane];
    }
}

/* Lowers eta to the certificate of the present radii. */
static void certify(row_search *work, int first, cb_lanes *eta) {
    const cb_site_times *site_times = work->job->site_times;
    cb_lanes multipliers = {{0}};
    memset(work->rho, 0, (size_t)site_times->clusters * sizeof *work->rho);
    for (int place = 0; place < site_times->points; place++) {
        price_point(work, place, first, &multipliers);
    }
    for (int lane = 0; lane < CB_LANES; lane++) {
        for (int cluster = 0; cluster < site_times->clusters; cluster++) {
            work->one_lane[cluster] = work->rho[cluster].at[lane];
        }
        double best = cb_sum_of_largest(work->one_lane, site_times->clusters, work->m);
        eta->at[lane] = cb_min(eta->at[lane], multipliers.at[lane] + best);
    }
}

static void choose_representatives(row_search *work) {
    const cb_site_times *site_times = work->job->site_times;
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        int *representative = &work->radii.representative[site_times->districts.group[cluster]];
        if (work->rho[cluster].at[CB_LANES / 2] > work->rho[*representative].at[CB_LANES / 2]) {
            *representative = cluster;
        }
    }
}

/* The gain of the placement's real sites or, without one, of every cluster at once. */
CB_VECTORISED static cb_lanes gain_of(const row_search *work, const int *placement, int first) {
    const cb_site_times *site_times = work->job->site_times;
    cb_lanes total = {{0}};
    for (int place = 0; place < site_times->points; place++) {
        size_t row = cb_site_times_row(site_times, place);
        int ticks = placement ? UINT16_MAX : work->job->nearest[row].ticks;
        for (int k = 0; placement && k < work->m; k++) {
            ticks = cb_min_int(ticks, site_times->sampled[row + (size_t)placement[k]]);
        }
        cb_lanes gain = gain_at(work->job, place, ticks, first);
        CB_EACH_LANE (lane) {
            total.at[lane] += gain.at[lane];
        }
    }
    return total;
}

static bool is_settled(const row_search *work, const cb_lanes *eta, const cb_lanes *attained) {
    bool settled = true;
    for (int lane = 0; lane < CB_LANES; lane++) {
        settled &= eta->at[lane] - attained->at[lane] <=
                   work->job->site_times->view->scenario->run.tolerance;
    }
    return settled;
}

static void tighten(row_search *work, int first, int rounds, cb_lanes *eta) {
    for (int round = rounds; round > 0 && !cb_is_cancelled(work->cancelled); round--) {
        cb_radii_model(&work->radii, first);
        cb_radii_improve(&work->radii, work->m, (float)round);
        if (round == 1) {
            cb_radii_place(&work->radii, work->m, work->placement);
        }
        certify(work, first, eta);
        choose_representatives(work);
    }
}

/* Under random times each gain costs more to compute, and the best radii change slowly. So a large
 * city then has fewer clusters and searches, which costs about a hundredth of the bound. */
static bool is_coarse(const cb_site_times *site_times) {
    return site_times->points > FEW_POINTS && !cb_times_are_fixed(site_times->view->scenario);
}

/* Other blocks keep the radii of the last. */
static bool is_searched(const cb_site_times *site_times, int block) {
    return !is_coarse(site_times) || block < EARLY_BLOCKS || block % BLOCKS_A_SEARCH == 0;
}

/* From long times to short, since the far end is the easiest place to find the first radii. */
static void solve_times(row_search *work) {
    cb_eta_table *eta_table = work->job->eta_table;
    int rounds = OPENING_ROUNDS;
    /* With a cluster for every point, the gain of all the clusters at once is the answer. */
    bool ample = work->m >= work->job->site_times->points;
    for (int place = 0; ample && place < work->job->site_times->points; place++) {
        work->placement[place] =
            work->job->nearest[cb_site_times_row(work->job->site_times, place)].cluster;
    }
    cb_radii_reset(&work->radii);
    int last = (eta_table->times - 1) / CB_LANES * CB_LANES;
    for (int start = last; start >= 0 && !cb_is_cancelled(work->cancelled); start -= CB_LANES) {
        cb_lanes eta = gain_of(work, NULL, start + 1);
        cb_lanes attained = gain_of(work, work->placement, start + 1);
        bool is_open = !ample && !is_settled(work, &eta, &attained);
        if (is_open && (rounds > 1 || is_searched(work->job->site_times, start / CB_LANES))) {
            tighten(work, start + 1, rounds, &eta);
            attained = gain_of(work, work->placement, start + 1);
            rounds = 1;
        } else if (is_open) {
            certify(work, start + 1, &eta);
        }
        for (int time = start; time < cb_min_int(start + CB_LANES, eta_table->times); time++) {
            double *cell = cb_eta_entry(eta_table, work->m, time);
            *cell = cb_min(1, eta.at[time - start]);
            work->job->attained[cell - eta_table->eta] = attained.at[time - start];
        }
    }
}

static cb_status solve_row(void *context, cb_task task) {
    const building *job = context;
    int m = (int)task.index + 1;
    cb_pool pool = {0};
    row_search work = {
        .job = job,
        .m = m,
        .radii = cb_radii_new(&pool, job->site_times, &job->completion),
        .rho = CB_NEW(&pool, cb_lanes, job->site_times->clusters),
        .one_lane = CB_NEW(&pool, double, job->site_times->clusters),
        .placement = CB_NEW(&pool, int, m),
        .cancelled = task.cancelled,
    };
    cb_status status = cb_pool_check(&pool, task.error);
    if (status == CB_OK) {
        solve_times(&work);
    }
    cb_pool_release(&pool);
    return status;
}

static cb_status solve(building *job, cb_pool *scratch, const cb_options *options,
                       cb_error *error) {
    static const char stage[] = "Busy times from everywhere";
    const cb_site_times *site_times = job->site_times;
    cb_eta_table *eta_table = job->eta_table;
    size_t cells = (size_t)eta_table->rows * (size_t)eta_table->times;
    job->attained = CB_NEW(scratch, double, cells);
    CB_TRY(cb_completion_build(&job->completion, scratch, &job->workload, eta_table->step, error));
    size_t rows = (size_t)eta_table->rows - 1;
    CB_TRY(cb_rank_clusters(&job->nearest, scratch, site_times, options, error));
    CB_TRY(cb_parallel((cb_job){solve_row, job, rows, stage, CB_WHOLE_STAGE}, options, error));
    cb_eta_make_monotone(eta_table);
    for (size_t cell = (size_t)eta_table->times; cell < cells; cell++) {
        eta_table->gap = cb_max(eta_table->gap, eta_table->eta[cell] - job->attained[cell]);
    }
    return CB_OK;
}

cb_status cb_site_p_median_build(cb_eta_table *eta_table, cb_pool *pool,
                                 const cb_site_times *site_times, int fleet, int times,
                                 const cb_options *options, cb_error *error) {
    *eta_table = (cb_eta_table){
        .rows = fleet + 1,
        .times = times,
        .step = site_times->view->scenario->run.step,
        .eta = CB_NEW_TABLE(pool, double, fleet + 1, times),
    };
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    cb_site_times merged;
    building job = {
        .site_times = &merged,
        .eta_table = eta_table,
        .workload = cb_workload_off_base(site_times->view),
    };
    int clusters = is_coarse(site_times) ? COARSE_CLUSTERS : site_times->clusters;
    cb_status status = cb_site_times_merge(&merged, &scratch, site_times, clusters, error);
    if (status == CB_OK) {
        status = solve(&job, &scratch, options, error);
    }
    cb_pool_release(&scratch);
    return status;
}
