#include "bound/solver/lp_series.h"
#include "support/placement.h"

/* Each lane moves the losses on by a random few per cent. */
static void drift(placement *problem, cb_stream *stream, int m, cb_lanes *weight, double *optimum) {
    for (int lane = 0; lane < CB_LANES; lane++) {
        for (int entry = 0; entry < ENTRIES; entry++) {
            problem->loss[entry] *= 0.9 + 0.2 * cb_stream_next(stream);
        }
        reweigh(problem);
        for (int set = 0; set <= ENTRIES; set++) {
            weight[set].at[lane] = problem->weight[set];
        }
        optimum[lane] = least_shortfall(problem, m, 0, 0);
    }
}

static void check_series(int seed, double tolerance) {
    placement problem;
    make_placement(&problem, seed);
    cb_stream stream = seeded(seed + 1000);
    cb_solver_scratch space = cb_solver_scratch_new(&problem.pool, &problem.sets.family);
    cb_warm_start warm_start = {0};
    cb_lanes weight[ENTRIES + 1];
    cb_lp_block block = {.weight = weight, .m = 1 + seed / 2 % SITES, .tolerance = tolerance};
    for (int index = 0; index < 4; index++) {
        double optimum[CB_LANES];
        drift(&problem, &stream, block.m, weight, optimum);
        assert_ok(cb_solve_block(&block, &warm_start, &space, NULL));
        for (int lane = 0; lane < CB_LANES; lane++) {
            assert_between(block.proven.at[lane], 0, optimum[lane] + 1e-14);
            assert_between(block.attained.at[lane] - block.proven.at[lane], -1e-14, tolerance);
        }
    }
    cb_pool_release(&warm_start.pool);
    cb_pool_release(&problem.pool);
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

RUN_TESTS(cmocka_unit_test(closes_the_usual_gap_below_the_integer_optimum),
          cmocka_unit_test(closes_a_gap_that_only_the_simplex_method_can))
