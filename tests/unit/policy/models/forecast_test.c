#include "policy/models/forecast.h"

#include "support/check.h"

enum {
    WIDTH = 64,
    AMBULANCES = 3
};

static const float CHANCE[AMBULANCES] = {0.2F, 0.7F, 0.9F};

/* Over every set of ambulances that may be free. */
static double chance_of_nobody(const float *territories, int region) {
    double total = 0;
    for (int set = 0; set < 1 << AMBULANCES; set++) {
        double chance = 1;
        for (int k = 0; k < AMBULANCES; k++) {
            chance *=
                set >> k & 1 ? CHANCE[k] * (1 - territories[k * WIDTH + region]) : 1 - CHANCE[k];
        }
        total += chance;
    }
    return total;
}

TEST(a_shortfall_is_the_sum_over_who_is_free) {
    cb_stream stream = seeded(1);
    cb_pool pool = {0};
    float *territories = cb_new_rows(AMBULANCES + 1, WIDTH, &pool);
    float *shortfall = cb_new_rows(1, WIDTH, &pool);
    const float *other = &territories[(size_t)AMBULANCES * WIDTH];
    for (int k = 0; k < (AMBULANCES + 1) * WIDTH; k++) {
        territories[k] = (float)cb_stream_next(&stream);
        shortfall[k % WIDTH] = 1.0F / WIDTH;
    }
    cb_shortfall_add(WIDTH, shortfall, shortfall, other, 0.5F);
    for (size_t k = 0; k < AMBULANCES; k++) {
        cb_shortfall_add(WIDTH, shortfall, shortfall, &territories[k * WIDTH], CHANCE[k]);
    }
    cb_shortfall_remove(WIDTH, shortfall, shortfall, other, 0.5F);
    double expected = 0;
    for (int region = 0; region < WIDTH; region++) {
        expected += other[region] * chance_of_nobody(territories, region) / WIDTH;
    }
    assert_near(cb_shortfall_within(WIDTH, shortfall, other), expected, 1e-6);
    cb_pool_release(&pool);
}

TEST(a_crew_comes_free_by_what_is_left_of_its_distribution) {
    cb_period period = {0};
    cb_scenario scenario = {.periods = &period};
    period.workload.scene = distribution_of("exponential", 20, 0);
    period.workload.handover = distribution_of("uniform", 10, 30);
    period.workload.transport_probability = 0.75;
    cb_releases releases;
    cb_releases_fill(&releases, &scenario, 0, 5);
    cb_call_progress on_scene = {.places = &scenario.city.demand, .elapsed = 17};
    assert_near(cb_release_chance(&releases, on_scene), 0.25 * (1 - exp(-5.0 / 20)), 1e-6);
    const double cases[][2] = {{2, 0}, {20, 0.5}, {1000, 1}};
    for (size_t k = 0; k < CB_COUNT(cases); k++) {
        cb_call_progress at_hospital = {.places = &scenario.city.hospitals, .elapsed = cases[k][0]};
        assert_near(cb_release_chance(&releases, at_hospital), cases[k][1], 1e-6);
    }
}

RUN_TESTS(cmocka_unit_test(a_shortfall_is_the_sum_over_who_is_free),
          cmocka_unit_test(a_crew_comes_free_by_what_is_left_of_its_distribution))
