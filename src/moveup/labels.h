/* The next-call model, by the label algorithm of Zhang, Mason and Philpott. It solves
 *
 *     V(k) = max of r(k), and over arcs from k to j of r(k) + exp(-rate * minutes) (V(j) - r(k)).
 */
#ifndef CB_MOVEUP_LABELS_H
#define CB_MOVEUP_LABELS_H

#include "scenario/travel/graph.h"

typedef struct {
    double value;
    double arrives; /* the chance of reaching `next` before a call; 0 at a standby place */
    int next;       /* the node itself at a standby place */
    bool permanent;
} cb_label;

typedef struct {
    const cb_graph *backward;
    cb_label *at;
    int *order; /* all the nodes, each after its next step */

    /* Scratch memory. */
    int *buckets;
    struct cb_bucket_entry *entries;
    cb_heap_entry *heap;
} cb_labels;

/* A failed allocation is recorded in the pool. */
cb_labels cb_labels_new(cb_pool *pool, const cb_graph *backward);

/* Rewards may be negative, and the rate is in calls a minute. It can be called many times over. */
void cb_labels_solve(const cb_labels *labels, const double *reward, double rate);

#endif
