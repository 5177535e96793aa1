/* The cells of an .xls sheet. They may come in any order, so all are read at once. */
#include <stdlib.h>
#include <string.h>

#include "io/workbook/xls.h"
#include "io/workbook/xls_record.h"

enum {
    HUNDREDTHS_FLAG = 1,
    INTEGER_FLAG = 2,
    PACKED_CELL_SIZE = 6,
    NOT_A_NUMBER = 0xFFFF
};

/* What a formula gave, if it was no number. */
enum {
    GAVE_TEXT,
    GAVE_BOOLEAN,
    GAVE_ERROR
};

typedef struct {
    cb_cells *cells;
    cb_xls_record record;
    cb_cell_place place;
    size_t style;
    bool awaits_text; /* of the last formula, which has a record of its own */
} reading;

static double double_of(uint32_t low, uint32_t high) {
    uint64_t bits = (uint64_t)high << 32 | low;
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* An "RK" number is an integer of 30 bits, or the first 30 bits of a double. */
static cb_status read_packed_number(reading *state, cb_error *error) {
    uint32_t packed = cb_xls_field(&state->record, 4);
    uint32_t bits = packed & ~(uint32_t)(HUNDREDTHS_FLAG | INTEGER_FLAG);
    double value = packed & INTEGER_FLAG ? (double)(int32_t)bits / 4 : double_of(0, bits);
    value /= packed & HUNDREDTHS_FLAG ? 100 : 1;
    return cb_cells_add_number(state->cells, state->place, value, state->style, error);
}

static cb_status read_packed_numbers(reading *state, cb_error *error) {
    cb_xls_record *record = &state->record;
    CB_TRY(read_packed_number(state, error));
    while (!record->damaged && record->record_end - record->at >= PACKED_CELL_SIZE) {
        state->place.column++;
        state->style = cb_xls_field(record, 2);
        CB_TRY(read_packed_number(state, error));
    }
    return CB_OK;
}

static const char *code_text(uint32_t code, bool is_error) {
    static const char *const errors[] = {[0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0F] = "#VALUE!",
                                         [0x17] = "#REF!",  [0x1D] = "#NAME?",  [0x24] = "#NUM!"};
    if (!is_error) {
        return code ? "TRUE" : "FALSE";
    }
    return code < CB_COUNT(errors) && errors[code] ? errors[code] : "#N/A";
}

static cb_status read_number(reading *state, bool is_formula, cb_error *error) {
    uint32_t low = cb_xls_field(&state->record, 4);
    uint32_t high = cb_xls_field(&state->record, 4);
    if (!is_formula || high >> 16 != NOT_A_NUMBER) {
        return cb_cells_add_number(state->cells, state->place, double_of(low, high), state->style,
                                   error);
    }
    uint32_t gave = low & 0xFF;
    state->awaits_text = gave == GAVE_TEXT;
    if (gave != GAVE_BOOLEAN && gave != GAVE_ERROR) {
        return CB_OK;
    }
    const char *text = code_text(low >> 16 & 0xFF, gave == GAVE_ERROR);
    return cb_cells_add_text(state->cells, state->place, text, error);
}

static cb_status read_code(reading *state, cb_error *error) {
    uint32_t code = cb_xls_field(&state->record, 1);
    bool is_error = cb_xls_field(&state->record, 1);
    return cb_cells_add_text(state->cells, state->place, code_text(code, is_error), error);
}

static cb_status read_text(reading *state, cb_error *error) {
    state->awaits_text = false;
    return cb_cells_add_text(state->cells, state->place, cb_xls_string(&state->record, 2), error);
}

static cb_status settle_formula(reading *state, cb_error *error) {
    bool lacks_text = state->awaits_text;
    state->awaits_text = false;
    return lacks_text ? cb_cells_add_bare_formula(state->cells, state->place, error) : CB_OK;
}

static cb_status read_cell(reading *state, cb_error *error) {
    cb_xls_record *record = &state->record;
    int type = record->type;
    CB_TRY(settle_formula(state, error));
    state->place.row = (int)cb_xls_field(record, 2);
    state->place.column = (int)cb_xls_field(record, 2);
    state->style = cb_xls_field(record, 2);
    switch (type) {
    case CB_XLS_NUMBER:
    case CB_XLS_FORMULA:
        return read_number(state, type == CB_XLS_FORMULA, error);
    case CB_XLS_RK:
    case CB_XLS_MUL_RK:
        return read_packed_numbers(state, error);
    case CB_XLS_LABEL_SST:
        return cb_cells_add_shared(state->cells, state->place, cb_xls_field(record, 4), error);
    case CB_XLS_BOOL_ERR:
        return read_code(state, error);
    default:
        return read_text(state, error);
    }
}

static cb_status read_merged(reading *state, cb_error *error) {
    cb_xls_record *record = &state->record;
    for (uint32_t left = cb_xls_field(record, 2); left > 0 && !record->damaged; left--) {
        cb_merged_range range;
        range.first.row = (int)cb_xls_field(record, 2);
        range.last.row = (int)cb_xls_field(record, 2);
        range.first.column = (int)cb_xls_field(record, 2);
        range.last.column = (int)cb_xls_field(record, 2);
        CB_TRY(cb_cells_add_merged(state->cells, range, error));
    }
    return CB_OK;
}

static cb_status read_record(reading *state, cb_error *error) {
    switch (state->record.type) {
    case CB_XLS_NUMBER:
    case CB_XLS_FORMULA:
    case CB_XLS_RK:
    case CB_XLS_MUL_RK:
    case CB_XLS_LABEL_SST:
    case CB_XLS_BOOL_ERR:
    case CB_XLS_LABEL:
    case CB_XLS_RSTRING:
        return read_cell(state, error);
    case CB_XLS_STRING:
        return state->awaits_text ? read_text(state, error) : CB_OK;
    case CB_XLS_MERGE_CELLS:
        return read_merged(state, error);
    default:
        return CB_OK;
    }
}

/* A chart on the sheet is a nested series of records, with cells of its own. */
static cb_status read_records(reading *state, cb_error *error) {
    cb_xls_record *record = &state->record;
    int depth = 0;
    do {
        cb_xls_next(record);
        depth += (record->type == CB_XLS_BOF) - (record->type == CB_XLS_EOF);
        record->damaged |= depth == 0 && record->type != CB_XLS_EOF;
        CB_TRY(depth == 1 ? read_record(state, error) : CB_OK);
        CB_TRY(cb_xls_check(record, state->cells->book, error));
    } while (depth > 0);
    return settle_formula(state, error);
}

static size_t end_of_sheet(const cb_workbook *book, const cb_sheet *sheet) {
    size_t end = book->records.length;
    for (int k = 0; k < book->sheet_count; k++) {
        size_t start = book->sheets[k].place;
        end = start > sheet->place && start < end ? start : end;
    }
    return end;
}

static cb_status sort_cells(cb_cells *cells, cb_error *error) {
    size_t count = cb_cells_count(cells);
    if (count > 0) {
        qsort(cells->list.bytes, count, sizeof(cb_sheet_cell), cb_compare_places);
    }
    for (size_t k = 1; k < count; k++) {
        if (cb_compare_places(cb_cells_at(cells, k - 1), cb_cells_at(cells, k)) == 0) {
            return CB_REJECT(error, cb_workbook_origin(cells->book),
                             "%s is stored twice. Open the workbook in a spreadsheet, and save it "
                             "again",
                             cb_name_cell(cells->sheet->name, cb_cells_at(cells, k)->place).text);
        }
    }
    return CB_OK;
}

cb_status cb_xls_read_sheet(cb_cells *cells, cb_error *error) {
    const cb_workbook *book = cells->book;
    reading state = {
        .cells = cells,
        .record = cb_xls_records(book, cells->sheet->place, end_of_sheet(book, cells->sheet)),
    };
    cb_status status = read_records(&state, error);
    cb_text_release(&state.record.string);
    cells->complete = true;
    return status == CB_OK ? sort_cells(cells, error) : status;
}
