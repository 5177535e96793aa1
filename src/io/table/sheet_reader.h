/* Puts the cells of a workbook's sheet together into rows, and fills in merged cells. */
#ifndef CB_IO_TABLE_SHEET_READER_H
#define CB_IO_TABLE_SHEET_READER_H

#include "io/table/row.h"
#include "io/workbook/xlsx.h"

/* Where a table lies on its sheet. Rows and columns count from 0. */
typedef struct {
    int header_row;
    int first_column;
    int columns;
} cb_table_extent;

/* The merged range that last started in a column. */
typedef struct {
    cb_cell_place last;
    cb_text text;
} cb_merged_value;

typedef struct {
    cb_cells cells;
    cb_xlsx_sheet xlsx;
    const cb_table_extent *extent;
    size_t next_cell;
    size_t next_merged;
    cb_merged_value *merged; /* for each column of the table, or NULL if the sheet has none */
    double cells_given;
    double bytes_given;
    int row; /* the last that was given */
    bool ended;
} cb_sheet_reader;

/* Without an extent, the rows are as the sheet stores them: each runs from column A to its last
 * filled cell. The reader must not move, and the caller closes it, also after a failure. */
cb_status cb_sheet_open(cb_sheet_reader *reader, const cb_workbook *book, const cb_sheet *sheet,
                        const cb_table_extent *extent, cb_error *error);
void cb_sheet_close(cb_sheet_reader *reader);

/* Gives the next row that is not blank, or sets `ended`. */
cb_status cb_sheet_next(cb_sheet_reader *reader, cb_row *row, cb_error *error);

#endif
