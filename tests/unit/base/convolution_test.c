#include "base/convolution.h"
#include "support/check.h"

static void compare_with_every_product(size_t bins) {
    cb_pool pool = {0};
    cb_stream stream = seeded((int)bins);
    cb_convolution convolution;
    assert_ok(cb_convolution_init(&convolution, &pool, bins, NULL));
    double *expected = CB_NEW(&pool, double, bins);
    for (size_t k = 0; k < bins; k++) {
        convolution.term[0][k] = cb_stream_next(&stream) / (double)bins;
        convolution.term[1][k] = cb_stream_next(&stream) / (double)bins;
    }
    for (size_t a = 0; a < bins; a++) {
        for (size_t b = 0; b < bins; b++) {
            expected[(a + b) % bins] += convolution.term[0][a] * convolution.term[1][b];
        }
    }
    const double *result = cb_convolve(&convolution);
    for (size_t k = 0; k < bins; k++) {
        assert_near(result[k], expected[k], 1e-13 * expected[k]);
    }
    cb_pool_release(&pool);
}

TEST(agrees_with_the_sum_of_all_products) {
    for (size_t bins = 2; bins <= 4096; bins *= 2) {
        compare_with_every_product(bins);
    }
}

RUN_TESTS(cmocka_unit_test(agrees_with_the_sum_of_all_products))
