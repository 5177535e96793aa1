#include "io/workbook/workbook.h"

#include <string.h>

enum {
    MOST_STRINGS_MIB = 384,
    MOST_STYLES = 1000000,
    BUILT_IN_FORMATS = 164
};

cb_status cb_workbook_init(cb_workbook *book, const cb_probe *file, cb_error *error) {
    *book = (cb_workbook){.file = file};
    book->sheets = CB_NEW(&book->pool, cb_sheet, CB_MOST_SHEETS);
    book->formats = CB_NEW(&book->pool, cb_number_format, CB_NUMBER_FORMATS);
    CB_TRY(cb_pool_check(&book->pool, error));
    for (int number = 0; number < BUILT_IN_FORMATS; number++) {
        book->formats[number] = cb_built_in_format(number);
    }
    return CB_OK;
}

void cb_workbook_release(cb_workbook *book) {
    cb_text_release(&book->strings);
    cb_text_release(&book->string_starts);
    cb_text_release(&book->styles);
    cb_text_release(&book->records);
    cb_pool_release(&book->pool);
}

cb_status cb_workbook_add_sheet(cb_workbook *book, cb_sheet sheet, cb_error *error) {
    if (book->sheet_count == CB_MOST_SHEETS) {
        return CB_REJECT(error, cb_workbook_origin(book),
                         "the workbook is past the limit of %d sheets", CB_MOST_SHEETS);
    }
    for (int k = 0; k < book->sheet_count; k++) {
        if (book->sheets[k].place == sheet.place) {
            return CB_REJECT_DAMAGE(book, "two sheets are stored in one place", error);
        }
    }
    sheet.name = cb_pool_printf(&book->pool, "%.200s", sheet.name);
    CB_TRY(cb_pool_check(&book->pool, error));
    book->sheets[book->sheet_count++] = sheet;
    return CB_OK;
}

cb_status cb_workbook_check_text(const cb_workbook *book, const cb_text *text, cb_error *error) {
    if (text->length > CB_LONGEST_CELL) {
        return CB_REJECT(error, cb_workbook_origin(book),
                         "a cell holds more than the limit of %d KiB", CB_LONGEST_CELL >> 10);
    }
    return text->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

cb_status cb_workbook_add_string(cb_workbook *book, const cb_text *string, cb_error *error) {
    CB_TRY(cb_workbook_check_text(book, string, error));
    if (book->strings.length + book->string_starts.length > (size_t)MOST_STRINGS_MIB << 20) {
        return CB_REJECT(error, cb_workbook_origin(book),
                         "the workbook's distinct texts are past the limit of %d MiB; save the "
                         "sheet as CSV",
                         MOST_STRINGS_MIB);
    }
    uint32_t start = (uint32_t)book->strings.length;
    cb_text_append(&book->string_starts, (const char *)&start, sizeof start);
    cb_text_append(&book->strings, cb_text_string(string), string->length);
    cb_text_append(&book->strings, "", 1);
    return book->strings.failed || book->string_starts.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

const char *cb_workbook_string(const cb_workbook *book, size_t number) {
    const uint32_t *starts = (const void *)book->string_starts.bytes;
    bool exists = number < book->string_starts.length / sizeof *starts;
    return exists ? book->strings.bytes + starts[number] : NULL;
}

cb_status cb_workbook_add_style(cb_workbook *book, uint16_t format, cb_error *error) {
    if (book->styles.length / sizeof format == MOST_STYLES) {
        return CB_REJECT(error, cb_workbook_origin(book),
                         "the workbook is past the limit of %d styles", MOST_STYLES);
    }
    cb_text_append(&book->styles, (const char *)&format, sizeof format);
    return book->styles.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

cb_number_format cb_workbook_format(const cb_workbook *book, size_t style) {
    const uint16_t *numbers = (const void *)book->styles.bytes;
    return book->formats[style < book->styles.length / sizeof *numbers ? numbers[style] : 0];
}

void cb_add_character(cb_text *text, uint32_t code) {
    static const unsigned char leads[] = {0, 0xC0, 0xE0, 0xF0};
    if (code == 0 || (code >= 0xD800 && code < 0xE000)) {
        code = 0xFFFD;
    }
    int more = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4] = {(char)(leads[more] | code >> 6 * more)};
    for (int k = 1; k <= more; k++) {
        bytes[k] = (char)(0x80 | (code >> 6 * (more - k) & 0x3F));
    }
    cb_text_append(text, bytes, (size_t)more + 1);
}
