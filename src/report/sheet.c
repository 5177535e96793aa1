#include <string.h>

#include "base/number.h"
#include "report/formats.h"

/* A spreadsheet would run a name such as "=SUM(A1)" as a formula. */
static bool looks_like_formula(const char *cell) {
    double number = 0;
    return *cell && strchr("=+-@\t", *cell) && !cb_parse_number(cell, &number);
}

static void write_cell(cb_text *out, const char *cell) {
    bool quoted = strpbrk(cell, ",\"\n") != NULL;
    cb_text_add(out, quoted ? "\"" : "");
    cb_text_add(out, looks_like_formula(cell) ? "'" : "");
    for (; *cell; cell++) {
        cb_text_add(out, *cell == '"' ? "\"" : "");
        cb_text_append(out, cell, 1);
    }
    cb_text_add(out, quoted ? "\"" : "");
}

void cb_write_csv(cb_text *out, const cb_grid *sheet) {
    for (size_t k = 0; k < sheet->cells.count; k++) {
        write_cell(out, sheet->cells.text[k]);
        cb_text_add(out, (k + 1) % sheet->columns == 0 ? "\n" : ",");
    }
}
