/* The tables for many sites, forced on cities that are small enough to enumerate. */
#include "base/number.h"
#include "bound/tables/completion.h"
#include "bound/tables/max_coverage.h"
#include "bound/tables/p_median.h"
#include "support/city.h"

enum {
    SITES = 20, /* enough for some m to lie between two that are sampled */
    POINTS = 60
};

static const double ALLOWANCE = 3;
static const double STEP = 2;
static const int FLEETS[] = {1, 2, 3, 4, 17, 18, 19, 20};

typedef struct {
    cb_pool pool;
    double weight[POINTS];
    double response[POINTS * SITES];
    double gain[POINTS * SITES];
    cb_workload workload;
    cb_ranking ranking;
} town;

/* Odd seeds have whole minutes, and so many ties. */
static void make_town(town *city, int seed) {
    cb_stream stream = seeded(seed);
    *city = (town){0};
    for (int point = 0; point < POINTS; point++) {
        city->weight[point] = (point % 3) / (double)POINTS;
    }
    for (int k = 0; k < POINTS * SITES; k++) {
        city->response[k] = seed % 2 ? pick(&stream, 30) : 30 * cb_stream_next(&stream);
    }
    city->workload = (cb_workload){
        .points = POINTS,
        .sites = SITES,
        .weight = city->weight,
        .response = city->response,
        .scene = distribution_of("exponential", CITY_SCENE, 0),
        .handover = distribution_of("exponential", CITY_HANDOVER, 0),
    };
    assert_ok(cb_ranking_sort(&city->ranking, &city->pool, &city->workload, NULL, NULL));
}

static double gain_of(const town *city, unsigned sites) {
    double sum = 0;
    for (int point = 0; point < POINTS; point++) {
        double best = 0;
        for (int site = 0; site < SITES; site++) {
            best = cb_max(best, sites >> site & 1 ? city->gain[point * SITES + site] : 0);
        }
        sum += city->weight[point] * best;
    }
    return sum;
}

/* Adds m sites from `first` on, in every way. */
static double best_gain(const town *city, unsigned sites, int first, int m) {
    if (m == 0) {
        return gain_of(city, sites);
    }
    double best = 0;
    for (int site = first; site + m <= SITES; site++) {
        best = cb_max(best, best_gain(city, sites | 1U << site, site + 1, m - 1));
    }
    return best;
}

static void check_coverage(town *city) {
    cb_coverage coverage;
    cb_coverage_plan plan = {
        {.weight = city->weight, .measure.within = ALLOWANCE}, SITES, CB_THOROUGH_SEARCH};
    assert_ok(cb_max_coverage_build(&coverage, &city->pool, &city->ranking, plan, NULL, NULL));
    for (int k = 0; k < POINTS * SITES; k++) {
        city->gain[k] = city->response[k] <= ALLOWANCE;
    }
    for (size_t k = 0; k < CB_COUNT(FLEETS); k++) {
        int m = FLEETS[k];
        double least = 1 - best_gain(city, 0, 0, m);
        assert_between(coverage.v[m], least - (m == 1 ? 1e-12 : 0.04), least + 1e-12);
        unsigned chosen = 0;
        for (int at = 0; at < m; at++) {
            chosen |= 1U << cb_coverage_sites(&coverage, m)[at];
        }
        assert_int_equal(__builtin_popcount(chosen), m);
        assert_between(1 - gain_of(city, chosen), 0 - 1e-12, coverage.v[m] + coverage.gap + 1e-12);
    }
}

static void check_eta_table(town *city) {
    cb_eta_table eta_table;
    cb_p_median_plan plan = {SITES, STEP, 1e-4};
    assert_ok(cb_p_median_build(&eta_table, &city->pool, &city->ranking, plan, NULL, NULL));
    for (int time = 2; time < 50; time += 15) {
        for (int k = 0; k < POINTS * SITES; k++) {
            double left = cb_max(0, (time + 1) * STEP - city->response[k]);
            city->gain[k] = 1 - exp(-left / CITY_SCENE);
        }
        for (size_t k = 0; k < CB_COUNT(FLEETS); k++) {
            int m = FLEETS[k];
            double most = best_gain(city, 0, 0, m);
            double margin = m == 1 || m == SITES ? CB_STEPS_EXCESS + CB_ROW_EXCESS : 0.06;
            assert_between(cb_eta_row(&eta_table, m)[time], most - 1e-12, most + margin);
        }
    }
}

static void check_towns(void (*check)(town *)) {
    for (int seed = 0; seed < 4; seed++) {
        town city;
        make_town(&city, seed);
        check(&city);
        cb_pool_release(&city.pool);
    }
}

TEST(v_is_just_below_the_enumerated_optimum) {
    check_towns(check_coverage);
}

TEST(eta_is_just_above_the_enumerated_optimum) {
    check_towns(check_eta_table);
}

RUN_TESTS(cmocka_unit_test(v_is_just_below_the_enumerated_optimum),
          cmocka_unit_test(eta_is_just_above_the_enumerated_optimum))
