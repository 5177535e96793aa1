#include "support/network.h"

#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/random.h"

/* Returns -1 for none. */
static int neighbour(cb_stream *stream, network_shape shape, int nodes, int node, int side) {
    double draw = cb_stream_next(stream);
    if (shape == TANGLE) {
        return (int)(draw * nodes);
    }
    int width = (int)sqrt(nodes);
    int column = node % width + (side == 0) - (side == 1);
    int row = node / width + (side == 2) - (side == 3);
    bool inside = column >= 0 && column < width && row >= 0 && row * width + column < nodes;
    return inside && draw > 0.2 ? row * width + column : -1;
}

cb_status random_network(network *roads, cb_pool *pool, network_shape shape, int nodes, int seed) {
    cb_stream stream = {0};
    cb_stream_start(&stream, (uint64_t)seed, 0, CB_FOR_PLACES);
    cb_arc *arcs = CB_NEW_TABLE(pool, cb_arc, nodes, 4);
    roads->reward = CB_NEW(pool, double, nodes);
    CB_TRY(cb_pool_check(pool, NULL));
    int count = 0;
    for (int node = 0; node < nodes; node++) {
        roads->reward[node] = cb_stream_next(&stream);
        for (int side = 0; side < 4; side++) {
            int other = neighbour(&stream, shape, nodes, node, side);
            double minutes = cb_stream_next(&stream);
            if (other >= 0) {
                arcs[count++] = (cb_arc){node, other, minutes < 0.02 ? 0 : minutes};
            }
        }
    }
    CB_TRY(cb_graph_build(&roads->forward, pool, nodes, arcs, count, false, NULL));
    return cb_graph_build(&roads->backward, pool, nodes, arcs, count, true, NULL);
}

void iterate_values(const network *roads, double rate, double tolerance, double *arrives,
                    double *value) {
    const cb_graph *graph = &roads->forward;
    for (int k = 0; k < graph->first[graph->nodes]; k++) {
        arrives[k] = exp(-rate * graph->arcs[k].minutes);
    }
    memcpy(value, roads->reward, (size_t)graph->nodes * sizeof *value);
    double change = INFINITY;
    while (change > tolerance) {
        change = 0;
        for (int node = 0; node < graph->nodes; node++) {
            double best = value[node];
            for (int k = graph->first[node]; k < graph->first[node + 1]; k++) {
                double on_the_way = (1 - arrives[k]) * roads->reward[node];
                best = cb_max(best, on_the_way + arrives[k] * value[graph->arcs[k].to]);
            }
            change = cb_max(change, best - value[node]);
            value[node] = best;
        }
    }
}
