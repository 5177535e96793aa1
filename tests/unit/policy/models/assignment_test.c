#include <gsl/gsl_permutation.h>

#include "policy/models/assignment.h"
#include "support/check.h"

enum {
    MOST = 6
};

static double look_up(void *costs, int mover, int post) {
    return ((double *)costs)[mover * MOST + post];
}

/* The longest drive counts first, and then the total. The costs are whole numbers. */
static double rating(double *costs, const size_t *post, int size) {
    double longest = 0;
    double total = 0;
    for (int mover = 0; mover < size; mover++) {
        longest = fmax(longest, look_up(costs, mover, (int)post[mover]));
        total += look_up(costs, mover, (int)post[mover]);
    }
    return 1000 * longest + total;
}

TEST(equals_the_best_of_all_permutations) {
    cb_pool pool = {0};
    cb_assignment work = cb_assignment_new(&pool, MOST);
    for (int seed = 0; seed < 600; seed++) {
        cb_stream stream = seeded(seed);
        int size = 1 + seed % MOST;
        double costs[MOST * MOST];
        int resting[MOST];
        size_t post[MOST];
        for (int k = 0; k < MOST * MOST; k++) {
            costs[k] = pick(&stream, 20);
        }
        for (int mover = 0; mover < size; mover++) {
            resting[mover] = pick(&stream, 2) ? mover : -1;
            costs[mover * MOST + mover] *= resting[mover] < 0;
            post[mover] = (size_t)mover;
        }
        double best = INFINITY;
        do {
            best = fmin(best, rating(costs, post, size));
        } while (gsl_permutation_next(&(gsl_permutation){(size_t)size, post}) == 0);
        cb_assign(&work, size, resting, look_up, costs);
        for (int mover = 0; mover < size; mover++) {
            post[mover] = (size_t)work.post[mover];
            assert_int_equal(work.mover[post[mover]], mover);
        }
        assert_near(rating(costs, post, size), best, 0);
    }
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(equals_the_best_of_all_permutations))
