#include "io/table/cell_writer.h"
#include "report/document/formats.h"

void cb_write_csv(cb_text *out, const cb_grid *sheet) {
    for (size_t k = 0; k < sheet->cells.count; k++) {
        cb_write_cell(out, sheet->cells.text[k]);
        cb_text_add(out, (k + 1) % sheet->columns == 0 ? "\n" : ",");
    }
}

static void write_replication(cb_text *out, const cb_attached_totals *one, size_t replication) {
    const char *labels[] = {one->standard, one->figure, one->name};
    for (size_t k = 0; k < CB_COUNT(labels); k++) {
        cb_write_cell(out, labels[k]);
        cb_text_add(out, ",");
    }
    cb_text_printf(out, "%zu,", replication + 1);
    cb_text_number(out, one->totals.part[replication]);
    cb_text_add(out, ",");
    cb_text_number(out, one->totals.whole[replication]);
    cb_text_printf(out, ",%.0f\n", one->choices);
}

void cb_write_totals(cb_text *out, const cb_attached_totals *first) {
    cb_text_add(out, "standard,figure,name,replication,total,calls,choices\n");
    for (const cb_attached_totals *one = first; one; one = one->next) {
        for (size_t replication = 0; replication < one->totals.count; replication++) {
            write_replication(out, one, replication);
        }
    }
}
