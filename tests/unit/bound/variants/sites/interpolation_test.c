/* The interpolated bounds, against the gains of placements, which are summed at every time. */
#include "bound/variants/sites/interpolation.h"
#include "support/city.h"

/* Of one cluster that answers every call. */
static double *gain_of(cb_pool *pool, const cb_site_times *site_times,
                       const cb_completion *completion, int cluster, int last) {
    double *gain = CB_NEW(pool, double, last + CB_RUN);
    for (int place = 0; place < site_times->points; place++) {
        int ticks = site_times->least[cb_site_times_row(site_times, place) + (size_t)cluster];
        for (int run = 0; run <= last; run += CB_RUN) {
            double chance[CB_RUN];
            cb_completion_run(completion, site_times->point[place],
                              (double)cb_rounded_drive(ticks) / CB_TICKS_A_MINUTE, run, CB_RUN,
                              chance);
            for (int n = 0; n < CB_RUN; n++) {
                gain[run + n] += site_times->weight[place] * chance[n];
            }
        }
    }
    return gain;
}

/* Returns how many times were interpolated. */
static int check_cluster(cb_pool *pool, const cb_interpolation *interpolation, const double *gain) {
    double *bound = CB_NEW(pool, double, interpolation->last + 1);
    int interpolated = 0;
    for (int time = 0; time <= interpolation->last; time++) {
        bound[time] = interpolation->is_priced[time] ? gain[time] : -1;
        interpolated += !interpolation->is_priced[time];
    }
    cb_interpolate(interpolation, bound);
    for (int time = 0; time <= interpolation->last; time++) {
        assert_between(bound[time], gain[time] - 1e-12, gain[time] + 0.02);
    }
    return interpolated;
}

TEST(no_site_gains_more_than_its_interpolated_bound) {
    for (int k = 0; k < 6; k++) {
        cb_scenario *scenario = random_city(k / 2 * 4 + k % 2, NULL);
        cb_pool pool = {0};
        cb_candidate_sites sites;
        cb_site_times all;
        cb_site_times site_times;
        cb_completion completion;
        cb_interpolation interpolation;
        cb_workload workload = cb_workload_off_base(scenario->views);
        assert_ok(cb_candidate_sites_build(&sites, &pool, scenario->views, NULL));
        assert_ok(cb_site_times_build(&all, &pool, &sites, NULL, NULL));
        assert_ok(cb_site_times_select(&site_times, &pool, &all, scenario->views, NULL, NULL));
        assert_ok(cb_completion_build(&completion, &pool, &workload, scenario->run.step, NULL));
        assert_ok(cb_interpolation_build(&interpolation, &pool, &site_times, &completion, 500, NULL,
                                         NULL));
        for (int cluster = 0; cluster < site_times.clusters;
             cluster += 1 + site_times.clusters / 20) {
            const double *gain =
                gain_of(&pool, &site_times, &completion, cluster, interpolation.last);
            assert_true(check_cluster(&pool, &interpolation, gain) > 100);
        }
        cb_pool_release(&pool);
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
