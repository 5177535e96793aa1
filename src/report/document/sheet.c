#include "io/table/cell_writer.h"
#include "report/document/formats.h"

void cb_write_csv(cb_text *out, const cb_grid *sheet) {
    for (size_t k = 0; k < sheet->cells.count; k++) {
        cb_write_cell(out, sheet->cells.text[k]);
        cb_text_add(out, (k + 1) % sheet->columns == 0 ? "\n" : ",");
    }
}
