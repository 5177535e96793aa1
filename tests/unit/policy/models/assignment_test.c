#include <gsl/gsl_permutation.h>

#include "policy/models/assignment.h"
#include "support/check.h"

enum {
    MOST = 6
};

static int size_in_hand;

static double look_up(void *costs, int mover, int post) {
    return ((double *)costs)[mover * MOST + post];
}

static void fill_row(void *costs, int mover, float *row) {
    for (int post = 0; post < size_in_hand; post++) {
        row[post] = (float)look_up(costs, mover, post);
    }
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
    for (int seed = 0; seed < 3000; seed++) {
        cb_stream stream = seeded(seed);
        int size = 1 + seed % MOST;
        double costs[MOST * MOST];
        cb_held_post held[MOST];
        size_t post[MOST];
        for (int k = 0; k < MOST * MOST; k++) {
            costs[k] = pick(&stream, 20);
        }
        for (int mover = 0; mover < size; mover++) {
            costs[mover * MOST + mover] *= pick(&stream, 3) > 0;
            held[mover] =
                (cb_held_post){pick(&stream, 3) ? mover : -1, (float)look_up(costs, mover, mover)};
            post[mover] = (size_t)mover;
        }
        double best = INFINITY;
        do {
            best = fmin(best, rating(costs, post, size));
        } while (gsl_permutation_next(&(gsl_permutation){(size_t)size, post}) == 0);
        size_in_hand = size;
        cb_assign(&work, size, held, fill_row, costs);
        for (int mover = 0; mover < size; mover++) {
            post[mover] = (size_t)work.post[mover];
            assert_int_equal(work.mover[post[mover]], mover);
        }
        assert_near(rating(costs, post, size), best, 0);
    }
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(equals_the_best_of_all_permutations))
