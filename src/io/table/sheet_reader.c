#include "io/table/sheet_reader.h"

#include <stdlib.h>

#include "io/workbook/xls.h"

enum {
    LONGEST_ROW_MIB = 2,
    MOST_MILLION_CELLS = 250,
    MOST_TEXT_GIB = 4,
    FEWEST_COPIES_IN_DOUBT = 3
};

/* A row that is being put together. */
typedef struct {
    cb_row *row;
    size_t end;                    /* of its cells in the list */
    const cb_merged_value *across; /* the range that runs on to the right, or NULL */
    int own;                       /* cells that it stores itself */
    int from_above;
    int first_from_above; /* a column */
} assembly;

static size_t merged_count(const cb_sheet_reader *reader) {
    return reader->cells.merged.length / sizeof(cb_merged_range);
}

cb_status cb_sheet_open(cb_sheet_reader *reader, const cb_workbook *book, const cb_sheet *sheet,
                        const cb_table_extent *extent, cb_error *error) {
    *reader = (cb_sheet_reader){.cells = {.book = book, .sheet = sheet}, .extent = extent};
    cb_cells *cells = &reader->cells;
    if (book->file->is_zip) {
        CB_TRY(extent ? cb_xlsx_read_merged(cells, error) : CB_OK);
        CB_TRY(cb_xlsx_sheet_open(&reader->xlsx, cells, error));
    } else {
        CB_TRY(cb_xls_read_sheet(cells, error));
    }
    if (!extent || merged_count(reader) == 0) {
        return CB_OK;
    }
    qsort(cells->merged.bytes, merged_count(reader), sizeof(cb_merged_range), cb_compare_places);
    reader->merged = calloc((size_t)extent->columns, sizeof *reader->merged);
    return reader->merged ? CB_OK : CB_OUT_OF_MEMORY(error);
}

void cb_sheet_close(cb_sheet_reader *reader) {
    for (int k = 0; reader->merged && k < reader->extent->columns; k++) {
        cb_text_release(&reader->merged[k].text);
    }
    free(reader->merged);
    cb_xlsx_sheet_close(&reader->xlsx);
    cb_cells_release(&reader->cells);
}

static bool has_whole_row(const cb_sheet_reader *reader) {
    size_t count = cb_cells_count(&reader->cells);
    return reader->next_cell < count && cb_cells_at(&reader->cells, reader->next_cell)->place.row <
                                            cb_cells_at(&reader->cells, count - 1)->place.row;
}

/* Finds the end of the next row's cells. There are none at the end of the sheet. */
static cb_status find_row(cb_sheet_reader *reader, size_t *end, cb_error *error) {
    cb_cells *cells = &reader->cells;
    while (!cells->complete && !has_whole_row(reader)) {
        cb_cells_drop(cells, reader->next_cell);
        reader->next_cell = 0;
        CB_TRY(cb_xlsx_sheet_read(&reader->xlsx, error));
    }
    *end = reader->next_cell;
    reader->ended = *end == cb_cells_count(cells);
    reader->row = reader->ended ? reader->row : cb_cells_at(cells, *end)->place.row;
    while (*end < cb_cells_count(cells) && cb_cells_at(cells, *end)->place.row == reader->row) {
        ++*end;
    }
    return CB_OK;
}

static const cb_sheet_cell *take_cell(cb_sheet_reader *reader, size_t end, int column) {
    while (reader->next_cell < end &&
           cb_cells_at(&reader->cells, reader->next_cell)->place.column <= column) {
        const cb_sheet_cell *cell = cb_cells_at(&reader->cells, reader->next_cell++);
        if (cell->place.column == column) {
            return cell;
        }
    }
    return NULL;
}

static const cb_merged_range *range_starting_at(cb_sheet_reader *reader, cb_cell_place place) {
    const cb_merged_range *ranges = (const void *)reader->cells.merged.bytes;
    for (; reader->next_merged < merged_count(reader); reader->next_merged++) {
        int order = cb_compare_places(&ranges[reader->next_merged], &place);
        if (order >= 0) {
            return order == 0 ? &ranges[reader->next_merged] : NULL;
        }
    }
    return NULL;
}

/* A merged value holds for each row of its range. It holds for each column too, except in titles,
 * in the header, and in headings or notes that start in the table's first column. */
static const char *merged_text(cb_sheet_reader *reader, assembly *made, int column,
                               const char *own) {
    const cb_table_extent *extent = reader->extent;
    cb_merged_value *value = &reader->merged[column - extent->first_column];
    const cb_merged_range *range = range_starting_at(reader, (cb_cell_place){reader->row, column});
    if (range && *own) {
        value->last = range->last;
        value->text.length = 0;
        cb_text_add(&value->text, own);
        made->row->bytes.failed |= value->text.failed;
    }
    if (value->text.length == 0 || value->last.row < reader->row) {
        bool is_covered = made->across && made->across->last.column >= column;
        return !*own && is_covered ? made->across->text.bytes : own;
    }
    bool is_datum = reader->row > extent->header_row && column > extent->first_column;
    made->across = is_datum ? value : NULL;
    if (!*own && made->from_above++ == 0) {
        made->first_from_above = column;
    }
    return *own ? own : value->text.bytes;
}

static cb_cell_name name_cell(const cb_sheet_reader *reader, int column) {
    return cb_name_cell(reader->cells.sheet->name, (cb_cell_place){reader->row, column});
}

static cb_status add_cell(cb_sheet_reader *reader, assembly *made, int column, cb_error *error) {
    cb_origin origin = cb_workbook_origin(reader->cells.book);
    const cb_sheet_cell *cell = take_cell(reader, made->end, column);
    if (cell && cell->lacks_value && reader->extent && reader->row >= reader->extent->header_row) {
        return CB_REJECT(error, origin,
                         "%s is a formula whose value is not stored. Open the workbook in a "
                         "spreadsheet, let it calculate, and save it again",
                         name_cell(reader, column).text);
    }
    const char *text = cell ? cb_cells_text(&reader->cells, cell) : "";
    made->own += cell != NULL;
    text = reader->extent && reader->merged ? merged_text(reader, made, column, text) : text;
    cb_row_add(made->row, text, strlen(text));
    if (made->row->bytes.length > (size_t)LONGEST_ROW_MIB << 20) {
        return CB_REJECT(error, origin, "at %s, the row is past the limit of %d MiB",
                         name_cell(reader, column).text, LONGEST_ROW_MIB);
    }
    return CB_OK;
}

/* Shared strings and empty cells take no room in the file, so its size does not limit them. */
static cb_status check_size(cb_sheet_reader *reader, const cb_row *row, cb_error *error) {
    reader->cells_given += row->count;
    reader->bytes_given += (double)row->bytes.length;
    if (reader->cells_given > MOST_MILLION_CELLS * 1e6 ||
        reader->bytes_given > MOST_TEXT_GIB * (double)(1 << 30)) {
        return CB_REJECT(error, cb_workbook_origin(reader->cells.book),
                         "the sheet '%s' is past the limit of %d million cells or %d GiB of text",
                         reader->cells.sheet->name, MOST_MILLION_CELLS, MOST_TEXT_GIB);
    }
    return cb_row_failed(row) ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status assemble(cb_sheet_reader *reader, assembly *made, cb_error *error) {
    const cb_table_extent *extent = reader->extent;
    int first = extent ? extent->first_column : 0;
    int last = extent ? first + extent->columns - 1
                      : cb_cells_at(&reader->cells, made->end - 1)->place.column;
    cb_row_clear(made->row);
    for (int column = first; column <= last; column++) {
        CB_TRY(add_cell(reader, made, column, error));
    }
    reader->next_cell = made->end;
    if (extent && reader->row > extent->header_row && made->own == 1 &&
        made->from_above >= FEWEST_COPIES_IN_DOUBT) {
        return CB_REJECT(error, cb_workbook_origin(reader->cells.book),
                         "%s and all but one of the other cells in its row are merged with the row "
                         "above, so the two could be one entry or two. Unmerge them",
                         name_cell(reader, made->first_from_above).text);
    }
    return check_size(reader, made->row, error);
}

cb_status cb_sheet_next(cb_sheet_reader *reader, cb_row *row, cb_error *error) {
    for (;;) {
        assembly made = {.row = row};
        CB_TRY(find_row(reader, &made.end, error));
        if (reader->ended) {
            return CB_OK;
        }
        CB_TRY(assemble(reader, &made, error));
        bool is_title = reader->extent && reader->row < reader->extent->header_row;
        if (made.own > 0 && row->filled > 0 && !is_title) {
            return CB_OK;
        }
    }
}
