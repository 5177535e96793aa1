#include <float.h>

#include "base/random.h"
#include "support/check.h"

TEST(exponential_numbers_are_the_logarithms_of_the_uniform_ones) {
    cb_stream uniform = seeded(5);
    cb_stream exponential = seeded(5);
    for (int k = 0; k < 1000000; k++) {
        double expected = -log(cb_stream_next(&uniform));
        assert_near(cb_stream_next_exponential(&exponential), expected, 4 * DBL_EPSILON * expected);
    }
}

RUN_TESTS(cmocka_unit_test(exponential_numbers_are_the_logarithms_of_the_uniform_ones))
