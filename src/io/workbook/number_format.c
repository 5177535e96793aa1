#include "io/workbook/number_format.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "io/parse/civil_date.h"

enum {
    SECONDS_A_DAY = 86400,
    SERIAL_OF_1970 = 25569,
    DAYS_1900_TO_1904 = 1462,
    SERIAL_OF_10000 = 2958466,
    FALSE_LEAP_DAY = 60,     /* Excel has a 29 February 1900 */
    LONGEST_DURATION = 3650, /* days; a time that is larger has a date in it */
    MOST_PADDING = 20,
    TYPED_FIGURES = 12
};

/* How often a code has each sign, outside its literal text. */
typedef struct {
    int years;
    int months_or_minutes;
    int days;
    int hours_or_seconds;
    int elapsed; /* as in [h] */
    int zeros;
    int other_digits;
} signs;

/* Returns the last character of what starts at `at`. */
static const char *count_sign(const char *at, signs *found) {
    if (*at == '"' || *at == '[') {
        const char *end = strchr(at + 1, *at == '"' ? '"' : ']');
        found->elapsed += *at == '[' && end && at + 1 + strspn(at + 1, "hHmMsS") == end;
        return end ? end : at + strlen(at) - 1;
    }
    if (strchr("\\_*", *at)) {
        return at[1] ? at + 1 : at;
    }
    found->years += *at == 'y' || *at == 'Y';
    found->months_or_minutes += *at == 'm' || *at == 'M';
    found->days += *at == 'd' || *at == 'D';
    found->hours_or_seconds += strchr("hHsS", *at) != NULL;
    found->zeros += *at == '0';
    found->other_digits += strchr("#?.,%", *at) != NULL;
    return at;
}

static cb_shown_as shown_as(signs found) {
    if (found.elapsed) {
        return CB_SHOWS_DURATION;
    }
    if (found.hours_or_seconds) {
        return found.years || found.days ? CB_SHOWS_DATE_AND_TIME : CB_SHOWS_TIME_OF_DAY;
    }
    if (found.zeros) {
        return CB_SHOWS_NUMBER;
    }
    if (found.years || found.months_or_minutes) {
        return CB_SHOWS_DATE;
    }
    if (found.days == 3 || found.days == 4) {
        return CB_SHOWS_WEEKDAY;
    }
    return found.days ? CB_SHOWS_DATE : CB_SHOWS_NUMBER;
}

cb_number_format cb_number_format_of(const char *code) {
    signs found = {0};
    for (const char *at = code; *at && *at != ';'; at++) {
        at = count_sign(at, &found);
    }
    int digits = found.other_digits ? 0 : cb_min_int(found.zeros, MOST_PADDING);
    return (cb_number_format){(uint8_t)shown_as(found), (uint8_t)digits};
}

cb_number_format cb_built_in_format(int number) {
    /* From ECMA-376, part 1, 18.8.30. Those from 27 to 36 and from 50 on are East Asian or Thai. */
    static const struct {
        int first;
        int last;
        cb_shown_as shown_as;
    } ranges[] = {
        {14, 17, CB_SHOWS_DATE},          {18, 21, CB_SHOWS_TIME_OF_DAY},
        {22, 22, CB_SHOWS_DATE_AND_TIME}, {27, 31, CB_SHOWS_DATE},
        {32, 35, CB_SHOWS_TIME_OF_DAY},   {36, 36, CB_SHOWS_DATE},
        {45, 47, CB_SHOWS_DURATION},      {50, 58, CB_SHOWS_DATE},
        {71, 74, CB_SHOWS_DATE},          {75, 76, CB_SHOWS_TIME_OF_DAY},
        {77, 77, CB_SHOWS_DATE_AND_TIME}, {78, 80, CB_SHOWS_DURATION},
        {81, 81, CB_SHOWS_DATE},
    };
    for (size_t k = 0; k < CB_COUNT(ranges); k++) {
        if (number >= ranges[k].first && number <= ranges[k].last) {
            return (cb_number_format){(uint8_t)ranges[k].shown_as, 0};
        }
    }
    return (cb_number_format){CB_SHOWS_NUMBER, 0};
}

/* A large export has millions of stamps, and printf would take most of the time to read it. */
static void write_whole(const char *before, int64_t value, int least_digits, cb_text *out) {
    char digits[MOST_PADDING];
    int count = 0;
    for (; value > 0 || count < least_digits; value /= 10) {
        digits[MOST_PADDING - ++count] = (char)('0' + value % 10);
    }
    cb_text_add(out, before);
    cb_text_append(out, digits + MOST_PADDING - count, (size_t)count);
}

static void write_clock(const char *before, int64_t seconds, cb_text *out) {
    write_whole(before, seconds / 3600, 2, out);
    write_whole(":", seconds / 60 % 60, 2, out);
    write_whole(":", seconds % 60, 2, out);
}

/* A formula may store 2.9999999999999996 for what every spreadsheet shows as 3. */
static void write_number(double value, int least_digits, cb_text *out) {
    if (value != floor(value)) {
        double typed = cb_round_figures(value, TYPED_FIGURES);
        value = fabs(typed - value) <= 4 * DBL_EPSILON * fabs(value) ? typed : value;
    }
    if (value == floor(value) && fabs(value) < 1e18) {
        write_whole(value < 0 ? "-" : "", (int64_t)fabs(value), cb_max_int(least_digits, 1), out);
    } else {
        cb_text_number(out, value);
    }
}

static void write_date(cb_shown_as shown, int64_t seconds, bool from_1904, cb_text *out) {
    static const char *const weekdays[] = {"Saturday",  "Sunday",   "Monday", "Tuesday",
                                           "Wednesday", "Thursday", "Friday"};
    int64_t serial = seconds / SECONDS_A_DAY + (from_1904 ? DAYS_1900_TO_1904 : 0);
    if (shown == CB_SHOWS_WEEKDAY) {
        cb_text_add(out, weekdays[serial % 7]);
        return;
    }
    cb_civil_date date =
        cb_civil_date_of((int)(serial + (serial < FALSE_LEAP_DAY) - SERIAL_OF_1970));
    write_whole("", date.year, 4, out);
    write_whole("-", date.month, 2, out);
    write_whole("-", date.day, 2, out);
    if (shown != CB_SHOWS_DATE || seconds % SECONDS_A_DAY != 0) {
        write_clock(" ", seconds % SECONDS_A_DAY, out);
    }
}

void cb_number_format_write(cb_number_format format, double value, bool from_1904, cb_text *out) {
    cb_shown_as shown = format.shown_as;
    if (shown == CB_SHOWS_NUMBER || fabs(value) >= SERIAL_OF_10000) {
        write_number(value, format.least_digits, out);
        return;
    }
    int64_t seconds = llround(fabs(value) * SECONDS_A_DAY);
    bool is_time = shown == CB_SHOWS_TIME_OF_DAY || shown == CB_SHOWS_DURATION;
    bool has_date = is_time ? value > LONGEST_DURATION : value >= 1;
    if (has_date || shown == CB_SHOWS_WEEKDAY) {
        write_date(shown, seconds, from_1904, out);
        return;
    }
    /* 19:00 plus 12 hours is stored as 31 hours, and shown as 07:00. */
    bool is_next_day = shown == CB_SHOWS_TIME_OF_DAY && seconds > SECONDS_A_DAY && value < 2;
    write_clock(value < 0 ? "-" : "", is_next_day ? seconds - SECONDS_A_DAY : seconds, out);
}
