#include "io/table/numerals.h"

#include <string.h>

#include "base/number.h"

/* What a cell shows of the way in which its numbers are written. */
enum {
    DECIMAL_POINT = 1,
    DECIMAL_COMMA = 2,
    EITHER_POINT = 4, /* as in 1.250 */
    EITHER_COMMA = 8,
    SHORT_WHOLE = 16, /* too short for a mark between thousands */
    PLAIN_WHOLE = 32,
    FRACTION = 64,   /* it has more than ".0" after its whole part */
    FORMATTED = 128, /* it has marks between thousands, or a typographic minus */
    SURE = DECIMAL_POINT | DECIMAL_COMMA
};

static const char MINUS[] = "\xE2\x88\x92";

/* The width of what could be a mark between thousands, or 0. */
static size_t group_mark_at(const char *text) {
    if (*text == '.' || *text == ',' || *text == ' ' || *text == '\'') {
        return 1;
    }
    if (*text == '\xC2') {
        return text[1] == '\xA0' ? 2 : 0;
    }
    return *text == '\xE2' && text[1] == '\x80' && text[2] && strchr("\xAF\x89\x99", text[2]) ? 3
                                                                                              : 0;
}

/* Classifies a number from its decimal mark on. */
static int signs_of_fraction(const char *mark) {
    int decimals = cb_digits_at(mark + 1);
    const char *rest = mark + 1 + decimals;
    bool zero = *rest == '\0' && (strcmp(mark + 1, "0") == 0 || strcmp(mark + 1, "00") == 0);
    if (*rest == 'e' || *rest == 'E') {
        rest += 1 + (rest[1] == '+' || rest[1] == '-');
        rest += cb_digits_at(rest);
    }
    if ((*mark != '.' && *mark != ',') || decimals == 0 || *rest) {
        return 0;
    }
    return (*mark == '.' ? DECIMAL_POINT : DECIMAL_COMMA) | (zero ? 0 : FRACTION);
}

/* Classifies a number from its first mark between thousands on. */
static int signs_of_groups(const char *first) {
    size_t width = group_mark_at(first);
    const char *at = first;
    int groups = 0;
    for (; strncmp(at, first, width) == 0 && cb_digits_at(at + width) == 3; at += width + 3) {
        groups++;
    }
    bool punctuated = *first == '.' || *first == ',';
    if (*at == '\0' && groups == 1 && punctuated) {
        return FRACTION | (*first == '.' ? EITHER_POINT : EITHER_COMMA);
    }
    if (*at == '\0') {
        return FORMATTED | (!punctuated     ? PLAIN_WHOLE
                            : *first == '.' ? DECIMAL_COMMA
                                            : DECIMAL_POINT);
    }
    if (groups == 1 && (*at == 'e' || *at == 'E')) {
        return signs_of_fraction(first);
    }
    int signs = *at == *first ? 0 : signs_of_fraction(at);
    return signs ? signs | FORMATTED : 0;
}

/* 0 if the text is no number. */
static int signs_of(const char *text) {
    bool typographic = *text == *MINUS && strncmp(text, MINUS, strlen(MINUS)) == 0;
    text += typographic ? strlen(MINUS) : *text == '-' || *text == '+';
    int whole = cb_digits_at(text);
    const char *rest = text + whole;
    int signs = 0;
    if (whole > 0 && *rest == '\0') {
        signs = PLAIN_WHOLE | (whole <= 3 ? SHORT_WHOLE : 0);
    } else if (whole > 0 && whole <= 3 && *text != '0' && group_mark_at(rest) &&
               cb_digits_at(rest + group_mark_at(rest)) == 3) {
        signs = signs_of_groups(rest);
    } else if (*rest) {
        signs = signs_of_fraction(rest);
    }
    return signs && typographic ? signs | FORMATTED : signs;
}

bool cb_numeral_is_ambiguous(const char *text) {
    return signs_of(text) & (EITHER_POINT | EITHER_COMMA);
}

/* How the numbers of one column are read. */
typedef struct {
    char mark; /* the decimal mark of the ambiguous ones, or 0 if it is unknown */
    bool all_whole;
} style;

/* The decimal mark of a column whose own numbers do not show it. */
static char borrow_mark(int column, int table, char separator) {
    bool usual = separator == ',' && !(column & EITHER_COMMA);
    if (usual || (table & SURE) == DECIMAL_POINT) {
        return '.';
    }
    /* "1.250" beside "980" may well be a thousand and more. */
    bool may_be_grouped = column & SHORT_WHOLE;
    if ((table & SURE) == DECIMAL_COMMA) {
        return column & EITHER_POINT && !may_be_grouped ? 0 : ',';
    }
    return table & (SURE | EITHER_COMMA) || (separator != ',' && may_be_grouped) ? 0 : '.';
}

static style choose_style(int column, int table, char separator) {
    style chosen = {0, !(column & FRACTION)};
    if ((column & SURE) == 0) {
        chosen.mark = borrow_mark(column, table, separator);
    } else if ((column & SURE) != SURE) {
        chosen.mark = column & DECIMAL_POINT ? '.' : ',';
    }
    return chosen;
}

/* The cells are the table's own, and none gets longer. */
static void rewrite(const char *cell, style chosen) {
    int signs = signs_of(cell);
    int mark = signs & DECIMAL_COMMA                   ? ','
               : signs & (EITHER_POINT | EITHER_COMMA) ? chosen.mark
                                                       : '.';
    if (signs == 0 || mark == 0) {
        return;
    }
    char *kept = (char *)cell;
    if (*cell == *MINUS) {
        *kept++ = '-';
        cell += strlen(MINUS);
    }
    for (; *cell && !(*cell == mark && chosen.all_whole); cell++) {
        if (*cell == mark || strchr("0123456789+-eE", *cell)) {
            *kept++ = (char)(*cell == mark ? '.' : *cell);
        }
    }
    *kept = '\0';
}

static bool needs_rewriting(int signs, style chosen) {
    return signs & (DECIMAL_COMMA | EITHER_COMMA | FORMATTED) ||
           (signs & EITHER_POINT && chosen.mark == ',') || (signs & SURE && chosen.all_whole);
}

static const char *cell_at(cb_cell_grid grid, int row, int column) {
    return grid.cells[(size_t)row * (size_t)grid.columns + (size_t)column];
}

const bool *cb_numerals_standardise(cb_cell_grid grid, char separator, cb_pool *pool) {
    int *signs = CB_NEW(pool, int, grid.columns);
    bool *ambiguous = CB_NEW(pool, bool, grid.columns);
    if (pool->failed) {
        return NULL;
    }
    for (int row = 0; row < grid.rows; row++) {
        for (int column = 0; column < grid.columns; column++) {
            signs[column] |= signs_of(cell_at(grid, row, column));
        }
    }
    int in_header = 0;
    int in_table = 0;
    for (int column = 0; column < grid.columns; column++) {
        in_header |= signs_of(grid.header[column]);
        in_table |= signs[column];
    }
    for (int column = 0; column < grid.columns; column++) {
        style chosen = choose_style(signs[column], in_table, separator);
        ambiguous[column] = chosen.mark == 0;
        for (int row = 0; row < grid.rows && needs_rewriting(signs[column], chosen); row++) {
            rewrite(cell_at(grid, row, column), chosen);
        }
        rewrite(grid.header[column], choose_style(in_header, in_table, separator));
    }
    return ambiguous;
}
