#include "base/error.h"
#include "io/osm/maxspeed.h"
#include "support/check.h"

enum {
    USUAL = 45
};

typedef struct {
    const char *text;
    double kmh;
} example;

static void check(const example *examples, size_t count) {
    for (size_t k = 0; k < count; k++) {
        assert_near(60 * cb_osm_maxspeed(examples[k].text, USUAL / 60.0), examples[k].kmh, 1e-9);
    }
}

TEST(reads_units_words_and_zones) {
    static const example examples[] = {
        {"50", 50},
        {"7.5", 7.5},
        {"80 km/h", 80},
        {"25 mph", 40.2336},
        {"25MPH", 40.2336},
        {"10 knots", 18.52},
        {"none", 130},
        {"walk", 10},
        {"DE:urban", 50},
        {"RU:urban", 60},
        {"FR:rural", 100},
        {"DE:zone30", 30},
        {"DE:zone:20", 20},
        {"GB:zone20", 32.18688},
        {"GB:nsl_single", 96.56064},
    };
    check(examples, CB_COUNT(examples));
}

TEST(takes_the_highest_of_a_list) {
    static const example examples[] = {
        {"30;70;50", 70},
        {"20 mph; 30", 32.18688},
        {"30|50", 50},
        {"30;signals", USUAL},
    };
    check(examples, CB_COUNT(examples));
}

TEST(falls_back_on_the_usual_speed) {
    static const example examples[] = {
        {"", USUAL},    {"signals", USUAL},     {"0", USUAL},   {"-30", USUAL},     {"5000", USUAL},
        {"nan", USUAL}, {"30 furlongs", USUAL}, {"DE:", USUAL}, {"DE:zone", USUAL}, {";", USUAL},
    };
    check(examples, CB_COUNT(examples));
}

RUN_TESTS(cmocka_unit_test(reads_units_words_and_zones),
          cmocka_unit_test(takes_the_highest_of_a_list),
          cmocka_unit_test(falls_back_on_the_usual_speed))
