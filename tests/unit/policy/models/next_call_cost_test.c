#include "policy/models/next_call_cost.h"

#include "support/check.h"

/* Against every scenario of which of three crews come free. */
TEST(the_expected_cost_is_the_sum_over_scenarios) {
    cb_stream stream = seeded(1);
    cb_by_region rows[6];
    for (int k = 0; k < 6 * CB_COST_REGIONS; k++) {
        rows[k % 6].at[k / 6] = (float)cb_stream_next(&stream);
    }
    const float chance[] = {0.2F, 0.7F, 1};
    cb_release_scenarios crews;
    cb_release_scenarios_clear(&crews);
    for (int crew = 0; crew < 3; crew++) {
        cb_release_scenarios_add(&crews, &rows[crew], chance[crew]);
    }
    cb_release_scenarios_weigh(&crews, &rows[5]);
    double expected = 0;
    for (int k = 0; k < 8 * CB_COST_REGIONS; k++) {
        int region = k / 8;
        double weight = rows[5].at[region];
        double cost = fminf(rows[3].at[region], rows[4].at[region]);
        for (int crew = 0; crew < 3; crew++) {
            bool is_free = k >> crew & 1;
            weight *= is_free ? chance[crew] : 1 - chance[crew];
            cost = is_free ? fmin(cost, rows[crew].at[region]) : cost;
        }
        expected += weight * cost;
    }
    assert_near(cb_expected_cost(&crews, &rows[3], &rows[4]), expected, 1e-4);
}

RUN_TESTS(cmocka_unit_test(the_expected_cost_is_the_sum_over_scenarios))
