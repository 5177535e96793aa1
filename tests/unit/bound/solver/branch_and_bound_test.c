#include "bound/solver/branch_and_bound.h"
#include "support/placement.h"

/* Returns the width of the bracket. */
static double check_against_enumeration(const placement *problem, int m, int most_nodes) {
    int chosen[SITES];
    cb_bracket bracket;
    assert_ok(cb_solve_integer(&problem->sets, m, most_nodes, chosen, &bracket, NULL, NULL));
    unsigned sites = 0;
    for (int k = 0; k < m; k++) {
        sites |= 1U << chosen[k];
    }
    assert_int_equal(__builtin_popcount(sites), m);
    assert_near(shortfall_of(problem, sites), bracket.attained, 1e-14);
    assert_between(least_shortfall(problem, m, 0, 0), bracket.proven - 1e-14,
                   bracket.attained + 1e-14);
    return bracket.attained - bracket.proven;
}

TEST(equals_enumeration) {
    for (int seed = 0; seed < 100; seed++) {
        placement problem;
        make_placement(&problem, seed);
        for (int m = 1; m <= SITES; m++) {
            assert_between(check_against_enumeration(&problem, m, 100000), 0, 1e-10);
        }
        cb_pool_release(&problem.pool);
    }
}

TEST(a_stopped_search_still_brackets_the_optimum) {
    int stopped = 0;
    for (int seed = 0; seed < 100; seed += 2) {
        placement problem;
        make_placement(&problem, seed);
        stopped += check_against_enumeration(&problem, 4, 1 + seed % 3) > 1e-6;
        cb_pool_release(&problem.pool);
    }
    assert_true(stopped > 10);
}

RUN_TESTS(cmocka_unit_test(equals_enumeration),
          cmocka_unit_test(a_stopped_search_still_brackets_the_optimum))
