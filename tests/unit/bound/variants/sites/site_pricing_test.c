/* The bound from any radii, against the Lagrangian formula written out cluster by cluster. */
#include <gsl/gsl_sort_double.h>
#include <string.h>

#include "bound/variants/sites/site_cache.h"
#include "bound/variants/sites/site_pricing.h"
#include "support/city.h"

enum {
    MOST_M = 3
};

static const cb_time_block BLOCK = {.count = 3, .time = {9, 40, 130}, .part = {0, 0.5F, 1}};

static double gain_at(const cb_site_gains *gains, int place, int ticks, int time) {
    double chance[CB_RUN];
    cb_completion_run(&gains->completion, gains->site_times->point[place],
                      cb_tick_minutes(cb_rounded_drive(ticks)), time / CB_RUN * CB_RUN, CB_RUN,
                      chance);
    return gains->site_times->weight[place] * chance[time % CB_RUN];
}

static double formula(cb_pool *pool, const cb_site_gains *gains, const cb_proposal *keys,
                      int lane) {
    const cb_site_times *site_times = gains->site_times;
    double *rho = CB_NEW(pool, double, site_times->clusters + MOST_M);
    double bound = 0;
    for (int place = 0; place < site_times->points; place++) {
        float from = keys[0].radius[place];
        int radius = cb_priced_radius(from + BLOCK.part[lane] * (keys[1].radius[place] - from));
        double multiplier = gain_at(gains, place, radius, BLOCK.time[lane]);
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
        for (int cluster = 0; cluster < site_times->clusters; cluster++) {
            rho[cluster] +=
                cb_max(0, gain_at(gains, place, ticks[cluster], BLOCK.time[lane]) - multiplier);
        }
        bound += multiplier;
    }
    gsl_sort(rho, 1, (size_t)site_times->clusters + MOST_M);
    for (int k = 0; k < MOST_M; k++) {
        bound += rho[site_times->clusters + k];
    }
    return bound;
}

static cb_proposal random_proposal(cb_pool *pool, const cb_site_gains *gains, cb_stream *stream) {
    int points = gains->site_times->points;
    cb_proposal proposal = {CB_NEW(pool, float, points), CB_NEW(pool, bool, gains->strips)};
    for (int place = 0; place < points; place++) {
        cb_tick_range drives = gains->drives[place];
        proposal.radius[place] =
            (float)(drives.least + pick(stream, drives.most - drives.least + 1));
    }
    return proposal;
}

static void price(const cb_site_gains *gains, const cb_proposal *keys, cb_lanes *bound) {
    cb_pricing pricing = {keys, MOST_M, bound};
    assert_ok(cb_price_sites(gains, &BLOCK, &pricing, 1, NULL, NULL));
}

TEST(likely_strips_give_the_formula) {
    for (int seed = 0; seed < 6; seed++) {
        cb_scenario *scenario = random_city(seed, NULL);
        cb_pool pool = {0};
        cb_site_cache cache = {0};
        cb_site_gains gains;
        cb_stream stream = seeded(seed);
        assert_ok(cb_site_cache_select_drives(&cache, scenario->views, NULL, NULL, NULL));
        assert_ok(cb_site_gains_build(&gains, &pool, &cache.selection, 200, NULL));
        cb_proposal keys[] = {random_proposal(&pool, &gains, &stream),
                              random_proposal(&pool, &gains, &stream)};
        cb_lanes merged[MOST_M + 1];
        cb_lanes exact[MOST_M + 1];
        price(&gains, keys, merged);
        memset(keys[1].is_likely, true, (size_t)gains.strips);
        price(&gains, keys, exact);
        for (int lane = 0; lane < BLOCK.count; lane++) {
            assert_near(exact[MOST_M].at[lane], formula(&pool, &gains, keys, lane), 1e-12);
            assert_true(merged[1].at[lane] >= exact[1].at[lane] - 1e-12);
        }
        cb_pool_release(&pool);
        cb_site_cache_release(&cache);
        cb_scenario_free(scenario);
    }
}

TEST(a_longer_radius_is_never_priced_at_a_shorter_drive) {
    for (int ticks = 1; ticks <= UINT16_MAX; ticks++) {
        int priced = cb_priced_radius((float)ticks);
        assert_true(priced >= cb_priced_radius((float)ticks - 0.75F));
        assert_true(priced >= cb_rounded_drive(ticks));
        assert_int_equal(priced, cb_rounded_drive(priced));
    }
}

RUN_TESTS(cmocka_unit_test(likely_strips_give_the_formula),
          cmocka_unit_test(a_longer_radius_is_never_priced_at_a_shorter_drive))
