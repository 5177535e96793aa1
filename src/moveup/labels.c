#include "moveup/labels.h"

#include <math.h>

/* A smaller gain is rounding, and no reason to drive. */
static const double LEAST_GAIN = 1e-13;

cb_labels cb_labels_new(cb_pool *pool, const cb_graph *backward) {
    size_t entries = (size_t)backward->nodes + (size_t)backward->first[backward->nodes];
    return (cb_labels){
        .backward = backward,
        .at = CB_NEW(pool, cb_label, backward->nodes),
        .order = CB_NEW(pool, int, backward->nodes),
        .heap = CB_NEW(pool, cb_frontier_entry, entries + 1),
    };
}

/* Only local maxima start in the heap, which keeps it small. Any other node has a better neighbour,
 * which is settled first and brings it in. Returns the heap's size. */
static int start_at_peaks(const cb_labels *labels, const double *reward) {
    const cb_graph *graph = labels->backward;
    for (int node = 0; node < graph->nodes; node++) {
        labels->at[node] = (cb_label){reward[node], 0, node, CB_TEMPORARY};
    }
    for (int k = 0; k < graph->first[graph->nodes]; k++) {
        const cb_arc *arc = &graph->arcs[k];
        cb_label *label = &labels->at[arc->to];
        label->state = reward[arc->from] > reward[arc->to] ? CB_UNSEEN : label->state;
    }
    int size = 0;
    for (int node = 0; node < graph->nodes; node++) {
        if (labels->at[node].state == CB_TEMPORARY) {
            cb_frontier_push(labels->heap, &size, (cb_frontier_entry){-reward[node], node});
        }
    }
    return size;
}

/* Offers a settled node as the next step of those that lead to it. */
static void offer(const cb_labels *labels, const double *reward, double rate, int node, int *size) {
    const cb_graph *graph = labels->backward;
    double value = labels->at[node].value;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        int before = graph->arcs[k].to;
        cb_label *label = &labels->at[before];
        if (label->state == CB_PERMANENT) {
            continue;
        }
        double arrives = exp(-rate * graph->arcs[k].minutes);
        double gain = arrives * (value - reward[before]);
        if (gain > LEAST_GAIN && reward[before] + gain > label->value) {
            *label = (cb_label){reward[before] + gain, arrives, node, CB_UNSEEN};
        }
        if (label->state == CB_UNSEEN) {
            label->state = CB_TEMPORARY;
            cb_frontier_push(labels->heap, size, (cb_frontier_entry){-label->value, before});
        }
    }
}

void cb_labels_solve(const cb_labels *labels, const double *reward, double rate) {
    int size = start_at_peaks(labels, reward);
    int settled = 0;
    while (size > 0) {
        int node = cb_frontier_pop(labels->heap, &size).node;
        if (labels->at[node].state != CB_PERMANENT) {
            labels->at[node].state = CB_PERMANENT;
            labels->order[settled++] = node;
            offer(labels, reward, rate, node, &size);
        }
    }
}
