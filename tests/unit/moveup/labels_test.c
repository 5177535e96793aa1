/* The label algorithm against value iteration, and the propositions of Zhang, Mason and Philpott.
 */
#include "moveup/labels.h"
#include "support/check.h"
#include "support/network.h"

enum {
    NODES = 150,
    SEEDS = 60
};

static const double rates[] = {0.001, 0.05, 0.4, 3};

/* By seed, the network has either shape, and rewards that are distinct, tied or partly negative. */
static network network_of(cb_pool *pool, int seed) {
    network roads;
    assert_ok(random_network(&roads, pool, seed % 2 ? STREETS : TANGLE, NODES, seed));
    for (int node = 0; node < NODES; node++) {
        double drawn = roads.reward[node];
        double kinds[] = {drawn, floor(drawn * 6) / 6, drawn - 0.7};
        roads.reward[node] = kinds[seed % 3];
    }
    return roads;
}

static cb_labels solved(cb_pool *pool, const network *roads, double rate) {
    cb_labels labels = cb_labels_new(pool, &roads->backward);
    assert_ok(cb_pool_check(pool, NULL));
    cb_labels_solve(&labels, roads->reward, rate);
    return labels;
}

static void on_random_networks(void (*check)(cb_pool *, const network *, double rate)) {
    for (int seed = 0; seed < SEEDS; seed++) {
        cb_pool pool = {0};
        network roads = network_of(&pool, seed);
        for (size_t k = 0; k < CB_COUNT(rates); k++) {
            check(&pool, &roads, rates[k]);
        }
        cb_pool_release(&pool);
    }
}

static void check_values(cb_pool *pool, const network *roads, double rate) {
    double arrives[4 * NODES];
    double value[NODES];
    iterate_values(roads, rate, 1e-14, arrives, value);
    cb_labels labels = solved(pool, roads, rate);
    for (int node = 0; node < NODES; node++) {
        assert_near(labels.at[node].value, value[node], 1e-11);
    }
}

TEST(agrees_with_value_iteration) {
    on_random_networks(check_values);
}

static double quickest_arc(const cb_graph *graph, int from, int to) {
    double minutes = INFINITY;
    for (int k = graph->first[from]; k < graph->first[from + 1]; k++) {
        minutes = graph->arcs[k].to == to ? fmin(minutes, graph->arcs[k].minutes) : minutes;
    }
    return minutes;
}

/* Propositions 1, 3 and 7. An arc that takes no time leaves the value as it is. */
static void check_paths(cb_pool *pool, const network *roads, double rate) {
    const cb_label *at = solved(pool, roads, rate).at;
    for (int start = 0; start < NODES; start++) {
        double earned = 0;
        double arrives = 1;
        int node = start;
        for (int steps = 0; at[node].next != node; node = at[node].next) {
            double minutes = quickest_arc(&roads->forward, node, at[node].next);
            assert_true(++steps < NODES && minutes < INFINITY);
            assert_true(at[node].value > roads->reward[node]);
            assert_true(at[at[node].next].value > at[node].value - (minutes > 0 ? 0 : 1e-15));
            earned += arrives * (1 - exp(-rate * minutes)) * roads->reward[node];
            arrives *= exp(-rate * minutes);
        }
        assert_true(at[node].value == roads->reward[node]);
        assert_true(node == start || roads->reward[node] > roads->reward[start]);
        assert_near(earned + arrives * roads->reward[node], at[start].value, 1e-12);
    }
}

TEST(steps_climb_to_a_standby_place_and_earn_their_value) {
    on_random_networks(check_paths);
}

/* Proposition 2. */
static void check_peaks(cb_pool *pool, const network *roads, double rate) {
    const cb_label *at = solved(pool, roads, rate).at;
    for (int k = 0; k < roads->forward.first[NODES]; k++) {
        cb_arc arc = roads->forward.arcs[k];
        bool stays = at[arc.from].next == arc.from;
        assert_true(!stays || roads->reward[arc.from] >= roads->reward[arc.to]);
    }
}

TEST(standby_places_are_local_maxima) {
    on_random_networks(check_peaks);
}

/* Propositions 5 and 6. */
static void check_busier(cb_pool *pool, const network *roads, double rate) {
    const cb_label *quiet = solved(pool, roads, rate).at;
    const cb_label *busy = solved(pool, roads, 2 * rate).at;
    for (int node = 0; node < NODES; node++) {
        assert_true(busy[node].value <= quiet[node].value + 1e-12);
        assert_true(quiet[node].next != node || busy[node].next == node);
    }
}

TEST(more_calls_lower_every_value_and_keep_every_standby_place) {
    on_random_networks(check_busier);
}

/* Proposition 8. From 0 to 3 is 4 minutes by the barren node 1, and 6 by the good node 2. */
TEST(the_best_path_need_not_be_the_shortest) {
    const cb_arc arcs[] = {{0, 1, 1}, {1, 3, 3}, {0, 2, 1}, {2, 3, 5}};
    cb_pool pool = {0};
    network roads = {.reward = (double[]){0.1, 0, 0.8, 0.9}};
    assert_ok(cb_graph_build(&roads.backward, &pool, 4, arcs, CB_COUNT(arcs), true, NULL));
    const cb_label *at = solved(&pool, &roads, 0.1).at;
    assert_int_equal(at[0].next, 2);
    assert_int_equal(at[2].next, 3);
    assert_near(at[0].value, 0.1 + 0.7 * exp(-0.1) + 0.1 * exp(-0.6), 1e-15);
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(agrees_with_value_iteration),
          cmocka_unit_test(steps_climb_to_a_standby_place_and_earn_their_value),
          cmocka_unit_test(standby_places_are_local_maxima),
          cmocka_unit_test(more_calls_lower_every_value_and_keep_every_standby_place),
          cmocka_unit_test(the_best_path_need_not_be_the_shortest))
