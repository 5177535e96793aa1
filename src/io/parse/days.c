#include "io/parse/days.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/spelling.h"
#include "base/text.h"

enum {
    WEEKDAYS = 0x1F,
    WEEKEND = 0x60,
    MOST_MENTIONS = 64,
    MOST_DOUBTS = 4,
    SUNDAY = 6
};

/* A day in the text. The two meanings differ only for T and S. */
typedef struct {
    int meaning[2];
    bool after_dash;
} mention;

typedef struct {
    mention at[MOST_MENTIONS];
    int count;
    bool dash_is_open;
    unsigned groups; /* the days of words such as "weekends" */
} day_list;

bool cb_parse_day(const char *text, int *day) {
    static const char *const names[] = {"mondays", "tuesdays",  "wednesdays", "thursdays",
                                        "fridays", "saturdays", "sundays"};
    size_t length = strcasecmp(text, "weds") == 0 ? 3 : strlen(text);
    for (*day = 0; *day < 7; ++*day) {
        if (length >= 2 && strncasecmp(text, names[*day], length) == 0) {
            return true;
        }
    }
    return false;
}

static unsigned group_named(const char *text) {
    if (cb_name_listed("daily all everyday alldays allweek 7days 7daysaweek 7daysweek "
                       "7daysperweek sevendays sevendaysaweek",
                       text)) {
        return CB_EVERY_DAY;
    }
    if (cb_name_listed("weekday weekdays wkdy wkdays", text)) {
        return WEEKDAYS;
    }
    return cb_name_listed("weekend weekends wknd", text) ? WEEKEND : 0;
}

static bool add_mention(day_list *list, int first, int second) {
    if (list->count == MOST_MENTIONS) {
        return false;
    }
    list->at[list->count++] = (mention){{first, second}, list->dash_is_open};
    list->dash_is_open = false;
    return true;
}

/* Such as "MWF" or "TuTh". Timetables write R for Thursday. */
static bool add_initials(day_list *list, const char *word) {
    static const char initials[] = "mtwrfs";
    /* Some of them end in S for Saturday and U for Sunday. */
    if (strstr(word, "SU") > word && !strstr(word, "SA")) {
        return false;
    }
    while (*word) {
        int day = 0;
        bool is_pair = cb_parse_day((char[]){word[0], word[1], '\0'}, &day);
        const char *initial = strchr(initials, *word | 0x20);
        if (!is_pair && !initial) {
            return false;
        }
        day = is_pair ? day : (int)(initial - initials);
        int other = is_pair ? day : *initial == 't' ? 3 : *initial == 's' ? SUNDAY : day;
        if (!add_mention(list, day, other)) {
            return false;
        }
        word += 1 + is_pair;
    }
    return true;
}

static bool open_dash(day_list *list) {
    bool follows_day = list->count > 0 && !list->dash_is_open && list->groups == 0;
    list->dash_is_open = true;
    return follows_day;
}

static bool add_word(day_list *list, const char *word) {
    int day = 0;
    if (cb_word_rank("to thru through till until", word) >= 0) {
        return open_dash(list);
    }
    if (cb_word_rank("and every only", word) >= 0 || group_named(word)) {
        list->groups |= group_named(word);
        return !list->dash_is_open;
    }
    return cb_parse_day(word, &day) ? add_mention(list, day, day) : add_initials(list, word);
}

static bool list_days(const char *text, day_list *list) {
    static const char letters[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    bool good = true;
    while (*text && good) {
        char word[16];
        size_t length = strspn(text, letters);
        if (length > 0) {
            snprintf(word, sizeof word, "%.*s", (int)length, text);
            good = length < sizeof word && add_word(list, word);
        } else if (cb_dash_at(text)) {
            length = cb_dash_at(text);
            good = open_dash(list);
        } else {
            length = 1;
            good = strchr(list->dash_is_open ? " ." : " .,;/&+\n\t", *text) != NULL;
        }
        text += length;
    }
    return good && !list->dash_is_open;
}

/* "Mon-Wed" is a range, while "Mon-Wed-Fri" is a list. */
static bool ends_range(const day_list *list, int k) {
    return list->at[k].after_dash && !list->at[k - 1].after_dash &&
           (k + 1 == list->count || !list->at[k + 1].after_dash);
}

/* Returns 0 for "Mon-Mon", which could be a day or a week. */
static unsigned days_meant(const day_list *list, const int *day) {
    unsigned days = list->groups;
    for (int k = 0; k < list->count; k++) {
        int first = ends_range(list, k) ? day[k - 1] : day[k];
        if (ends_range(list, k) && first == day[k]) {
            return 0;
        }
        for (int step = 0; step <= (day[k] - first + 7) % 7; step++) {
            days |= 1U << (first + step) % 7;
        }
    }
    return days;
}

/* Whether the days go forward, and less than once round the week. */
static bool in_order(const int *day, int count) {
    int passed = 0;
    for (int k = 1; k < count; k++) {
        passed += 1 + (day[k] - day[k - 1] + 6) % 7;
    }
    return passed < 7;
}

bool cb_parse_days(const char *text, unsigned *days) {
    day_list list = {0};
    *days = group_named(text);
    if (*days || !list_days(text, &list)) {
        return *days != 0;
    }
    for (unsigned choice = 0; choice < 1U << MOST_DOUBTS; choice++) {
        int day[MOST_MENTIONS] = {0};
        int doubts = 0;
        for (int k = 0; k < list.count; k++) {
            const int *meaning = list.at[k].meaning;
            day[k] = meaning[choice >> doubts % MOST_DOUBTS & 1];
            doubts += meaning[0] != meaning[1];
        }
        if (doubts > 0 && !in_order(day, list.count)) {
            continue;
        }
        unsigned meant = days_meant(&list, day);
        if (*days && meant != *days) {
            return false;
        }
        *days = meant;
    }
    return *days != 0;
}
