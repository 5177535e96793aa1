#include "import/export/clock.h"

#include <stdlib.h>

#include "base/number.h"

static bool read_stamp(cb_clock *clock, const char *text, long line, cb_stamp *stamp) {
    if (!cb_parse_stamp(text, clock->order, stamp)) {
        if (clock->shown_on && !clock->contradicted_on &&
            cb_parse_stamp(text, CB_ORDER_UNKNOWN, stamp)) {
            clock->contradicted_on = line;
        }
        return false;
    }
    if (stamp->shows != CB_ORDER_UNKNOWN) {
        clock->order = stamp->shows;
        clock->shown_on = line;
    }
    if (stamp->ambiguous && !clock->doubted_on) {
        clock->doubted_on = line;
    }
    clock->short_years |= stamp->short_year;
    return true;
}

static cb_instant instant_of(int64_t seconds) {
    return seconds > (int64_t)CB_FIRST_TRUE_DAY * CB_SECONDS_A_DAY && seconds < 4200000000
               ? (cb_instant)seconds
               : CB_BAD_STAMP;
}

static int64_t seconds_of(const cb_stamp *stamp) {
    return (int64_t)stamp->day * CB_SECONDS_A_DAY + stamp->second - stamp->zone;
}

static bool read_bare_call(cb_clock *clock, const char *text, cb_stamp *stamp) {
    int digits = cb_digits_at(text);
    bool good = cb_parse_bare_time(text, stamp);
    clock->saw_bare_times |= good;
    clock->saw_bare_minutes |= digits > 0 && digits <= 4 && text[digits] == '\0';
    clock->saw_bare_seconds |= good && digits > 4;
    return good;
}

/* A spreadsheet or a database gives some date to a cell that should hold only a time. */
static bool take_date(cb_clock *clock, const char *date, long line, cb_stamp *stamp) {
    cb_stamp day;
    clock->needs_date = true;
    if (!date || !read_stamp(clock, date, line, &day) || !day.has_date) {
        return false;
    }
    clock->has_dummy_day = stamp->has_date && stamp->day != day.day;
    clock->dummy_day = stamp->day;
    stamp->day = day.day;
    return true;
}

bool cb_clock_read_call(cb_clock *clock, const char *time, const char *date, long line,
                        cb_recorded_call *call) {
    cb_stamp stamp;
    bool is_bare = date && read_bare_call(clock, time, &stamp);
    if (!is_bare && !(read_stamp(clock, time, line, &stamp) && stamp.has_time)) {
        return false;
    }
    bool dated = stamp.has_date && stamp.day >= CB_FIRST_TRUE_DAY &&
                 !(date && clock->choices->header[CB_CALL_DATE]);
    clock->has_dummy_day = false;
    if (!dated && !take_date(clock, date, line, &stamp)) {
        return false;
    }
    clock->saw_utc |= stamp.is_utc;
    call->called = instant_of(seconds_of(&stamp));
    call->utc_offset = (int16_t)((stamp.is_utc ? clock->choices->utc_offset : stamp.zone) / 60);
    return call->called != CB_BAD_STAMP;
}

static cb_instant on_its_date(cb_clock *clock, cb_stamp stamp, const cb_recorded_call *call) {
    stamp.zone = stamp.has_zone ? stamp.zone : 60 * call->utc_offset;
    int64_t since = seconds_of(&stamp) - call->called;
    if (llabs(since) >= 7LL * CB_SECONDS_A_DAY) {
        return CB_BAD_STAMP;
    }
    if (stamp.second == 0 && since < 0) {
        return CB_NO_STAMP;
    }
    /* Some systems join every time of day to the date of the call. */
    if (since < -CB_SECONDS_A_DAY / 2 && stamp.day == cb_local_time(call) / CB_SECONDS_A_DAY) {
        clock->past_midnight++;
        since += CB_SECONDS_A_DAY;
    }
    return instant_of(call->called + since);
}

static cb_instant nearest_to_call(int second, const cb_recorded_call *call) {
    int64_t half_a_day = CB_SECONDS_A_DAY / 2;
    int64_t since = second - cb_local_time(call) % CB_SECONDS_A_DAY;
    return instant_of(call->called + (since + 3 * half_a_day) % CB_SECONDS_A_DAY - half_a_day);
}

/* Bare digits could be a duration, so they count only in a column that the user named, or where the
 * calls' times are bare too. */
static bool read_bare_later(const cb_clock *clock, cb_export_field field, const char *text,
                            cb_stamp *stamp) {
    int digits = cb_digits_at(text);
    bool is_dotted =
        text[digits] == '.' && cb_digits_at(text + digits + 1) == 2 && text[digits + 3] == '.';
    bool is_expected =
        clock->saw_bare_times || (clock->choices->header[field] && (digits == 4 || digits == 6));
    return (is_dotted || is_expected) && cb_parse_bare_time(text, stamp);
}

/* Systems fill an empty stamp with some fixed date or with 00:00, which would otherwise count as a
 * transport. */
cb_instant cb_clock_read_later(cb_clock *clock, cb_export_field field, const char *text, long line,
                               const cb_recorded_call *call) {
    cb_stamp stamp;
    if (*text == '\0') {
        return CB_NO_STAMP;
    }
    if (!read_bare_later(clock, field, text, &stamp) &&
        !(read_stamp(clock, text, line, &stamp) && stamp.has_time)) {
        return cb_means_nothing(text) ? CB_NO_STAMP : CB_BAD_STAMP;
    }
    if (stamp.has_date && !(clock->has_dummy_day && stamp.day == clock->dummy_day)) {
        return on_its_date(clock, stamp, call);
    }
    return stamp.second == 0 ? CB_NO_STAMP : nearest_to_call(stamp.second, call);
}
