#include "bound/solver/pdhg.h"

#include <string.h>

#include "base/number.h"

/* The product of the two strides must stay near a quarter, or the steps swing ever wider. */
static const float SITE_STRIDE = 3;
static const float SHARE_STRIDE = 0.08F;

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

cb_descent cb_descent_new(cb_pool *pool, const cb_family *family) {
    return (cb_descent){
        .x = CB_NEW(pool, cb_rough_lanes, family->sites),
        .ahead = CB_NEW(pool, cb_rough_lanes, family->sites),
        .first_x = CB_NEW(pool, cb_rough_lanes, family->sites),
        .first_share = CB_NEW(pool, cb_rough_lanes, family->count),
        .worth = CB_NEW(pool, cb_rough_lanes, family->sites),
        .stride = CB_NEW(pool, cb_rough_lanes, family->sites),
        .weight = CB_NEW(pool, cb_rough_lanes, family->count),
        .sum = CB_NEW(pool, cb_rough_lanes, family->count),
    };
}

static inline float larger(float a, float b) {
    return a > b ? a : b;
}

static inline float within_unit(float value) {
    float positive = larger(value, 0);
    return positive < 1 ? positive : 1;
}

/* Adds up descent->sum over the sets that hold each site, and spoils it in doing so. */
CB_VECTORISED static void find_worths(cb_descent *descent, const cb_family *tree) {
    cb_rough_lanes *sum = descent->sum;
    cb_rough_lanes *worth = descent->worth;
    const int *parents = tree->parent;
    const int *sites = tree->site;
    memset(worth, 0, (size_t)tree->sites * sizeof *worth);
    for (int at = tree->count - 1; at > 0; at--) {
        cb_rough_lanes *parent = &sum[parents[at]];
        cb_rough_lanes *site = &worth[sites[at]];
        CB_EACH_LANE (lane) {
            float own = sum[at].at[lane];
            parent->at[lane] += own;
            site->at[lane] += own;
        }
    }
}

/* A site's stride is inverse to the weight that bears on it, which evens out dense and sparse
 * parts of a city. */
CB_VECTORISED static void find_strides(cb_descent *descent, const cb_shortlist *list) {
    int sites = list->tree.sites;
    descent->sum[0] = (cb_rough_lanes){{0}};
    for (int at = 1; at < list->tree.count; at++) {
        CB_EACH_LANE (lane) {
            /* Dropping tiny weights avoids slow subnormal numbers. */
            double weight = list->weight[at].at[lane];
            descent->weight[at].at[lane] = (float)(weight > 1e-20 ? weight : 0);
            descent->sum[at].at[lane] = descent->weight[at].at[lane];
        }
    }
    find_worths(descent, &list->tree);
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float least = 1e-15F + 0.01F * descent->sum[0].at[lane] / (float)sites;
            descent->stride[site].at[lane] = SITE_STRIDE / (descent->worth[site].at[lane] + least);
        }
    }
}

/* Leaves the prices in descent->sum. */
CB_VECTORISED static void remember_start(cb_descent *descent, const cb_shortlist *list) {
    memcpy(descent->first_x, descent->x, (size_t)list->tree.sites * sizeof *descent->x);
    for (int at = 0; at < list->tree.count; at++) {
        CB_EACH_LANE (lane) {
            descent->first_share[at].at[lane] = list->shares.share[at].at[lane];
            descent->sum[at].at[lane] =
                list->shares.share[at].at[lane] * descent->weight[at].at[lane];
        }
    }
}

/* Leaves the prices in descent->sum. */
CB_VECTORISED static void move_prices(cb_descent *descent, cb_shortlist *list, float stride,
                                      blend mix) {
    const cb_rough_lanes *first = descent->first_share;
    cb_rough_lanes *cover = (cb_rough_lanes *)list->scratch;
    cb_rough_lanes *share = list->shares.share;
    cb_rough_lanes *price = descent->sum;
    const cb_rough_lanes *weight = descent->weight;
    const cb_rough_lanes *ahead = descent->ahead;
    const int *parents = list->tree.parent;
    const int *sites = list->tree.site;
    cover[0] = (cb_rough_lanes){{0}};
    price[0] = cover[0];
    for (int at = 1; at < list->tree.count; at++) {
        const cb_rough_lanes *parent = &cover[parents[at]];
        const cb_rough_lanes *site = &ahead[sites[at]];
        CB_EACH_LANE (lane) {
            float covered = parent->at[lane] + site->at[lane];
            float moved = within_unit(share[at].at[lane] + stride * (1 - covered));
            moved = blended(mix, moved, share[at].at[lane], first[at].at[lane]);
            cover[at].at[lane] = covered;
            share[at].at[lane] = moved;
            price[at].at[lane] = moved * weight[at].at[lane];
        }
    }
}

static inline float moved_site(const cb_descent *descent, int site, int lane, float level) {
    float pull = descent->worth[site].at[lane] - level;
    return within_unit(descent->x[site].at[lane] + descent->stride[site].at[lane] * pull);
}

/* The level of worth at which the sites that rise and those that fall leave m in all. */
CB_VECTORISED static void find_level(const cb_descent *descent, int sites, int m,
                                     cb_rough_lanes *level) {
    cb_rough_lanes low = {{0}};
    cb_rough_lanes high = {{0}};
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float emptying = descent->x[site].at[lane] / descent->stride[site].at[lane];
            high.at[lane] = larger(high.at[lane], descent->worth[site].at[lane] + emptying);
        }
    }
    for (int halving = 0; halving < BISECTIONS; halving++) {
        cb_rough_lanes placed = {{0}};
        for (int site = 0; site < sites; site++) {
            CB_EACH_LANE (lane) {
                float middle = (low.at[lane] + high.at[lane]) / 2;
                placed.at[lane] += moved_site(descent, site, lane, middle);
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

CB_VECTORISED static void move_sites(cb_descent *descent, int sites, int m, blend mix) {
    cb_rough_lanes level;
    find_level(descent, sites, m, &level);
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float moved = moved_site(descent, site, lane, level.at[lane]);
            float old = descent->x[site].at[lane];
            descent->ahead[site].at[lane] = 2 * moved - old;
            descent->x[site].at[lane] = blended(mix, moved, old, descent->first_x[site].at[lane]);
        }
    }
}

void cb_descent_run(cb_descent *descent, cb_shortlist *list, int m, int round) {
    /* Problems that outlast the first rounds do better with longer rounds of shorter steps. */
    int patience = cb_min_int(round, LONGEST_ROUND);
    int steps = FIRST_STEPS + MORE_STEPS * patience;
    float stride = SHARE_STRIDE / (1 + (float)patience / LONGEST_ROUND);
    find_strides(descent, list);
    remember_start(descent, list);
    for (int step = 1; step <= steps; step++) {
        float pull = 1 / (float)(step + 1);
        /* The last step is plain, which brings the shares and fractions back into range. */
        blend mix = step < steps ? (blend){2 * (1 - pull), pull - 1, pull} : (blend){1, 0, 0};
        find_worths(descent, &list->tree);
        move_sites(descent, list->tree.sites, m, mix);
        move_prices(descent, list, stride, mix);
    }
}
