#include "io/parse/calendar.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/text.h"
#include "scenario/week.h"

enum {
    LONGEST_TEXT = 512
};

static bool copy_with_hyphens(const char *text, char *copy) {
    size_t length = 0;
    while (*text && length + 1 < LONGEST_TEXT) {
        size_t dash = cb_dash_at(text);
        copy[length++] = (char)(dash ? '-' : *text);
        text += dash ? dash : 1;
    }
    copy[length] = '\0';
    return *text == '\0';
}

/* Whether minutes follow, as in "7:30", "7h30" or "7.30". But "7.50" could be a decimal. */
static bool starts_minutes(const char *text) {
    if (*text == '\0' || cb_digits_at(text + 1) != 2) {
        return false;
    }
    return *text == ':' || *text == 'h' || (*text == '.' && strtol(text + 1, NULL, 10) % 15 == 0);
}

bool cb_parse_time_of_day(const char *text, int *minute) {
    if (cb_name_listed("noon 12noon midday midnight 12midnight", text)) {
        *minute = strpbrk(text, "gG") ? 0 : CB_MINUTES_A_DAY / 2;
        return true;
    }
    int digits = cb_digits_at(text);
    if (digits == 0 || digits > 4) {
        return false;
    }
    int number = (int)strtol(text, NULL, 10);
    /* A spreadsheet makes 700 of 0700. */
    bool compact = digits > 2;
    int hours = compact ? number / 100 : number;
    int minutes = compact ? number % 100 : 0;
    text += digits;
    if (!compact && starts_minutes(text)) {
        minutes = (int)strtol(text + 1, NULL, 10);
        text += strncmp(text + 3, ":00", 3) == 0 ? 6 : 3;
    }
    text += strspn(text, " ");
    int half = cb_word_rank("a am a.m. a.m p pm p.m. p.m", text);
    if (half < 0 ? *text && cb_word_rank("h hr hrs hrs.", text) < 0 : hours < 1 || hours > 12) {
        return false;
    }
    *minute = 60 * (half < 0 ? hours : hours % 12 + half / 4 * 12) + minutes;
    return minutes < 60 && *minute <= CB_MINUTES_A_DAY;
}

bool cb_parse_hour(const char *text, int *hour) {
    double number = 0;
    if (strpbrk(text, ".eE") && cb_parse_number(text, &number) && number >= 0 && number < 24) {
        *hour = (int)number;
        return *hour == number;
    }
    int minute = 0;
    bool good = cb_parse_time_of_day(text, &minute);
    *hour = minute / 60;
    return good && minute % 60 == 0 && *hour < 24;
}

int cb_minutes_between(int start, int end) {
    int minutes = (end - start + CB_MINUTES_A_DAY) % CB_MINUTES_A_DAY;
    return minutes > 0 ? minutes : CB_MINUTES_A_DAY;
}

bool cb_has_half_of_day(const char *time) {
    return strpbrk(time, "aApPnN") != NULL;
}

/* "4-6 PM" is refused, since its start could be either. */
static bool parse_times(char *text, int *start, int *end) {
    const char *from = cb_trim(strsep(&text, "-"));
    return text && cb_has_half_of_day(from) == cb_has_half_of_day(text) &&
           cb_parse_time_of_day(from, start) && cb_parse_time_of_day(cb_trim(text), end);
}

/* What the stretches before this one said. */
typedef struct {
    unsigned days;
    bool whole_days;
} context;

static bool mark_stretch(char *text, context *before, bool *minutes) {
    char times[LONGEST_TEXT];
    size_t day_part = strcspn(text, "0123456789");
    bool timed = text[day_part] != '\0';
    snprintf(times, sizeof times, "%s", timed ? text + day_part : "0-24");
    text[day_part] = '\0';
    int start = 0;
    int end = 0;
    /* In "Sat, Sun 10:00-14:00", Saturday could be whole or not. */
    if ((timed && before->whole_days) || (day_part > 0 && !cb_parse_days(text, &before->days)) ||
        !parse_times(times, &start, &end)) {
        return false;
    }
    before->whole_days = !timed;
    for (int day = 0; day < 7; day++) {
        for (int k = 0; before->days >> day & 1 && k < cb_minutes_between(start, end); k++) {
            minutes[(day * CB_MINUTES_A_DAY + start + k) % CB_MINUTES_A_WEEK] = true;
        }
    }
    return true;
}

bool cb_parse_hours(const char *text, bool *minutes) {
    char copy[LONGEST_TEXT];
    char *rest = copy;
    context before = {CB_EVERY_DAY, false};
    bool good = copy_with_hyphens(text, copy);
    while (rest && good) {
        char *stretch = cb_trim(strsep(&rest, ","));
        good = *stretch && mark_stretch(stretch, &before, minutes);
    }
    return good;
}
