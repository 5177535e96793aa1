/* Computes the bound of site_p_median.h in three stages. It seeks radii for some m at some key
 * times, chooses the times that cannot be interpolated, and prices the clusters at those. */
#include "bound/variants/sites/site_p_median.h"

#include <math.h>
#include <string.h>

#include "bound/variants/sites/interpolation.h"
#include "bound/variants/sites/site_pricing.h"

enum {
    COARSE_CLUSTERS = 4000,
    FEWEST_KEYS = 20,
    MOST_KEYS = 64,
    SEARCH_BUDGET = 1000000 /* key times, times points, times ambulances */
};

static const char STAGE[] = "Busy times from everywhere";

/* An m whose radii are sought. They bound every m between the samples on either side of it. */
typedef struct {
    int m;
    int least_m;
    int most_m;
    cb_proposal proposals[MOST_KEYS];
    double *eta;      /* a row for each m that it bounds */
    double *attained; /* at each time, by a placement */
} sample;

/* Times that are priced together, for the first so many samples. */
typedef struct {
    cb_time_block times;
    int samples;
} priced_block;

typedef struct {
    cb_site_gains gains;
    cb_eta_table *eta_table;
    int key_time[MOST_KEYS]; /* at which radii are sought, in order */
    int keys;
    sample *samples;
    cb_interpolation *interpolations; /* of each sample */
    int sample_count;
    priced_block *blocks;
    int block_count;
} building;

/* How much a grid time counts in the spacing of the key times. Poor radii lose most where many
 * calls end, and the best radii change fastest early on. */
static double importance(const cb_site_gains *gains, int time) {
    return sqrt(cb_max(0, gains->ideal[time] - gains->ideal[time - 1])) / cbrt(time);
}

static void choose_key_times(building *job) {
    const cb_site_gains *gains = &job->gains;
    int affordable = SEARCH_BUDGET / gains->site_times->points / job->eta_table->rows;
    int most = cb_max_int(FEWEST_KEYS, cb_min_int(affordable, MOST_KEYS));
    double total = 0;
    for (int time = 1; time <= gains->last; time++) {
        total += importance(gains, time);
    }
    double passed = 0;
    for (int time = 1; time < gains->last && job->keys < most; time++) {
        passed += importance(gains, time);
        bool needs_two = gains->last - time <= 2 - job->keys;
        if (needs_two || passed >= total * (job->keys + 0.7) / most) {
            job->key_time[job->keys++] = time;
        }
    }
}

static void lay_out_sample(const building *job, sample *one, cb_pool *pool) {
    const cb_site_gains *gains = &job->gains;
    for (int key = 0; key < job->keys; key++) {
        one->proposals[key] = (cb_proposal){CB_NEW(pool, float, gains->site_times->points),
                                            CB_NEW(pool, bool, gains->strips)};
    }
    one->attained = cb_new_time_rows(gains, pool, 1);
    one->eta = cb_new_time_rows(gains, pool, one->most_m - one->least_m + 1);
    for (int row = 0; row <= one->most_m - one->least_m && !pool->failed; row++) {
        memcpy(cb_time_row(gains, one->eta, row), gains->ideal,
               (size_t)(gains->last + 1) * sizeof *one->eta);
    }
}

/* The samples thin out, and go on to the fleet or beyond. */
static cb_status choose_samples(building *job, cb_pool *pool, cb_error *error) {
    int fleet = job->eta_table->rows - 1;
    job->samples = CB_NEW(pool, sample, fleet);
    job->interpolations = CB_NEW(pool, cb_interpolation, fleet);
    for (int before = 0, m = 1; before < fleet && !pool->failed; job->sample_count++) {
        int next = m + cb_max_int(1, m / 6);
        sample *one = &job->samples[job->sample_count];
        *one = (sample){.m = m, .least_m = before + 1, .most_m = cb_min_int(next - 1, fleet)};
        lay_out_sample(job, one, pool);
        job->interpolations[job->sample_count] = cb_interpolation_new(pool, &job->gains);
        before = m;
        m = next;
    }
    return cb_pool_check(pool, error);
}

/* The ticks to each point from real sites of some clusters, or of the first so many. */
static void serve_from(const cb_site_times *site_times, const int *clusters, int count,
                       int *served) {
    for (int place = 0; place < site_times->points; place++) {
        const uint16_t *ticks = site_times->sampled + cb_site_times_row(site_times, place);
        served[place] = UINT16_MAX;
        for (int k = 0; k < count; k++) {
            served[place] = cb_min_int(served[place], ticks[clusters ? clusters[k] : k]);
        }
    }
}

static bool is_settled(const cb_site_gains *gains, const sample *one, cb_time_range times) {
    bool settled = true;
    for (int time = times.first; time < times.end; time++) {
        settled &= gains->ideal[time] - one->attained[time] <= cb_allowed_loss(gains->site_times);
    }
    return settled;
}

/* With the shortest radii, the bound is the gain of all the clusters at once. */
static void propose_ideal(const cb_site_gains *gains, const cb_proposal *proposal) {
    for (int place = 0; place < gains->site_times->points; place++) {
        proposal->radius[place] = (float)gains->drives[place].least;
    }
}

/* From long times to short, since the far end is the easiest place to find the first radii. */
static cb_status seek_radii(void *context, cb_task task) {
    const building *job = context;
    const cb_site_gains *gains = &job->gains;
    const cb_site_times *site_times = gains->site_times;
    sample *one = &job->samples[task.index];
    cb_radii radii = cb_radii_new(task.scratch, gains, one->m, cb_max_int(one->m, one->most_m));
    int *placement = CB_NEW(task.scratch, int, one->m);
    int *served = CB_NEW(task.scratch, int, site_times->points);
    CB_TRY(cb_pool_check(task.scratch, task.error));
    bool has_enough = one->m >= site_times->points;
    serve_from(site_times, NULL, has_enough ? site_times->clusters : 1, served);
    for (int key = job->keys - 1; key >= 0 && !cb_is_cancelled(task.cancelled); key--) {
        cb_time_range times = {key > 0 ? job->key_time[key - 1] : 0,
                               key < job->keys - 1 ? job->key_time[key + 1] : gains->last + 1};
        cb_raise_to_gain(gains, served, times, one->attained);
        if (has_enough || is_settled(gains, one, times)) {
            propose_ideal(gains, &one->proposals[key]);
            continue;
        }
        cb_radii_seek(&radii, job->key_time[key], &one->proposals[key], task.cancelled);
        cb_radii_place(&radii, placement);
        serve_from(site_times, placement, one->m, served);
        cb_raise_to_gain(gains, served, times, one->attained);
    }
    cb_raise_to_gain(gains, served, (cb_time_range){0, gains->last + 1},
                     job->interpolations[task.index].typical_gain);
    return CB_OK;
}

static void set_caps(const building *job) {
    for (int place = 0; place < job->gains.site_times->points; place++) {
        int cap = 0;
        for (int index = job->sample_count - 1; index >= 0; index--) {
            for (int key = 0; key < job->keys; key++) {
                float radius = job->samples[index].proposals[key].radius[place];
                cap = cb_max_int(cap, cb_priced_radius(radius));
            }
            job->interpolations[index].cap[place] = (uint16_t)cap;
        }
    }
}

/* Smaller samples have longer caps, and so need more times. */
static int samples_that_need(const building *job, int time) {
    int count = job->sample_count;
    while (count > 0 && !job->interpolations[count - 1].is_priced[time]) {
        count--;
    }
    return count;
}

static void add_time(priced_block *block, int time) {
    int lane = block->times.count++;
    for (; lane > 0 && block->times.time[lane - 1] > time; lane--) {
        block->times.time[lane] = block->times.time[lane - 1];
    }
    block->times.time[lane] = time;
}

/* Before the first key time and after the last, the radii stay as they are. */
static void place_between_keys(const building *job, cb_time_block *block) {
    for (int lane = 0, key = 0; lane < CB_LANES; lane++) {
        int time = block->time[cb_min_int(lane, block->count - 1)];
        while (key < job->keys - 2 && job->key_time[key + 1] < time) {
            key++;
        }
        double width = job->key_time[key + 1] - job->key_time[key];
        block->key[lane] = key;
        block->part[lane] = (float)cb_clamp((time - job->key_time[key]) / width, 0, 1);
    }
}

/* The times that most samples need come first, so that the later blocks are priced for few. */
static void list_blocks(building *job) {
    priced_block *block = NULL;
    for (int samples = job->sample_count; samples > 0; samples--) {
        for (int time = 0; time <= job->gains.last; time++) {
            if (samples_that_need(job, time) != samples) {
                continue;
            }
            if (!block || block->times.count == CB_LANES) {
                block = &job->blocks[job->block_count++];
                block->samples = samples;
            }
            add_time(block, time);
        }
    }
    for (int k = 0; k < job->block_count; k++) {
        place_between_keys(job, &job->blocks[k].times);
    }
}

static void record_bounds(const building *job, const sample *one, const cb_time_block *block,
                          const cb_lanes *bound) {
    for (int m = one->least_m; m <= one->most_m; m++) {
        double *eta = cb_time_row(&job->gains, one->eta, m - one->least_m);
        for (int lane = 0; lane < block->count; lane++) {
            eta[block->time[lane]] = cb_min(eta[block->time[lane]], bound[m].at[lane]);
        }
    }
}

static cb_status price_block(void *context, cb_task task) {
    const building *job = context;
    const priced_block *block = &job->blocks[task.index];
    cb_pricing *pricings = CB_NEW(task.scratch, cb_pricing, block->samples);
    for (int k = 0; pricings && k < block->samples; k++) {
        const sample *one = &job->samples[k];
        pricings[k] = (cb_pricing){one->proposals, one->most_m,
                                   CB_NEW(task.scratch, cb_lanes, one->most_m + 1)};
    }
    CB_TRY(cb_pool_check(task.scratch, task.error));
    CB_TRY(cb_price_sites(&job->gains, &block->times, pricings, block->samples, task.cancelled,
                          task.error));
    for (int k = 0; k < block->samples; k++) {
        record_bounds(job, &job->samples[k], &block->times, pricings[k].bound);
    }
    return CB_OK;
}

/* An m between two samples takes the lower of their bounds. */
static void fill_rows(const building *job) {
    for (int index = 0; index < job->sample_count; index++) {
        const sample *one = &job->samples[index];
        for (int m = one->least_m; m <= one->most_m; m++) {
            double *eta = cb_time_row(&job->gains, one->eta, m - one->least_m);
            cb_interpolate(&job->interpolations[index], job->gains.last, eta);
            for (int time = 1; time <= job->eta_table->times; time++) {
                double *entry = cb_eta_entry(job->eta_table, m, time - 1);
                *entry = cb_clamp(eta[time], 0, m < one->m ? *entry : 1);
            }
        }
    }
}

/* Between two samples, a mixture of their placements is feasible in the relaxation. */
static void measure_gap(const building *job) {
    cb_eta_table *eta_table = job->eta_table;
    const sample *above = job->samples;
    for (int m = 1; m < eta_table->rows; m++) {
        above += above->m < m;
        const sample *below = above - (above > job->samples);
        double part = (double)(m - below->m) / cb_max_int(1, above->m - below->m);
        for (int time = 1; time <= eta_table->times; time++) {
            double attained = (1 - part) * below->attained[time] + part * above->attained[time];
            eta_table->gap =
                cb_max(eta_table->gap, *cb_eta_entry(eta_table, m, time - 1) - attained);
        }
    }
}

static cb_status solve(building *job, cb_pool *scratch, const cb_options *options,
                       cb_error *error) {
    choose_key_times(job);
    job->blocks = CB_NEW(scratch, priced_block, job->gains.last + 1);
    CB_TRY(choose_samples(job, scratch, error));
    cb_job seeking = {seek_radii, job, (size_t)job->sample_count, "Seeking radii", CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(seeking, options, error));
    set_caps(job);
    CB_TRY(cb_plan_interpolations(job->interpolations, job->sample_count, &job->gains, options,
                                  error));
    list_blocks(job);
    cb_job pricing = {price_block, job, (size_t)job->block_count, STAGE, CB_WHOLE_STAGE};
    CB_TRY(cb_parallel(pricing, options, error));
    fill_rows(job);
    cb_eta_make_monotone(job->eta_table);
    measure_gap(job);
    return CB_OK;
}

/* Under random times each gain costs more to compute. So a large city then has fewer clusters,
 * which costs about a hundredth of the bound. */
static bool is_coarse(const cb_site_times *site_times) {
    return site_times->points > CB_FEW_POINTS && !cb_times_are_fixed(site_times->view->scenario);
}

static cb_status build(cb_eta_table *eta_table, cb_pool *scratch, const cb_site_times *site_times,
                       const cb_options *options, cb_error *error) {
    cb_site_times merged;
    building job = {.eta_table = eta_table};
    int clusters = is_coarse(site_times) ? COARSE_CLUSTERS : site_times->clusters;
    CB_TRY(cb_site_times_merge(&merged, scratch, site_times, clusters, error));
    CB_TRY(cb_site_gains_build(&job.gains, scratch, &merged, eta_table->times, error));
    return solve(&job, scratch, options, error);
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
    cb_status status = build(eta_table, &scratch, site_times, options, error);
    cb_pool_release(&scratch);
    return status;
}
