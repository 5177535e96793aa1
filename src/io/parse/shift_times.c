#include "io/parse/shift_times.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/text.h"
#include "io/parse/calendar.h"
#include "scenario/week.h"

static bool copy_part(const char *from, const char *to, char *part) {
    size_t room = sizeof((cb_shift_text){0}).start;
    from += strspn(from, " ");
    while (to > from && to[-1] == ' ') {
        to--;
    }
    snprintf(part, room, "%.*s", (int)(to > from ? to - from : 0), from);
    return *part && (size_t)(to - from) < room;
}

static size_t joint_at(const char *text) {
    if (strncasecmp(text, "to", 2) == 0) {
        return 2;
    }
    return strncasecmp(text, "until", 5) == 0 ? 5 : cb_dash_at(text);
}

const char *cb_split_shift(const char *text, cb_shift_text *parts) {
    static const char separators[] = ",;/&+\n";
    *parts = (cb_shift_text){0};
    const char *stop = text + strcspn(text, separators);
    const char *bracket = memchr(text, '(', (size_t)(stop - text));
    const char *times_end = bracket ? bracket : stop;
    const char *joint = text;
    while (joint < times_end && !joint_at(joint)) {
        joint++;
    }
    bool good = copy_part(text, joint, parts->start) &&
                (joint == times_end || copy_part(joint + joint_at(joint), times_end, parts->end)) &&
                (!bracket || copy_part(bracket + 1, stop, parts->length));
    char *closing = strchr(parts->length, ')');
    if (closing && closing[1] == '\0') {
        *closing = '\0';
    }
    return good ? stop + strspn(stop, separators) : NULL;
}

bool cb_is_time_range(const char *text) {
    cb_shift_text parts;
    int minute = 0;
    return cb_split_shift(text, &parts) && cb_parse_time_of_day(parts.start, &minute) &&
           cb_parse_time_of_day(parts.end, &minute);
}

bool cb_parse_length(const char *text, int *minutes) {
    double hours = 0;
    const char *rest = cb_scan_number(text, &hours);
    if (rest && (*rest == ':' || *rest == 'h') && cb_digits_at(rest + 1) == 2 && rest[1] < '6') {
        hours += (10 * (rest[1] - '0') + rest[2] - '0') / 60.0;
        rest += strncmp(rest + 3, ":00", 3) == 0 ? 6 : 3;
    }
    if (!rest || (*rest && !cb_name_listed("h hr hrs hour hours", rest)) || 60 * hours < 1 ||
        hours > CB_HOURS_A_WEEK) {
        return false;
    }
    *minutes = (int)round(60 * hours);
    return true;
}

int cb_shift_minutes(int start, int end) {
    return cb_minutes_between(start, end + (end % 60 == 59 && start % 60 != 59));
}

bool cb_parse_hour_band(const char *text, int *first, int *hours) {
    *hours = 1;
    if (cb_parse_hour(text, first)) {
        return true;
    }
    cb_shift_text parts;
    const char *rest = cb_split_shift(text, &parts);
    int end = 0;
    if (!rest || *rest || *parts.length || !cb_parse_time_of_day(parts.end, &end)) {
        return false;
    }
    /* In "1-2 PM", the start is the nearer of its two meanings. */
    bool shares_half = cb_has_half_of_day(parts.end) && !cb_has_half_of_day(parts.start);
    if (!cb_parse_hour(parts.start, first)) {
        return false;
    }
    int minutes = cb_shift_minutes(60 * *first, end);
    if (shares_half && minutes > CB_MINUTES_A_DAY / 2) {
        *first = (*first + 12) % 24;
        minutes -= CB_MINUTES_A_DAY / 2;
    }
    *hours = minutes / 60;
    return minutes % 60 == 0;
}
