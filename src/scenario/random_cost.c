#include "scenario/random_cost.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "base/number.h"

enum {
    FACTORS = 1024,
    GRID = 16384,
    MANTISSA_BITS = 52,
    MOST_KNOT_BITS = 10
};

static const double LONGEST_LEAD = 1440;
static const double NEGLECTED_CHANCE = 1e-12; /* of a factor below the first step; it costs 0 */
static const double INTERPOLATION_ERROR = 0.0002;

/* Knots run from the first of these drives to the second. Both are powers of two. */
static const double FIRST_KNOT = 0.0625;
static const double LAST_KNOT = 512;

/* The factor's range, cut into parts that are equally likely. */
struct cb_factor_steps {
    double sigma; /* of its logarithm */
    double least[FACTORS];
    double sum_from[FACTORS + 1]; /* of the means of a part and all later ones */
};

struct cb_random_cost {
    cb_measure measure;
    cb_lead_time lead;
    const cb_factor_steps *factor;
    cb_cost_tail tail;

    /* The mean over the lead time, at GRID + 1 values of the rest from 0 to tail.minutes. */
    double *over_lead;

    /* The mean with no wait, at drives that are evenly spaced between each two powers of two. */
    double *at_knot;
    int shift;     /* the bits of a drive that its knot leaves out */
    double margin; /* the most by which a chord between knots can lie above the mean */
};

cb_status cb_lead_time_of(cb_lead_time *lead, cb_pool *pool, const cb_distribution *first,
                          const cb_distribution *second, cb_error *error) {
    *lead = (cb_lead_time){.mean = first->mean + second->mean};
    if (cb_distribution_is_constant(first) && cb_distribution_is_constant(second)) {
        return CB_OK;
    }
    return cb_step_cdf_of_sum(&lead->steps, pool, first, second, LONGEST_LEAD, error);
}

const cb_factor_steps *cb_factor_steps_new(cb_pool *pool, double variation) {
    cb_distribution law = cb_distribution_of_factor(variation);
    cb_factor_steps *steps =
        cb_distribution_is_constant(&law) ? NULL : CB_NEW(pool, cb_factor_steps, 1);
    if (!steps) {
        return NULL;
    }
    steps->sigma = law.b;
    for (int k = 0; k < FACTORS; k++) {
        double z = gsl_cdf_ugaussian_Pinv(k > 0 ? (double)k / FACTORS : NEGLECTED_CHANCE);
        steps->least[k] = exp(law.a + law.b * z);
        steps->sum_from[k] = FACTORS * gsl_cdf_ugaussian_Q(z - law.b);
    }
    return steps;
}

/* The chance that the lead time exceeds some minutes by more than a tie. */
static double chance_above(const cb_lead_time *lead, double minutes) {
    if (lead->steps.count == 0) {
        return cb_exceeds(lead->mean, minutes);
    }
    size_t low = 0;
    for (size_t high = lead->steps.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (cb_exceeds(lead->steps.step[middle].time, minutes)) {
            high = middle;
        } else {
            low = middle + 1;
        }
    }
    return low == 0 ? 1 : cb_max(0, 1 - lead->steps.step[low - 1].cdf);
}

/* The mean of what the lead time has beyond some minutes. */
static double mean_excess(const cb_lead_time *lead, double minutes) {
    double excess = lead->steps.count == 0 ? cb_max(0, lead->mean - minutes) : 0;
    double below = 0;
    for (size_t k = 0; k < lead->steps.count; k++) {
        excess += (lead->steps.step[k].cdf - below) * cb_max(0, lead->steps.step[k].time - minutes);
        below = lead->steps.step[k].cdf;
    }
    return excess;
}

/* Each rise of the penalty counts with the chance that the lead time carries a response past it.
 * `reaches[k]` is the chance of a lead time of GRID - k steps or more. */
static void add_rises(cb_random_cost *cost, const double *restrict reaches) {
    double *restrict mean = cost->over_lead;
    double step = cost->tail.minutes / GRID;
    double before = 0;
    for (int at = 0; at <= GRID; at++) {
        double here = cb_response_cost(&cost->measure, at * step);
        for (int k = 0; k < at && here > before; k++) {
            mean[k] += (here - before) * reaches[GRID - at + k];
        }
        mean[at] = here;
        before = here;
    }
}

static void add_tail(cb_random_cost *cost, const double *reaches) {
    double excess = mean_excess(&cost->lead, cost->tail.minutes);
    for (int k = 0; k <= GRID; k++) {
        cost->over_lead[k] += cost->tail.slope * excess;
        excess += reaches[k] * cost->tail.minutes / GRID;
    }
}

static void tabulate_over_lead(cb_random_cost *cost, cb_pool *pool) {
    cb_pool scratch = {0};
    double *reaches = CB_NEW(&scratch, double, GRID + 1);
    cost->over_lead = CB_NEW(pool, double, GRID + 1);
    pool->failed |= scratch.failed;
    if (!pool->failed) {
        for (int k = 0; k <= GRID; k++) {
            reaches[k] = chance_above(&cost->lead, (GRID - k) * cost->tail.minutes / GRID);
        }
        add_rises(cost, reaches);
        add_tail(cost, reaches);
    }
    cb_pool_release(&scratch);
}

static double beyond_grid(const cb_random_cost *cost, double rest) {
    double further = cost->tail.slope > 0 ? cost->tail.slope * (rest - cost->tail.minutes) : 0;
    return cost->over_lead[GRID] + further;
}

/* After a fixed lead time nothing smooths the penalty at the limit, so the grid would be too
 * coarse. But late calls and lateness then have closed forms. */
static bool is_lognormal(const cb_random_cost *cost) {
    return cost->lead.steps.count == 0 && (cb_counts_late_calls(&cost->measure) ||
                                           cost->measure.penalty.kind == CB_PENALTY_LATENESS);
}

static double lognormal_cost(const cb_random_cost *cost, double wait, double drive) {
    double left = cost->measure.within + CB_TIE - cost->lead.mean - wait;
    if (left <= 0 || drive == 0) {
        return cb_response_cost(&cost->measure, cost->lead.mean + wait + drive);
    }
    double sigma = cost->factor->sigma;
    double z = log(left / drive) / sigma + sigma / 2;
    double late = gsl_cdf_ugaussian_Q(z);
    return cb_counts_late_calls(&cost->measure)
               ? late
               : cb_max(0, drive * gsl_cdf_ugaussian_Q(z - sigma) - left * late);
}

/* Takes each part of the factor at its least value, or at its mean where the cost is linear. */
static double over_factor(const cb_random_cost *cost, double wait, double drive) {
    if (is_lognormal(cost)) {
        return lognormal_cost(cost, wait, drive);
    }
    const cb_factor_steps *factor = cost->factor;
    double start = wait * GRID / cost->tail.minutes;
    double scale = drive * GRID / cost->tail.minutes;
    double sum = 0;
    int part = 0;
    for (; part < FACTORS && start + scale * factor->least[part] < GRID; part++) {
        sum += cost->over_lead[(int)(start + scale * factor->least[part])];
    }
    if (part < FACTORS) {
        int left = FACTORS - part;
        sum += left * beyond_grid(cost, wait + drive * factor->sum_from[part] / left);
    }
    return sum / FACTORS * (1 - NEGLECTED_CHANCE);
}

static uint64_t bits_of(double drive) {
    uint64_t bits = 0;
    memcpy(&bits, &drive, sizeof bits);
    return bits;
}

static double drive_at(const cb_random_cost *cost, uint64_t knot) {
    uint64_t bits = bits_of(FIRST_KNOT) + (knot << cost->shift);
    double drive = 0;
    memcpy(&drive, &bits, sizeof drive);
    return drive;
}

/* The mean is a function from 0 to `highest`, smoothed by a normal density in the logarithm of the
 * drive t. So its second derivative is at most highest * (0.484 / sigma^2 + 0.4 / sigma) / t^2,
 * and a chord of width w is off by at most w^2 / 8 times that. */
static void tabulate_knots(cb_random_cost *cost, cb_pool *pool) {
    double sigma = cost->factor->sigma;
    double error = (0.484 / (sigma * sigma) + 0.4 / sigma) / 8;
    int bits = 0;
    for (; error > INTERPOLATION_ERROR; bits++) {
        error /= 4;
    }
    if (bits > MOST_KNOT_BITS) {
        return;
    }
    cost->shift = MANTISSA_BITS - bits;
    cost->margin = error * cb_highest_cost(&cost->measure);
    uint64_t last = (bits_of(LAST_KNOT) - bits_of(FIRST_KNOT)) >> cost->shift;
    cost->at_knot = CB_NEW(pool, double, last + 1);
    for (uint64_t knot = 0; knot <= last && !pool->failed; knot++) {
        cost->at_knot[knot] = over_factor(cost, 0, drive_at(cost, knot));
    }
}

static double between_knots(const cb_random_cost *cost, double drive) {
    uint64_t offset = bits_of(drive) - bits_of(FIRST_KNOT);
    uint64_t width = (uint64_t)1 << cost->shift;
    const double *value = &cost->at_knot[offset >> cost->shift];
    double share = (double)(int64_t)(offset & (width - 1)) / (double)(int64_t)width;
    return value[0] + cb_max(0, share * (value[1] - value[0]) - cost->margin);
}

/* Whether cb_random_cost_at needs no table. */
static bool has_formula(const cb_random_cost *cost) {
    return cost->measure.penalty.kind == CB_PENALTY_RESPONSE ||
           (!cost->factor && (cost->lead.steps.count == 0 || cb_counts_late_calls(&cost->measure)));
}

const cb_random_cost *cb_random_cost_new(cb_pool *pool, const cb_measure *measure,
                                         const cb_lead_time *lead, const cb_factor_steps *factor) {
    cb_random_cost *cost = CB_NEW(pool, cb_random_cost, 1);
    if (!cost) {
        return NULL;
    }
    *cost = (cb_random_cost){
        .measure = {.within = measure->within, .penalty = measure->penalty},
        .lead = *lead,
        .factor = factor,
        .tail = cb_cost_tail_of(measure),
    };
    if (cb_counts_late_calls(measure)) {
        /* The grid ends just past the jump, so that rounding to it loses next to nothing. */
        cost->tail.minutes = measure->within + 2 * CB_TIE;
    }
    if (has_formula(cost)) {
        return cost;
    }
    tabulate_over_lead(cost, pool);
    if (factor && cost->tail.slope == 0 && !pool->failed) {
        tabulate_knots(cost, pool);
    }
    return cost;
}

static double with_fixed_drive(const cb_random_cost *cost, double rest) {
    if (cost->over_lead) {
        double place = rest * GRID / cost->tail.minutes;
        return place < GRID ? cost->over_lead[(int)place] : beyond_grid(cost, rest);
    }
    if (cb_counts_late_calls(&cost->measure)) {
        return chance_above(&cost->lead, cost->measure.within - rest);
    }
    return cb_response_cost(&cost->measure, cost->lead.mean + rest);
}

double cb_random_cost_at(const cb_random_cost *cost, double wait, double drive) {
    drive = cb_max(0, drive);
    if (cost->at_knot && wait == 0 && drive >= FIRST_KNOT && drive < LAST_KNOT) {
        return between_knots(cost, drive);
    }
    if (cost->factor && cost->over_lead) {
        return over_factor(cost, wait, drive);
    }
    return with_fixed_drive(cost, wait + drive);
}
