/* Ranks may share their busy times only if each would have had the same. */
#include "bound/queue/alike_lines.h"
#include "bound/tables/tables.h"
#include "scenario/what_if.h"
#include "support/city.h"

static double mean_busy_time(const cb_scenario *scenario, int line) {
    cb_tables tables = {.fleet = 2};
    tables.scenario = cb_scenario_of_line(scenario, line, &tables.pool);
    assert_ok(cb_tables_fill(&tables, NULL, NULL));
    double mean = cb_eta_mean_busy_time(&tables.parts->eta_table, 2);
    cb_pool_release(&tables.pool);
    return mean;
}

TEST(lines_are_alike_just_when_their_own_tables_agree) {
    static const char *const differences[] = {
        NULL,
        "priority.b.dispatch_delay=3 min",
        "priority.b.travel_factor=1.5",
        "priority.b.scene=constant(value=1 min)",
        "priority.b.transport_probability=0.01",
    };
    for (size_t k = 0; k < CB_COUNT(differences); k++) {
        const char *settings[] = {"priority.a.share=30%", "priority.a.rank=1",
                                  "priority.b.share=70%", "priority.b.rank=2",
                                  differences[k],         NULL};
        cb_scenario *scenario = random_city(2, settings);
        bool agree = fabs(mean_busy_time(scenario, 0) - mean_busy_time(scenario, 1)) < 1e-3;
        assert_int_equal(agree, k < 2);
        assert_int_equal(cb_lines_work_alike(scenario, 0, 1), agree);
        cb_scenario_free(scenario);
    }
}

RUN_TESTS(cmocka_unit_test(lines_are_alike_just_when_their_own_tables_agree))
