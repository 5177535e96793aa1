/* The rows of one sheet of a workbook. A row's line is its number on the sheet. */
#include "io/file/bytes.h"
#include "io/table/rows.h"
#include "io/table/sheet_choice.h"
#include "io/workbook/compound.h"
#include "io/workbook/xls.h"

typedef struct {
    cb_workbook book;
    cb_sheet_choice choice;
    cb_sheet_reader reader;
} open_book;

static bool accepts(const cb_probe *file) {
    return cb_is_xlsx(file) || cb_is_compound_file(file);
}

static cb_status open_workbook(cb_rows *rows, const cb_table_location *location, cb_error *error) {
    open_book *state = rows->state;
    const cb_probe *file = &rows->file;
    cb_workbook *book = &state->book;
    CB_TRY(cb_workbook_init(book, file, error));
    CB_TRY(file->is_zip ? cb_xlsx_read(book, error) : cb_xls_read(book, error));
    CB_TRY(cb_bytes_checksum(file->path, &rows->input, error));
    rows->input.path = location->path;
    const char *name = file->part ? file->part : location->sheet;
    CB_TRY(cb_choose_sheet(book, name, location->role, &state->choice, error));
    rows->sheet = state->choice.sheet->name;
    rows->first_column = state->choice.extent.first_column;
    rows->origin.file = cb_pool_printf(&book->pool, "%s#%s", file->path, rows->sheet);
    CB_TRY(cb_pool_check(&book->pool, error));
    return cb_sheet_open(&state->reader, book, state->choice.sheet, &state->choice.extent, error);
}

static cb_status next_row(cb_rows *rows, cb_error *error) {
    cb_sheet_reader *reader = &((open_book *)rows->state)->reader;
    CB_TRY(cb_sheet_next(reader, &rows->row, error));
    rows->ended = reader->ended;
    rows->origin.line = reader->row + 1;
    return CB_OK;
}

static double share_read(const cb_rows *rows) {
    return ((const open_book *)rows->state)->reader.cells.share_read;
}

static void close_workbook(cb_rows *rows) {
    open_book *state = rows->state;
    cb_sheet_close(&state->reader);
    cb_workbook_release(&state->book);
}

const cb_rows_type cb_workbook_rows = {
    .state_size = sizeof(open_book),
    .accepts = accepts,
    .open = open_workbook,
    .next = next_row,
    .share_read = share_read,
    .close = close_workbook,
};
