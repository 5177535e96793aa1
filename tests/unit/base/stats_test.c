#include "base/stats.h"
#include "support/check.h"

/* The residuals are -1, 1 and 0, and Student's t for 2 degrees of freedom is 4.302653. */
TEST(matches_a_hand_calculation) {
    double late[] = {4, 11, 15};
    double calls[] = {10, 20, 30};
    cb_estimate share = cb_totals_ratio(&(cb_totals){3, late, calls}, 0, 1);
    assert_near(share.value, 0.5, 1e-15);
    assert_near(share.high, 0.5 + 4.302653 * sqrt(3) / 60, 1e-7);
    assert_near(share.low, 0.5 - 4.302653 * sqrt(3) / 60, 1e-7);
}

TEST(claims_nothing_from_one_replication) {
    double late[] = {4, 0};
    double calls[] = {10, 0};
    cb_estimate share = cb_totals_ratio(&(cb_totals){2, late, calls}, 0.1, 1);
    assert_true(share.value == 0.4 && share.low == 0.1 && share.high == 1);
}

RUN_TESTS(cmocka_unit_test(matches_a_hand_calculation),
          cmocka_unit_test(claims_nothing_from_one_replication))
