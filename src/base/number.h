/* The library's one number parser. Unlike strtod it ignores the locale, and refuses nan, inf and
 * 0x10. */
#ifndef CB_BASE_NUMBER_H
#define CB_BASE_NUMBER_H

#include <stdbool.h>

/* Reads the decimal number at the start of `text`. Returns the rest, or NULL if there is none. */
const char *cb_scan_number(const char *text, double *value);

/* Reads a string that is one decimal number and nothing else. */
bool cb_parse_number(const char *text, double *value);

static inline bool cb_is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* The number of digits that a text starts with. Quicker than strspn for the few that there are. */
static inline int cb_digits_at(const char *text) {
    int count = 0;
    while (cb_is_digit(text[count])) {
        count++;
    }
    return count;
}

/* Keeps so many significant figures. */
double cb_round_figures(double value, int figures);

/* Unlike fmin and fmax, these compile to one instruction. */
static inline double cb_min(double a, double b) {
    return a < b ? a : b;
}

static inline double cb_max(double a, double b) {
    return a > b ? a : b;
}

static inline double cb_clamp(double value, double least, double most) {
    return cb_min(cb_max(value, least), most);
}

static inline int cb_min_int(int a, int b) {
    return a < b ? a : b;
}

static inline int cb_max_int(int a, int b) {
    return a > b ? a : b;
}

#endif
