/* Merges the sets of merged_sets.h by hashing. Two sets whose keys were equal by chance would only
 * make a proposal worse. */
#include "bound/solver/merged_sets.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* Smaller fractions are often on their way to 0, so their rho says little. */
static const float USED = 0.2F;

cb_merged_sets cb_merged_sets_new(cb_pool *pool, const cb_family *family) {
    int count = family->count;
    return (cb_merged_sets){
        .tree = {0, 0, CB_NEW(pool, int, count), CB_NEW(pool, int, count), NULL},
        .weight = CB_NEW(pool, cb_float_lanes, count),
        .share = CB_NEW(pool, cb_float_lanes, count),
        .first_share = CB_NEW(pool, cb_float_lanes, count),
        .site = CB_NEW(pool, int, family->sites),
        .candidate = CB_NEW(pool, int, family->sites),
        .merged = CB_NEW(pool, int, count),
        .key = CB_NEW(pool, uint64_t, count),
        .index = cb_hash_index_new(pool, (size_t)count),
    };
}

static double least_used_rho(const cb_float_lanes *x, const cb_lanes *rho, int sites, int lane) {
    double least = INFINITY;
    for (int site = 0; site < sites; site++) {
        least = cb_min(least, x[site].at[lane] > USED ? rho[site].at[lane] : INFINITY);
    }
    return least;
}

static void add_candidate(cb_merged_sets *sets, int site) {
    sets->candidate[site] = sets->tree.sites;
    sets->site[sets->tree.sites++] = site;
}

/* Of the sites that are not candidates, the one with the largest rho above `least`, or -1. */
static int best_newcomer(const cb_merged_sets *sets, const cb_lanes *rho, int sites, int lane,
                         double least) {
    int best = -1;
    for (int site = 0; site < sites; site++) {
        if (sets->candidate[site] < 0 && rho[site].at[lane] > least) {
            best = site;
            least = rho[site].at[lane];
        }
    }
    return best;
}

static bool is_in_use(const cb_float_lanes *x) {
    bool in_use = false;
    for (int lane = 0; lane < CB_LANES; lane++) {
        in_use |= x->at[lane] > 0;
    }
    return in_use;
}

/* Rough prices make many sites look better than the used ones. Admitting them all would leave
 * hardly any sets to merge, and would save no rounds. */
void cb_choose_candidates(cb_merged_sets *sets, const cb_float_lanes *x, const cb_lanes *rho,
                          int sites) {
    sets->tree.sites = 0;
    for (int site = 0; site < sites; site++) {
        sets->candidate[site] = -1;
        if (is_in_use(&x[site])) {
            add_candidate(sets, site);
        }
    }
    for (int lane = 0; lane < CB_LANES; lane++) {
        int site = best_newcomer(sets, rho, sites, lane, least_used_rho(x, rho, sites, lane));
        if (site >= 0) {
            add_candidate(sets, site);
        }
    }
}

typedef struct {
    const uint64_t *keys;
    uint64_t key;
} key_search;

static bool has_key(void *context, int set) {
    const key_search *search = context;
    return search->keys[set] == search->key;
}

/* The merged set of a parent and one more candidate, which is added if it is new. A key is a sum
 * over the candidates, so their order does not matter. */
static int extended_set(cb_merged_sets *sets, const cb_hash_index *index, int parent,
                        int candidate) {
    uint64_t own = cb_hash_add(cb_hash_add(0, (uint64_t)candidate + 1), 0);
    key_search search = {sets->key, sets->key[parent] + own};
    int *slot = cb_hash_slot(index, search.key, has_key, &search);
    if (*slot == 0) {
        int set = sets->tree.count++;
        *slot = set + 1;
        sets->key[set] = search.key;
        sets->tree.parent[set] = parent;
        sets->tree.site[set] = candidate;
    }
    return *slot - 1;
}

static void group_sets(cb_merged_sets *sets, const cb_family *active) {
    /* A small active set needs only the start of the index, which is quicker to clear. */
    cb_hash_index index = sets->index;
    while (index.size >= 4 * (size_t)active->count) {
        index.size /= 2;
    }
    memset(index.slots, 0, index.size * sizeof *index.slots);
    sets->tree.count = 1;
    for (int at = 1; at < active->count; at++) {
        int parent = sets->merged[active->parent[at]];
        int candidate = sets->candidate[active->site[at]];
        sets->merged[at] = candidate < 0 ? parent : extended_set(sets, &index, parent, candidate);
    }
}

/* Leaves the prices in sets->share. */
CB_VECTORISED static void add_members(cb_merged_sets *sets, const cb_active_set *active,
                                      const cb_lanes *weights) {
    memset(sets->weight, 0, (size_t)sets->tree.count * sizeof *sets->weight);
    memset(sets->share, 0, (size_t)sets->tree.count * sizeof *sets->share);
    for (int at = 1; at < active->tree.count; at++) {
        const cb_lanes *own = &weights[active->shares.set[at]];
        const cb_float_lanes *share = &active->shares.share[at];
        cb_float_lanes *weight = &sets->weight[sets->merged[at]];
        cb_float_lanes *price = &sets->share[sets->merged[at]];
        CB_EACH_LANE (lane) {
            /* Dropping tiny weights avoids slow subnormal numbers. */
            float rounded = (float)(own->at[lane] > 1e-20 ? own->at[lane] : 0);
            weight->at[lane] += rounded;
            price->at[lane] += rounded * share->at[lane];
        }
    }
}

CB_VECTORISED static void find_shares(cb_merged_sets *sets) {
    for (int set = 0; set < sets->tree.count; set++) {
        CB_EACH_LANE (lane) {
            sets->share[set].at[lane] /= sets->weight[set].at[lane] + 1e-30F;
        }
        sets->first_share[set] = sets->share[set];
    }
}

void cb_merge_sets(cb_merged_sets *sets, const cb_active_set *active, const cb_lanes *weight) {
    group_sets(sets, &active->tree);
    add_members(sets, active, weight);
    find_shares(sets);
    CB_EACH_LANE (lane) {
        sets->share[0].at[lane] = 1; /* a set without candidates is never covered */
    }
}

/* The members of a set all go the same part of the way to a share of 1, or of 0. So a member's new
 * share is a linear function of its old one, whose terms replace the set's two shares. */
CB_VECTORISED static void find_changes(cb_merged_sets *sets) {
    for (int set = 0; set < sets->tree.count; set++) {
        CB_EACH_LANE (lane) {
            float old = sets->first_share[set].at[lane];
            float new = sets->share[set].at[lane];
            float kept = (new > old ? 1 - new : new) / ((new > old ? 1 - old : old) + 1e-30F);
            kept = kept > 1e-6F ? kept : 0;
            sets->first_share[set].at[lane] = kept;
            sets->share[set].at[lane] = new > old ? 1 - kept : 0;
        }
    }
}

CB_VECTORISED static void change_members(const cb_merged_sets *sets, cb_active_set *active) {
    for (int at = 1; at < active->tree.count; at++) {
        const cb_float_lanes *slope = &sets->first_share[sets->merged[at]];
        const cb_float_lanes *intercept = &sets->share[sets->merged[at]];
        cb_float_lanes *share = &active->shares.share[at];
        CB_EACH_LANE (lane) {
            float changed = intercept->at[lane] + slope->at[lane] * share->at[lane];
            share->at[lane] = changed > 1e-9F ? changed : 0;
        }
    }
}

void cb_spread_prices(cb_merged_sets *sets, cb_active_set *active) {
    find_changes(sets);
    change_members(sets, active);
}
