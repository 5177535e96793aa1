#include <stdlib.h>
#include <time.h>

#include "io/parse/civil_date.h"
#include "support/check.h"

TEST(dates_agree_with_the_c_library) {
    int most = sizeof(time_t) > 4 ? 700000 : 24000;
    for (int day = -most; day <= most; day += abs(day) < 40000 ? 1 : 37) {
        time_t instant = (time_t)day * 86400;
        struct tm parts;
        assert_non_null(gmtime_r(&instant, &parts));
        cb_civil_date date = cb_civil_date_of(day);
        assert_int_equal(date.year, parts.tm_year + 1900);
        assert_int_equal(date.month, parts.tm_mon + 1);
        assert_int_equal(date.day, parts.tm_mday);
        int back = 0;
        assert_true(cb_day_of_date(date, &back));
        assert_int_equal(back, day);
    }
}

RUN_TESTS(cmocka_unit_test(dates_agree_with_the_c_library))
