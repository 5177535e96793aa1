#include "io/parse/civil_date.h"

enum {
    DAYS_IN_400_YEARS = 146097,
    LEAP_DAYS_BEFORE_1970 = 477
};

/* The days of a year that come before a month. Month 13 gives the whole year. */
static int days_before(int year, int month) {
    static const int usual[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return usual[month - 1] + (leap && month > 2);
}

bool cb_day_of_date(cb_civil_date date, int *day) {
    if (date.year < 1 || date.month < 1 || date.month > 12 || date.day < 1) {
        return false;
    }
    int before = days_before(date.year, date.month);
    if (date.day > days_before(date.year, date.month + 1) - before) {
        return false;
    }
    int past = date.year - 1;
    int leap_days = past / 4 - past / 100 + past / 400 - LEAP_DAYS_BEFORE_1970;
    *day = 365 * (date.year - 1970) + leap_days + before + date.day - 1;
    return true;
}

cb_civil_date cb_civil_date_of(int day) {
    int cycles = day / DAYS_IN_400_YEARS - (day % DAYS_IN_400_YEARS < 0);
    cb_civil_date date = {.year = 1970 + 400 * cycles, .month = 1};
    int left = (day % DAYS_IN_400_YEARS + DAYS_IN_400_YEARS) % DAYS_IN_400_YEARS;
    for (; left >= days_before(date.year, 13); date.year++) {
        left -= days_before(date.year, 13);
    }
    while (date.month < 12 && left >= days_before(date.year, date.month + 1)) {
        date.month++;
    }
    date.day = left - days_before(date.year, date.month) + 1;
    return date;
}
