#include "report/shared/columns.h"

#include "report/shared/wording.h"

void cb_column_text(cb_further_columns *columns, const char *heading, const char *text) {
    cb_report *report = columns->report;
    if (columns->rows == 0) {
        const cb_standard *standard = columns->standard;
        CB_CELLS(report, &columns->header,
                 standard ? cb_phrase(report, "%s.%s", standard->name, heading) : heading);
    }
    CB_CELLS(report, &columns->grid, text);
}

void cb_column_number(cb_further_columns *columns, const char *heading, double value) {
    cb_column_text(columns, heading, cb_exact(columns->report, value));
}

void cb_column_flag(cb_further_columns *columns, const char *heading, bool value) {
    cb_column_text(columns, heading, value ? "true" : "false");
}

void cb_column_estimate(cb_further_columns *columns, const char *name,
                        const cb_estimate *estimate) {
    cb_report *report = columns->report;
    const char *lead = name && columns->rows == 0 ? cb_phrase(report, "%s_", name) : "";
    cb_column_text(columns, name ? name : cb_standard_style(columns->standard)->key,
                   estimate ? cb_exact(report, estimate->value) : "");
    cb_column_text(columns, cb_phrase(report, "%sci95_low", lead),
                   estimate ? cb_exact(report, estimate->low) : "");
    cb_column_text(columns, cb_phrase(report, "%sci95_high", lead),
                   estimate ? cb_exact(report, estimate->high) : "");
}

void cb_columns_end_row(cb_further_columns *columns) {
    columns->rows++;
    columns->standard = NULL;
}

void cb_columns_append(const cb_further_columns *columns) {
    cb_report *report = columns->report;
    cb_grid narrow = report->sheet;
    size_t added = columns->header.cells.count;
    if (report->pool.failed || added == 0) {
        return;
    }
    report->sheet.columns += added;
    report->sheet.cells = (cb_notes){0};
    for (size_t row = 0; row <= columns->rows; row++) {
        const char **further =
            row == 0 ? columns->header.cells.text : columns->grid.cells.text + (row - 1) * added;
        cb_add_cells(report, &report->sheet, narrow.cells.text + row * narrow.columns,
                     narrow.columns);
        cb_add_cells(report, &report->sheet, further, added);
    }
}
