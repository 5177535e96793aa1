/* cmocka, and what the unit tests add to it. */
#ifndef TESTS_SUPPORT_CHECK_H
#define TESTS_SUPPORT_CHECK_H

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/random.h"
#include "scenario/distribution.h"

#define TEST(name) static void name(void **unused __attribute__((unused)))

#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests_name(__FILE__, tests, NULL, NULL);                           \
    }

#define assert_ok(status) assert_int_equal(status, CB_OK)
#define assert_between(value, least, most) check_between(value, least, most, __FILE__, __LINE__)
#define assert_near(value, expected, margin)                                                       \
    assert_between(value, (expected) - (margin), (expected) + (margin))

void check_between(double value, double least, double most, const char *file, int line);

cb_distribution distribution_of(const char *name, double first, double second);

cb_stream seeded(int seed);

/* A whole number from 0 to count - 1. */
int pick(cb_stream *stream, int count);

#endif
