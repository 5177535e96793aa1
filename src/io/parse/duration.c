#include "io/parse/duration.h"

#include <stdio.h>
#include <string.h>

#include "base/error.h"
#include "base/number.h"
#include "io/parse/quantity.h"

static bool read_iso_duration(const char *text, double *seconds) {
    *seconds = 0;
    while (text && *text) {
        double part = 0;
        text = cb_scan_number(text, &part);
        if (!text || !*text || !strchr("HMS", *text)) {
            return false;
        }
        *seconds += part * (*text == 'H' ? 3600 : *text == 'M' ? 60 : 1);
        text++;
    }
    return true;
}

/* Returns the number of parts that colons divide, or 0. */
static int read_sixtieths(const char *text, double *value) {
    *value = 0;
    for (int parts = 1; parts <= 3; parts++) {
        double part = 0;
        text = cb_scan_number(text, &part);
        if (!text || (parts > 1 && (part < 0 || part >= 60))) {
            return 0;
        }
        *value = 60 * *value + part;
        if (*text != ':') {
            return *text == '\0' ? parts : 0;
        }
        text++;
    }
    return 0;
}

/* A data frame writes "0 days 00:05:30", and a spreadsheet may add its first day. */
static const char *without_day(const char *text) {
    static const char *const days[] = {"0 days ", "1899-12-30 ", "1899-12-31 ", "1900-01-01 "};
    for (size_t k = 0; k < CB_COUNT(days); k++) {
        if (strncmp(text, days[k], strlen(days[k])) == 0) {
            return text + strlen(days[k]);
        }
    }
    return text;
}

/* A comma is a decimal mark except in such as "1,250", which is a usual number of seconds. */
static bool read_with_comma(const char *text, double *value) {
    int whole = cb_digits_at(text);
    char copy[32];
    if (whole == 0 || text[whole] != ',' || strlen(text) >= sizeof copy) {
        return false;
    }
    bool thousands = cb_digits_at(text + whole + 1) == 3 && whole == 1 && *text == '1';
    snprintf(copy, sizeof copy, "%.*s%s%s", whole, text, thousands ? "" : ".", text + whole + 1);
    return cb_parse_number(copy, value);
}

bool cb_read_duration(const char *text, double *value, bool *in_seconds) {
    int parts = read_sixtieths(without_day(text), value);
    *in_seconds = parts == 3;
    *value /= parts == 2 ? 60 : 1;
    if (parts > 0 || read_with_comma(text, value)) {
        return true;
    }
    *in_seconds = true;
    if (strncmp(text, "PT", 2) == 0) {
        return read_iso_duration(text + 2, value);
    }
    bool good = cb_parse_quantity(text, CB_TIME, value);
    *value *= 60;
    return good;
}

bool cb_parse_duration(const char *text, double *value) {
    bool in_seconds = false;
    return cb_read_duration(text, value, &in_seconds);
}
