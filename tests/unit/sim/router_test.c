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

/* The journey is located only now and then, as it is in a simulation. */
static void check_journey(const cb_router *router, cb_search_cache *cache, int from, int base) {
    const cb_city *city = &router->scenario->city;
    cb_route_point start = router->type->route_point_of(router, &city->demand, from);
    cb_journey journey = cb_journey_from(start, base, router->type->to_base(router, &start, base));
    for (int tenths = 10; tenths > 0 && journey.minutes > 0; tenths--) {
        double left = journey.minutes * tenths / 10;
        cb_journey moved = journey;
        cb_route_point at = router->type->locate(router, &moved, left);
        for (int point = 0; point < city->demand.count; point++) {
            assert_true(router->type->least_to_point(router, &journey, left, point) <=
                        router->type->to_point(router, cache, &at, point, INFINITY) + 1e-9);
        }
        journey = tenths % 3 == 0 ? moved : journey;
    }
}

TEST(no_ambulance_on_a_journey_is_nearer_than_its_quick_bound) {
    for (int seed = 0; seed < 40; seed++) {
        cb_scenario *scenario = random_city(seed, NULL);
        cb_pool pool = {0};
        cb_router router;
        assert_ok(
            cb_router_build(&router, &pool, scenario, (cb_router_plan){true, 1 << 20}, NULL, NULL));
        cb_search_cache cache = cb_search_cache_new(&router, &pool);
        for (int from = 0; from < scenario->city.demand.count; from++) {
            check_journey(&router, &cache, from, from % scenario->city.bases.count);
        }
        cb_pool_release(&pool);
        cb_scenario_free(scenario);
    }
}

RUN_TESTS(cmocka_unit_test(the_labels_and_the_search_give_shortest_times),
          cmocka_unit_test(no_ambulance_on_a_journey_is_nearer_than_its_quick_bound))
