#include "import/clock.h"

#include <stdlib.h>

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

/* Dates such as 1900-01-01 and 1970-01-01 stand for "unknown" in many systems. */
static cb_instant instant_of(int64_t seconds) {
    return seconds > 365LL * CB_SECONDS_A_DAY && seconds < 4200000000 ? (cb_instant)seconds
                                                                      : CB_BAD_STAMP;
}

static int64_t seconds_of(const cb_stamp *stamp) {
    return (int64_t)stamp->day * CB_SECONDS_A_DAY + stamp->second - stamp->zone;
}

bool cb_clock_read_call(cb_clock *clock, const char *time, const char *date, long line,
                        cb_incident *call) {
    cb_stamp stamp;
    if (!read_stamp(clock, time, line, &stamp) || !stamp.has_time) {
        return false;
    }
    if (!stamp.has_date) {
        cb_stamp day;
        clock->needs_date = true;
        if (!date || !read_stamp(clock, date, line, &day) || !day.has_date) {
            return false;
        }
        stamp.day = day.day;
    }
    clock->saw_utc |= stamp.is_utc;
    call->called = instant_of(seconds_of(&stamp));
    call->zone = (int16_t)((stamp.is_utc ? clock->choices->utc_offset : stamp.zone) / 60);
    return call->called != CB_BAD_STAMP;
}

cb_instant cb_clock_read_later(cb_clock *clock, const char *text, long line,
                               const cb_incident *call) {
    cb_stamp stamp;
    if (*text == '\0') {
        return CB_NO_STAMP;
    }
    if (!read_stamp(clock, text, line, &stamp) || !stamp.has_time) {
        return cb_means_nothing(text) ? CB_NO_STAMP : CB_BAD_STAMP;
    }
    /* Systems fill an empty stamp with some fixed date or with 00:00, which would otherwise count
     * as a transport. */
    if (stamp.has_date) {
        bool near = llabs(seconds_of(&stamp) - call->called) < 7LL * CB_SECONDS_A_DAY;
        return near ? instant_of(seconds_of(&stamp)) : CB_BAD_STAMP;
    }
    if (stamp.second == 0) {
        return CB_NO_STAMP;
    }
    int64_t half_a_day = CB_SECONDS_A_DAY / 2;
    int64_t since = stamp.second - cb_local_time(call) % CB_SECONDS_A_DAY;
    return instant_of(call->called + (since + 3 * half_a_day) % CB_SECONDS_A_DAY - half_a_day);
}
