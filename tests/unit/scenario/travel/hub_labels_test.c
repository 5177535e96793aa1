#include "scenario/travel/hub_labels.h"
#include "support/check.h"
#include "support/network.h"

enum {
    NODES = 90
};

/* Times are below NODES minutes, or infinite where no path leads. */
static void check_all_pairs(const network *roads, const cb_hub_labels *labels, cb_pool *pool) {
    cb_paths whole = cb_paths_new(pool, &roads->backward);
    double from_hub[NODES];
    for (int hub = 0; hub < NODES; hub++) {
        from_hub[hub] = INFINITY;
    }
    for (int target = 0; target < NODES; target++) {
        cb_paths_from(&whole, target);
        cb_hub_labels_aim(labels, target - 1, target, from_hub);
        for (int node = 0; node < NODES; node++) {
            double truth = whole.minutes[node];
            double limit = node % 2 ? 1.5 : INFINITY;
            double found = cb_time_by_hubs(labels->to_hubs[node], from_hub, limit);
            assert_between(found, truth - 1e-12, truth < limit ? truth + 1e-12 : INFINITY);
        }
    }
}

TEST(labels_give_the_times_of_a_whole_search) {
    for (int seed = 0; seed < 20; seed++) {
        cb_pool pool = {0};
        network roads;
        cb_hub_labels labels;
        assert_ok(random_network(&roads, &pool, seed % 2 ? STREETS : TANGLE, NODES, seed));
        assert_ok(cb_hub_labels_build(&labels, &pool, &roads.backward, 1 << 20, NULL, NULL));
        check_all_pairs(&roads, &labels, &pool);
        cb_pool_release(&pool);
    }
}

TEST(labels_that_take_too_much_memory_are_given_up) {
    cb_pool pool = {0};
    network roads;
    cb_hub_labels labels;
    assert_ok(random_network(&roads, &pool, STREETS, NODES, 1));
    assert_ok(cb_hub_labels_build(&labels, &pool, &roads.backward, 1000, NULL, NULL));
    assert_null(labels.to_hubs);
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(labels_give_the_times_of_a_whole_search),
          cmocka_unit_test(labels_that_take_too_much_memory_are_given_up))
