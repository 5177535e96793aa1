#include <math.h>

#include "scenario/travel/route_tree.h"
#include "support/check.h"
#include "support/network.h"

enum {
    NODES = 150
};

static const double OFF_ROAD = 0.25;

/* Asks at the very time of each node on the route, and just before the ambulance is there. */
static void check_route(const cb_route_tree *tree, const cb_paths *paths, int start) {
    assert_true(cb_route_minutes(tree, start) == paths->minutes[start] + OFF_ROAD);
    for (int goal = start; paths->previous[goal] != goal; goal = paths->previous[goal]) {
        for (int early = 0; early < 2; early++) {
            double left = paths->minutes[paths->previous[goal]] + OFF_ROAD + 0.01 * early;
            int node = start;
            while (paths->minutes[node] + OFF_ROAD > left) {
                node = paths->previous[node];
            }
            assert_int_equal(cb_route_advance(tree, start, left)->node, node);
        }
    }
}

TEST(an_ambulance_is_where_a_walk_along_its_route_finds_it) {
    for (int seed = 0; seed < 20; seed++) {
        cb_pool pool = {0};
        network roads;
        assert_ok(random_network(&roads, &pool, seed % 2 ? STREETS : TANGLE, NODES, seed));
        cb_route_tree *tree = cb_route_trees_new(&pool, 1, NODES);
        cb_access place = {.node = 7 * seed, .minutes = OFF_ROAD};
        assert_ok(cb_route_tree_fill(tree, &roads.backward, place, NULL));
        cb_paths paths = cb_paths_new(&pool, &roads.backward);
        cb_paths_from(&paths, place.node);
        for (int start = 0; start < NODES; start++) {
            if (paths.minutes[start] < INFINITY) {
                check_route(tree, &paths, start);
            }
        }
        cb_pool_release(&pool);
    }
}

RUN_TESTS(cmocka_unit_test(an_ambulance_is_where_a_walk_along_its_route_finds_it))
