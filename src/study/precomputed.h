/* The tables and routes that all the cases of a study share. None depends on the call rate, and
 * those for the largest fleet serve the rest. */
#ifndef CB_STUDY_PRECOMPUTED_H
#define CB_STUDY_PRECOMPUTED_H

#include "bound/methods.h"
#include "bound/queue/busy_times.h"
#include "bound/tables/tables.h"
#include "bound/variants/base_count.h"
#include "sim/router.h"

/* Beyond this, road moves search round each call and keep no table. */
#define CB_ROAD_TABLE_BYTES ((size_t)640 << 20)

/* Tables that are ready for the bounding queue. */
typedef struct {
    cb_tables tables;
    cb_busy_times busy_times[CB_MOST_PERIODS];
} cb_queue_tables;

typedef struct {
    /* Set by the caller. */
    const cb_scenario *scenario;
    int fleet;
    unsigned variants;
    const cb_scenario *simulated; /* the one to find routes for, or NULL */
    bool on_road;
    const cb_options *options;

    cb_pool pool;
    cb_queue_tables bases;
    cb_queue_tables anywhere;
    cb_response_distribution stylized;
    cb_base_count base_count;
    cb_router router;
    cb_coverage open_bases[2]; /* for coverage, and for the penalty */
} cb_precomputed;

/* Builds what the variants and the simulations need. */
cb_status cb_precomputed_build(cb_precomputed *precomputed, cb_error *error);
void cb_precomputed_release(cb_precomputed *precomputed);

/* Serves cb_policy_context.cover, also before the precomputed tables is laid. */
cb_status cb_precomputed_cover(void *host, bool by_penalty, const cb_coverage **coverage,
                               cb_error *error);

#endif
