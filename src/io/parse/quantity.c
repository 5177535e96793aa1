#include "io/parse/quantity.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"

/* "m" is no unit of time, as it could be taken for metres or months. */
static const struct {
    const char *names;
    cb_dimension dimension;
    double size;
} units[] = {
    {"s sec secs second seconds", CB_TIME, 1.0 / 60},
    {"min mins minute minutes", CB_TIME, 1},
    {"h hr hrs hour hours", CB_TIME, 60},
    {"d day days", CB_TIME, 1440},
    {"week weeks", CB_TIME, 7 * 1440},
    {"year years", CB_TIME, 365.25 * 1440},
    {"km kilometres kilometers", CB_DISTANCE, 1},
    {"m metres meters", CB_DISTANCE, 0.001},
    {"mi mile miles", CB_DISTANCE, 1.609344},
    {"ft feet", CB_DISTANCE, 0.0003048},
};

double cb_unit_size(const char *name, cb_dimension dimension) {
    for (size_t k = 0; k < CB_COUNT(units); k++) {
        if (units[k].dimension == dimension && cb_word_rank(units[k].names, name) >= 0) {
            return units[k].size;
        }
    }
    return 0;
}

bool cb_names_other_unit(const char *header, double minutes) {
    char copy[128];
    snprintf(copy, sizeof copy, "%s", header);
    char *rest = copy;
    const char *last = "";
    while (rest) {
        const char *word = strsep(&rest, " _-.,()[]");
        last = *word ? word : last;
    }
    /* In "time_day" and "peak hour", the last word tells when, and is no unit. */
    double named = cb_word_rank("hour d day days week", last) < 0 ? cb_unit_size(last, CB_TIME) : 0;
    return named != 0 && named != minutes;
}

/* Reads "/h" as 1/60. */
static double per_minute(const char *unit) {
    double time = *unit == '/' ? cb_unit_size(unit + 1 + strspn(unit + 1, " "), CB_TIME) : 0;
    return time > 0 ? 1 / time : 0;
}

static double speed_size(const char *unit) {
    if (strcasecmp(unit, "mph") == 0) {
        return cb_unit_size("mi", CB_DISTANCE) / 60;
    }
    if (strcasecmp(unit, "kph") == 0) {
        return 1.0 / 60;
    }
    char distance[16];
    size_t slash = strcspn(unit, "/");
    snprintf(distance, sizeof distance, "%.*s", (int)slash, unit);
    return cb_unit_size(cb_trim(distance), CB_DISTANCE) * per_minute(unit + slash);
}

static double size_of(const char *unit, cb_dimension dimension) {
    switch (dimension) {
    case CB_BARE_NUMBER:
        return *unit == '\0';
    case CB_SHARE:
        return strcmp(unit, "%") == 0 ? 0.01 : *unit == '\0';
    case CB_SPEED:
        return speed_size(unit);
    case CB_RATE:
        return 60 * per_minute(unit);
    default:
        return cb_unit_size(unit, dimension);
    }
}

/* Reads minutes:seconds, or hours:minutes:seconds. */
static bool parse_clock(const char *text, double *minutes) {
    double seconds = 0;
    for (int part = 0; part < 3; part++) {
        int digits = cb_digits_at(text);
        double number = 0;
        if (digits == 0 || cb_scan_number(text, &number) != text + digits) {
            return false;
        }
        if (part > 0 && (digits != 2 || number >= 60)) {
            return false;
        }
        seconds = 60 * seconds + number;
        *minutes = seconds / 60;
        if (text[digits] != ':') {
            return text[digits] == '\0';
        }
        text += digits + 1;
    }
    return false;
}

/* A rate for a week or a year may well run into the thousands, and "1.250 min" does not. */
bool cb_quantity_is_ambiguous(const char *text) {
    int whole = cb_digits_at(text);
    const char *mark = text + whole;
    if (whole < 1 || whole > 3 || *text == '0' || (*mark != ',' && *mark != '.') ||
        cb_digits_at(mark + 1) != 3) {
        return false;
    }
    double rate = per_minute(mark + 4 + strspn(mark + 4, " \t"));
    return *mark == ',' || (rate > 0 && rate < per_minute("/day"));
}

static void point_for_comma(char *text) {
    int whole = cb_digits_at(text);
    if (whole > 0 && text[whole] == ',') {
        text[whole] = '.';
    }
}

bool cb_parse_quantity(const char *text, cb_dimension dimension, double *value) {
    if (dimension == CB_TIME && strchr(text, ':')) {
        return parse_clock(text, value);
    }
    char copy[128];
    bool fits = snprintf(copy, sizeof copy, "%s", text) < (int)sizeof copy;
    point_for_comma(copy);
    const char *rest = cb_scan_number(copy, value);
    if (!fits || !rest || cb_quantity_is_ambiguous(text)) {
        return false;
    }
    double size = size_of(rest + strspn(rest, " \t"), dimension);
    *value *= size;
    return size > 0;
}
