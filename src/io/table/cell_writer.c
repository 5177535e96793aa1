#include "io/table/cell_writer.h"

#include <string.h>

#include "base/number.h"

/* A spreadsheet would run a name such as "=SUM(A1)" as a formula. */
static bool looks_like_formula(const char *cell) {
    double number = 0;
    return *cell && strchr("=+-@\t", *cell) && !cb_parse_number(cell, &number);
}

void cb_write_cell(cb_text *out, const char *cell) {
    bool quoted = strpbrk(cell, ",\"\n") != NULL;
    cb_text_add(out, quoted ? "\"" : "");
    cb_text_add(out, looks_like_formula(cell) ? "'" : "");
    for (; *cell; cell++) {
        cb_text_add(out, *cell == '"' ? "\"" : "");
        cb_text_append(out, cell, 1);
    }
    cb_text_add(out, quoted ? "\"" : "");
}
