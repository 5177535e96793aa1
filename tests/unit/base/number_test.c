#include <stdio.h>
#include <stdlib.h>

#include "base/number.h"
#include "base/text.h"
#include "support/check.h"

TEST(agrees_with_strtod_to_the_last_bit) {
    cb_stream stream = seeded(1);
    for (int config = 0; config < 50000; config++) {
        char text[64];
        double size = (cb_stream_next(&stream) - 0.5) * pow(10, pick(&stream, 12) - 3);
        snprintf(text, sizeof text, config % 4 ? "%.*f" : "%.*e", pick(&stream, 18), size);
        double value = 0;
        assert_true(cb_parse_number(text, &value));
        assert_true(value == strtod(text, NULL));
    }
}

TEST(refuses_what_is_not_a_plain_number) {
    const char *bad[] = {"", "-", ".", "nan", "inf", "0x10", "1e999", "1,5", "1.2.3", "1e", "5 "};
    for (size_t k = 0; k < CB_COUNT(bad); k++) {
        double value = 0;
        assert_false(cb_parse_number(bad[k], &value));
    }
}

TEST(writes_no_more_digits_than_needed) {
    cb_text text = {0};
    cb_text_number(&text, 0.4);
    cb_text_add(&text, " ");
    cb_text_number(&text, 0.1 + 0.2);
    assert_string_equal(cb_text_string(&text), "0.4 0.30000000000000004");
    cb_text_release(&text);
}

RUN_TESTS(cmocka_unit_test(agrees_with_strtod_to_the_last_bit),
          cmocka_unit_test(refuses_what_is_not_a_plain_number),
          cmocka_unit_test(writes_no_more_digits_than_needed))
