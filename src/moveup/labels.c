/* Temporary labels wait in buckets by value, and only the best bucket is kept in order, as a heap.
 * Nodes are settled in the same order as with one large heap, at a fraction of the cost. */
#include "moveup/labels.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* A smaller gain is rounding, and no reason to drive. */
static const double LEAST_GAIN = 1e-13;

/* Entries are numbered from 1, so that 0 ends a bucket. */
struct cb_bucket_entry {
    int node;
    int next;
};

typedef struct {
    cb_labels labels;
    const double *reward;
    double rate;
    double top;   /* the greatest reward, which no value passes */
    double scale; /* buckets to a unit of value */
    int open;     /* the bucket that is in the heap */
    int entry_count;
    int heap_size;
} search;

cb_labels cb_labels_new(cb_pool *pool, const cb_graph *backward) {
    size_t entries = (size_t)backward->nodes + (size_t)backward->first[backward->nodes] + 1;
    return (cb_labels){
        .backward = backward,
        .at = CB_NEW(pool, cb_label, backward->nodes),
        .order = CB_NEW(pool, int, backward->nodes),
        .buckets = CB_NEW(pool, int, backward->nodes),
        .entries = CB_NEW(pool, struct cb_bucket_entry, entries),
        .heap = CB_NEW(pool, cb_heap_entry, entries),
    };
}

static inline void enqueue(search *job, int node, double value) {
    int bucket = (int)((job->top - value) * job->scale);
    if (bucket <= job->open) {
        cb_heap_push(job->labels.heap, &job->heap_size, (cb_heap_entry){-value, node});
        return;
    }
    int entry = ++job->entry_count;
    job->labels.entries[entry] = (struct cb_bucket_entry){node, job->labels.buckets[bucket]};
    job->labels.buckets[bucket] = entry;
}

static void open_next_bucket(search *job) {
    const cb_labels *labels = &job->labels;
    for (int k = labels->buckets[++job->open]; k > 0; k = labels->entries[k].next) {
        int node = labels->entries[k].node;
        if (!labels->at[node].permanent) {
            cb_heap_entry entry = {-labels->at[node].value, node};
            cb_heap_push(labels->heap, &job->heap_size, entry);
        }
    }
}

static void stay_everywhere(search *job) {
    int nodes = job->labels.backward->nodes;
    double bottom = INFINITY;
    job->top = -INFINITY;
    for (int node = 0; node < nodes; node++) {
        bottom = cb_min(bottom, job->reward[node]);
        job->top = cb_max(job->top, job->reward[node]);
    }
    job->scale = (nodes - 1) / cb_max(job->top - bottom, LEAST_GAIN);
    memset(job->labels.buckets, 0, (size_t)nodes * sizeof *job->labels.buckets);
    for (int node = 0; node < nodes; node++) {
        job->labels.at[node] = (cb_label){.value = job->reward[node], .next = node};
        enqueue(job, node, job->reward[node]);
    }
}

/* Offers a settled node as the next step of those that lead to it. */
static void offer(search *job, int node) {
    const cb_graph *graph = job->labels.backward;
    double value = job->labels.at[node].value;
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        int before = graph->arcs[k].to;
        cb_label *label = &job->labels.at[before];
        if (label->permanent) {
            continue;
        }
        double reward = job->reward[before];
        double arrives = exp(-job->rate * graph->arcs[k].minutes);
        double gain = arrives * (value - reward);
        if (gain > LEAST_GAIN && reward + gain > label->value) {
            *label = (cb_label){.value = reward + gain, .arrives = arrives, .next = node};
            enqueue(job, before, label->value);
        }
    }
}

void cb_labels_solve(const cb_labels *labels, const double *reward, double rate) {
    search job = {.labels = *labels, .reward = reward, .rate = rate};
    stay_everywhere(&job);
    int settled = 0;
    while (settled < labels->backward->nodes) {
        while (job.heap_size == 0) {
            open_next_bucket(&job);
        }
        int node = cb_heap_pop(labels->heap, &job.heap_size).node;
        if (!labels->at[node].permanent) {
            labels->at[node].permanent = true;
            labels->order[settled++] = node;
            offer(&job, node);
        }
    }
}
