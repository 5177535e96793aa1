#include "import/export/stamp.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "io/parse/calendar.h"
#include "io/parse/civil_date.h"

enum {
    SERIAL_OF_1970 = 25569, /* in a spreadsheet */
    LAST_SHORT_YEAR = 69    /* that is in this century */
};

/* A stamp's pieces, before it is known which number of the date is which. */
typedef struct {
    int count;
    int number[3];
    int digits[3];
    int month; /* from its name, or 0 */
    cb_stamp *stamp;
} pieces;

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static int value_of(const char *text, int digits) {
    int value = 0;
    for (int k = 0; k < digits; k++) {
        value = 10 * value + (text[k] - '0');
    }
    return value;
}

static bool set_date(cb_stamp *stamp, int year, int month, int day) {
    if (!cb_day_of_date((cb_civil_date){year, month, day}, &stamp->day)) {
        return false;
    }
    stamp->has_date = true;
    return true;
}

static bool joins_clock(const char *text) {
    return *text == ':' || *text == '.' || ((*text == 'h' || *text == 'H') && cb_is_digit(text[1]));
}

/* Each of the next functions reads one piece, and returns the rest, or NULL. */

static const char *read_clock(const char *text, cb_stamp *stamp) {
    int digits = cb_digits_at(text);
    bool compact = digits > 2;
    int part[3] = {value_of(text, compact ? 2 : digits), 0, 0};
    text += compact ? 2 : digits;
    for (int k = 1; k < 3 && (compact ? cb_is_digit(*text) : joins_clock(text)); k++) {
        text += !compact;
        if (cb_digits_at(text) < 2) {
            return NULL;
        }
        part[k] = value_of(text, 2);
        text += 2;
    }
    if (*text && strchr(".,:", *text) && cb_is_digit(text[1])) {
        text += 1 + cb_digits_at(text + 1);
    }
    stamp->has_time = true;
    stamp->second = 3600 * part[0] + 60 * part[1] + part[2];
    return stamp->second <= CB_SECONDS_A_DAY && part[1] < 60 && part[2] <= 60 && !cb_is_digit(*text)
               ? text
               : NULL;
}

static const char *read_zone(const char *text, cb_stamp *stamp) {
    int sign = *text++ == '-' ? -1 : 1;
    int digits = cb_min_int(cb_digits_at(text), 2);
    int hours = value_of(text, digits);
    text += digits + (text[digits] == ':');
    int minutes = cb_digits_at(text) == 2 ? value_of(text, 2) : 0;
    stamp->zone = sign * (3600 * hours + 60 * minutes);
    stamp->has_zone = true;
    stamp->is_utc = stamp->zone == 0;
    return hours <= 14 && minutes < 60 && cb_digits_at(text) % 2 == 0 && cb_digits_at(text) <= 2
               ? text + cb_digits_at(text)
               : NULL;
}

static const char *read_number(const char *text, pieces *found) {
    int digits = cb_digits_at(text);
    bool has_date = found->count + (found->month > 0) >= 3;
    bool is_hour = digits <= 2 && text[digits] != '.' && joins_clock(text + digits);
    if ((has_date || is_hour) && !found->stamp->has_time) {
        return read_clock(text, found->stamp);
    }
    if (digits >= 8 && found->count == 0) {
        *found = (pieces){3,
                          {value_of(text, 4), value_of(text + 4, 2), value_of(text + 6, 2)},
                          {4, 2, 2},
                          found->month,
                          found->stamp};
        return text + 8;
    }
    if (digits > 4 || has_date) {
        return NULL;
    }
    found->number[found->count] = value_of(text, digits);
    found->digits[found->count++] = digits;
    return text + digits;
}

static int month_named(const char *word) {
    static const char *const names[] = {"january",   "february", "march",    "april",
                                        "may",       "june",     "july",     "august",
                                        "september", "october",  "november", "december"};
    for (int month = 0; month < 12; month++) {
        if (strlen(word) >= 3 && strncasecmp(word, names[month], strlen(word)) == 0) {
            return month + 1;
        }
    }
    return 0;
}

static bool take_half_of_day(cb_stamp *stamp, bool afternoon) {
    int half = CB_SECONDS_A_DAY / 2;
    bool fits = stamp->second < half + 3600;
    stamp->second = stamp->second % half + afternoon * half;
    return fits;
}

/* Such as PDT or PD. It is taken to be the local one. */
static bool names_zone(const char *word) {
    size_t length = strlen(word);
    return length == 2 ? strchr("ECMP", word[0]) && strchr("SD", word[1])
                       : length >= 3 && length <= 4 && word[length - 1] == 'T';
}

static bool take_word(const char *word, pieces *found) {
    cb_stamp *stamp = found->stamp;
    int half = stamp->has_time ? cb_word_rank("am pm a p", word) : -1;
    if (half >= 0) {
        return take_half_of_day(stamp, half % 2);
    }
    if (cb_word_rank("z utc gmt", word) >= 0) {
        stamp->has_zone = true;
        stamp->is_utc = true;
        return true;
    }
    if (found->month == 0 && month_named(word)) {
        found->month = month_named(word);
        return true;
    }
    int day = 0;
    return (stamp->has_time && names_zone(word)) ||
           cb_word_rank("t m st nd rd th at of h hrs uhr uur kl", word) >= 0 ||
           cb_parse_day(word, &day);
}

static const char *read_word(const char *text, pieces *found) {
    char word[12];
    size_t length = 0;
    for (; is_letter(text[length]) && length + 1 < sizeof word; length++) {
        word[length] = text[length];
    }
    word[length] = '\0';
    return take_word(word, found) ? text + length : NULL;
}

static const char *read_piece(const char *text, pieces *found) {
    bool has_date = found->count + (found->month > 0) >= 3;
    if (cb_is_digit(*text)) {
        return read_number(text, found);
    }
    if (is_letter(*text)) {
        return read_word(text, found);
    }
    if ((*text == '+' || *text == '-') && found->stamp->has_time &&
        (has_date || found->count + found->month == 0) && cb_is_digit(text[1])) {
        return read_zone(text, found->stamp);
    }
    /* Some systems put a narrow no-break space before "PM". */
    return strchr(" /-.,:_\xE2\x80\xAF\xC2\xA0", *text) ? text + 1 : NULL;
}

static int year_at(const pieces *found, int place) {
    int year = found->number[place];
    if (found->digits[place] == 2) {
        return year + (year <= LAST_SHORT_YEAR ? 2000 : 1900);
    }
    return found->digits[place] == 4 ? year : 0;
}

static bool settle_date(const pieces *found, cb_date_order order) {
    cb_stamp *stamp = found->stamp;
    const int *number = found->number;
    bool year_first =
        found->digits[0] == 4 || (order == CB_YEAR_FIRST && found->digits[found->count - 1] != 4);
    if (found->month > 0) {
        return found->count == 2 &&
               set_date(stamp, year_at(found, !year_first), found->month, number[year_first]);
    }
    if (found->count < 3 || year_first) {
        return found->count == 3 && set_date(stamp, year_at(found, 0), number[1], number[2]);
    }
    stamp->short_year = found->digits[2] == 2;
    if (order == CB_ORDER_UNKNOWN) {
        order = number[0] > 12 ? CB_DAY_FIRST : CB_MONTH_FIRST;
        stamp->shows = number[0] > 12 || number[1] > 12 ? order : CB_ORDER_UNKNOWN;
        stamp->ambiguous = stamp->shows == CB_ORDER_UNKNOWN && number[0] != number[1];
    }
    bool day_first = order == CB_DAY_FIRST;
    return order != CB_YEAR_FIRST &&
           set_date(stamp, year_at(found, 2), number[day_first], number[!day_first]);
}

/* The kinds are told apart by their size, which works for dates from 1990 to 2100. */
static bool read_count(const char *text, cb_stamp *stamp) {
    char copy[32];
    double count = 0;
    snprintf(copy, sizeof copy, "%s", text);
    copy[strcspn(copy, ",")] = strchr(copy, ',') ? '.' : '\0';
    if (!cb_parse_number(copy, &count) || (cb_digits_at(text) == 12 && count < 6e11)) {
        return false;
    }
    bool serial = count > 32000 && count < 74000;
    double seconds = serial ? round((count - SERIAL_OF_1970) * CB_SECONDS_A_DAY) : count;
    /* Milliseconds, microseconds or nanoseconds. */
    for (int k = 0; k < 3 && seconds > 1e11; k++) {
        seconds /= 1000;
    }
    if (seconds < 6e8 || seconds > 4.2e9) {
        return false;
    }
    stamp->has_date = true;
    stamp->has_time = !serial || count != floor(count) || strchr(copy, '.');
    stamp->has_zone = !serial;
    stamp->is_utc = !serial;
    stamp->day = (int)(seconds / CB_SECONDS_A_DAY);
    stamp->second = (int)fmod(seconds, CB_SECONDS_A_DAY);
    return true;
}

bool cb_parse_stamp(const char *text, cb_date_order order, cb_stamp *stamp) {
    *stamp = (cb_stamp){0};
    if (cb_digits_at(text) > 4 && read_count(text, stamp)) {
        return true;
    }
    if (*text == '/' && strncmp(text, "/Date(", 6) == 0) {
        char count[24];
        snprintf(count, sizeof count, "%.*s", cb_digits_at(text + 6), text + 6);
        return read_count(count, stamp);
    }
    pieces found = {.stamp = stamp};
    while (text && *text) {
        text = read_piece(text, &found);
    }
    return text &&
           (found.count == 0 ? stamp->has_time && found.month == 0 : settle_date(&found, order));
}

bool cb_parse_bare_time(const char *text, cb_stamp *stamp) {
    *stamp = (cb_stamp){0};
    int digits = cb_digits_at(text);
    char padded[] = "000000";
    if (digits > 0 && digits <= 6 && text[digits] == '\0') {
        memcpy(padded + (digits > 4 ? 6 : 4) - digits, text, (size_t)digits);
        text = padded;
    } else if (digits == 0 || digits > 2 || text[digits] != '.') {
        return false;
    }
    text = read_clock(text, stamp);
    return text && *text == '\0';
}

cb_date_text cb_date_of(int day) {
    cb_date_text date = {""};
    cb_civil_date parts = cb_civil_date_of(day);
    snprintf(date.text, sizeof date.text, "%d-%02d-%02d", parts.year, parts.month, parts.day);
    return date;
}
