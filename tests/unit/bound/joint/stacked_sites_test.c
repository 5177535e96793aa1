/* The strict table for a mixture of limits, against the exact one for the same sites. */
#include "bound/joint/stacked_sites.h"
#include "bound/tables/max_coverage.h"
#include "bound/variants/anywhere.h"
#include "support/city.h"

static const char *const STANDARDS[] = {
    "standard.quick.within=4 min",
    "standard.quick.target=50%",
    "standard.slow.within=9 min",
    "standard.slow.target=90%",
    NULL,
};

static void compare(const cb_coverage *stacked, const cb_coverage *exact) {
    for (int m = 0; m <= 4; m++) {
        double v = cb_coverage_v(exact, m);
        assert_between(cb_coverage_v(stacked, m), v - stacked->gap - 1e-9, v + exact->gap + 1e-9);
    }
    assert_near(cb_coverage_v(stacked, 1), cb_coverage_v(exact, 1), 1e-3);
    for (int step = 0; step < 100; step++) {
        double wait = 0.1 * step;
        double late = cb_coverage_after_wait(stacked, wait);
        assert_true(late <= cb_coverage_after_wait(exact, wait + 1e-3) + 1e-9);
        assert_true(step < 10 || late >= cb_coverage_after_wait(exact, wait - 1) - 1e-3);
    }
}

TEST(it_lies_just_on_the_safe_side_of_the_exact_table) {
    for (int k = 0; k < 6; k++) {
        cb_scenario *scenario = random_city(k / 2 * 4 + k % 2, STANDARDS);
        cb_view_tables part = {.view = scenario->views};
        cb_tables tables = {.scenario = scenario, .fleet = 4, .parts = &part};
        cb_site_cache cache = {0};
        const cb_candidate_sites *sites = NULL;
        assert_ok(cb_site_cache_list(&cache, scenario->views, &sites, NULL));
        assert_ok(cb_anywhere_exactly(&tables, &part, sites, NULL, NULL));
        cb_coverage_plan plan = {.fleet = 4, .most_nodes = CB_THOROUGH_SEARCH};
        cb_mix_objectives(&plan.objective, &tables.pool, scenario, 0, (double[]){0.3, 0.7});
        cb_coverage exact;
        cb_coverage stacked;
        assert_ok(cb_max_coverage_build(&exact, &tables.pool, part.ranking, plan, NULL, NULL));
        assert_ok(cb_stacked_coverage_build(&stacked, &tables.pool, &cache, scenario->views, plan,
                                            NULL, NULL));
        compare(&stacked, &exact);
        cb_site_cache_release(&cache);
        cb_pool_release(&tables.pool);
        cb_scenario_free(scenario);
    }
}

RUN_TESTS(cmocka_unit_test(it_lies_just_on_the_safe_side_of_the_exact_table))
