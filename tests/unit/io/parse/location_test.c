#include "io/parse/location.h"

#include "base/error.h"
#include "support/check.h"

TEST(the_usual_spellings_name_one_place) {
    const struct {
        const char *text;
        bool assumed;
    } spellings[] = {
        {"(52.5, -4.25)", true},
        {"52.5,-4.25", true},
        {"52.5 -4.25", true},
        {"52,5; -4,25", true},
        {"1 High St (rear)\n(52.5, -4.25)", true},
        {"Hunters Point (52.5, -4.25)", true},
        {"POINT (-4.25 52.5)", false},
        {"SRID=4326;point(-4.25 52.5)", false},
        {"{\"type\": \"Point\", \"coordinates\": [-4.25, 52.5]}", false},
        {"52.5 N, 4.25 W", false},
        {"W4.25 N52.5", false},
        {"52°30'00\"N 4°15'W", false},
    };
    for (size_t k = 0; k < CB_COUNT(spellings); k++) {
        cb_position at = {0, 0};
        bool assumed = false;
        if (!cb_parse_location(spellings[k].text, &at, &assumed) || at.x != -4.25 || at.y != 52.5 ||
            assumed != spellings[k].assumed) {
            fail_msg("%s", spellings[k].text);
        }
    }
}

TEST(a_number_past_90_is_the_longitude) {
    cb_position at = {0, 0};
    bool assumed = true;
    assert_true(cb_parse_location("-122.5, 37.75", &at, &assumed));
    assert_true(at.x == -122.5 && at.y == 37.75 && !assumed);
}

TEST(an_address_is_no_place) {
    const char *const wrong[] = {"", "12 High St", "100 200 Main", "(52.5)", "52.5, -4.25, 7"};
    for (size_t k = 0; k < CB_COUNT(wrong); k++) {
        cb_position at;
        bool assumed = false;
        assert_false(cb_parse_location(wrong[k], &at, &assumed));
    }
}

RUN_TESTS(cmocka_unit_test(the_usual_spellings_name_one_place),
          cmocka_unit_test(a_number_past_90_is_the_longitude),
          cmocka_unit_test(an_address_is_no_place))
