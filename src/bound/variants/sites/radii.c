/* The search of radii.h, in single precision, with each point's gain as a piecewise linear
 * curve. */
#include "bound/variants/sites/radii.h"

#include <math.h>
#include <string.h>

enum {
    WIDTH = 32,
    KNOTS = 16,
    STEPS = 120,
    STEPS_BETWEEN_FULL_PRICINGS = 12
};

static const float FIRST_STEP_SIZE = 0.02F;
static const float LAST_STEP_SIZE = 0.001F;
static const float MOMENTUM = 0.8F;

/* Where the true gain is flat, this slope a minute still tells near from far. */
static const double TIE_BREAK_SLOPE = 1e-6;

cb_radii cb_radii_new(cb_pool *pool, const cb_site_times *site_times,
                      const cb_completion *completion) {
    int padded = (site_times->points + WIDTH - 1) / WIDTH * WIDTH;
    int representatives = site_times->districts.count;
    return (cb_radii){
        .site_times = site_times,
        .completion = completion,
        .padded = padded,
        .radius = CB_NEW(pool, float, padded),
        .representative = CB_NEW(pool, int, representatives),
        .spacing = CB_NEW(pool, float, padded),
        .curve = CB_NEW_TABLE(pool, float, padded, KNOTS + 2),
        .gain = CB_NEW_TABLE(pool, float, representatives, padded),
        .multiplier = CB_NEW(pool, float, padded),
        .slope = CB_NEW(pool, float, padded),
        .best_radius = CB_NEW(pool, float, padded),
        .rho = CB_NEW(pool, double, representatives),
        .ranked = CB_NEW(pool, size_t, representatives),
    };
}

void cb_radii_reset(cb_radii *radii) {
    const cb_groups *districts = &radii->site_times->districts;
    memcpy(radii->representative, districts->first,
           (size_t)districts->count * sizeof *radii->representative);
    for (int place = 0; place < radii->site_times->points; place++) {
        radii->radius[place] = (float)(radii->site_times->view->period->median_drive + 1);
    }
}

static float *gains_of(const cb_radii *radii, size_t representative) {
    return radii->gain + representative * (size_t)radii->padded;
}

/* Beyond the last knot, the gain is 0. */
static inline float gain_at(const cb_radii *radii, int place, float minutes) {
    float knots = minutes / radii->spacing[place];
    knots = knots < KNOTS ? knots : KNOTS;
    int knot = (int)knots;
    const float *curve = radii->curve + place * (KNOTS + 2) + knot;
    return curve[0] + (knots - (float)knot) * (curve[1] - curve[0]);
}

CB_VECTORISED static void fit_curve(cb_radii *radii, int place, const cb_time_block *block) {
    const cb_site_times *site_times = radii->site_times;
    radii->spacing[place] = (2 * radii->radius[place] + 1) / KNOTS;
    double share = 1.0 / block->count;
    double last = 0;
    for (int knot = KNOTS; knot >= 0; knot--) {
        double minutes = (double)knot * radii->spacing[place];
        cb_lanes chance;
        cb_block_chances(radii->completion, block, site_times->point[place], minutes, &chance);
        double gain = -TIE_BREAK_SLOPE * minutes;
        for (int lane = 0; lane < block->count; lane++) {
            gain += share * chance.at[lane];
        }
        last = knot == KNOTS ? gain : last;
        radii->curve[place * (KNOTS + 2) + knot] =
            (float)((gain - last) * (site_times->weight[place] + 1e-15));
    }
}

/* For WIDTH points from `first` on. Those of the padding repeat the last point's ticks. */
CB_VECTORISED static void fill_gains(cb_radii *radii, int first) {
    const cb_site_times *site_times = radii->site_times;
    const float *curve = radii->curve + first * (KNOTS + 2);
    const uint16_t *ticks[WIDTH];
    float knots_a_tick[WIDTH];
    for (int k = 0; k < WIDTH; k++) {
        int place = cb_min_int(first + k, site_times->points - 1);
        ticks[k] = site_times->least + cb_site_times_row(site_times, place);
        knots_a_tick[k] = 1 / (radii->spacing[place] * CB_TICKS_A_MINUTE);
    }
    for (int district = 0; district < site_times->districts.count; district++) {
        int cluster = radii->representative[district];
        float *restrict gain = gains_of(radii, (size_t)district) + first;
        int drive[WIDTH];
        int within = 0;
        for (int k = 0; k < WIDTH; k++) {
            drive[k] = ticks[k][cluster];
        }
        for (int k = 0; k < WIDTH; k++) {
            float knots = (float)drive[k] * knots_a_tick[k];
            within |= knots < KNOTS;
            gain[k] = knots < KNOTS ? knots : KNOTS;
        }
        if (!within) {
            memset(gain, 0, WIDTH * sizeof *gain);
            continue;
        }
        for (int k = 0; k < WIDTH; k++) {
            int knot = (int)gain[k];
            int at = k * (KNOTS + 2) + knot;
            gain[k] = curve[at] + (gain[k] - (float)knot) * (curve[at + 1] - curve[at]);
        }
    }
}

void cb_radii_model(cb_radii *radii, const cb_time_block *block) {
    int points = radii->site_times->points;
    for (int place = 0; place < points; place++) {
        fit_curve(radii, place, block);
    }
    /* A few points at a time, whose rows of ticks stay in the cache. */
    for (int place = 0; place < points; place += WIDTH) {
        fill_gains(radii, place);
    }
}

/* What a representative gains above the multipliers. */
CB_VECTORISED static double rho_of(const cb_radii *radii, size_t representative) {
    const float *gain = gains_of(radii, representative);
    float sums[WIDTH] = {0};
    for (int first = 0; first < radii->padded; first += WIDTH) {
#pragma omp simd
        for (int k = 0; k < WIDTH; k++) {
            float above = gain[first + k] - radii->multiplier[first + k];
            sums[k] += above > 0 ? above : 0;
        }
    }
    double rho = 0;
    for (int k = 0; k < WIDTH; k++) {
        rho += sums[k];
    }
    return rho;
}

/* Prices the first `count` of the ranked representatives and puts them in order. Returns the
 * model's certificate, as far as those representatives go. */
static double price(cb_radii *radii, size_t count, size_t m) {
    double value = 0;
    for (int place = 0; place < radii->site_times->points; place++) {
        radii->multiplier[place] = gain_at(radii, place, radii->radius[place]);
        value += radii->multiplier[place];
    }
    for (size_t k = 0; k < count; k++) {
        size_t representative = radii->ranked[k];
        double rho = rho_of(radii, representative);
        size_t at = k;
        for (; at > 0 && radii->rho[at - 1] < rho; at--) {
            radii->rho[at] = radii->rho[at - 1];
            radii->ranked[at] = radii->ranked[at - 1];
        }
        radii->rho[at] = rho;
        radii->ranked[at] = representative;
    }
    for (size_t k = 0; k < m; k++) {
        value += radii->rho[k];
    }
    return value;
}

CB_VECTORISED static void move_radii(cb_radii *radii, size_t m, float step_size) {
    float *slope = radii->slope;
    int points = radii->site_times->points;
    for (int place = 0; place < points; place++) {
        slope[place] = MOMENTUM * slope[place] - (1 - MOMENTUM);
    }
    for (size_t k = 0; k < m; k++) {
        const float *gain = gains_of(radii, radii->ranked[k]);
#pragma omp simd
        for (int place = 0; place < points; place++) {
            slope[place] += gain[place] > radii->multiplier[place] ? 1 - MOMENTUM : 0;
        }
    }
#pragma omp simd
    for (int place = 0; place < points; place++) {
        float moved = radii->radius[place] - step_size * (radii->radius[place] + 1) * slope[place];
        float most = KNOTS * radii->spacing[place];
        moved = moved > 0 ? moved : 0;
        radii->radius[place] = moved < most ? moved : most;
    }
}

void cb_radii_improve(cb_radii *radii, int m, float step_scale) {
    size_t representatives = (size_t)radii->site_times->districts.count;
    size_t bytes = (size_t)radii->padded * sizeof(float);
    size_t chosen = (size_t)cb_min_int(m, (int)representatives);
    /* Between full pricings of all the representatives, only the likeliest are priced. */
    size_t likely = (size_t)cb_min_int(48 + 4 * m, (int)representatives);
    double best = INFINITY;
    memset(radii->slope, 0, bytes);
    for (size_t k = 0; k < representatives; k++) {
        radii->ranked[k] = k;
    }
    for (int step = 0; step <= STEPS; step++) {
        bool prices_all = step % STEPS_BETWEEN_FULL_PRICINGS == 0;
        double value = price(radii, prices_all ? representatives : likely, chosen);
        if (prices_all && value < best) {
            best = value;
            memcpy(radii->best_radius, radii->radius, bytes);
        }
        float decay = powf(LAST_STEP_SIZE / FIRST_STEP_SIZE, (float)step / STEPS);
        move_radii(radii, chosen, step_scale * FIRST_STEP_SIZE * decay);
    }
    memcpy(radii->radius, radii->best_radius, bytes);
}

/* Sets the multipliers to the best gains of the chosen representatives, but for one. */
CB_VECTORISED static void multiplier_without(cb_radii *radii, const int *chosen, int count,
                                             int left_out) {
    memset(radii->multiplier, 0, (size_t)radii->padded * sizeof *radii->multiplier);
    for (int k = 0; k < count; k++) {
        const float *gain = gains_of(radii, (size_t)chosen[k]);
        for (int place = 0; k != left_out && place < radii->padded; place++) {
            radii->multiplier[place] =
                gain[place] > radii->multiplier[place] ? gain[place] : radii->multiplier[place];
        }
    }
}

void cb_radii_place(cb_radii *radii, int m, int *clusters) {
    size_t likely = (size_t)cb_min_int(96 + 4 * m, radii->site_times->districts.count);
    for (int turn = 0; turn < 2 * m; turn++) {
        multiplier_without(radii, clusters, cb_min_int(turn, m), turn % m);
        double best = -1;
        for (size_t k = 0; k < likely; k++) {
            double rho = rho_of(radii, radii->ranked[k]);
            clusters[turn % m] = rho > best ? (int)radii->ranked[k] : clusters[turn % m];
            best = cb_max(best, rho);
        }
    }
    for (int k = 0; k < m; k++) {
        clusters[k] = radii->representative[clusters[k]];
    }
}
