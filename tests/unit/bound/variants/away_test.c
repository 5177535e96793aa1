/* The bound for few ambulances away from base, on square matrices that can be enumerated. */
#include "bound/methods.h"
#include "bound/variants/away.h"
#include "bound/variants/away_tables.h"
#include "support/city.h"

enum {
    FLEET = 3,
    MATRIX_SEED = 1 /* and every fourth after it */
};

static void build(cb_method_tables *tables, const cb_scenario *scenario) {
    *tables = (cb_method_tables){.scenario = scenario, .fleet = FLEET};
    assert_ok(cb_methods_build(tables, CB_ONLY(CB_AWAY), NULL));
}

/* The demand points that a place of the matrix reaches in time. Bases come first among the places,
 * and only they have turnout. */
static uint64_t reached_from(const cb_scenario *scenario, int place) {
    const cb_city *city = &scenario->city;
    const cb_matrix *matrix = &scenario->periods[0].travel->matrix;
    double turnout = place < city->bases.count ? 40.0 / 60 : 0;
    uint64_t reached = 0;
    for (int point = 0; point < city->demand.count; point++) {
        int to = cb_names_find(&matrix->ids, city->demand.id[point]);
        reached |= (uint64_t)(turnout + cb_matrix_time(matrix, place, to) <= 6.5) << point;
    }
    return reached;
}

static double least_missed(const cb_scenario *scenario, int free_count, int away,
                           uint64_t reached) {
    double least = 0;
    for (int point = 0; point < scenario->city.demand.count; point++) {
        least += reached >> point & 1 ? 0 : scenario->periods[0].workload.weight[point];
    }
    int places =
        away > 0 ? scenario->periods[0].travel->matrix.ids.count : scenario->city.bases.count;
    for (int place = 0; free_count > 0 && place < places; place++) {
        uint64_t more = reached | reached_from(scenario, place);
        least = fmin(least, least_missed(scenario, free_count - 1, away - 1, more));
    }
    return least;
}

TEST(its_table_is_never_above_enumeration_and_mostly_equals_it) {
    int entries = 0;
    int exact = 0;
    for (int k = 0; k < 6; k++) {
        cb_scenario *scenario = random_city(MATRIX_SEED + 4 * k, NULL);
        cb_method_tables tables;
        build(&tables, scenario);
        const cb_tables *anywhere = cb_queue_tables_of(&tables, CB_ANYWHERE)->tables;
        const cb_away_table *table = cb_away_table_of(&tables, &anywhere->parts->coverage);
        for (int n = 1; n <= FLEET; n++) {
            for (int away = 0; away <= n; away++, entries++) {
                double below = least_missed(scenario, n, away, 0) - cb_least_late(table, n, away);
                assert_between(below, -1e-9,
                               away == 0 || away == n ? 1e-6 : table->mixed.gap + 1e-9);
                exact += below < 1e-3;
            }
        }
        cb_pool_release(&tables.pool);
        cb_scenario_free(scenario);
    }
    assert_true(exact >= entries * 9 / 10);
}

static cb_estimate bound_at(const cb_method_tables *tables, const cb_queue_case *queues,
                            double away) {
    cb_estimate bound;
    assert_ok(cb_away_bound(tables, queues, 0, away, &bound, NULL));
    return bound;
}

static double escape(const cb_method_tables *tables, const cb_queue_case *queues, double allowed) {
    double away = NAN;
    assert_ok(cb_away_to_escape(tables, queues, 0, (cb_away_target){allowed, 0.025}, &away, NULL));
    return away;
}

TEST(it_falls_convexly_to_anywhere_and_can_be_read_backwards) {
    cb_scenario *scenario =
        random_city(MATRIX_SEED, (const char *[]){"fleet.ambulances=3", "calls.rate=2/h", NULL});
    cb_method_tables tables;
    build(&tables, scenario);
    cb_queue_case queues =
        cb_queue_case_of(cb_queue_tables_of(&tables, CB_ANYWHERE), 2, &scenario->roster, NULL);
    cb_queue_result anywhere;
    assert_ok(cb_bound_standards(&queues, 0, 1, &tables.pool, &anywhere, NULL));
    double late[7];
    for (int k = 0; k < 7; k++) {
        late[k] = bound_at(&tables, &queues, 0.5 * k).value;
        assert_true(k < 1 || late[k] <= late[k - 1] + 1e-3);
        assert_true(k < 2 || 2 * late[k - 1] <= late[k] + late[k - 2] + 1e-3);
    }
    assert_true(late[0] > late[6] + 0.05);
    assert_near(late[6], anywhere.bases.value, 1e-12);

    double allowed = (late[0] + late[6]) / 2;
    assert_near(bound_at(&tables, &queues, escape(&tables, &queues, allowed)).low, allowed, 2e-3);
    assert_true(escape(&tables, &queues, late[0]) == 0);
    assert_true(isinf(escape(&tables, &queues, anywhere.bases.low - 1e-3)));
    cb_pool_release(&tables.pool);
    cb_scenario_free(scenario);
}

RUN_TESTS(cmocka_unit_test(its_table_is_never_above_enumeration_and_mostly_equals_it),
          cmocka_unit_test(it_falls_convexly_to_anywhere_and_can_be_read_backwards))
