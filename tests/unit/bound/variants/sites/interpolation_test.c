/* The interpolated bounds, against the gains of placements, which are summed at every time. */
#include "bound/variants/sites/interpolation.h"
#include "bound/variants/sites/site_cache.h"
#include "support/city.h"

/* Of one cluster that answers every call, where no drive counts for more than its cap. */
static double *gain_of(cb_pool *pool, const cb_site_gains *gains, int cluster,
                       const uint16_t *cap) {
    const cb_site_times *site_times = gains->site_times;
    double *gain = cb_new_time_rows(gains, pool, 1);
    for (int place = 0; place < site_times->points; place++) {
        int ticks = site_times->least[cb_site_times_row(site_times, place) + (size_t)cluster];
        double minutes = cb_tick_minutes(cb_min_int(cb_rounded_drive(ticks), cap[place]));
        for (int run = 0; run <= gains->last; run += CB_RUN) {
            double chance[CB_RUN];
            cb_completion_run(&gains->completion, site_times->point[place], minutes, run, CB_RUN,
                              chance);
            for (int n = 0; n < CB_RUN; n++) {
                gain[run + n] += site_times->weight[place] * chance[n];
            }
        }
    }
    return gain;
}

/* Returns how many times were interpolated. */
static int check_cluster(cb_pool *pool, const cb_site_gains *gains,
                         const cb_interpolation *interpolation, int cluster) {
    const double *gain = gain_of(pool, gains, cluster, interpolation->cap);
    double *bound = cb_new_time_rows(gains, pool, 1);
    int interpolated = 0;
    for (int time = 0; time <= gains->last; time++) {
        bound[time] = interpolation->is_priced[time] ? gain[time] : 2;
        interpolated += !interpolation->is_priced[time];
    }
    cb_interpolate(interpolation, gains->last, bound);
    for (int time = 0; time <= gains->last; time++) {
        assert_between(bound[time], gain[time] - 1e-12, gain[time] + 0.02);
    }
    return interpolated;
}

/* The first has no caps, and the second has them halfway to the longest drives. */
static void plan_two(cb_interpolation *interpolations, cb_pool *pool, const cb_site_gains *gains) {
    for (int k = 0; k < 2; k++) {
        interpolations[k] = cb_interpolation_new(pool, gains);
        for (int place = 0; place < gains->site_times->points; place++) {
            cb_tick_range drives = gains->drives[place];
            int cap = k == 0 ? drives.most : (drives.least + drives.most) / 2;
            interpolations[k].cap[place] = (uint16_t)cb_rounded_drive(cap);
        }
        interpolations[k].typical_gain = gain_of(pool, gains, 0, interpolations[k].cap);
    }
    assert_ok(cb_plan_interpolations(interpolations, 2, gains, NULL, NULL));
}

TEST(no_site_gains_more_than_its_interpolated_bound) {
    for (int k = 0; k < 6; k++) {
        cb_scenario *scenario = random_city(k / 2 * 4 + k % 2, NULL);
        cb_pool pool = {0};
        cb_site_cache cache = {0};
        cb_site_gains gains;
        cb_interpolation interpolations[2];
        assert_ok(cb_site_cache_select_drives(&cache, scenario->views, NULL, NULL, NULL));
        assert_ok(cb_site_gains_build(&gains, &pool, &cache.selection, 500, NULL));
        plan_two(interpolations, &pool, &gains);
        int clusters = cache.selection.clusters;
        for (int cluster = 0; cluster < clusters; cluster += 1 + clusters / 20) {
            assert_true(check_cluster(&pool, &gains, &interpolations[0], cluster) > 100);
            assert_true(check_cluster(&pool, &gains, &interpolations[1], cluster) > 100);
        }
        cb_pool_release(&pool);
        cb_site_cache_release(&cache);
        cb_scenario_free(scenario);
    }
}

TEST(the_drives_that_are_tried_are_all_those_that_rounding_gives) {
    int tried = 0;
    for (int ticks = 0; ticks <= UINT16_MAX; ticks++) {
        tried = ticks == cb_next_drive(tried) ? ticks : tried;
        assert_int_equal(cb_rounded_drive(ticks), tried);
        assert_true(ticks - tried <= ticks / 64);
    }
}

RUN_TESTS(cmocka_unit_test(no_site_gains_more_than_its_interpolated_bound),
          cmocka_unit_test(the_drives_that_are_tried_are_all_those_that_rounding_gives))
