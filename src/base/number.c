#include "base/number.h"

#include <locale.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>

/* A double holds this many digits exactly, so one division then rounds correctly. */
enum {
    EXACT_DIGITS = 15
};

/* Appends a run of digits to `whole`, which may wrap round, and returns their number. */
static int scan_digits(const char **text, uint64_t *whole) {
    const char *start = *text;
    for (; cb_is_digit(**text); ++*text) {
        *whole = *whole * 10 + (uint64_t)(**text - '0');
    }
    return (int)(*text - start);
}

static const char *skip_exponent(const char *text) {
    if (*text != 'e' && *text != 'E') {
        return text;
    }
    const char *end = text + 1 + (text[1] == '+' || text[1] == '-');
    uint64_t ignored = 0;
    return scan_digits(&end, &ignored) > 0 ? end : text;
}

static double convert_slowly(const char *text) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (!plain) {
        return NAN;
    }
    locale_t previous = uselocale(plain);
    double value = strtod(text, NULL);
    uselocale(previous);
    freelocale(plain);
    return value;
}

const char *cb_scan_number(const char *text, double *value) {
    static const double power_of_ten[] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                          1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    const char *at = text + (*text == '+' || *text == '-');
    uint64_t whole = 0;
    int digits = scan_digits(&at, &whole);
    int decimals = 0;
    if (*at == '.') {
        at++;
        decimals = scan_digits(&at, &whole);
    }
    if (digits + decimals == 0) {
        return NULL;
    }
    const char *end = skip_exponent(at);
    if (end == at && digits + decimals <= EXACT_DIGITS) {
        double size = (double)whole / power_of_ten[decimals];
        *value = *text == '-' && whole > 0 ? -size : size;
    } else {
        *value = convert_slowly(text);
    }
    return isfinite(*value) ? end : NULL;
}

bool cb_parse_number(const char *text, double *value) {
    const char *rest = cb_scan_number(text, value);
    return rest && *rest == '\0';
}

double cb_round_figures(double value, int figures) {
    double scale = pow(10, cb_clamp(figures - 1 - floor(log10(fabs(value) + 1e-12)), 0, 12));
    return round(value * scale) / scale;
}
