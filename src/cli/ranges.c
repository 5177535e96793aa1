#include "cli/ranges.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The program never sets a locale, so strtod reads a decimal point. */
static bool scan_number(const char **text, double *value) {
    const char *start = *text + strspn(*text, " ");
    size_t length = strspn(start, "0123456789.");
    char *end = NULL;
    *value = strtod(start, &end);
    *text = end + strspn(end, " ");
    return length > 0 && end == start + length && isfinite(*value);
}

bool parse_number(const char *text, double *value) {
    return scan_number(&text, value) && *text == '\0';
}

static bool scan_after_colon(const char **text, double *value) {
    if (**text != ':') {
        return true;
    }
    ++*text;
    return scan_number(text, value);
}

static bool scan_range(const char **text, number_list *list) {
    double first = 0;
    double step = 1;
    if (!scan_number(text, &first)) {
        return false;
    }
    double last = first;
    if (!scan_after_colon(text, &last) || !scan_after_colon(text, &step)) {
        return false;
    }
    if (first <= 0 || last < first || step <= 0) {
        return false;
    }
    double steps = floor((last - first) / step + 1e-9);
    if (steps >= (double)(MOST_VALUES - list->count)) {
        return false;
    }
    list->value[list->count++] = first;
    for (int k = 1; k <= (int)steps; k++) {
        /* Rounding turns 0.1 + 2 * 0.1 into 0.3. */
        list->value[list->count++] = round((first + k * step) * 1e9) / 1e9;
    }
    return true;
}

bool parse_list(const char *text, number_list *list) {
    list->count = 0;
    while (scan_range(&text, list)) {
        if (*text != ',') {
            return *text == '\0';
        }
        text++;
    }
    return false;
}

bool is_count(double value) {
    return value >= 1 && value <= 1e9 && value == floor(value);
}
