/* Seeks the multipliers of lagrangian.h by a primal-dual method: multiplicative updates of the
 * placement alternate with projected subgradient steps on the multipliers. */
#include "bound/solver/lagrangian.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

#include "base/number.h"

/* Sites move by factors. So a step size that is stable does not depend on how many sites share a
 * point, as it would if they moved by sums. */
static const float SITE_STEP_SIZE = 15;
static const float MULTIPLIER_STEP_SIZE = 0.05F;
/* Of an even placement. A fraction that fell to zero could never rise again. */
static const float LEAST_SHARE = 0.01F;

enum {
    BISECTIONS = 22,
    SAMPLE_DIVISOR = 8
};

cb_lagrangian cb_lagrangian_new(cb_pool *pool, const cb_ranked_gains *gains, int m) {
    cb_lagrangian search = {
        .gains = gains,
        .m = m,
        .multiplier = CB_NEW(pool, float, gains->points),
        .x = CB_NEW(pool, float, gains->sites),
        .mean = CB_NEW(pool, float, gains->sites),
        .trial = CB_NEW(pool, float, gains->points),
        .span = CB_NEW(pool, float, gains->points),
        .depth = CB_NEW(pool, int, gains->points),
        .extrapolated = CB_NEW(pool, float, gains->sites),
        .step_size = CB_NEW(pool, float, gains->sites),
        .rho = CB_NEW(pool, double, gains->sites),
    };
    for (int site = 0; site < gains->sites && !pool->failed; site++) {
        search.x[site] = (float)m / (float)gains->sites;
    }
    return search;
}

static size_t row_of(const cb_ranked_gains *gains, int point) {
    return (size_t)point * (size_t)gains->sites;
}

/* How far a multiplier may have to move: the fall in gain over twice a fair share of the sites, or
 * on to the first fall. */
static float span_of(const float *gain, int sites, int m) {
    int rank = cb_min_int(sites - 1, 2 * sites / m);
    while (rank < sites - 1 && gain[rank] == gain[0]) {
        rank++;
    }
    return gain[0] - gain[rank];
}

/* Sets a point's trial multiplier, and adds what each site gains above it to rho. */
static void try_multiplier(cb_lagrangian *search, int point, float multiplier) {
    const cb_ranked_gains *gains = search->gains;
    const float *gain = gains->gain + row_of(gains, point);
    const int *site = gains->site + row_of(gains, point);
    double *rho = search->rho;
    multiplier = (float)cb_clamp(multiplier, gain[gains->sites - 1], gain[0]);
    int rank = 0;
    for (; gain[rank] > multiplier; rank++) {
        rho[site[rank]] += gain[rank] - multiplier;
    }
    search->trial[point] = multiplier;
    search->depth[point] = rank;
}

/* A site's step size is inverse to the weight that bears on it, which evens out dense and sparse
 * parts of a city. */
static void begin(cb_lagrangian *search) {
    const cb_ranked_gains *gains = search->gains;
    int fair = gains->sites / search->m;
    float whole = 0;
    memset(search->rho, 0, (size_t)gains->sites * sizeof *search->rho);
    memset(search->step_size, 0, (size_t)gains->sites * sizeof *search->step_size);
    for (int point = 0; point < gains->points; point++) {
        const int *site = gains->site + row_of(gains, point);
        float span = span_of(gains->gain + row_of(gains, point), gains->sites, search->m);
        search->span[point] = span;
        whole += span;
        try_multiplier(search, point, search->multiplier[point]);
        for (int rank = cb_max_int(fair, search->depth[point]) - 1; rank >= 0; rank--) {
            search->step_size[site[rank]] += span;
        }
    }
    float least = 1e-15F + 0.2F * whole / (float)search->m;
    for (int site = 0; site < gains->sites; site++) {
        search->step_size[site] = SITE_STEP_SIZE / (search->step_size[site] + least);
    }
}

static inline double moved_site(const cb_lagrangian *search, int site, double level) {
    double factor = 1 + search->step_size[site] * (search->rho[site] - level);
    return cb_min(1, search->x[site] * cb_clamp(factor, 0.25, 4));
}

/* The level of rho at which the sites that rise and those that fall leave m in all. */
static double find_level(const cb_lagrangian *search) {
    int sites = search->gains->sites;
    double low = 0;
    double high = 0;
    for (int site = 0; site < sites; site++) {
        high = cb_max(high, search->rho[site] + 1 / search->step_size[site]);
    }
    for (int halving = 0; halving < BISECTIONS; halving++) {
        double middle = (low + high) / 2;
        double placed = 0;
        for (int site = 0; site < sites; site++) {
            placed += moved_site(search, site, middle);
        }
        low = placed > search->m ? middle : low;
        high = placed > search->m ? high : middle;
    }
    return high;
}

static void move_sites(cb_lagrangian *search) {
    int sites = search->gains->sites;
    double level = find_level(search);
    double least = LEAST_SHARE * (float)search->m / (float)sites;
    for (int site = 0; site < sites; site++) {
        float moved = (float)cb_max(least, moved_site(search, site, level));
        search->extrapolated[site] = 2 * moved - search->x[site];
        search->x[site] = moved;
    }
}

/* Four sums side by side, since each addition waits for the last. */
static float cover_of(const float *x, const int *site, int depth) {
    float sum[4] = {0};
    int rank = 0;
    for (; rank + 4 <= depth; rank += 4) {
        sum[0] += x[site[rank]];
        sum[1] += x[site[rank + 1]];
        sum[2] += x[site[rank + 2]];
        sum[3] += x[site[rank + 3]];
    }
    for (; rank < depth; rank++) {
        sum[0] += x[site[rank]];
    }
    return sum[0] + sum[1] + sum[2] + sum[3];
}

/* A multiplier rises while the sites above it hold more than one ambulance. */
static void move_multipliers(cb_lagrangian *search, float step_size) {
    const cb_ranked_gains *gains = search->gains;
    memset(search->rho, 0, (size_t)gains->sites * sizeof *search->rho);
    for (int point = 0; point < gains->points; point++) {
        const int *site = gains->site + row_of(gains, point);
        float excess = cover_of(search->extrapolated, site, search->depth[point]) - 1;
        try_multiplier(search, point,
                       search->trial[point] + step_size * search->span[point] * excess);
    }
}

/* The bound that the trial multipliers give. Reorders rho. */
static double trial_bound(cb_lagrangian *search) {
    double multipliers = 0;
    for (int point = 0; point < search->gains->points; point++) {
        multipliers += search->trial[point];
    }
    cb_cut line = cb_cut_of(multipliers, search->rho, search->gains->sites, search->m);
    return cb_cut_at(line, search->m);
}

/* Later steps count for more. */
static void update_mean(cb_lagrangian *search, int step) {
    float part = 2 / (float)(step + 2);
    for (int site = 0; site < search->gains->sites; site++) {
        search->mean[site] += part * (search->x[site] - search->mean[site]);
    }
}

void cb_lagrangian_improve(cb_lagrangian *search, int steps, const cb_cancel_flag *cancelled) {
    double best = INFINITY;
    begin(search);
    for (int step = 0; step < steps && !cb_is_cancelled(cancelled); step++) {
        move_sites(search);
        update_mean(search, step);
        double bound = trial_bound(search);
        if (bound < best) {
            best = bound;
            memcpy(search->multiplier, search->trial,
                   (size_t)search->gains->points * sizeof *search->multiplier);
        }
        /* Ever shorter steps let the multipliers settle between two sites. */
        move_multipliers(search, MULTIPLIER_STEP_SIZE * (float)(steps - step) / (float)steps);
    }
}

/* At any level that is not negative, rho is at most the level plus its excess over it. */
cb_cut cb_cut_of(double multipliers, double *rho, int sites, int m) {
    double level = m < sites ? gsl_stats_select(rho, 1, (size_t)sites, (size_t)(sites - m)) : 0;
    cb_cut line = {multipliers, cb_max(0, level)};
    for (int site = 0; site < sites; site++) {
        line.base += cb_max(0, rho[site] - line.slope);
    }
    return line;
}

int cb_next_sampled_m(int m, int sites) {
    return cb_min_int(sites, m + cb_max_int(1, m / SAMPLE_DIVISOR));
}

cb_cuts cb_cuts_new(cb_pool *pool, int sites) {
    return (cb_cuts){0, CB_NEW(pool, int, sites), CB_NEW(pool, cb_cut, sites)};
}

double cb_cuts_gain(const cb_cuts *cuts, int m) {
    size_t above = 0;
    while (above + 1 < cuts->count && cuts->samples[above] < m) {
        above++;
    }
    return cb_min(cb_cut_at(cuts->lines[above], m), cb_cut_at(cuts->lines[above - (above > 0)], m));
}
