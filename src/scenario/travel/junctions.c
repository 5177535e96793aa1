#include "scenario/travel/junctions.h"

#include <math.h>

typedef struct {
    const cb_roads *roads;
    cb_junctions *result;
    bool *is_junction;
    int count;
    cb_arc *arcs;
    int arc_count;
} building;

static bool has_many_neighbours(const cb_roads *roads, int node) {
    const cb_graph *graphs[] = {&roads->forward, &roads->backward};
    int known[2] = {node, node};
    int count = 0;
    for (int side = 0; side < 2; side++) {
        for (int k = graphs[side]->first[node]; k < graphs[side]->first[node + 1]; k++) {
            int other = graphs[side]->arcs[k].to;
            if (!roads->connected[other] || other == node || other == known[0] ||
                other == known[1]) {
                continue;
            }
            if (count == 2) {
                return true;
            }
            known[count++] = other;
        }
    }
    return false;
}

static void add_junction(building *job, int node) {
    if (!job->is_junction[node]) {
        job->is_junction[node] = true;
        job->result->exits[node] = (cb_exits){{job->count++, 0}, {0, INFINITY}};
    }
}

/* The quickest arc into `node` from `wanted`, or with -1, from any neighbour but `avoided`. */
static const cb_arc *arc_into(const cb_roads *roads, int node, int wanted, int avoided) {
    const cb_arc *best = NULL;
    for (int k = roads->backward.first[node]; k < roads->backward.first[node + 1]; k++) {
        const cb_arc *arc = &roads->backward.arcs[k];
        bool suits = wanted >= 0 ? arc->to == wanted : arc->to != avoided;
        if (suits && arc->to != node && roads->connected[arc->to] &&
            (!best || arc->minutes < best->minutes)) {
            best = arc;
        }
    }
    return best;
}

/* Follows a road backward from a junction, to the one before or to a dead end. */
static void trace_back(building *job, const cb_arc *arc) {
    int junction = cb_junction_of(job->result, arc->from);
    double minutes = 0;
    for (; arc; arc = arc_into(job->roads, arc->to, -1, arc->from)) {
        minutes += arc->minutes;
        if (job->is_junction[arc->to]) {
            int before = cb_junction_of(job->result, arc->to);
            job->arcs[job->arc_count++] = (cb_arc){before, junction, minutes};
            return;
        }
        cb_exits *exits = &job->result->exits[arc->to];
        int side = exits->minutes[0] < INFINITY;
        exits->junction[side] = junction;
        exits->minutes[side] = minutes;
    }
}

static void connect(building *job, const cb_places *targets) {
    const cb_roads *roads = job->roads;
    for (int place = 0; place < targets->count; place++) {
        add_junction(job, targets->access[place].node);
    }
    job->result->targets = job->count;
    for (int node = 0; node < roads->nodes.count; node++) {
        if (roads->connected[node] && has_many_neighbours(roads, node)) {
            add_junction(job, node);
        } else if (!job->is_junction[node]) {
            job->result->exits[node] = (cb_exits){{0, 0}, {INFINITY, INFINITY}};
        }
    }
    for (int k = 0; k < roads->arc_count; k++) {
        const cb_arc *arc = &roads->backward.arcs[k];
        if (job->is_junction[arc->from] && arc == arc_into(roads, arc->from, arc->to, -1)) {
            trace_back(job, arc);
        }
    }
}

cb_status cb_junctions_build(cb_junctions *junctions, cb_pool *pool, const cb_roads *roads,
                             const cb_places *targets, cb_error *error) {
    *junctions = (cb_junctions){.exits = CB_NEW(pool, cb_exits, roads->nodes.count)};
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    building job = {
        .roads = roads,
        .result = junctions,
        .is_junction = CB_NEW(&scratch, bool, roads->nodes.count),
        .arcs = CB_NEW(&scratch, cb_arc, roads->arc_count),
    };
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        connect(&job, targets);
        status = cb_graph_build(&junctions->backward, pool, job.count, job.arcs, job.arc_count,
                                true, error);
    }
    cb_pool_release(&scratch);
    return status;
}
