#include "base/spelling.h"

#include "support/check.h"

TEST(names_ignore_case_and_punctuation) {
    assert_true(cb_same_name("Node ID", "node_id"));
    assert_true(cb_name_listed("lng long_deg", "Long (deg)"));
    assert_false(cb_same_name("node", "node_id"));
    assert_false(cb_same_name("node_id", "node"));
    assert_false(cb_name_listed("lng long", ""));
}

TEST(only_a_near_word_is_suggested) {
    const char *const words[] = {"id", "weight", "height", "x"};
    assert_string_equal(cb_nearest_word("WEIGTH", words, 4), "weight");
    assert_null(cb_nearest_word("people", words, 4));
    assert_null(cb_nearest_word("y", words, 4));
}

RUN_TESTS(cmocka_unit_test(names_ignore_case_and_punctuation),
          cmocka_unit_test(only_a_near_word_is_suggested))
