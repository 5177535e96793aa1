/* Shortest times between all pairs of nodes, in far less memory than a table.
 *
 * Each node has two labels, which list its times to some hubs and from some hubs. For any two
 * nodes, some shortest path passes a hub that is in the labels of both. So the time between them is
 * the least sum over their common hubs. The labels are those of pruned landmark labelling (Akiba,
 * Iwata and Yoshida, 2013). */
#ifndef CB_SCENARIO_TRAVEL_HUB_LABELS_H
#define CB_SCENARIO_TRAVEL_HUB_LABELS_H

#include <math.h>

#include "base/number.h"
#include "base/options.h"
#include "scenario/travel/graph.h"

typedef struct {
    double minutes;
    int hub;
} cb_hub_time;

/* A label lists the nearest hub first, and ends with an infinite time. */
typedef struct {
    const cb_hub_time **to_hubs; /* of each node */
    const cb_hub_time **from_hubs;
} cb_hub_labels;

/* Leaves both members NULL if the labels would take more than `most_bytes`. */
cb_status cb_hub_labels_build(cb_hub_labels *labels, cb_pool *pool, const cb_graph *backward,
                              size_t most_bytes, const cb_options *options, cb_error *error);

/* Sets from_hub, the time from each hub to a target, or infinity if the target's label lacks it.
 * `former` is the target that it held before, or -1 if it is infinite throughout. */
void cb_hub_labels_aim(const cb_hub_labels *labels, int former, int target, double *from_hub);

/* The time from a node to that target. Exact below `limit`, and otherwise at least that. */
static inline double cb_time_by_hubs(const cb_hub_time *to_hubs, const double *from_hub,
                                     double limit) {
    double least = INFINITY;
    for (; to_hubs->minutes < limit; to_hubs++) {
        least = cb_min(least, to_hubs->minutes + from_hub[to_hubs->hub]);
    }
    return least;
}

#endif
