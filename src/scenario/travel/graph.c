#include "scenario/travel/graph.h"

#include <math.h>

cb_status cb_graph_build(cb_graph *graph, cb_pool *pool, int nodes, const cb_arc *arcs, int count,
                         bool reversed, cb_error *error) {
    *graph = (cb_graph){nodes, CB_NEW(pool, int, nodes + 1), CB_NEW(pool, cb_arc, count)};
    CB_TRY(cb_pool_check(pool, error));
    for (int k = 0; k < count; k++) {
        graph->first[reversed ? arcs[k].to : arcs[k].from]++;
    }
    for (int node = 0; node < nodes; node++) {
        graph->first[node + 1] += graph->first[node];
    }
    for (int k = count - 1; k >= 0; k--) {
        cb_arc arc = reversed ? (cb_arc){arcs[k].to, arcs[k].from, arcs[k].minutes} : arcs[k];
        graph->arcs[--graph->first[arc.from]] = arc;
    }
    return CB_OK;
}

/* The state of Kosaraju's algorithm for strongly connected parts. */
typedef struct {
    int *stack;
    int *tried;    /* how many of a node's arcs the forward search has followed, plus one */
    int *finished; /* nodes in the order in which the forward search left them */
    int finished_count;
    int *part; /* one more than the node that founded the part, or 0 */
} parts;

static void search_forward(parts *state, const cb_graph *graph, int root) {
    int depth = 0;
    state->stack[depth++] = root;
    state->tried[root] = 1;
    while (depth > 0) {
        int node = state->stack[depth - 1];
        int arc = graph->first[node] + state->tried[node]++ - 1;
        if (arc == graph->first[node + 1]) {
            state->finished[state->finished_count++] = node;
            depth--;
        } else if (state->tried[graph->arcs[arc].to] == 0) {
            state->tried[graph->arcs[arc].to] = 1;
            state->stack[depth++] = graph->arcs[arc].to;
        }
    }
}

/* Returns the size of the part. */
static int claim_part(parts *state, const cb_graph *backward, int root) {
    int size = 0;
    state->stack[size++] = root;
    state->part[root] = root + 1;
    for (int at = 0; at < size; at++) {
        int node = state->stack[at];
        for (int arc = backward->first[node]; arc < backward->first[node + 1]; arc++) {
            int next = backward->arcs[arc].to;
            if (state->part[next] == 0) {
                state->part[next] = root + 1;
                state->stack[size++] = next;
            }
        }
    }
    return size;
}

static void mark_largest(parts *state, const cb_graph *forward, const cb_graph *backward,
                         bool *inside) {
    for (int node = 0; node < forward->nodes; node++) {
        if (state->tried[node] == 0) {
            search_forward(state, forward, node);
        }
    }
    int largest = 0;
    int largest_size = 0;
    for (int k = forward->nodes - 1; k >= 0; k--) {
        int root = state->finished[k];
        int size = state->part[root] == 0 ? claim_part(state, backward, root) : 0;
        if (size > largest_size) {
            largest = root + 1;
            largest_size = size;
        }
    }
    for (int node = 0; node < forward->nodes; node++) {
        inside[node] = state->part[node] == largest;
    }
}

cb_status cb_graph_largest_part(const cb_graph *forward, const cb_graph *backward, bool *inside,
                                cb_error *error) {
    cb_pool pool = {0};
    parts state = {
        .stack = CB_NEW(&pool, int, forward->nodes),
        .tried = CB_NEW(&pool, int, forward->nodes),
        .finished = CB_NEW(&pool, int, forward->nodes),
        .part = CB_NEW(&pool, int, forward->nodes),
    };
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        mark_largest(&state, forward, backward, inside);
    }
    cb_pool_release(&pool);
    return status;
}

cb_paths cb_paths_new(cb_pool *pool, const cb_graph *graph) {
    cb_paths paths = {
        .graph = graph,
        .minutes = CB_NEW(pool, double, graph->nodes),
        .previous = CB_NEW(pool, int, graph->nodes),
        .heap = CB_NEW(pool, cb_heap_entry, graph->first[graph->nodes] + 2),
        .touched = CB_NEW(pool, int, graph->nodes + 1),
    };
    for (int node = 0; node < graph->nodes && !pool->failed; node++) {
        paths.minutes[node] = INFINITY;
    }
    return paths;
}

cb_paths *cb_paths_for_workers(cb_pool *pool, const cb_graph *graph, int workers) {
    cb_paths *paths = CB_NEW(pool, cb_paths, workers);
    for (int worker = 0; worker < workers && !pool->failed; worker++) {
        paths[worker] = cb_paths_new(pool, graph);
    }
    return paths;
}

void cb_paths_start(cb_paths *paths, int source) {
    for (int k = 0; k < paths->touched_count; k++) {
        paths->minutes[paths->touched[k]] = INFINITY;
    }
    paths->minutes[source] = 0;
    paths->previous[source] = source;
    paths->touched[0] = source;
    paths->touched_count = 1;
    paths->heap[0] = (cb_heap_entry){0, source};
    paths->heap_size = 1;
}

static inline void relax_arcs(cb_paths *paths, int node) {
    const cb_graph *graph = paths->graph;
    double minutes = paths->minutes[node];
    for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
        cb_heap_entry next = {minutes + graph->arcs[k].minutes, graph->arcs[k].to};
        if (next.key < paths->minutes[next.node]) {
            paths->touched[paths->touched_count] = next.node;
            paths->touched_count += paths->minutes[next.node] == INFINITY;
            paths->minutes[next.node] = next.key;
            paths->previous[next.node] = node;
            cb_heap_push(paths->heap, &paths->heap_size, next);
        }
    }
}

/* Settles the nodes within `limit` that are nearer than *goal, which may fall meanwhile. It works
 * on a copy, whose counts the compiler can keep in registers. */
static void settle(cb_paths *paths, const double *goal, double limit) {
    cb_paths search = *paths;
    while (search.heap_size > 0 && search.heap[0].key < *goal && search.heap[0].key <= limit) {
        cb_heap_entry here = cb_heap_pop(search.heap, &search.heap_size);
        if (here.key <= search.minutes[here.node]) {
            relax_arcs(&search, here.node);
        }
    }
    *paths = search;
}

void cb_paths_from(cb_paths *paths, int source) {
    cb_paths_start(paths, source);
    settle(paths, &(double){INFINITY}, INFINITY);
}

double cb_paths_reach(cb_paths *paths, int goal, double limit) {
    settle(paths, &paths->minutes[goal], limit);
    return paths->minutes[goal];
}

int cb_paths_next(cb_paths *paths) {
    while (paths->heap_size > 0) {
        cb_heap_entry here = cb_heap_pop(paths->heap, &paths->heap_size);
        if (here.key <= paths->minutes[here.node]) {
            return here.node;
        }
    }
    return -1;
}

void cb_paths_pass(cb_paths *paths, int node) {
    relax_arcs(paths, node);
}

cb_path_tree cb_path_tree_new(cb_pool *pool, int nodes) {
    return (cb_path_tree){
        .order = CB_NEW(pool, int, nodes),
        .descendants = CB_NEW(pool, int, nodes),
        .heaviest = CB_NEW(pool, int, nodes),
    };
}

void cb_path_tree_weigh(cb_path_tree *tree, const cb_paths *paths) {
    for (int k = 0; k < tree->count; k++) {
        tree->descendants[tree->order[k]] = 1;
        tree->heaviest[tree->order[k]] = -1;
    }
    for (int k = tree->count - 1; k > 0; k--) {
        int node = tree->order[k];
        int parent = paths->previous[node];
        int rival = tree->heaviest[parent];
        tree->descendants[parent] += tree->descendants[node];
        if (rival < 0 || tree->descendants[node] > tree->descendants[rival]) {
            tree->heaviest[parent] = node;
        }
    }
}
