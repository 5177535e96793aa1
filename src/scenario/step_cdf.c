/* Makes the steps of step_cdf.h by adaptive bisection. A sum is convolved pair by pair if one
 * term is discrete and the pairs are few, and otherwise by the fast Fourier transform. */
#include "scenario/step_cdf.h"

#include <math.h>
#include <stdlib.h>

#include "base/convolution.h"
#include "base/number.h"

/* Two distributions' steps, or one convolution, and then merging, make up CB_STEPS_EXCESS. */
static const double DISTRIBUTION_EXCESS = 0.0001;
static const double CONVOLUTION_EXCESS = 0.0002;
static const double MERGING_EXCESS = 0.00005;

/* Probability beyond this much is moved to where it starts. */
static const double TAIL = 1e-6;
static const double FFT_NOISE = 1e-10;

enum {
    MOST_PAIRS = 1 << 22,
    FEWEST_BINS = 1 << 12,
    MOST_BINS = 1 << 22,
    /* A grid of more bins than this is split: the early part of the sum gets its own, finer one. */
    MANY_BINS = 1 << 18,
    SPLIT_RATIO = 8,
    MOST_SPLITS = 3
};

/* Far out, a fixed excess would cut the tail off, so it shrinks with what is left. */
static double allowed_excess(double excess, double cdf) {
    return cb_min(excess, 0.02 * (1 - cdf) + TAIL / 100);
}

static void append(cb_step_cdf *steps, cb_pool *pool, cb_cdf_step step) {
    cb_cdf_step *list =
        cb_pool_grow(pool, steps->step, &steps->capacity, steps->count + 1, sizeof step);
    if (list) {
        steps->step = list;
        list[steps->count++] = step;
    }
}

/* Takes steps in order of time, and moves small ones back onto the one before. */
typedef struct {
    cb_step_cdf *steps;
    cb_pool *pool;
    double excess;
    double unmerged; /* the cdf at the last step, before anything was moved onto it */
} merger;

static void merge(merger *into, double time, double cdf) {
    cb_step_cdf *steps = into->steps;
    cb_cdf_step *last = steps->count > 0 ? &steps->step[steps->count - 1] : NULL;
    cdf = cb_min(cdf, 1);
    if (cdf <= (last ? last->cdf : 0)) {
        return;
    }
    if (last && cdf - into->unmerged <= allowed_excess(into->excess, cdf)) {
        last->cdf = cdf;
    } else {
        append(steps, into->pool, (cb_cdf_step){time, cdf});
        into->unmerged = cdf;
    }
}

static void cover_interval(merger *into, const cb_distribution *distribution, cb_cdf_step from,
                           cb_cdf_step to) {
    double middle = (from.time + to.time) / 2;
    bool can_split = middle > from.time && middle < to.time && to.time > 1e-12;
    if (to.cdf - from.cdf <= allowed_excess(DISTRIBUTION_EXCESS, to.cdf) || !can_split) {
        merge(into, from.time, to.cdf);
        return;
    }
    cb_cdf_step between = {middle, cb_distribution_cdf(distribution, middle)};
    cover_interval(into, distribution, from, between);
    cover_interval(into, distribution, between, to);
}

cb_status cb_step_cdf_of(cb_step_cdf *steps, cb_pool *pool, const cb_distribution *distribution,
                         double limit, cb_error *error) {
    *steps = (cb_step_cdf){0};
    merger into = {steps, pool, 0, 0};
    double end = cb_distribution_quantile(distribution, 1 - TAIL, limit);
    if (distribution->samples) {
        into.excess = DISTRIBUTION_EXCESS;
        for (size_t k = 0; k < distribution->sample_count && distribution->samples[k] < end; k++) {
            merge(&into, distribution->samples[k],
                  cb_distribution_cdf(distribution, distribution->samples[k]));
        }
    } else if (!cb_distribution_is_discrete(distribution)) {
        cover_interval(&into, distribution, (cb_cdf_step){0, 0},
                       (cb_cdf_step){end, cb_distribution_cdf(distribution, end)});
    }
    merge(&into, end, 1);
    return cb_pool_check(pool, error);
}

static double mass_of(const cb_step_cdf *steps, size_t index) {
    return steps->step[index].cdf - (index > 0 ? steps->step[index - 1].cdf : 0);
}

static int by_time(const void *left, const void *right) {
    double a = ((const cb_cdf_step *)left)->time;
    double b = ((const cb_cdf_step *)right)->time;
    return (a > b) - (a < b);
}

/* Keeps the jumps of discrete distributions exactly where they are. */
static cb_status add_pairwise(merger *into, const cb_step_cdf *first, const cb_step_cdf *second,
                              cb_pool *scratch, cb_error *error) {
    size_t count = 0;
    cb_cdf_step *masses = CB_NEW(scratch, cb_cdf_step, first->count * second->count);
    CB_TRY(cb_pool_check(scratch, error));
    for (size_t a = 0; a < first->count; a++) {
        for (size_t b = 0; b < second->count; b++) {
            double time = first->step[a].time + second->step[b].time;
            masses[count++] = (cb_cdf_step){time, mass_of(first, a) * mass_of(second, b)};
        }
    }
    qsort(masses, count, sizeof *masses, by_time);
    double cdf = 0;
    for (size_t k = 0; k < count; k++) {
        cdf += masses[k].cdf;
        merge(into, masses[k].time, k + 1 < count ? cdf : 1);
    }
    return CB_OK;
}

/* One side of a sum: a distribution, or else the steps of an earlier sum. */
typedef struct {
    const cb_distribution *distribution;
    const cb_step_cdf *steps;
} summand;

static double cdf_of(summand term, double time) {
    if (term.distribution) {
        return cb_distribution_cdf(term.distribution, time);
    }
    size_t low = 0;
    size_t high = term.steps->count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (term.steps->step[middle].time <= time) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low > 0 ? term.steps->step[low - 1].cdf : 0;
}

typedef struct {
    summand term[2];
    double end[2]; /* of each term, where any probability that remains is put */
    double from;   /* the sum is wanted from this time on */
    double until;  /* and before this one, which may be infinite */
    int splits;
    size_t bins;
    double width;
} convolution;

/* Each bin's probability goes to its start. */
static void fill_bins(const convolution *job, int term, double *mass) {
    size_t last = (size_t)(job->end[term] / job->width);
    double before = 0;
    for (size_t bin = 0; bin <= last; bin++) {
        double cdf = bin < last ? cdf_of(job->term[term], (double)(bin + 1) * job->width) : 1;
        mass[bin] = cdf - before;
        before = cdf;
    }
}

/* Leaves the sum's mass by bin in a new array. Returns NULL without memory. */
static double *convolve(convolution *job, size_t bins, cb_pool *scratch) {
    job->bins = bins;
    job->width = cb_max(job->end[0] + job->end[1], 1e-6) / (double)(bins - 1);
    cb_convolution sum;
    if (cb_convolution_init(&sum, scratch, bins, NULL) != CB_OK) {
        return NULL;
    }
    fill_bins(job, 0, sum.term[0]);
    fill_bins(job, 1, sum.term[1]);
    return cb_convolve(&sum);
}

/* The bin that holds `until` is left out, since it also holds all that was cut off there. */
static size_t end_bin(const convolution *job) {
    return (size_t)cb_min((double)job->bins, job->until / job->width);
}

/* A bin and the one before it hold the most by which the cdf is overstated there. */
static size_t bins_needed(const convolution *job, const double *mass) {
    double excess = 0;
    for (size_t bin = (size_t)cb_max(1, job->from / job->width); bin < end_bin(job); bin++) {
        excess = cb_max(excess, mass[bin - 1] + mass[bin]);
    }
    excess += 2 * TAIL;
    size_t bins = job->bins;
    while (excess > CONVOLUTION_EXCESS && bins < MOST_BINS) {
        excess /= 2;
        bins *= 2;
    }
    return bins;
}

static void merge_bins(merger *into, const convolution *job, const double *mass) {
    double cdf = FFT_NOISE;
    size_t first = (size_t)(job->from / job->width);
    for (size_t bin = 0; bin < end_bin(job); bin++) {
        cdf += mass[bin];
        if (bin >= first) {
            merge(into, cb_max(job->from, (double)bin * job->width), bin + 1 < job->bins ? cdf : 1);
        }
    }
}

/* Before any time, the sum's cdf depends only on the terms' cdfs before that time. */
static convolution early_part(const convolution *job) {
    convolution early = *job;
    early.until = cb_min(job->until, job->end[0] + job->end[1]) / SPLIT_RATIO;
    early.end[0] = cb_min(job->end[0], early.until);
    early.end[1] = cb_min(job->end[1], early.until);
    early.splits++;
    return early;
}

static cb_status add_on_grid(merger *into, convolution *job, cb_pool *scratch, cb_error *error) {
    const double *mass = convolve(job, FEWEST_BINS, scratch);
    CB_TRY(cb_pool_check(scratch, error));
    if (bins_needed(job, mass) > MANY_BINS && job->splits < MOST_SPLITS) {
        convolution early = early_part(job);
        CB_TRY(add_on_grid(into, &early, scratch, error));
        job->from = (double)end_bin(&early) * early.width;
    }
    for (size_t bins = bins_needed(job, mass); bins > job->bins; bins = bins_needed(job, mass)) {
        mass = convolve(job, bins, scratch);
        CB_TRY(cb_pool_check(scratch, error));
    }
    merge_bins(into, job, mass);
    return CB_OK;
}

static cb_status add_distributions(merger *into, const cb_distribution *first,
                                   const cb_distribution *second, double limit, cb_pool *scratch,
                                   cb_error *error) {
    if (cb_distribution_is_discrete(first) || cb_distribution_is_discrete(second)) {
        cb_step_cdf terms[2];
        CB_TRY(cb_step_cdf_of(&terms[0], scratch, first, limit, error));
        CB_TRY(cb_step_cdf_of(&terms[1], scratch, second, limit, error));
        bool both = cb_distribution_is_discrete(first) && cb_distribution_is_discrete(second);
        if (terms[0].count * terms[1].count <= (both ? MOST_PAIRS : MOST_PAIRS / 64)) {
            return add_pairwise(into, &terms[0], &terms[1], scratch, error);
        }
    }
    convolution job = {
        .term = {{.distribution = first}, {.distribution = second}},
        .end = {cb_distribution_quantile(first, 1 - TAIL, limit),
                cb_distribution_quantile(second, 1 - TAIL, limit)},
        .until = INFINITY,
    };
    return add_on_grid(into, &job, scratch, error);
}

cb_status cb_step_cdf_of_sum(cb_step_cdf *steps, cb_pool *pool, const cb_distribution *first,
                             const cb_distribution *second, double limit, cb_error *error) {
    *steps = (cb_step_cdf){0};
    merger into = {steps, pool, MERGING_EXCESS, 0};
    cb_pool scratch = {0};
    cb_status status = add_distributions(&into, first, second, limit, &scratch, error);
    cb_pool_release(&scratch);
    CB_TRY(status);
    return cb_pool_check(pool, error);
}

static cb_status add_to_steps(merger *into, const cb_step_cdf *first, const cb_distribution *second,
                              double limit, cb_pool *scratch, cb_error *error) {
    cb_step_cdf steps;
    CB_TRY(cb_step_cdf_of(&steps, scratch, second, limit, error));
    if (first->count * steps.count <= MOST_PAIRS / 16) {
        return add_pairwise(into, first, &steps, scratch, error);
    }
    convolution job = {
        .term = {{.steps = first}, {.distribution = second}},
        .end = {cb_min(first->step[first->count - 1].time, limit),
                steps.step[steps.count - 1].time},
        .until = INFINITY,
    };
    return add_on_grid(into, &job, scratch, error);
}

cb_status cb_step_cdf_plus(cb_step_cdf *steps, cb_pool *pool, const cb_step_cdf *first,
                           const cb_distribution *second, double limit, cb_error *error) {
    *steps = (cb_step_cdf){0};
    merger into = {steps, pool, MERGING_EXCESS, 0};
    cb_pool scratch = {0};
    cb_status status = add_to_steps(&into, first, second, limit, &scratch, error);
    cb_pool_release(&scratch);
    CB_TRY(status);
    return cb_pool_check(pool, error);
}
