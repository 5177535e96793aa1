/* The filled cells of a sheet as text, in reading order, and its merged ranges. Rows and columns
 * count from 0. Start from {0}, with the book and the sheet set. */
#ifndef CB_IO_WORKBOOK_CELLS_H
#define CB_IO_WORKBOOK_CELLS_H

#include "io/workbook/workbook.h"

enum {
    CB_SHEET_COLUMNS = 1 << 14,
    CB_SHEET_ROWS = 20000000
};

typedef struct {
    int row;
    int column;
} cb_cell_place;

typedef struct {
    cb_cell_place place;
    uint32_t start; /* of its text, or else the number of a shared string */
    bool is_shared;
    bool lacks_value; /* it is a formula that was never worked out */
} cb_sheet_cell;

typedef struct {
    cb_cell_place first;
    cb_cell_place last;
} cb_merged_range;

typedef struct {
    const cb_workbook *book;
    const cb_sheet *sheet;
    cb_text list; /* a cb_sheet_cell for each */
    cb_text text;
    cb_text merged; /* a cb_merged_range for each */
    bool complete;  /* no more will be added */
    double share_read;
} cb_cells;

void cb_cells_release(cb_cells *cells);

cb_status cb_cells_add_text(cb_cells *cells, cb_cell_place place, const char *text,
                            cb_error *error);
cb_status cb_cells_add_shared(cb_cells *cells, cb_cell_place place, size_t number, cb_error *error);
cb_status cb_cells_add_number(cb_cells *cells, cb_cell_place place, double value, size_t style,
                              cb_error *error);
cb_status cb_cells_add_bare_formula(cb_cells *cells, cb_cell_place place, cb_error *error);
cb_status cb_cells_add_merged(cb_cells *cells, cb_merged_range range, cb_error *error);

/* Forgets the first so many cells. It suits only cells that were added in reading order. */
void cb_cells_drop(cb_cells *cells, size_t count);

static inline size_t cb_cells_count(const cb_cells *cells) {
    return cells->list.length / sizeof(cb_sheet_cell);
}

static inline const cb_sheet_cell *cb_cells_at(const cb_cells *cells, size_t index) {
    return (const cb_sheet_cell *)(const void *)cells->list.bytes + index;
}

const char *cb_cells_text(const cb_cells *cells, const cb_sheet_cell *cell);

/* Reading order, for qsort, of anything that starts with a cb_cell_place. */
int cb_compare_places(const void *first, const void *second);

typedef struct {
    char text[224];
} cb_cell_name;

/* As in "Stations!C7". */
cb_cell_name cb_name_cell(const char *sheet, cb_cell_place place);

#endif
