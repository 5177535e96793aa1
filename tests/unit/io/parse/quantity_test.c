#include "base/error.h"
#include "io/parse/quantity.h"
#include "support/check.h"

typedef struct {
    const char *text;
    cb_dimension dimension;
    double value;
} example;

TEST(converts_units) {
    static const example good[] = {
        {"40 s", CB_TIME, 40.0 / 60}, {"8min", CB_TIME, 8},           {"1.5 h", CB_TIME, 90},
        {"14 d", CB_TIME, 20160},     {"8:59", CB_TIME, 539.0 / 60},  {"1:02:30", CB_TIME, 62.5},
        {"45 km/h", CB_SPEED, 0.75},  {"60 mph", CB_SPEED, 1.609344}, {"10 m/s", CB_SPEED, 0.6},
        {"8/h", CB_RATE, 8},          {"192 / d", CB_RATE, 8},        {"90%", CB_SHARE, 0.9},
        {"0.9", CB_SHARE, 0.9},       {"500 m", CB_DISTANCE, 0.5},
    };
    for (size_t k = 0; k < CB_COUNT(good); k++) {
        double value = 0;
        assert_true(cb_parse_quantity(good[k].text, good[k].dimension, &value));
        assert_near(value, good[k].value, 1e-12);
    }
}

TEST(never_guesses_a_unit) {
    static const example bad[] = {
        {"8", CB_TIME, 0},      {"8 m", CB_TIME, 0},    {"8:5", CB_TIME, 0},
        {"8:60", CB_TIME, 0},   {"8:59 h", CB_TIME, 0}, {"45", CB_SPEED, 0},
        {"45 km", CB_SPEED, 0}, {"8 h", CB_RATE, 0},    {"2 s", CB_BARE_NUMBER, 0},
    };
    for (size_t k = 0; k < CB_COUNT(bad); k++) {
        double value = 0;
        assert_false(cb_parse_quantity(bad[k].text, bad[k].dimension, &value));
    }
}

RUN_TESTS(cmocka_unit_test(converts_units), cmocka_unit_test(never_guesses_a_unit))
