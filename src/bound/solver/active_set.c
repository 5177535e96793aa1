/* Finds the active set of active_set.h by a breadth-first search, which stops at well-covered
 * sets. */
#include "bound/solver/active_set.h"

#include "base/number.h"

/* It must be above 1 for the shortfall to be exact. The rest is room for the placement to move. */
static const double AMPLE_COVER = 1.2;

static cb_shares new_shares(cb_pool *pool, int count) {
    return (cb_shares){0, CB_NEW(pool, int, count), CB_NEW(pool, cb_float_lanes, count)};
}

cb_active_set cb_active_set_new(cb_pool *pool, const cb_family *family) {
    int count = family->count;
    return (cb_active_set){
        .tree = {family->sites, 0, CB_NEW(pool, int, count), CB_NEW(pool, int, count), NULL},
        .weight = CB_NEW(pool, cb_lanes, count),
        .shares = new_shares(pool, count),
        .spare = new_shares(pool, count),
        .scratch = CB_NEW(pool, cb_lanes, count + 2 * family->sites),
        .feasible = CB_NEW(pool, cb_lanes, family->sites),
    };
}

CB_VECTORISED static void make_feasible(cb_lanes *feasible, const cb_float_lanes *x, int sites,
                                        int m) {
    cb_lanes placed = {{0}};
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            feasible[site].at[lane] = cb_clamp(x[site].at[lane], 0, 1);
            placed.at[lane] += feasible[site].at[lane];
        }
    }
    for (int site = 0; site < sites; site++) {
        CB_EACH_LANE (lane) {
            feasible[site].at[lane] *= m / cb_max(m, placed.at[lane]);
        }
    }
}

static inline double least_lane(const cb_lanes *lanes) {
    double least = lanes->at[0];
    for (int lane = 1; lane < CB_LANES; lane++) {
        least = cb_min(least, lanes->at[lane]);
    }
    return least;
}

/* Lists each set whose cover is short of ample in some lane, and leaves the covers in scratch. */
CB_VECTORISED static void list_sets(cb_active_set *active, const cb_family *family) {
    cb_lanes *cover = active->scratch;
    int *listed = active->shares.set;
    int count = 1;
    listed[0] = 0;
    cover[0] = (cb_lanes){{0}};
    for (int at = 0; at < count; at++) {
        int end = family->first_child[listed[at] + 1];
        for (int child = family->first_child[listed[at]]; child < end; child++) {
            const cb_lanes *site = &active->feasible[family->site[child]];
            CB_EACH_LANE (lane) {
                cover[count].at[lane] = cover[at].at[lane] + site->at[lane];
            }
            listed[count] = child;
            active->tree.parent[count] = at;
            active->tree.site[count] = family->site[child];
            count += least_lane(&cover[count]) < AMPLE_COVER;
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

CB_VECTORISED static void weigh(cb_active_set *active, const cb_lanes *weight,
                                cb_lanes *shortfall) {
    const cb_lanes *cover = active->scratch;
    cb_lanes sum = {{0}};
    for (int at = 1; at < active->tree.count; at++) {
        const cb_lanes *own = &weight[active->shares.set[at]];
        CB_EACH_LANE (lane) {
            active->weight[at].at[lane] = own->at[lane];
            sum.at[lane] += own->at[lane] * cb_max(0, 1 - cover[at].at[lane]);
        }
    }
    *shortfall = sum;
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
