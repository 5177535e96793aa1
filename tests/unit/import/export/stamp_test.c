#include "import/export/stamp.h"

#include <stdio.h>
#include <time.h>

#include "base/error.h"
#include "support/check.h"

/* 2020-04-07 23:53:08 */
static const long long THE_INSTANT = 1586303588;

static long long instant_of(const char *text, cb_date_order order) {
    cb_stamp stamp;
    bool good = cb_parse_stamp(text, order, &stamp) && stamp.has_date && stamp.has_time;
    return good ? (long long)stamp.day * CB_SECONDS_A_DAY + stamp.second - stamp.zone : -1;
}

TEST(the_usual_spellings_name_one_instant) {
    const char *const spellings[] = {
        "2020-04-07 23:53:08",
        "2020-04-07T23:53:08.120Z",
        "2020-04-07T16:53:08-07:00",
        "2020-04-08 05:23:08 +0530",
        "2020-04-08 01:53:08+02",
        "2020/4/7 23:53:08 UTC",
        "04/07/2020 11:53:08 PM",
        "4/7/20 11:53:08 p.m.",
        "04.07.2020 23.53.08",
        "7 Apr 2020 23:53:08",
        "07-APR-20 11.53.08.000000 PM",
        "07APR2020:23:53:08",
        "Tuesday, April 7th, 2020 at 11:53:08 PM",
        "Tue Apr 7 23:53:08 2020",
        "2020 Apr 07 11:53:08 PM",
        "20200407T235308",
        "20200407235308",
        "20200407235308ED",
        "04/07/2020 23h53:08",
        "04.07.2020 23:53:08 Uhr",
        "1586303588",
        "1586303588000",
        "43928.9952315",
        "43928,9952315",
    };
    for (size_t k = 0; k < CB_COUNT(spellings); k++) {
        if (instant_of(spellings[k], CB_MONTH_FIRST) != THE_INSTANT) {
            fail_msg("%s", spellings[k]);
        }
    }
    assert_int_equal(instant_of("07/04/2020 23:53:08", CB_DAY_FIRST), THE_INSTANT);
    assert_int_equal(instant_of("20-04-07 23:53:08", CB_YEAR_FIRST), THE_INSTANT);
    assert_int_equal(instant_of("2020-04-08 12:00:00 AM", CB_DAY_FIRST), THE_INSTANT + 412);
}

TEST(impossible_stamps_are_refused) {
    const char *const wrong[] = {"",
                                 "soon",
                                 "2021-02-29 10:00",
                                 "2020-04-31 10:00",
                                 "2020-04-07 25:00",
                                 "2020-04-07 10:61",
                                 "2020-04-07 14:00 AM",
                                 "13/04/2020 10:00",
                                 "2020-04-07",
                                 "4/7 10:00",
                                 "20041901",
                                 "2020-04-07 10:00 +99"};
    for (size_t k = 0; k < CB_COUNT(wrong); k++) {
        if (instant_of(wrong[k], CB_MONTH_FIRST) != -1) {
            fail_msg("%s", wrong[k]);
        }
    }
}

TEST(a_date_shows_its_order_only_if_it_can) {
    cb_stamp stamp;
    assert_true(cb_parse_stamp("04/07/2020", CB_ORDER_UNKNOWN, &stamp) && stamp.ambiguous);
    assert_true(cb_parse_stamp("04/04/2020", CB_ORDER_UNKNOWN, &stamp) && !stamp.ambiguous);
    assert_true(cb_parse_stamp("13/07/2020", CB_ORDER_UNKNOWN, &stamp) &&
                stamp.shows == CB_DAY_FIRST);
    assert_true(cb_parse_stamp("07/13/2020", CB_ORDER_UNKNOWN, &stamp) &&
                stamp.shows == CB_MONTH_FIRST);
}

TEST(the_calendar_agrees_with_the_c_library) {
    cb_stream stream = seeded(1);
    for (int k = 0; k < 5000; k++) {
        time_t instant =
            (time_t)pick(&stream, 48000) * CB_SECONDS_A_DAY + pick(&stream, CB_SECONDS_A_DAY);
        struct tm parts;
        char text[64];
        strftime(text, sizeof text, "%a %d %b %Y %I:%M:%S %p", gmtime_r(&instant, &parts));
        assert_int_equal(instant_of(text, CB_ORDER_UNKNOWN), instant);
        assert_int_equal(cb_weekday((int)(instant / CB_SECONDS_A_DAY)), (parts.tm_wday + 6) % 7);
    }
}

RUN_TESTS(cmocka_unit_test(the_usual_spellings_name_one_instant),
          cmocka_unit_test(impossible_stamps_are_refused),
          cmocka_unit_test(a_date_shows_its_order_only_if_it_can),
          cmocka_unit_test(the_calendar_agrees_with_the_c_library))
