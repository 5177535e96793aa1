/* Finds the active set of active_set.h by a breadth-first search, which stops at well-covered
 * sets. */
#include "bound/solver/active_set.h"

#include <stdint.h>
#include <string.h>

#include "base/number.h"

/* It must be above 1 for the shortfall to be exact. The rest is room for the placement to move. */
static const float AMPLE_COVER = 1.2F;

/* Multiples of one over this add up exactly in single precision, as long as they stay below 4. */
static const double PARTS_OF_A_SITE = 1 << 22;

cb_shares cb_shares_new(cb_pool *pool, int count) {
    return (cb_shares){0, CB_NEW(pool, int, count), CB_NEW(pool, cb_float_lanes, count)};
}

cb_active_set cb_active_set_new(cb_pool *pool, const cb_family *family) {
    int count = family->count;
    return (cb_active_set){
        .tree = {family->sites, 0, CB_NEW(pool, int, count), CB_NEW(pool, int, count), NULL},
        .shares = cb_shares_new(pool, count),
        .spare = cb_shares_new(pool, count),
        .scratch = CB_NEW(pool, cb_lanes, count + 2 * family->sites),
        .cover = CB_NEW(pool, cb_float_lanes, count),
        .feasible = CB_NEW(pool, cb_float_lanes, family->sites),
    };
}

CB_VECTORISED static void make_feasible(cb_float_lanes *feasible, const cb_float_lanes *x,
                                        int sites, int m) {
    cb_lanes placed = {{0}};
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            placed.at[lane] += cb_clamp(x[site].at[lane], 0, 1);
        }
    }
    cb_lanes scale;
    CB_EACH_LANE (lane) {
        scale.at[lane] = PARTS_OF_A_SITE * m / cb_max(m, placed.at[lane]);
    }
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            int parts = (int)(scale.at[lane] * cb_clamp(x[site].at[lane], 0, 1));
            feasible[site].at[lane] = (float)(parts / PARTS_OF_A_SITE);
        }
    }
}

/* Tests the sign bits, a pair at a time, which is quicker than finding the least lane. */
static inline bool is_short_of_ample(const cb_float_lanes *cover) {
    cb_float_lanes surplus;
    CB_EACH_LANE (lane) {
        surplus.at[lane] = cover->at[lane] - AMPLE_COVER;
    }
    uint64_t pairs[CB_LANES / 2];
    memcpy(pairs, &surplus, sizeof pairs);
    return (pairs[0] | pairs[1] | pairs[2] | pairs[3]) & 0x8000000080000000U;
}

/* Lists each set whose cover is short of ample in some lane. */
CB_VECTORISED static void list_sets(cb_active_set *active, const cb_family *family) {
    cb_float_lanes *cover = active->cover;
    int *listed = active->shares.set;
    int *parents = active->tree.parent;
    int *sites = active->tree.site;
    const cb_float_lanes *feasible = active->feasible;
    cb_family whole = *family;
    int count = 1;
    listed[0] = 0;
    cover[0] = (cb_float_lanes){{0}};
    for (int at = 0; at < count; at++) {
        int end = whole.first_child[listed[at] + 1];
        for (int child = whole.first_child[listed[at]]; child < end; child++) {
            int site = whole.site[child];
            cb_float_lanes covered;
            CB_EACH_LANE (lane) {
                covered.at[lane] = cover[at].at[lane] + feasible[site].at[lane];
            }
            cover[count] = covered;
            listed[count] = child;
            parents[count] = at;
            sites[count] = site;
            count += is_short_of_ample(&covered);
        }
    }
    active->tree.count = count;
    active->shares.count = count;
}

CB_VECTORISED static void carry_shares(const cb_shares *old, cb_shares *new) {
    int from = 0;
    for (int at = 0; at < new->count; at++) {
        while (from < old->count && old->set[from] < new->set[at]) {
            from++;
        }
        bool stays = from < old->count && old->set[from] == new->set[at];
        new->share[at] = stays ? old->share[from] : (cb_float_lanes){{0}};
    }
}

CB_VECTORISED static void weigh(const cb_active_set *active, const cb_lanes *weight,
                                cb_lanes *shortfall) {
    const cb_float_lanes *cover = active->cover;
    *shortfall = (cb_lanes){{0}};
    for (int at = 1; at < active->tree.count; at++) {
        const cb_lanes *own = &weight[active->shares.set[at]];
        CB_EACH_LANE (lane) {
            shortfall->at[lane] += own->at[lane] * cb_max(0, 1 - (double)cover[at].at[lane]);
        }
    }
}

cb_lanes cb_active_set_renew(cb_active_set *active, const cb_family *family, const cb_lanes *weight,
                             const cb_float_lanes *x, int m) {
    cb_shares old = active->shares;
    active->shares = active->spare;
    active->spare = old;
    make_feasible(active->feasible, x, family->sites, m);
    list_sets(active, family);
    carry_shares(&old, &active->shares);
    cb_lanes shortfall;
    weigh(active, weight, &shortfall);
    return shortfall;
}
