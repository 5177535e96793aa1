/* Each node in turn becomes a hub. A search from it, in each direction, adds it to the label of
 * every node whose time the earlier hubs do not give already, and goes no further where they do.
 * Any order of hubs gives the right times. A good one gives short labels. */
#include "scenario/travel/hub_labels.h"

#include "base/parallel.h"

enum {
    TO_HUBS,
    FROM_HUBS,
    DIRECTIONS,
    FIRST_CAPACITY = 32,
    HUBS_PER_CHECKPOINT = 64
};

/* Two sums along one path can differ by this factor through rounding. */
static const double ROUNDING = 1 + 1e-14;

typedef struct {
    cb_hub_time *times;
    size_t count;
    size_t capacity;
} growing_label;

typedef struct {
    cb_pool scratch;
    cb_graph graphs[DIRECTIONS];
    growing_label *labels[DIRECTIONS];
    size_t entries;
    int hubs;          /* so far; a hub's number is its place in the order */
    bool *is_hub;      /* of each node */
    double *by_hub;    /* the new hub's own label, as a time for each earlier hub */
    cb_paths search;   /* the latest */
    cb_path_tree tree; /* of the nodes that it labelled */
    cb_heap_entry *by_degree;
    int waiting; /* in that heap */
} labelling;

static bool is_known(const growing_label *label, const double *by_hub, double minutes) {
    double enough = minutes * ROUNDING;
    for (size_t k = label->count; k-- > 0;) {
        if (label->times[k].minutes + by_hub[label->times[k].hub] <= enough) {
            return true;
        }
    }
    return false;
}

static void add_hub_to(labelling *job, growing_label *label, double minutes) {
    size_t needed = label->count < FIRST_CAPACITY ? FIRST_CAPACITY : label->count + 1;
    cb_hub_time *times =
        cb_pool_grow(&job->scratch, label->times, &label->capacity, needed, sizeof *times);
    if (times) {
        label->times = times;
        times[label->count++] = (cb_hub_time){minutes, job->hubs};
        job->entries++;
    }
}

static void search_from(labelling *job, int hub, int direction) {
    const growing_label *own = &job->labels[!direction][hub];
    for (size_t k = 0; k < own->count; k++) {
        job->by_hub[own->times[k].hub] = own->times[k].minutes;
    }
    job->by_hub[job->hubs] = INFINITY;
    cb_paths *search = &job->search;
    search->graph = &job->graphs[direction];
    job->tree.count = 0;
    cb_paths_start(search, hub);
    for (int node = cb_paths_next(search); node >= 0; node = cb_paths_next(search)) {
        growing_label *label = &job->labels[direction][node];
        if (!job->is_hub[node] && !is_known(label, job->by_hub, search->minutes[node])) {
            add_hub_to(job, label, search->minutes[node]);
            job->tree.order[job->tree.count++] = node;
            cb_paths_pass(search, node);
        }
    }
    for (size_t k = 0; k < own->count; k++) {
        job->by_hub[own->times[k].hub] = INFINITY;
    }
}

static int degree_of(const labelling *job, int node) {
    const int *in = job->graphs[TO_HUBS].first;
    const int *out = job->graphs[FROM_HUBS].first;
    return in[node + 1] - in[node] + out[node + 1] - out[node];
}

static int node_of_highest_degree(labelling *job) {
    while (job->waiting > 0) {
        int node = cb_heap_pop(job->by_degree, &job->waiting).node;
        if (!job->is_hub[node]) {
            return node;
        }
    }
    return -1;
}

/* A fork on the busiest path of the latest search lies on many paths that have no hub yet. This is
 * the order by "significant paths" of Li, U, Yiu and Kou (2017). Returns -1 at the end. */
static int next_hub(labelling *job) {
    cb_path_tree *tree = &job->tree;
    cb_path_tree_weigh(tree, &job->search);
    int best = -1;
    double most = 0;
    int node = tree->count > 0 ? tree->heaviest[tree->order[0]] : -1;
    for (; node >= 0; node = tree->heaviest[node]) {
        int onward = tree->heaviest[node] < 0 ? 0 : tree->descendants[tree->heaviest[node]];
        double score = (double)degree_of(job, node) * (tree->descendants[node] - onward);
        best = score > most ? node : best;
        most = cb_max(most, score);
    }
    return best >= 0 ? best : node_of_highest_degree(job);
}

static cb_status prepare(labelling *job, const cb_graph *backward, cb_error *error) {
    cb_pool *pool = &job->scratch;
    int nodes = backward->nodes;
    job->graphs[TO_HUBS] = *backward;
    CB_TRY(cb_graph_build(&job->graphs[FROM_HUBS], pool, nodes, backward->arcs,
                          backward->first[nodes], true, error));
    job->labels[TO_HUBS] = CB_NEW(pool, growing_label, nodes);
    job->labels[FROM_HUBS] = CB_NEW(pool, growing_label, nodes);
    job->is_hub = CB_NEW(pool, bool, nodes);
    job->by_hub = CB_NEW(pool, double, nodes);
    job->search = cb_paths_new(pool, backward);
    job->tree = cb_path_tree_new(pool, nodes);
    job->by_degree = CB_NEW(pool, cb_heap_entry, nodes + 1);
    CB_TRY(cb_pool_check(pool, error));
    for (int node = 0; node < nodes; node++) {
        cb_heap_push(job->by_degree, &job->waiting, (cb_heap_entry){-degree_of(job, node), node});
    }
    return CB_OK;
}

/* Sorts by insertion, which is quick since later hubs tend to be nearer. Returns the end. */
static cb_hub_time *copy_nearest_first(const growing_label *label, cb_hub_time *sorted) {
    for (size_t k = 0; k < label->count; k++) {
        cb_hub_time time = label->times[label->count - 1 - k];
        size_t at = k;
        for (; at > 0 && sorted[at - 1].minutes > time.minutes; at--) {
            sorted[at] = sorted[at - 1];
        }
        sorted[at] = time;
    }
    sorted[label->count] = (cb_hub_time){INFINITY, 0};
    return sorted + label->count + 1;
}

static cb_status keep_labels(const labelling *job, cb_hub_labels *labels, cb_pool *pool,
                             cb_error *error) {
    int nodes = job->graphs[TO_HUBS].nodes;
    size_t count = job->entries + DIRECTIONS * (size_t)nodes;
    cb_hub_time *times = CB_NEW(pool, cb_hub_time, count);
    const cb_hub_time **starts = CB_NEW_TABLE(pool, const cb_hub_time *, DIRECTIONS, nodes);
    CB_TRY(cb_pool_check(pool, error));
    cb_prefer_huge_pages(times, count * sizeof *times);
    *labels = (cb_hub_labels){starts, starts + nodes};
    for (int direction = 0; direction < DIRECTIONS; direction++) {
        for (int node = 0; node < nodes; node++) {
            *starts++ = times;
            times = copy_nearest_first(&job->labels[direction][node], times);
        }
    }
    return CB_OK;
}

static cb_status label_all(labelling *job, size_t most_entries, const cb_options *options,
                           cb_error *error) {
    for (int hub = next_hub(job); hub >= 0 && job->entries <= most_entries; hub = next_hub(job)) {
        if (job->hubs % HUBS_PER_CHECKPOINT == 0) {
            double done = (double)job->hubs / job->graphs[TO_HUBS].nodes;
            CB_TRY(cb_checkpoint(options, "Routes to calls", done, error));
        }
        search_from(job, hub, TO_HUBS);
        search_from(job, hub, FROM_HUBS);
        CB_TRY(cb_pool_check(&job->scratch, error));
        job->is_hub[hub] = true;
        job->hubs++;
    }
    return CB_OK;
}

cb_status cb_hub_labels_build(cb_hub_labels *labels, cb_pool *pool, const cb_graph *backward,
                              size_t most_bytes, const cb_options *options, cb_error *error) {
    *labels = (cb_hub_labels){0};
    size_t most_entries = most_bytes / sizeof(cb_hub_time);
    labelling job = {0};
    cb_status status = prepare(&job, backward, error);
    if (status == CB_OK) {
        status = label_all(&job, most_entries, options, error);
    }
    if (status == CB_OK && job.entries <= most_entries) {
        status = keep_labels(&job, labels, pool, error);
    }
    cb_pool_release(&job.scratch);
    return status;
}

void cb_hub_labels_aim(const cb_hub_labels *labels, int former, int target, double *from_hub) {
    if (former >= 0) {
        for (const cb_hub_time *time = labels->from_hubs[former]; time->minutes < INFINITY;
             time++) {
            from_hub[time->hub] = INFINITY;
        }
    }
    for (const cb_hub_time *time = labels->from_hubs[target]; time->minutes < INFINITY; time++) {
        from_hub[time->hub] = time->minutes;
    }
}
