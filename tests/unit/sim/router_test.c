#include "sim/router.h"
#include "support/city.h"

/* The shortcuts through junctions must agree with a search of the whole network, from every node.
 */
static void check_every_node(const cb_scenario *scenario, size_t table_bytes) {
    const cb_roads *roads = &scenario->city.travel.roads;
    cb_pool pool = {0};
    cb_router router;
    assert_ok(
        cb_router_build(&router, &pool, scenario, (cb_router_plan){true, table_bytes}, NULL, NULL));
    cb_search_cache search_cache = cb_search_cache_new(&router, &pool);
    cb_paths whole = cb_paths_new(&pool, &roads->backward);
    for (int point = 0; point < scenario->city.demand.count; point++) {
        cb_access access = scenario->city.demand.access[point];
        cb_paths_from(&whole, access.node);
        for (int node = 0; node < roads->nodes.count; node++) {
            double truth = 0.5 + whole.minutes[node] + access.minutes;
            double limit = node % 2 ? 5 : 2 + node;
            cb_route_point route_point = {.node = node, .lead = 0.5};
            double found =
                router.type->to_point(&router, &search_cache, &route_point, point, limit);
            assert_between(found, truth - 1e-12, truth <= limit ? truth + 1e-12 : INFINITY);
        }
    }
    cb_pool_release(&pool);
}

TEST(the_labels_and_the_search_give_shortest_times) {
    for (int seed = 0; seed < 120; seed += 4) {
        cb_scenario *scenario = random_city(seed, NULL);
        check_every_node(scenario, 1 << 20);
        check_every_node(scenario, 0);
        cb_scenario_free(scenario);
    }
}

RUN_TESTS(cmocka_unit_test(the_labels_and_the_search_give_shortest_times))
