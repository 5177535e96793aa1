/* Adds up, for every node, the results of many searches. No table of all the times is held, and the
 * order of the additions does not depend on the thread count. */
#ifndef CB_MOVEUP_TALLY_H
#define CB_MOVEUP_TALLY_H

#include "base/options.h"
#include "moveup/answer.h"
#include "scenario/travel/graph.h"

typedef struct {
    /* Adds one source's part to `sums`. The paths are the worker's own, and are not yet searched.
     */
    void (*add)(const void *context, int source, int worker, cb_paths *paths, cb_answer *sums);
    const void *context;
    const cb_graph *graph;
    int sources;
    int nodes; /* the length of the sums */
    const char *stage;
} cb_tally;

/* Adds to `sums`. */
cb_status cb_tally_run(cb_tally tally, cb_answer *sums, const cb_options *options, cb_error *error);

#endif
