/* The tables and routes that all the cases of a study share. */
#ifndef CB_STUDY_PRECOMPUTED_H
#define CB_STUDY_PRECOMPUTED_H

#include "bound/methods.h"
#include "policy/policy.h"
#include "sim/router.h"

/* Beyond this, road moves search round each call and keep no hub labels. */
#define CB_ROAD_TABLE_BYTES ((size_t)128 << 20)

/* It must stay where it is. */
typedef struct {
    /* Set by the caller, as are the first members of `tables`. */
    unsigned methods;
    const cb_scenario *simulated; /* the one to find routes for, or NULL */
    bool on_road;
    cb_method_tables tables;

    cb_pool pool;
    cb_router router;
    cb_coverage open_bases[2]; /* for coverage, and for the penalty, at the default weights */
} cb_precomputed;

/* Builds what the methods and the simulations need. */
cb_status cb_precomputed_build(cb_precomputed *precomputed, cb_error *error);
void cb_precomputed_release(cb_precomputed *precomputed);

/* Serves cb_policy_context.cover where it is the host, also before the rest is built. */
cb_status cb_precomputed_cover(const cb_policy_context *context, bool by_penalty,
                               const cb_coverage **coverage, cb_error *error);

#endif
