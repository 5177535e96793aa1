#include <gsl/gsl_permutation.h>

#include "policy/models/assignment.h"
#include "support/check.h"

enum {
    MOST = 6,
    MANY = 70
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

typedef struct {
    int size;
    float mover[MANY];
    float post[MANY];
} line;

static float squared_distance(const line *places, int mover, int post) {
    float distance = places->mover[mover] - places->post[post];
    return distance * distance;
}

static void fill_from_line(void *context, int mover, float *row) {
    const line *places = context;
    for (int post = 0; post < places->size; post++) {
        row[post] = squared_distance(places, mover, post);
    }
}

/* With squared distances, any two moves that cross are worse than the two that do not. */
TEST(keeps_the_order_of_places_on_a_line) {
    cb_pool pool = {0};
    cb_assignment work = cb_assignment_new(&pool, MANY);
    for (int seed = 0; seed < 2 * MANY; seed++) {
        cb_stream stream = seeded(seed);
        line places = {.size = 1 + seed % MANY};
        for (int k = 1; k < places.size; k++) {
            places.mover[k] = places.mover[k - 1] + (float)(1 + pick(&stream, 5));
            places.post[k] = places.post[k - 1] + (float)(1 + pick(&stream, 5));
        }
        cb_held_post held[MANY];
        for (int mover = 0; mover < places.size; mover++) {
            int post = (mover + seed / 7) % places.size;
            held[mover] = (cb_held_post){post, squared_distance(&places, mover, post)};
        }
        cb_assign(&work, places.size, held, fill_from_line, &places);
        for (int mover = 0; mover < places.size; mover++) {
            assert_int_equal(work.post[mover], mover);
        }
    }
    cb_pool_release(&pool);
}

RUN_TESTS(cmocka_unit_test(equals_the_best_of_all_permutations),
          cmocka_unit_test(keeps_the_order_of_places_on_a_line))
