/* Computes the bound of site_p_median.h for each m, a block of priced times at once. Each block
 * starts from the radii of the last. */
#include "bound/variants/sites/site_p_median.h"

#include <gsl/gsl_sort_double.h>
#include <string.h>

#include "base/parallel.h"
#include "bound/variants/sites/interpolation.h"
#include "bound/variants/sites/radii.h"

enum {
    COARSE_CLUSTERS = 4000,
    OPENING_ROUNDS = 6,
    STRIP = 16 /* neighbouring clusters, which are passed over together if all are far */
};

typedef struct {
    const cb_site_times *site_times;
    cb_eta_table *eta_table;
    cb_workload workload;
    cb_completion completion;
    cb_interpolation interpolation;
    cb_tick_range *drives; /* to each point */
    int longest_drive;
    int strips;
    uint16_t *from_strip; /* a row for each point: the least ticks from each strip */
    double *ideal;        /* at each time: the gain of all the clusters at once */
    int *sampled_m;       /* those whose radii are sought */
    int samples;
    double *eta;      /* two rows for each m: the bounds from the samples below and above it */
    double *attained; /* a row for each sample */
} building;

/* The work on one sampled m. */
typedef struct {
    const building *job;
    int sample;
    int m;
    cb_radii radii;
    cb_lanes *rho;   /* of each cluster */
    cb_lanes *above; /* for each number of ticks: what the point at hand adds to rho */
    double *one_lane;
    int *placement;
    int *served;      /* the ticks from the placement's real sites to each point */
    double *largest;  /* of the rho at one time, in order */
    double *attained; /* at each time */
    const cb_cancel_flag *cancelled;
} row_search;

static double *row_by_time(const building *job, double *table, int row) {
    return table + (size_t)row * (size_t)(job->interpolation.last + CB_RUN);
}

/* The bounds on m that come from a sample's radii. Two neighbouring samples never share a row. */
static double *bounds_from(const building *job, int sample, int m) {
    return row_by_time(job, job->eta, 2 * m + sample % 2);
}

/* Fills in `above` as far as the radius, and returns the multiplier. */
CB_VECTORISED static cb_lanes tabulate_gains(row_search *work, int place, int radius,
                                             const cb_time_block *block) {
    const building *job = work->job;
    int point = job->site_times->point[place];
    double weight = job->site_times->weight[place];
    int least = cb_rounded_drive(job->drives[place].least);
    for (int ticks = least; ticks <= radius; ticks = cb_next_drive(ticks)) {
        cb_block_chances(&job->completion, block, point, (double)ticks / CB_TICKS_A_MINUTE,
                         &work->above[ticks]);
    }
    cb_lanes multiplier = work->above[radius];
    for (int ticks = least; ticks < radius;) {
        cb_lanes above = work->above[ticks];
        CB_EACH_LANE (lane) {
            above.at[lane] = weight * (above.at[lane] - multiplier.at[lane]);
        }
        for (int next = cb_next_drive(ticks); ticks < next; ticks++) {
            work->above[ticks] = above;
        }
    }
    CB_EACH_LANE (lane) {
        work->above[radius].at[lane] = 0;
        multiplier.at[lane] *= weight;
    }
    return multiplier;
}

/* Gains never rise with time, so clusters beyond the radius have none above the multiplier. */
CB_VECTORISED static void add_to_rho(row_search *work, int place, int radius) {
    const building *job = work->job;
    const uint16_t *ticks = job->site_times->least + cb_site_times_row(job->site_times, place);
    const uint16_t *from_strip = job->from_strip + (size_t)place * (size_t)job->strips;
    const cb_lanes *restrict by_ticks = work->above;
    cb_lanes *restrict rho = work->rho;
    for (int strip = 0; strip < job->strips; strip++) {
        if (from_strip[strip] >= radius) {
            continue;
        }
        int end = cb_min_int((strip + 1) * STRIP, job->site_times->clusters);
        for (int cluster = strip * STRIP; cluster < end; cluster++) {
            const cb_lanes *above = &by_ticks[cb_min_int(ticks[cluster], radius)];
            CB_EACH_LANE (lane) {
                rho[cluster].at[lane] += above->at[lane];
            }
        }
    }
}

/* The longest radius is exact for one ambulance. */
static int radius_of(const row_search *work, int place) {
    cb_tick_range drives = work->job->drives[place];
    int radius = work->m > 1 ? cb_ticks(work->radii.radius[place]) : drives.most;
    return cb_rounded_drive(cb_max_int(drives.least, cb_min_int(radius, drives.most)));
}

/* A sample bounds every m between the samples on either side of it. */
static void record_bounds(row_search *work, int time, double multipliers) {
    const building *job = work->job;
    int first = work->sample > 0 ? job->sampled_m[work->sample - 1] + 1 : 1;
    int end = job->sampled_m[work->sample + 1];
    int taken = cb_min_int(end - 1, job->site_times->clusters);
    gsl_sort_largest(work->largest, (size_t)taken, work->one_lane, 1,
                     (size_t)job->site_times->clusters);
    double bound = multipliers;
    for (int m = 1; m < cb_min_int(end, job->eta_table->rows); m++) {
        bound += m <= taken ? work->largest[m - 1] : 0;
        if (m >= first) {
            double *eta = bounds_from(job, work->sample, m) + time;
            *eta = cb_min(*eta, bound);
        }
    }
}

/* Lowers eta to the certificate of the present radii. */
static void certify(row_search *work, const cb_time_block *block) {
    const cb_site_times *site_times = work->job->site_times;
    cb_lanes multipliers = {{0}};
    memset(work->rho, 0, (size_t)site_times->clusters * sizeof *work->rho);
    for (int place = 0; place < site_times->points; place++) {
        int radius = radius_of(work, place);
        cb_lanes multiplier = tabulate_gains(work, place, radius, block);
        add_to_rho(work, place, radius);
        CB_EACH_LANE (lane) {
            multipliers.at[lane] += multiplier.at[lane];
        }
    }
    for (int lane = 0; lane < block->count; lane++) {
        for (int cluster = 0; cluster < site_times->clusters; cluster++) {
            work->one_lane[cluster] = work->rho[cluster].at[lane];
        }
        record_bounds(work, block->time[lane], multipliers.at[lane]);
    }
}

static void choose_representatives(row_search *work, int lane) {
    const cb_site_times *site_times = work->job->site_times;
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        int *representative = &work->radii.representative[site_times->districts.group[cluster]];
        if (work->rho[cluster].at[lane] > work->rho[*representative].at[lane]) {
            *representative = cluster;
        }
    }
}

/* Raises `best`, in one run of times, to the gain of answering each point in so many ticks. */
CB_VECTORISED static void raise_to_gain(const building *job, const int *ticks, int run,
                                        double *best) {
    const cb_site_times *site_times = job->site_times;
    alignas(cb_lanes) double total[CB_RUN] = {0};
    alignas(cb_lanes) double chance[CB_RUN];
    for (int place = 0; place < site_times->points; place++) {
        cb_completion_run(&job->completion, site_times->point[place],
                          (double)ticks[place] / CB_TICKS_A_MINUTE, run, CB_RUN, chance);
        for (int n = 0; n < CB_RUN; n++) {
            total[n] += site_times->weight[place] * chance[n];
        }
    }
    for (int n = 0; n < CB_RUN; n++) {
        best[run + n] = cb_max(best[run + n], total[n]);
    }
}

static void serve_from(row_search *work, const int *clusters, int count) {
    const cb_site_times *site_times = work->job->site_times;
    for (int place = 0; place < site_times->points; place++) {
        const uint16_t *ticks = site_times->sampled + cb_site_times_row(site_times, place);
        work->served[place] = UINT16_MAX;
        for (int k = 0; k < count; k++) {
            work->served[place] =
                cb_min_int(work->served[place], ticks[clusters ? clusters[k] : k]);
        }
    }
}

static bool is_settled(const row_search *work, const cb_time_block *block) {
    bool settled = true;
    for (int lane = 0; lane < block->count; lane++) {
        settled &= work->job->ideal[block->time[lane]] - work->attained[block->time[lane]] <=
                   cb_allowed_loss(work->job->site_times);
    }
    return settled;
}

static void tighten(row_search *work, const cb_time_block *block, int rounds) {
    for (int round = rounds; round > 0 && !cb_is_cancelled(work->cancelled); round--) {
        cb_radii_model(&work->radii, block);
        cb_radii_improve(&work->radii, work->m, (float)round);
        if (round == 1) {
            cb_radii_place(&work->radii, work->m, work->placement);
            serve_from(work, work->placement, work->m);
        }
        certify(work, block);
        choose_representatives(work, block->count / 2);
    }
    raise_to_gain(work->job, work->served, block->run, work->attained);
}

/* Under random times each gain costs more to compute. So a large city then has fewer clusters,
 * which costs about a hundredth of the bound. */
static bool is_coarse(const cb_site_times *site_times) {
    return site_times->points > CB_FEW_POINTS && !cb_times_are_fixed(site_times->view->scenario);
}

/* The priced times from `latest` down that can share their radii, which change quickly only at
 * short times. */
static cb_time_block block_from(const cb_interpolation *interpolation, int latest) {
    cb_time_block block = {.run = latest / CB_RUN * CB_RUN};
    int earliest = cb_max_int(block.run, latest - CB_LANES - latest / 16);
    for (int time = latest; time >= earliest && block.count < CB_LANES; time--) {
        if (interpolation->is_priced[time]) {
            block.time[block.count++] = time;
        }
    }
    for (int lane = block.count; lane < CB_LANES; lane++) {
        block.time[lane] = block.time[block.count - 1];
    }
    return block;
}

/* From long times to short, since the far end is the easiest place to find the first radii. */
static void price_times(row_search *work) {
    const cb_interpolation *interpolation = &work->job->interpolation;
    int rounds = OPENING_ROUNDS;
    cb_radii_reset(&work->radii);
    serve_from(work, work->placement, 1);
    for (int time = interpolation->last; time >= 0 && !cb_is_cancelled(work->cancelled); time--) {
        if (!interpolation->is_priced[time]) {
            continue;
        }
        cb_time_block block = block_from(interpolation, time);
        raise_to_gain(work->job, work->served, block.run, work->attained);
        if (!is_settled(work, &block)) {
            tighten(work, &block, work->m > 1 ? rounds : 1);
            rounds = 1;
        }
        time = block.time[block.count - 1];
    }
}

static void solve_times(row_search *work) {
    const building *job = work->job;
    if (work->m < job->site_times->points) {
        price_times(work);
        return;
    }
    /* With a cluster for every point, the gain of all the clusters at once is the answer. */
    serve_from(work, NULL, job->site_times->clusters);
    for (int run = 0; run <= job->interpolation.last; run += CB_RUN) {
        raise_to_gain(job, work->served, run, work->attained);
    }
}

static cb_status solve_sample(void *context, cb_task task) {
    const building *job = context;
    int m = job->sampled_m[task.index];
    cb_pool pool = {0};
    row_search work = {
        .job = job,
        .sample = (int)task.index,
        .m = m,
        .radii = cb_radii_new(&pool, job->site_times, &job->completion),
        .rho = CB_NEW(&pool, cb_lanes, job->site_times->clusters),
        .above = CB_NEW(&pool, cb_lanes, job->longest_drive + 1),
        .one_lane = CB_NEW(&pool, double, job->site_times->clusters),
        .placement = CB_NEW(&pool, int, m),
        .served = CB_NEW(&pool, int, job->site_times->points),
        .largest = CB_NEW(&pool, double, job->sampled_m[task.index + 1]),
        .attained = row_by_time(job, job->attained, (int)task.index),
        .cancelled = task.cancelled,
    };
    cb_status status = cb_pool_check(&pool, task.error);
    if (status == CB_OK) {
        solve_times(&work);
    }
    cb_pool_release(&pool);
    return status;
}

CB_VECTORISED static void measure_strips(const building *job, int place) {
    const cb_site_times *site_times = job->site_times;
    const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
    uint16_t *from_strip = job->from_strip + (size_t)place * (size_t)job->strips;
    for (int strip = 0; strip < job->strips; strip++) {
        cb_chunk clusters = cb_chunk_at((size_t)site_times->clusters, STRIP, (size_t)strip);
        uint16_t least = UINT16_MAX;
        for (size_t cluster = clusters.first; cluster < clusters.end; cluster++) {
            least = ticks[cluster] < least ? ticks[cluster] : least;
        }
        from_strip[strip] = least;
    }
}

/* Finds what all the rows share. */
static cb_status measure_drives(building *job, cb_pool *scratch, cb_error *error) {
    int points = job->site_times->points;
    int *nearest = CB_NEW(scratch, int, points);
    job->strips = (int)cb_chunks((size_t)job->site_times->clusters, STRIP);
    job->from_strip = CB_NEW_TABLE(scratch, uint16_t, points, job->strips);
    job->drives = CB_NEW(scratch, cb_tick_range, points);
    job->ideal = CB_NEW(scratch, double, job->interpolation.last + CB_RUN);
    CB_TRY(cb_pool_check(scratch, error));
    for (int place = 0; place < points; place++) {
        job->drives[place] = cb_drives_to(job->site_times, place);
        job->longest_drive = cb_max_int(job->longest_drive, job->drives[place].most);
        nearest[place] = cb_rounded_drive(job->drives[place].least);
        measure_strips(job, place);
    }
    for (int run = 0; run <= job->interpolation.last; run += CB_RUN) {
        raise_to_gain(job, nearest, run, job->ideal);
    }
    return CB_OK;
}

/* The samples thin out, and go on to the fleet or beyond. The list has one more at its end. */
static cb_status choose_samples(building *job, cb_pool *scratch, cb_error *error) {
    int rows = job->eta_table->rows;
    int times = job->interpolation.last + CB_RUN;
    int *m = CB_NEW(scratch, int, rows + 1);
    job->eta = CB_NEW_TABLE(scratch, double, 2 * rows, times);
    CB_TRY(cb_pool_check(scratch, error));
    m[0] = 1;
    do {
        m[job->samples + 1] = m[job->samples] + cb_max_int(1, m[job->samples] / 6);
    } while (m[job->samples++] < rows - 1);
    job->sampled_m = m;
    for (int row = 0; row < 2 * rows; row++) {
        memcpy(row_by_time(job, job->eta, row), job->ideal, (size_t)times * sizeof *job->eta);
    }
    job->attained = CB_NEW_TABLE(scratch, double, job->samples, times);
    return cb_pool_check(scratch, error);
}

static void fill_row(const building *job, int m) {
    double *eta = bounds_from(job, 0, m);
    for (int time = 0; time <= job->interpolation.last; time++) {
        eta[time] = cb_min(eta[time], bounds_from(job, 1, m)[time]);
    }
    cb_interpolate(&job->interpolation, eta);
    for (int time = 1; time <= job->eta_table->times; time++) {
        *cb_eta_entry(job->eta_table, m, time - 1) =
            cb_clamp(cb_min(eta[time], job->ideal[time]), 0, 1);
    }
}

/* Between two samples, a mixture of their placements is feasible in the relaxation. */
static void measure_gap(const building *job) {
    cb_eta_table *eta_table = job->eta_table;
    for (int m = 1, above = 0; m < eta_table->rows; m++) {
        above += job->sampled_m[above] < m;
        int below = cb_max_int(0, above - 1);
        int width = cb_max_int(1, job->sampled_m[above] - job->sampled_m[below]);
        double part = (double)(m - job->sampled_m[below]) / width;
        for (int time = 1; time <= eta_table->times; time++) {
            double attained = (1 - part) * row_by_time(job, job->attained, below)[time] +
                              part * row_by_time(job, job->attained, above)[time];
            eta_table->gap =
                cb_max(eta_table->gap, *cb_eta_entry(eta_table, m, time - 1) - attained);
        }
    }
}

static cb_status solve(building *job, cb_pool *scratch, const cb_options *options,
                       cb_error *error) {
    static const char stage[] = "Busy times from everywhere";
    cb_eta_table *eta_table = job->eta_table;
    CB_TRY(cb_completion_build(&job->completion, scratch, &job->workload, eta_table->step, error));
    CB_TRY(cb_interpolation_build(&job->interpolation, scratch, job->site_times, &job->completion,
                                  eta_table->times, options, error));
    CB_TRY(measure_drives(job, scratch, error));
    CB_TRY(choose_samples(job, scratch, error));
    cb_job work = {solve_sample, job, (size_t)job->samples, stage, CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(work, options, error));
    for (int m = 1; m < eta_table->rows; m++) {
        fill_row(job, m);
    }
    cb_eta_make_monotone(eta_table);
    measure_gap(job);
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
