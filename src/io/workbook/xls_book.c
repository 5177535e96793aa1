/* The records of an .xls workbook that its sheets share. */
#include "io/workbook/compound.h"
#include "io/workbook/xls.h"
#include "io/workbook/xls_record.h"

enum {
    EXCEL_97 = 0x600,
    HIDDEN_BITS = 3,
    WORKSHEET = 0
};

static cb_status read_sheet_name(cb_workbook *book, cb_xls_record *record, cb_error *error) {
    cb_sheet sheet = {.place = cb_xls_field(record, 4)};
    sheet.hidden = cb_xls_field(record, 1) & HIDDEN_BITS;
    uint32_t kind = cb_xls_field(record, 1);
    sheet.name = cb_xls_string(record, 1);
    record->damaged |= sheet.place >= book->records.length;
    return kind == WORKSHEET ? cb_workbook_add_sheet(book, sheet, error) : CB_OK;
}

static cb_status read_strings(cb_workbook *book, cb_xls_record *record, cb_error *error) {
    cb_xls_field(record, 4); /* how often they are used */
    uint32_t count = cb_xls_field(record, 4);
    for (uint32_t k = 0; k < count && cb_xls_has_more(record); k++) {
        cb_xls_string(record, 2);
        CB_TRY(cb_workbook_add_string(book, &record->string, error));
    }
    return CB_OK;
}

static void read_format(cb_workbook *book, cb_xls_record *record) {
    uint32_t number = cb_xls_field(record, 2);
    book->formats[number] = cb_number_format_of(cb_xls_string(record, 2));
}

static cb_status read_record(cb_workbook *book, cb_xls_record *record, cb_error *error) {
    switch (record->type) {
    case CB_XLS_FILE_PASS:
        return CB_REJECT_PASSWORD(book, error);
    case CB_XLS_DATE_1904:
        book->from_1904 = cb_xls_field(record, 2) != 0;
        return CB_OK;
    case CB_XLS_FORMAT:
        read_format(book, record);
        return CB_OK;
    case CB_XLS_XF:
        cb_xls_field(record, 2); /* its font */
        return cb_workbook_add_style(book, (uint16_t)cb_xls_field(record, 2), error);
    case CB_XLS_BOUND_SHEET:
        return read_sheet_name(book, record, error);
    case CB_XLS_SST:
        return read_strings(book, record, error);
    default:
        return CB_OK;
    }
}

static cb_status read_records(cb_workbook *book, cb_xls_record *record, cb_error *error) {
    cb_xls_next(record);
    CB_TRY(cb_xls_check(record, book, error));
    if (record->type != CB_XLS_BOF || cb_xls_field(record, 2) != EXCEL_97) {
        return CB_REJECT(error, cb_workbook_origin(book),
                         "the workbook is older than Excel 97; save it as .xlsx or CSV");
    }
    while (record->type != CB_XLS_EOF) {
        cb_xls_next(record);
        CB_TRY(read_record(book, record, error));
        CB_TRY(cb_xls_check(record, book, error));
    }
    return book->sheet_count > 0 ? CB_OK : CB_REJECT_DAMAGE(book, "it has no sheets", error);
}

cb_status cb_xls_read(cb_workbook *book, cb_error *error) {
    CB_TRY(cb_compound_read_records(book, error));
    cb_xls_record record = cb_xls_records(book, 0, book->records.length);
    cb_status status = read_records(book, &record, error);
    cb_text_release(&record.string);
    return status;
}
