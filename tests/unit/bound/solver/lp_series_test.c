#include "bound/solver/lp_series.h"
#include "support/placement.h"

/* Each problem moves the losses on by a random few per cent. */
static void drift(placement *problem, cb_stream *stream, const cb_lp_series *series,
                  double *optimum) {
    double weight[ENTRIES + 1][CB_SERIES];
    for (int place = 0; place < CB_SERIES; place++) {
        for (int entry = 0; entry < ENTRIES; entry++) {
            problem->loss[entry] *= 0.9 + 0.2 * cb_stream_next(stream);
        }
        reweigh(problem);
        for (int set = 0; set <= ENTRIES; set++) {
            weight[set][place] = problem->weight[set];
        }
        optimum[place] = least_shortfall(problem, series->m, 0, 0);
    }
    for (int set = 0; set <= ENTRIES; set++) {
        cb_order_by_block(weight[set], series->weight, set);
    }
}

static void check_series(int seed, double tolerance) {
    placement problem;
    make_placement(&problem, seed);
    cb_stream stream = seeded(seed + 1000);
    cb_solver_scratch space = cb_solver_scratch_new(&problem.pool, &problem.sets.family);
    cb_warm_start warm_start = {0};
    cb_lanes *weight[CB_SERIES_BLOCKS];
    for (int block = 0; block < CB_SERIES_BLOCKS; block++) {
        weight[block] = CB_NEW(&problem.pool, cb_lanes, ENTRIES + 1);
    }
    cb_lp_series series = {.weight = weight, .m = 1 + seed / 2 % SITES, .tolerance = tolerance};
    for (int index = 0; index < 2; index++) {
        double optimum[CB_SERIES];
        drift(&problem, &stream, &series, optimum);
        assert_ok(cb_solve_series(&series, &warm_start, &space, NULL));
        for (int place = 0; place < CB_SERIES; place++) {
            cb_bracket shortfall = series.shortfall[place];
            assert_between(shortfall.proven, 0, optimum[place] + 1e-14);
            assert_between(shortfall.attained - shortfall.proven, -1e-14, tolerance);
        }
    }
    cb_pool_release(&warm_start.pool);
    cb_pool_release(&problem.pool);
}

TEST(interpolates_a_straight_line_at_every_place_of_a_series) {
    cb_float_lanes key;
    uint64_t seen = 0;
    for (int lane = 0; lane < CB_LANES; lane++) {
        key.at[lane] = (float)(5 + 2 * cb_series_place(0, lane));
    }
    for (int block = 0; block < CB_SERIES_BLOCKS; block++) {
        cb_float_lanes between;
        cb_interpolate_block(&key, 1, block, &between);
        for (int lane = 0; lane < CB_LANES; lane++) {
            assert_near(between.at[lane], 5 + 2 * cb_series_place(block, lane), 1e-4);
            seen |= (uint64_t)1 << cb_series_place(block, lane);
        }
    }
    assert_int_equal(seen, ((uint64_t)1 << CB_SERIES) - 1);
}

TEST(closes_the_usual_gap_below_the_integer_optimum) {
    for (int seed = 0; seed < 60; seed++) {
        check_series(seed, 1e-4);
    }
}

TEST(closes_a_gap_that_only_the_simplex_method_can) {
    for (int seed = 0; seed < 60; seed++) {
        check_series(seed, 1e-9);
    }
}

RUN_TESTS(cmocka_unit_test(interpolates_a_straight_line_at_every_place_of_a_series),
          cmocka_unit_test(closes_the_usual_gap_below_the_integer_optimum),
          cmocka_unit_test(closes_a_gap_that_only_the_simplex_method_can))
