#include "scenario/travel/graph.h"
#include "scenario/travel/lane_paths.h"
#include "support/check.h"

enum {
    NODES = 30,
    ARCS = 60
};

typedef struct {
    cb_pool pool;
    cb_graph forward;
    cb_graph backward;
    double shortest[NODES][NODES]; /* by Floyd and Warshall's method */
} network;

static void make_network(network *roads, int seed) {
    cb_stream stream = seeded(seed);
    cb_arc arcs[ARCS];
    for (int k = 0; k < NODES * NODES; k++) {
        roads->shortest[k / NODES][k % NODES] = k / NODES == k % NODES ? 0 : INFINITY;
    }
    for (int k = 0; k < ARCS; k++) {
        arcs[k].from = pick(&stream, NODES);
        arcs[k].to = pick(&stream, NODES);
        arcs[k].minutes = pick(&stream, 9);
        double *known = &roads->shortest[arcs[k].from][arcs[k].to];
        *known = fmin(*known, arcs[k].minutes);
    }
    for (int via = 0; via < NODES; via++) {
        for (int k = 0; k < NODES * NODES; k++) {
            double *from = roads->shortest[k / NODES];
            from[k % NODES] = fmin(from[k % NODES], from[via] + roads->shortest[via][k % NODES]);
        }
    }
    assert_ok(cb_graph_build(&roads->forward, &roads->pool, NODES, arcs, ARCS, false, NULL));
    assert_ok(cb_graph_build(&roads->backward, &roads->pool, NODES, arcs, ARCS, true, NULL));
}

TEST(finds_shortest_paths_in_both_directions) {
    for (int seed = 0; seed < 50; seed++) {
        network roads = {0};
        make_network(&roads, seed);
        cb_paths out = cb_paths_new(&roads.pool, &roads.forward);
        cb_paths in = cb_paths_new(&roads.pool, &roads.backward);
        cb_paths_from(&out, seed % NODES);
        cb_paths_from(&in, seed % NODES);
        for (int node = 0; node < NODES; node++) {
            assert_true(out.minutes[node] == roads.shortest[seed % NODES][node]);
            assert_true(in.minutes[node] == roads.shortest[node][seed % NODES]);
        }
        cb_pool_release(&roads.pool);
    }
}

TEST(each_lane_finds_the_paths_from_its_own_source) {
    for (int seed = 0; seed < 50; seed++) {
        network roads = {0};
        make_network(&roads, seed);
        cb_stream stream = seeded(seed);
        int source[CB_LANES];
        for (int lane = 0; lane < CB_LANES; lane++) {
            source[lane] = pick(&stream, NODES);
        }
        cb_lane_paths paths = cb_lane_paths_new(&roads.pool, &roads.forward);
        cb_lane_paths_from(&paths, source);
        for (int k = 0; k < NODES * CB_LANES; k++) {
            assert_true(paths.minutes[k / CB_LANES].at[k % CB_LANES] ==
                        roads.shortest[source[k % CB_LANES]][k / CB_LANES]);
        }
        cb_pool_release(&roads.pool);
    }
}

static int part_size(const network *roads, int node) {
    int size = 0;
    for (int other = 0; other < NODES; other++) {
        size += roads->shortest[node][other] + roads->shortest[other][node] < INFINITY;
    }
    return size;
}

TEST(finds_the_largest_strongly_connected_part) {
    for (int seed = 0; seed < 50; seed++) {
        network roads = {0};
        bool inside[NODES];
        make_network(&roads, seed);
        assert_ok(cb_graph_largest_part(&roads.forward, &roads.backward, inside, NULL));
        int size = 0;
        for (int node = 0; node < NODES; node++) {
            size += inside[node];
        }
        for (int node = 0; node < NODES; node++) {
            assert_in_range(part_size(&roads, node), inside[node] ? size : 1, size);
        }
        cb_pool_release(&roads.pool);
    }
}

RUN_TESTS(cmocka_unit_test(each_lane_finds_the_paths_from_its_own_source),
          cmocka_unit_test(finds_shortest_paths_in_both_directions),
          cmocka_unit_test(finds_the_largest_strongly_connected_part))
