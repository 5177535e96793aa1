/* PDHG (see pdhg.h) with diagonal preconditioning and restarted Halpern iteration. Each step
 * projects the placement onto "at most m sites" by bisection. */
#include "bound/solver/pdhg.h"

#include <string.h>

#include "base/number.h"

/* The product of the two step sizes must stay near a quarter, or the steps swing ever wider. */
static const float SITE_STEP_SIZE = 3;
static const float SHARE_STEP_SIZE = 0.08F;

/* Halpern's iteration: a step is doubled, and then drawn back towards the start of the round. This
 * damps the circling that plain steps fall into round a fractional optimum. */
typedef struct {
    float moved;
    float old;
    float first;
} blend;

static inline float blended(blend mix, float moved, float old, float first) {
    return mix.moved * moved + mix.old * old + mix.first * first;
}

enum {
    BISECTIONS = 22,
    FIRST_STEPS = 28,
    MORE_STEPS = 6,
    LONGEST_ROUND = 8
};

cb_pdhg cb_pdhg_new(cb_pool *pool, const cb_family *family) {
    return (cb_pdhg){
        .x = CB_NEW(pool, cb_float_lanes, family->sites),
        .extrapolated = CB_NEW(pool, cb_float_lanes, family->sites),
        .first_x = CB_NEW(pool, cb_float_lanes, family->sites),
        .first_share = CB_NEW(pool, cb_float_lanes, family->count),
        .rho = CB_NEW(pool, cb_float_lanes, family->sites),
        .step_size = CB_NEW(pool, cb_float_lanes, family->sites),
        .weight = CB_NEW(pool, cb_float_lanes, family->count),
        .sum = CB_NEW(pool, cb_float_lanes, family->count),
    };
}

static inline float larger(float a, float b) {
    return a > b ? a : b;
}

static inline float within_unit(float value) {
    float positive = larger(value, 0);
    return positive < 1 ? positive : 1;
}

/* Adds up pdhg->sum over the sets that hold each site, and overwrites it in doing so. */
CB_VECTORISED static void find_rho(cb_pdhg *pdhg, const cb_family *tree) {
    cb_float_lanes *sum = pdhg->sum;
    cb_float_lanes *rho = pdhg->rho;
    const int *parents = tree->parent;
    const int *sites = tree->site;
    memset(rho, 0, (size_t)tree->sites * sizeof *rho);
    for (int at = tree->count - 1; at > 0; at--) {
        cb_float_lanes *parent = &sum[parents[at]];
        cb_float_lanes *site = &rho[sites[at]];
        CB_EACH_LANE (lane) {
            float own = sum[at].at[lane];
            parent->at[lane] += own;
            site->at[lane] += own;
        }
    }
}

/* A site's step size is inverse to the weight that bears on it, which evens out dense and sparse
 * parts of a city. */
CB_VECTORISED static void find_step_sizes(cb_pdhg *pdhg, const cb_active_set *active) {
    int sites = active->tree.sites;
    pdhg->sum[0] = (cb_float_lanes){{0}};
    for (int at = 1; at < active->tree.count; at++) {
        CB_EACH_LANE (lane) {
            /* Dropping tiny weights avoids slow subnormal numbers. */
            double weight = active->weight[at].at[lane];
            pdhg->weight[at].at[lane] = (float)(weight > 1e-20 ? weight : 0);
            pdhg->sum[at].at[lane] = pdhg->weight[at].at[lane];
        }
    }
    find_rho(pdhg, &active->tree);
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float least = 1e-15F + 0.01F * pdhg->sum[0].at[lane] / (float)sites;
            pdhg->step_size[site].at[lane] = SITE_STEP_SIZE / (pdhg->rho[site].at[lane] + least);
        }
    }
}

/* Leaves the prices in pdhg->sum. */
CB_VECTORISED static void remember_start(cb_pdhg *pdhg, const cb_active_set *active) {
    memcpy(pdhg->first_x, pdhg->x, (size_t)active->tree.sites * sizeof *pdhg->x);
    for (int at = 0; at < active->tree.count; at++) {
        CB_EACH_LANE (lane) {
            pdhg->first_share[at].at[lane] = active->shares.share[at].at[lane];
            pdhg->sum[at].at[lane] = active->shares.share[at].at[lane] * pdhg->weight[at].at[lane];
        }
    }
}

/* Leaves the prices in pdhg->sum. */
CB_VECTORISED static void move_prices(cb_pdhg *pdhg, cb_active_set *active, float step_size,
                                      blend mix) {
    const cb_float_lanes *first = pdhg->first_share;
    cb_float_lanes *cover = (cb_float_lanes *)active->scratch;
    cb_float_lanes *share = active->shares.share;
    cb_float_lanes *price = pdhg->sum;
    const cb_float_lanes *weight = pdhg->weight;
    const cb_float_lanes *extrapolated = pdhg->extrapolated;
    const int *parents = active->tree.parent;
    const int *sites = active->tree.site;
    cover[0] = (cb_float_lanes){{0}};
    price[0] = cover[0];
    for (int at = 1; at < active->tree.count; at++) {
        const cb_float_lanes *parent = &cover[parents[at]];
        const cb_float_lanes *site = &extrapolated[sites[at]];
        CB_EACH_LANE (lane) {
            float covered = parent->at[lane] + site->at[lane];
            float moved = within_unit(share[at].at[lane] + step_size * (1 - covered));
            moved = blended(mix, moved, share[at].at[lane], first[at].at[lane]);
            cover[at].at[lane] = covered;
            share[at].at[lane] = moved;
            price[at].at[lane] = moved * weight[at].at[lane];
        }
    }
}

static inline float moved_site(const cb_pdhg *pdhg, int site, int lane, float level) {
    float gradient = pdhg->rho[site].at[lane] - level;
    return within_unit(pdhg->x[site].at[lane] + pdhg->step_size[site].at[lane] * gradient);
}

/* The level of rho at which the sites that rise and those that fall leave m in all. */
CB_VECTORISED static void find_level(const cb_pdhg *pdhg, int sites, int m, cb_float_lanes *level) {
    cb_float_lanes low = {{0}};
    cb_float_lanes high = {{0}};
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float emptying = pdhg->x[site].at[lane] / pdhg->step_size[site].at[lane];
            high.at[lane] = larger(high.at[lane], pdhg->rho[site].at[lane] + emptying);
        }
    }
    for (int halving = 0; halving < BISECTIONS; halving++) {
        cb_float_lanes placed = {{0}};
        for (int site = 0; site < sites; site++) {
            CB_EACH_LANE (lane) {
                float middle = (low.at[lane] + high.at[lane]) / 2;
                placed.at[lane] += moved_site(pdhg, site, lane, middle);
            }
        }
        CB_EACH_LANE (lane) {
            float middle = (low.at[lane] + high.at[lane]) / 2;
            low.at[lane] = placed.at[lane] > (float)m ? middle : low.at[lane];
            high.at[lane] = placed.at[lane] > (float)m ? high.at[lane] : middle;
        }
    }
    *level = high;
}

CB_VECTORISED static void move_sites(cb_pdhg *pdhg, int sites, int m, blend mix) {
    cb_float_lanes level;
    find_level(pdhg, sites, m, &level);
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float moved = moved_site(pdhg, site, lane, level.at[lane]);
            float old = pdhg->x[site].at[lane];
            pdhg->extrapolated[site].at[lane] = 2 * moved - old;
            pdhg->x[site].at[lane] = blended(mix, moved, old, pdhg->first_x[site].at[lane]);
        }
    }
}

void cb_pdhg_run(cb_pdhg *pdhg, cb_active_set *active, int m, int round) {
    /* Problems that outlast the first rounds do better with longer rounds of shorter steps. */
    int lengthening = cb_min_int(round, LONGEST_ROUND);
    int steps = FIRST_STEPS + MORE_STEPS * lengthening;
    float step_size = SHARE_STEP_SIZE / (1 + (float)lengthening / LONGEST_ROUND);
    find_step_sizes(pdhg, active);
    remember_start(pdhg, active);
    for (int step = 1; step <= steps; step++) {
        float anchor_weight = 1 / (float)(step + 1);
        /* The last step is plain, which brings the shares and fractions back into range. */
        blend mix = step < steps
                        ? (blend){2 * (1 - anchor_weight), anchor_weight - 1, anchor_weight}
                        : (blend){1, 0, 0};
        find_rho(pdhg, &active->tree);
        move_sites(pdhg, active->tree.sites, m, mix);
        move_prices(pdhg, active, step_size, mix);
    }
}
