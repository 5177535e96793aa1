/* The active set (active_set.h) as it looks when only some sites, the candidates, may be used.
 *
 * Sets that hold the same candidates have the same cover, so they can be merged into one, with the
 * sum of their weights and of their prices. That leaves far fewer sets for the solver to work on.
 *
 * The certificate is still computed over all the sites. A site that was wrongly left out shows
 * there by its large rho, and becomes a candidate. */
#ifndef CB_BOUND_SOLVER_MERGED_SETS_H
#define CB_BOUND_SOLVER_MERGED_SETS_H

#include "base/hash_index.h"
#include "bound/solver/active_set.h"

typedef struct {
    cb_family tree; /* its sites are the candidates, and it has no first_child */
    cb_float_lanes *weight;
    cb_float_lanes *share;
    cb_float_lanes *first_share; /* as it was on merging */
    int *site;                   /* of each candidate */

    int *candidate; /* of each site, or -1 */
    int *merged;    /* of each active set */
    uint64_t *key;  /* of each merged set: a hash of its candidates */
    cb_hash_index index;
} cb_merged_sets;

/* A failed allocation is recorded in the pool. */
cb_merged_sets cb_merged_sets_new(cb_pool *pool, const cb_family *family);

/* Takes the sites that x uses in some lane. Each lane adds the best of the rest, if its rho exceeds
 * that of a used site. */
void cb_choose_candidates(cb_merged_sets *sets, const cb_float_lanes *x, const cb_lanes *rho,
                          int sites);

void cb_merge_sets(cb_merged_sets *sets, const cb_active_set *active, const cb_lanes *weight);

/* Passes each change of a merged set's price on to its members. It uses up the merged shares. */
void cb_spread_prices(cb_merged_sets *sets, cb_active_set *active);

#endif
