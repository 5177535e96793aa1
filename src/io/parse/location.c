#include "io/parse/location.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"

enum {
    LONGEST_TEXT = 128
};

typedef struct {
    double value;
    char side; /* N, S, E, W or 0 */
} angle;

static const char *skip_blanks(const char *text) {
    return text + strspn(text, " \t");
}

static const char *skip_any(const char *text, const char *const *marks) {
    for (; *marks; marks++) {
        if (strncmp(text, *marks, strlen(*marks)) == 0) {
            return skip_blanks(text + strlen(*marks));
        }
    }
    return NULL;
}

static const char *read_side(const char *text, angle *read) {
    if (read->side == 0 && *text && strchr("NSEWnsew", *text)) {
        read->side = (char)(*text & ~0x20);
        return skip_blanks(text + 1);
    }
    return text;
}

/* Adds the minutes and seconds that may follow a sign for degrees. */
static const char *read_fractions(const char *text, double *size) {
    static const char *const minutes[] = {"'", "\xE2\x80\xB2", "\xE2\x80\x99", NULL};
    static const char *const seconds[] = {"\"", "''", "\xE2\x80\xB3", "\xE2\x80\x9D", NULL};
    for (int k = 0; k < 2; k++) {
        double part = 0;
        const char *rest = cb_scan_number(text, &part);
        rest = rest && part >= 0 && part < 60 ? skip_any(rest, k ? seconds : minutes) : NULL;
        if (rest) {
            *size += part / (k ? 3600 : 60);
            text = rest;
        }
    }
    return text;
}

/* Returns the rest, or NULL. */
static const char *read_angle(const char *text, angle *read) {
    static const char *const degrees[] = {"\xC2\xB0", "\xC2\xBA", NULL};
    static const char *const minus[] = {"-", "\xE2\x88\x92", NULL};
    *read = (angle){0, 0};
    text = read_side(skip_blanks(text), read);
    const char *unsigned_part = skip_any(text, minus);
    text = cb_scan_number(unsigned_part ? unsigned_part : text, &read->value);
    if (!text || read->value < 0) {
        return NULL;
    }
    const char *fractions = *text == *degrees[0] ? skip_any(text, degrees) : NULL;
    text = read_side(fractions ? read_fractions(fractions, &read->value) : skip_blanks(text), read);
    if (unsigned_part || read->side == 'S' || read->side == 'W') {
        read->value = -read->value;
    }
    return text;
}

/* Copies the text with points for its decimal commas, if it has `numbers` of them. */
static bool copy_with_points(const char *text, int numbers, char *copy) {
    int commas = 0;
    size_t length = strlen(text);
    for (size_t k = 0; k <= length && length < LONGEST_TEXT; k++) {
        bool decimal =
            text[k] == ',' && k > 0 && cb_is_digit(text[k - 1]) && cb_is_digit(text[k + 1]);
        copy[k] = (char)(decimal ? '.' : text[k]);
        commas += decimal;
    }
    if (length < LONGEST_TEXT && (commas != numbers || strchr(text, '.'))) {
        memcpy(copy, text, length + 1);
    }
    return length < LONGEST_TEXT;
}

bool cb_parse_coordinate(const char *text, double *value) {
    char copy[LONGEST_TEXT];
    angle read = {0, 0};
    const char *rest = copy_with_points(text, 1, copy) ? read_angle(copy, &read) : NULL;
    *value = read.value;
    return rest && *rest == '\0';
}

static bool is_longitude(angle read) {
    return read.side == 'E' || read.side == 'W' || fabs(read.value) > 90;
}

bool cb_parse_location(const char *text, cb_position *position, bool *assumed) {
    const char *bracket = strrchr(text, '(');
    bracket = bracket ? bracket : strrchr(text, '[');
    char copy[LONGEST_TEXT];
    angle first = {0, 0};
    angle second = {0, 0};
    const char *rest =
        copy_with_points(bracket ? bracket + 1 : text, 2, copy) ? read_angle(copy, &first) : NULL;
    rest = rest ? read_angle(rest + (*rest && strchr(",;/|", *rest)), &second) : NULL;
    if (!rest || (*rest && !(bracket && strchr(")]", *rest)))) {
        return false;
    }
    /* Well-known text and GeoJSON both put the longitude first. */
    const char *point = bracket && bracket > text ? strcasestr(text, "point") : NULL;
    bool standard = point && (*bracket == '[' || point == text || point[-1] == ';');
    bool longitude_first = standard || is_longitude(first);
    *assumed = !longitude_first && !is_longitude(second);
    *position = longitude_first ? (cb_position){first.value, second.value}
                                : (cb_position){second.value, first.value};
    return true;
}
