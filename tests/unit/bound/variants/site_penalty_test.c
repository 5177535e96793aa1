/* The strict tables under random times, against enumeration on square matrices. */
#include <gsl/gsl_cdf.h>

#include "bound/joint/stacked_sites.h"
#include "bound/methods.h"
#include "bound/variants/away_tables.h"
#include "support/city.h"

enum {
    FLEET = 3,
    POINTS = 14,
    BASES = 5,
    PLACES = 21,
    MATRIX_SEED = 1 /* and every fourth after it */
};

#define LAWS                                                                                       \
    "travel.variation=30%", "travel.turnout=exponential(mean=1 min)", "calls.cancelled=20%",       \
        "service.cancelled_after=constant(value=3 min)"

static const double COST_ERROR = 0.002;

static double chance_drive_exceeds(double mean, double limit) {
    double sigma = sqrt(log(1 + 0.3 * 0.3));
    if (limit <= 0 || mean == 0) {
        return limit < 0;
    }
    return gsl_cdf_lognormal_Q(limit / mean, -sigma * sigma / 2, sigma);
}

/* By the midpoint rule over the quantiles of turnout. */
static double chance_late(double drive, double allowance, bool pays_turnout) {
    int nodes = pays_turnout ? 2000 : 1;
    double late = 0;
    for (int k = 0; k < nodes; k++) {
        double turnout = pays_turnout ? -log((k + 0.5) / nodes) : 0;
        late += chance_drive_exceeds(drive, allowance - turnout) / nodes;
    }
    return late;
}

/* The bases are the first places of the matrix. */
typedef struct {
    double at_base[BASES][POINTS];
    double off_base[PLACES][POINTS];
} true_costs;

static void add_costs(true_costs *costs, const cb_scenario *scenario, double allowance,
                      double share) {
    const cb_matrix *matrix = &scenario->periods[0].travel->matrix;
    for (int point = 0; point < POINTS; point++) {
        int to = cb_names_find(&matrix->ids, scenario->city.demand.id[point]);
        double weight = share * scenario->periods[0].workload.weight[point];
        for (int place = 0; place < PLACES; place++) {
            double drive = cb_matrix_time(matrix, place, to);
            costs->off_base[place][point] += weight * chance_late(drive, allowance, false);
            if (place < BASES) {
                costs->at_base[place][point] += weight * chance_late(drive, allowance, true);
            }
        }
    }
}

/* `served` is each point's cost from the ambulances placed so far, or NULL for none. */
static double least_cost(const true_costs *costs, int count, int away, const double *served) {
    double least = count == 0 ? 0 : INFINITY;
    for (int point = 0; count == 0 && point < POINTS; point++) {
        least += served[point];
    }
    for (int place = 0; count > 0 && place < (away > 0 ? PLACES : BASES); place++) {
        const double *own = away > 0 ? costs->off_base[place] : costs->at_base[place];
        double with[POINTS];
        for (int point = 0; point < POINTS; point++) {
            with[point] = served ? fmin(served[point], own[point]) : own[point];
        }
        least = fmin(least, least_cost(costs, count - 1, away - 1, with));
    }
    return least;
}

/* A wait is rounded down by less than 0.11 min. */
static void check_waits(const cb_scenario *scenario, const cb_coverage *coverage) {
    for (int step = 0; step < 8; step++) {
        double wait = 0.93 * step + 0.2;
        true_costs exact = {0};
        true_costs sooner = {0};
        add_costs(&exact, scenario, 6.5 - wait, 1);
        add_costs(&sooner, scenario, 6.5 - wait + 0.11, 1);
        assert_between(cb_coverage_after_wait(coverage, wait),
                       least_cost(&sooner, 1, 1, NULL) - COST_ERROR,
                       least_cost(&exact, 1, 1, NULL) + 1e-9);
    }
}

/* From the best single place, with no turnout. */
static double least_mean_busy_time(const cb_scenario *scenario) {
    const cb_workload *calls = &scenario->periods[0].workload;
    const cb_matrix *matrix = &scenario->periods[0].travel->matrix;
    double least = INFINITY;
    for (int place = 0; place < PLACES; place++) {
        double busy = 0;
        for (int point = 0; point < POINTS; point++) {
            int to = cb_names_find(&matrix->ids, scenario->city.demand.id[point]);
            double drive = cb_matrix_time(matrix, place, to);
            double trip = cb_trips_from(calls, point)->minutes + CITY_HANDOVER;
            busy += calls->weight[point] * (drive + CITY_SCENE + CITY_TRANSPORT * trip);
        }
        least = fmin(least, busy);
    }
    return 0.8 * least + 0.2 * 3;
}

TEST(every_entry_is_at_most_enumeration_and_most_are_near_it) {
    int entries = 0;
    int near = 0;
    for (int k = 0; k < 3; k++) {
        cb_scenario *scenario = random_city(MATRIX_SEED + 4 * k, (const char *[]){LAWS, NULL});
        cb_method_tables tables = {.scenario = scenario, .fleet = FLEET};
        assert_ok(cb_methods_build(&tables, CB_ONLY(CB_AWAY), NULL));
        const cb_view_tables *part = cb_queue_tables_of(&tables, CB_ANYWHERE)->tables->parts;
        const cb_away_table *table = cb_away_table_of(&tables, &part->coverage);
        true_costs costs = {0};
        add_costs(&costs, scenario, 6.5, 1);
        for (int n = 1; n <= FLEET; n++) {
            for (int away = 0; away <= n; away++, entries++) {
                double below = least_cost(&costs, n, away, NULL) - cb_least_late(table, n, away);
                assert_between(below, -1e-4, 0.03);
                near += below < 2 * COST_ERROR;
            }
        }
        check_waits(scenario, &part->coverage);
        double best_single = least_mean_busy_time(scenario);
        assert_between(cb_eta_mean_busy_time(&part->eta_table, 1), best_single - 1.5, best_single);
        cb_pool_release(&tables.pool);
        cb_scenario_free(scenario);
    }
    assert_true(near >= entries * 8 / 10);
}

TEST(a_mixture_of_limits_is_at_most_enumeration_and_near_it) {
    const char *settings[] = {LAWS,
                              "standard.quick.within=4 min",
                              "standard.quick.target=50%",
                              "standard.slow.within=9 min",
                              "standard.slow.target=90%",
                              NULL};
    cb_scenario *scenario = random_city(MATRIX_SEED, settings);
    cb_pool pool = {0};
    cb_site_cache cache = {0};
    cb_coverage_plan plan = {.fleet = FLEET};
    cb_coverage mixed;
    true_costs costs = {0};
    cb_mix_objectives(&plan.objective, &pool, scenario, 0, (double[]){0.3, 0.7});
    assert_ok(cb_stacked_coverage_build(&mixed, &pool, &cache, scenario->views, plan, NULL, NULL));
    add_costs(&costs, scenario, 3.5, 0.3);
    add_costs(&costs, scenario, 8.5, 0.7);
    for (int m = 1; m <= FLEET; m++) {
        assert_between(least_cost(&costs, m, m, NULL) - cb_coverage_v(&mixed, m), -1e-9, 0.02);
    }
    cb_site_cache_release(&cache);
    cb_pool_release(&pool);
    cb_scenario_free(scenario);
}

RUN_TESTS(cmocka_unit_test(every_entry_is_at_most_enumeration_and_most_are_near_it),
          cmocka_unit_test(a_mixture_of_limits_is_at_most_enumeration_and_near_it))
