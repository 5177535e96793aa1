#include "bound/variants/sites/radii.h"

#include <math.h>
#include <string.h>

#include "bound/variants/sites/rho_order.h"

enum {
    BLOCK = 32, /* neighbouring points */
    STEPS = 72, /* in a round */
    STEPS_BETWEEN_FULL_PRICINGS = 12,
    OPENING_ROUNDS = 3,
    ROUNDS_BETWEEN_RENEWALS = 4 /* of the representatives and the likely strips */
};

static const float FIRST_STEP_SIZE = 0.02F;
static const float LAST_STEP_SIZE = 0.001F;
static const float MOMENTUM = 0.8F;

/* In a round, a radius can grow by this share of itself, times the scale of the steps. */
static const float MOST_GROWTH = 0.25F;

/* A strip is likely if, as one cluster, it would have this share of a rho that counts. */
static const float LIKELY_SHARE = 0.9F;

/* The longest radius is exact for one ambulance. More of them divide the area among themselves. */
static float first_radius(const cb_site_gains *gains, int place, int m) {
    cb_tick_range drives = gains->drives[place];
    float least = (float)cb_tick_minutes(drives.least);
    return m == 1
               ? (float)cb_tick_minutes(drives.most)
               : least + fmaxf(0, gains->mean_drive[place] - least) / sqrtf(1.5F * (float)(m - 1));
}

cb_radii cb_radii_new(cb_pool *pool, const cb_site_gains *gains, int m, int most_m) {
    const cb_site_times *site_times = gains->site_times;
    int blocks = (int)cb_chunks((size_t)site_times->points, BLOCK);
    int padded = blocks * BLOCK;
    int districts = site_times->districts.count;
    cb_radii radii = {
        .gains = gains,
        .m = m,
        .most_m = most_m,
        .curves = cb_gain_curves_new(pool, gains),
        .padded = padded,
        .radius = CB_NEW(pool, float, padded),
        .representative = CB_NEW(pool, int, districts),
        .gain = CB_NEW_TABLE(pool, float, districts, padded),
        .near_block = CB_NEW_TABLE(pool, int, districts, blocks + 1),
        .near = CB_NEW(pool, cb_near_district, districts),
        .near_blocks = CB_NEW(pool, int, districts),
        .multiplier = CB_NEW(pool, float, padded),
        .slope = CB_NEW(pool, float, padded),
        .best_radius = CB_NEW(pool, float, padded),
        .rho = CB_NEW(pool, float, cb_max_int(districts, most_m)),
        .ranked = CB_NEW(pool, int, districts),
        .is_near = CB_NEW(pool, uint8_t, gains->strips),
        .is_likely = CB_NEW(pool, bool, gains->strips),
        .strip_rho = CB_NEW(pool, float, gains->strips),
        .cluster_rho = CB_NEW_TABLE(pool, float, gains->strips, CB_STRIP),
    };
    for (int district = 0; district < districts && !pool->failed; district++) {
        radii.representative[district] = site_times->districts.first[district];
        radii.ranked[district] = district;
    }
    for (int place = 0; place < site_times->points && !pool->failed; place++) {
        radii.radius[place] = first_radius(gains, place, m);
    }
    return radii;
}

/* The gains of a representative are stored only for the blocks that are near it, side by side. */
static float *gains_of(const cb_radii *radii, int district) {
    return radii->gain + (size_t)district * (size_t)radii->padded;
}

static int *near_blocks_of(const cb_radii *radii, int district) {
    return radii->near_block + (size_t)district * (size_t)(radii->padded / BLOCK + 1);
}

/* Returns how many districts are near some of `count` points, and makes room for their gains. */
static int list_near(cb_radii *radii, int first, int count) {
    const cb_site_gains *gains = radii->gains;
    memset(radii->is_near, 0, (size_t)gains->strips * sizeof *radii->is_near);
    for (int place = first; place < first + count; place++) {
        const uint16_t *restrict ticks = cb_from_strips(gains, place);
        uint8_t *restrict is_near = radii->is_near;
        uint16_t reach = cb_ticks(radii->curves.reach[place]);
        for (int strip = 0, strips = gains->strips; strip < strips; strip++) {
            is_near[strip] |= ticks[strip] <= reach;
        }
    }
    int near = 0;
    for (int district = 0; district < gains->site_times->districts.count; district++) {
        int cluster = radii->representative[district];
        int *blocks = &radii->near_blocks[district];
        if (radii->is_near[cluster / CB_STRIP]) {
            float *gain = gains_of(radii, district) + *blocks * BLOCK;
            radii->near[near++] = (cb_near_district){cluster, gain};
            memset(gain, 0, BLOCK * sizeof *gain);
            near_blocks_of(radii, district)[(*blocks)++] = first;
        }
        near_blocks_of(radii, district)[*blocks] = -1;
    }
    return near;
}

static void fill_gains(cb_radii *radii) {
    const cb_site_times *site_times = radii->gains->site_times;
    const cb_near_district *near = radii->near;
    memset(radii->near_blocks, 0, (size_t)site_times->districts.count * sizeof(int));
    for (int place = 0, count = 0; place < site_times->points; place++) {
        if (place % BLOCK == 0) {
            count = list_near(radii, place, cb_min_int(BLOCK, site_times->points - place));
        }
        cb_gain_table table;
        cb_tabulate_gain_curve(&table, &radii->curves, place, radii->curves.reach[place]);
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
        const uint16_t *next = ticks + (place + 1 < site_times->points ? site_times->clusters : 0);
        for (int k = 0; k < count; k++) {
            __builtin_prefetch(&next[near[k].cluster]);
            near[k].gain[place % BLOCK] = cb_gain_after(&table, ticks[near[k].cluster]);
        }
    }
}

/* What a representative gains above the multipliers. */
CB_VECTORISED static float rho_of(const cb_radii *radii, int district) {
    const float *gain = gains_of(radii, district);
    float sums[BLOCK] = {0};
    for (const int *first = near_blocks_of(radii, district); *first >= 0; first++, gain += BLOCK) {
        const float *multiplier = radii->multiplier + *first;
#pragma omp simd
        for (int k = 0; k < BLOCK; k++) {
            float above = gain[k] - multiplier[k];
            sums[k] += above > 0 ? above : 0;
        }
    }
    cb_float_lanes folded;
    CB_EACH_LANE (lane) {
        folded.at[lane] = (sums[lane] + sums[lane + 2 * CB_LANES]) +
                          (sums[lane + CB_LANES] + sums[lane + 3 * CB_LANES]);
    }
    float rho = 0;
    for (int lane = 0; lane < CB_LANES; lane++) {
        rho += folded.at[lane];
    }
    return rho;
}

/* Returns their sum. */
CB_VECTORISED static float set_multipliers(cb_radii *radii) {
    cb_gain_curves curves = radii->curves;
    int points = radii->gains->site_times->points;
#pragma omp simd
    for (int place = 0; place < points; place++) {
        radii->multiplier[place] = cb_gain_at(&curves, place, radii->radius[place]);
    }
    cb_float_lanes sums = {{0}};
    for (int first = 0; first < radii->padded; first += CB_LANES) {
        CB_EACH_LANE (lane) {
            sums.at[lane] += radii->multiplier[first + lane];
        }
    }
    float sum = 0;
    for (int lane = 0; lane < CB_LANES; lane++) {
        sum += sums.at[lane];
    }
    return sum;
}

/* Prices the first `count` of the ranked representatives and puts them in order. Returns the
 * model's certificate, as far as those representatives go. */
static float price(cb_radii *radii, int count, int m) {
    float value = set_multipliers(radii);
    for (int k = 0; k < count; k++) {
        cb_rank_by_rho(radii->ranked, radii->rho, k, rho_of(radii, radii->ranked[k]));
    }
    for (int k = 0; k < m; k++) {
        value += radii->rho[k];
    }
    return value;
}

CB_VECTORISED static void move_radii(cb_radii *radii, int m, float step_size) {
    float *slope = radii->slope;
    int points = radii->gains->site_times->points;
    for (int place = 0; place < points; place++) {
        slope[place] = MOMENTUM * slope[place] - (1 - MOMENTUM);
    }
    for (const int *district = radii->ranked; district < radii->ranked + m; district++) {
        const float *gain = gains_of(radii, *district);
        for (const int *block = near_blocks_of(radii, *district); *block >= 0;
             block++, gain += BLOCK) {
            ptrdiff_t first = *block;
#pragma omp simd
            for (int k = 0; k < BLOCK; k++) {
                slope[first + k] += gain[k] > radii->multiplier[first + k] ? 1 - MOMENTUM : 0;
            }
        }
    }
#pragma omp simd
    for (int place = 0; place < points; place++) {
        float moved = radii->radius[place] - step_size * (radii->radius[place] + 1) * slope[place];
        float most = radii->curves.reach[place];
        moved = moved > 0 ? moved : 0;
        radii->radius[place] = moved < most ? moved : most;
    }
}

/* A larger `step_scale` takes longer steps. */
static void improve(cb_radii *radii, float step_scale) {
    int districts = radii->gains->site_times->districts.count;
    size_t bytes = (size_t)radii->padded * sizeof(float);
    int chosen = cb_min_int(radii->m, districts);
    /* Between full pricings of all the representatives, only the likeliest are priced. */
    int likely = cb_min_int(48 + 4 * radii->m, districts);
    float best = INFINITY;
    memset(radii->slope, 0, bytes);
    for (int step = 0; step <= STEPS; step++) {
        bool prices_all = step % STEPS_BETWEEN_FULL_PRICINGS == 0;
        float value = price(radii, prices_all ? districts : likely, chosen);
        if (prices_all && value < best) {
            best = value;
            memcpy(radii->best_radius, radii->radius, bytes);
        }
        float decay = powf(LAST_STEP_SIZE / FIRST_STEP_SIZE, (float)step / STEPS);
        move_radii(radii, chosen, step_scale * FIRST_STEP_SIZE * decay);
    }
    memcpy(radii->radius, radii->best_radius, bytes);
}

static void price_strips(cb_radii *radii) {
    const cb_site_gains *gains = radii->gains;
    memset(radii->strip_rho, 0, (size_t)gains->strips * sizeof *radii->strip_rho);
    for (int place = 0; place < gains->site_times->points; place++) {
        cb_gain_table table;
        cb_tabulate_gain_curve(&table, &radii->curves, place, radii->radius[place]);
        const uint16_t *ticks = cb_from_strips(gains, place);
        for (int strip = 0; strip < gains->strips; strip++) {
            radii->strip_rho[strip] += cb_gain_after(&table, ticks[strip]);
        }
    }
}

/* The rho of the representatives show how much is needed to be among the best. */
static void find_likely_strips(cb_radii *radii) {
    int districts = radii->gains->site_times->districts.count;
    price(radii, districts, 0);
    price_strips(radii);
    float cutoff = LIKELY_SHARE * radii->rho[cb_min_int(radii->most_m, districts) - 1];
    for (int strip = 0; strip < radii->gains->strips; strip++) {
        radii->is_likely[strip] = radii->strip_rho[strip] >= cutoff;
    }
}

static void price_likely_clusters(cb_radii *radii) {
    const cb_site_gains *gains = radii->gains;
    const cb_site_times *site_times = gains->site_times;
    float *rho = radii->cluster_rho;
    memset(rho, 0, (size_t)site_times->clusters * sizeof *rho);
    for (int place = 0; place < site_times->points; place++) {
        cb_gain_table table;
        cb_tabulate_gain_curve(&table, &radii->curves, place, radii->radius[place]);
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
        const uint16_t *from_strip = cb_from_strips(gains, place);
        for (int strip = 0; strip < gains->strips; strip++) {
            if (!(radii->is_likely[strip] & (from_strip[strip] < table.end))) {
                continue;
            }
            int end = cb_min_int((strip + 1) * CB_STRIP, site_times->clusters);
            for (int cluster = strip * CB_STRIP; cluster < end; cluster++) {
                rho[cluster] += cb_gain_after(&table, ticks[cluster]);
            }
        }
    }
}

static void choose_representatives(cb_radii *radii) {
    const cb_site_times *site_times = radii->gains->site_times;
    price_likely_clusters(radii);
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        int *representative = &radii->representative[site_times->districts.group[cluster]];
        if (radii->cluster_rho[cluster] > radii->cluster_rho[*representative]) {
            *representative = cluster;
        }
    }
}

static bool is_due_for_renewal(const cb_radii *radii) {
    return radii->rounds <= OPENING_ROUNDS || radii->rounds % ROUNDS_BETWEEN_RENEWALS == 0;
}

static void search_round(cb_radii *radii, int time, float step_scale) {
    float growth = 1 + (radii->m > 1 ? MOST_GROWTH * step_scale : 0);
    for (int place = 0; place < radii->gains->site_times->points; place++) {
        radii->curves.reach[place] = growth * (radii->radius[place] + 0.5F);
        cb_fit_gain_curve(&radii->curves, place, time);
    }
    if (radii->rounds > 0 && is_due_for_renewal(radii)) {
        choose_representatives(radii);
    }
    fill_gains(radii);
    if (radii->m > 1) {
        improve(radii, step_scale);
    }
    radii->rounds++;
    if (is_due_for_renewal(radii)) {
        find_likely_strips(radii);
    }
}

void cb_radii_seek(cb_radii *radii, int time, cb_proposal *proposal,
                   const cb_cancel_flag *cancelled) {
    const cb_site_gains *gains = radii->gains;
    int rounds = radii->rounds == 0 && radii->m > 1 ? OPENING_ROUNDS : 1;
    for (int round = rounds; round > 0 && !cb_is_cancelled(cancelled); round--) {
        search_round(radii, time, (float)round);
    }
    for (int place = 0; place < gains->site_times->points; place++) {
        cb_tick_range drives = gains->drives[place];
        proposal->radius[place] =
            (float)cb_clamp(radii->radius[place] * CB_TICKS_A_MINUTE, drives.least, drives.most);
    }
    memcpy(proposal->is_likely, radii->is_likely, (size_t)gains->strips * sizeof(bool));
}

/* Sets the multipliers to the best gains of the chosen representatives, but for one. */
CB_VECTORISED static void multiplier_without(cb_radii *radii, const int *chosen, int count,
                                             int left_out) {
    memset(radii->multiplier, 0, (size_t)radii->padded * sizeof *radii->multiplier);
    for (int k = 0; k < count; k++) {
        const float *gain = gains_of(radii, chosen[k]);
        for (const int *first = near_blocks_of(radii, chosen[k]); k != left_out && *first >= 0;
             first++, gain += BLOCK) {
            float *best = radii->multiplier + *first;
#pragma omp simd
            for (int n = 0; n < BLOCK; n++) {
                best[n] = gain[n] > best[n] ? gain[n] : best[n];
            }
        }
    }
}

void cb_radii_place(cb_radii *radii, int *clusters) {
    int m = radii->m;
    int likely = cb_min_int(96 + 4 * m, radii->gains->site_times->districts.count);
    for (int turn = 0; turn < 2 * m; turn++) {
        multiplier_without(radii, clusters, cb_min_int(turn, m), turn % m);
        float best = -1;
        for (int k = 0; k < likely; k++) {
            float rho = rho_of(radii, radii->ranked[k]);
            clusters[turn % m] = rho > best ? radii->ranked[k] : clusters[turn % m];
            best = rho > best ? rho : best;
        }
    }
    for (int k = 0; k < m; k++) {
        clusters[k] = radii->representative[clusters[k]];
    }
}
