#include "policy/models/value_function.h"

#include <string.h>

#include "support/check.h"

enum {
    BASES = 5,
    FLEET = 9
};

static double total_gain(const cb_value_function *form, const int *count) {
    double total = 0;
    for (int base = 0; base < BASES; base++) {
        for (int has = 0; has < count[base]; has++) {
            total += *cb_value_gain(form, base, has);
        }
    }
    return total;
}

/* Equations 4.3 and 4.4 of the thesis, by trying every move. `freed` is 1 or 0. */
static void decide_by_value(const cb_value_function *form, int *count, int freed) {
    int best[BASES];
    double best_gain = -INFINITY;
    for (int move = 0; move < BASES * BASES; move++) {
        int tried[BASES];
        memcpy(tried, count, sizeof tried);
        tried[move / BASES] -= !freed;
        tried[move % BASES]++;
        if (tried[move / BASES] >= 0 && total_gain(form, tried) > best_gain) {
            best_gain = total_gain(form, tried);
            memcpy(best, tried, sizeof best);
        }
    }
    memcpy(count, best, sizeof best);
}

/* Ambulances come and go at random, and after each event the value function must be on the table.
 */
static void assert_equivalent(const cb_value_function *form, const cb_plan *list,
                              cb_stream *stream) {
    int count[BASES] = {0};
    for (int event = 0, free_count = 0; event < 200; event++) {
        int freed = free_count == 0 || (free_count < FLEET && pick(stream, 2));
        if (!freed) {
            count[list->base[pick(stream, free_count)]]--;
        }
        free_count += freed ? 1 : -1;
        decide_by_value(form, count, freed);
        int row[BASES] = {0};
        for (int k = 0; k < free_count; k++) {
            row[list->base[k]]++;
        }
        assert_memory_equal(count, row, sizeof row);
    }
}

TEST(a_table_is_a_value_function) {
    cb_stream stream = seeded(1);
    for (int config = 0; config < 100; config++) {
        cb_pool pool = {0};
        int bases[FLEET];
        for (int k = 0; k < FLEET; k++) {
            bases[k] = pick(&stream, BASES);
        }
        cb_plan list = {.kind = CB_PLAN_NESTED, .size = FLEET, .base = bases};
        cb_value_function form = cb_values_of_list(&list, BASES, &pool);
        assert_equivalent(&form, &list, &stream);
        assert_memory_equal(cb_list_of_values(&form, CB_PLAN_NESTED, &pool).base, bases,
                            sizeof bases);
        cb_pool_release(&pool);
    }
}

TEST(a_convex_value_function_is_a_table) {
    cb_stream stream = seeded(2);
    for (int config = 0; config < 100; config++) {
        cb_pool pool = {0};
        cb_value_function form = cb_value_function_new(BASES, FLEET, &pool);
        for (int k = 0; k < BASES * FLEET; k++) {
            form.gain[k] = (k % FLEET ? form.gain[k - 1] : 1) - cb_stream_next(&stream);
        }
        cb_plan list = cb_list_of_values(&form, CB_PLAN_NESTED, &pool);
        assert_equivalent(&form, &list, &stream);
        cb_pool_release(&pool);
    }
}

RUN_TESTS(cmocka_unit_test(a_table_is_a_value_function),
          cmocka_unit_test(a_convex_value_function_is_a_table))
