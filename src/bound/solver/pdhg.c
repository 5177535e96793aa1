/* PDHG (see pdhg.h) with diagonal preconditioning and restarted Halpern iteration. Each step
 * projects the placement onto "at most m sites" by Newton's method. */
#include "bound/solver/pdhg.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* The product of the two step sizes must stay near a quarter, or the steps swing ever wider. */
static const float SITE_STEP_SIZE = 3;
static const float SHARE_STEP_SIZE = 0.08F;

/* How far a placement may miss m: in ambulances, and at the last step as a share of m. */
static const float ROUGH_EXCESS = 0.003F;
static const float LAST_EXCESS = 2e-6F;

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
    MOST_LEVEL_TRIALS = 24,
    FIRST_STEPS = 30,
    MORE_STEPS = 6,
    LONGEST_ROUND = 8
};

cb_pdhg cb_pdhg_new(cb_pool *pool, const cb_family *family) {
    return (cb_pdhg){
        .x = CB_NEW(pool, cb_float_lanes, family->sites),
        .extrapolated = CB_NEW(pool, cb_float_lanes, family->sites),
        .first_x = CB_NEW(pool, cb_float_lanes, family->sites),
        .rho = CB_NEW(pool, cb_float_lanes, family->sites),
        .step_size = CB_NEW(pool, cb_float_lanes, family->sites),
        .cover = CB_NEW(pool, cb_float_lanes, family->count),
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
CB_VECTORISED static void find_step_sizes(cb_pdhg *pdhg, const cb_merged_sets *sets) {
    int sites = sets->tree.sites;
    memcpy(pdhg->sum, sets->weight, (size_t)sets->tree.count * sizeof *pdhg->sum);
    pdhg->sum[0] = (cb_float_lanes){{0}};
    find_rho(pdhg, &sets->tree);
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float least = 1e-15F + 0.01F * pdhg->sum[0].at[lane] / (float)sites;
            pdhg->step_size[site].at[lane] = SITE_STEP_SIZE / (pdhg->rho[site].at[lane] + least);
        }
    }
}

/* Leaves the prices in pdhg->sum. */
CB_VECTORISED static void find_prices(cb_pdhg *pdhg, const cb_merged_sets *sets) {
    for (int at = 0; at < sets->tree.count; at++) {
        CB_EACH_LANE (lane) {
            pdhg->sum[at].at[lane] = sets->share[at].at[lane] * sets->weight[at].at[lane];
        }
    }
}

/* Leaves the prices in pdhg->sum. */
CB_VECTORISED static void move_prices(cb_pdhg *pdhg, cb_merged_sets *sets, float step_size,
                                      blend mix) {
    const cb_float_lanes *first = sets->first_share;
    cb_float_lanes *cover = pdhg->cover;
    cb_float_lanes *share = sets->share;
    cb_float_lanes *price = pdhg->sum;
    const cb_float_lanes *weight = sets->weight;
    const cb_float_lanes *extrapolated = pdhg->extrapolated;
    const int *parents = sets->tree.parent;
    const int *sites = sets->tree.site;
    cover[0] = (cb_float_lanes){{0}};
    price[0] = cover[0];
    for (int at = 1, count = sets->tree.count; at < count; at++) {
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

/* The search for the level of rho at which the sites that rise and those that fall leave m in all.
 */
typedef struct {
    cb_float_lanes low;
    cb_float_lanes high;
    cb_float_lanes excess; /* of the placement over m, at the level that was last tried */
    cb_float_lanes slope;  /* how fast that falls as the level rises */
} level_search;

CB_VECTORISED static void bracket_level(level_search *search, const cb_pdhg *pdhg, int sites) {
    cb_float_lanes high = {{0}};
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float emptying = pdhg->x[site].at[lane] / pdhg->step_size[site].at[lane];
            high.at[lane] = larger(high.at[lane], pdhg->rho[site].at[lane] + emptying);
        }
    }
    *search = (level_search){.high = high};
}

CB_VECTORISED static void try_level(level_search *search, const cb_pdhg *pdhg, int sites, int m,
                                    const cb_float_lanes *level) {
    cb_float_lanes placed = {{0}};
    cb_float_lanes slope = {{0}};
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float moved = moved_site(pdhg, site, lane, level->at[lane]);
            /* 1 between the bounds and 0 at them, written so that the loop is vectorised. */
            float is_free = within_unit(1e20F * moved * (1 - moved));
            placed.at[lane] += moved;
            slope.at[lane] += is_free * pdhg->step_size[site].at[lane];
        }
    }
    CB_EACH_LANE (lane) {
        search->excess.at[lane] = placed.at[lane] - (float)m;
    }
    search->slope = slope;
}

/* Takes Newton's step, or bisects if that would leave the bracket. Says whether any lane moved. */
CB_VECTORISED static bool improve_level(level_search *search, float allowed,
                                        cb_float_lanes *level) {
    cb_float_lanes tried = *level;
    CB_EACH_LANE (lane) {
        float old = tried.at[lane];
        float excess = search->excess.at[lane];
        float low = excess > 0 ? old : search->low.at[lane];
        float high = excess > 0 ? search->high.at[lane] : old;
        float newton = old + excess / (search->slope.at[lane] + 1e-10F);
        float room = newton - low < high - newton ? newton - low : high - newton;
        float next = room > 0 ? newton : (low + high) / 2;
        search->low.at[lane] = low;
        search->high.at[lane] = high;
        level->at[lane] = fabsf(excess) > allowed ? next : old;
    }
    bool moved = false;
    for (int lane = 0; lane < CB_LANES; lane++) {
        moved |= level->at[lane] != tried.at[lane];
    }
    return moved;
}

/* Starts from the level of the step before, which is seldom far off. */
static void find_level(const cb_pdhg *pdhg, int sites, int m, float allowed,
                       cb_float_lanes *level) {
    level_search search;
    bracket_level(&search, pdhg, sites);
    int trials = 0;
    do {
        try_level(&search, pdhg, sites, m, level);
    } while (improve_level(&search, allowed, level) && ++trials < MOST_LEVEL_TRIALS);
}

CB_VECTORISED static void move_sites(cb_pdhg *pdhg, int sites, const cb_float_lanes *level,
                                     blend mix) {
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            float moved = moved_site(pdhg, site, lane, level->at[lane]);
            float old = pdhg->x[site].at[lane];
            pdhg->extrapolated[site].at[lane] = 2 * moved - old;
            pdhg->x[site].at[lane] = blended(mix, moved, old, pdhg->first_x[site].at[lane]);
        }
    }
}

static void take_steps(cb_pdhg *pdhg, cb_merged_sets *sets, int m, int round) {
    /* Problems that outlast the first rounds do better with longer rounds of shorter steps. */
    int lengthening = cb_min_int(round, LONGEST_ROUND);
    int steps = FIRST_STEPS + MORE_STEPS * lengthening;
    float step_size = SHARE_STEP_SIZE / (1 + (float)lengthening / LONGEST_ROUND);
    find_step_sizes(pdhg, sets);
    find_prices(pdhg, sets);
    cb_float_lanes level = {{0}};
    for (int step = 1; step <= steps; step++) {
        float anchor_weight = 1 / (float)(step + 1);
        /* The last step is plain, which brings the shares and fractions back into range. */
        blend mix = step < steps
                        ? (blend){2 * (1 - anchor_weight), anchor_weight - 1, anchor_weight}
                        : (blend){1, 0, 0};
        find_rho(pdhg, &sets->tree);
        float allowed = step < steps ? ROUGH_EXCESS : LAST_EXCESS * (float)m;
        find_level(pdhg, sets->tree.sites, m, allowed, &level);
        move_sites(pdhg, sets->tree.sites, &level, mix);
        move_prices(pdhg, sets, step_size, mix);
    }
}

void cb_pdhg_run(cb_pdhg *pdhg, cb_merged_sets *sets, cb_float_lanes *x, int m, int round) {
    for (int candidate = 0; candidate < sets->tree.sites; candidate++) {
        pdhg->x[candidate] = x[sets->site[candidate]];
        pdhg->first_x[candidate] = pdhg->x[candidate];
    }
    take_steps(pdhg, sets, m, round);
    for (int candidate = 0; candidate < sets->tree.sites; candidate++) {
        x[sets->site[candidate]] = pdhg->x[candidate];
    }
}
