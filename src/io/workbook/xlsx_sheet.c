/* The cells of an .xlsx sheet, which is never held whole. */
#include <string.h>

#include "base/number.h"
#include "io/workbook/xlsx.h"

typedef enum {
    NUMBER,
    SHARED_STRING,
    BOOLEAN,
    ISO_DATE,
    TEXT /* a formula's, an inline string, or an error such as #N/A */
} cell_type;

static const char MERGED_TAG[] = "mergeCell";

static const cb_zip_entry *entry_of(const cb_cells *cells) {
    return &cells->book->file->zip.entries[cells->sheet->place];
}

/* Reads such as "C7". Returns the rest, or NULL. */
static const char *scan_place(const char *text, cb_cell_place *place) {
    int column = 0;
    int row = 0;
    for (; *text >= 'A' && *text <= 'Z' && column <= CB_SHEET_COLUMNS; text++) {
        column = 26 * column + (*text - 'A' + 1);
    }
    for (; cb_is_digit(*text) && row <= CB_SHEET_ROWS; text++) {
        row = 10 * row + (*text - '0');
    }
    *place = (cb_cell_place){row - 1, column - 1};
    return row > 0 && column > 0 ? text : NULL;
}

static cb_status reject_order(const cb_xlsx_sheet *sheet, cb_error *error) {
    cb_cell_place last = {cb_max_int(sheet->place.row, 0), cb_max_int(sheet->place.column, 0)};
    return CB_REJECT(error, cb_workbook_origin(sheet->cells->book),
                     "the workbook is damaged: the cells after %s are out of order or out of "
                     "range. Open it in a spreadsheet, and save it again",
                     cb_name_cell(sheet->cells->sheet->name, last).text);
}

/* A row or a cell that does not give its place follows the one before. */
static cb_status start_row(cb_xlsx_sheet *sheet, const char **attributes, cb_error *error) {
    const char *number = cb_xml_attribute(attributes, "r");
    int row = number ? cb_xlsx_index(number) - 1 : sheet->place.row + 1;
    if (row <= sheet->place.row || row > CB_SHEET_ROWS) {
        return reject_order(sheet, error);
    }
    sheet->place = (cb_cell_place){row, -1};
    return CB_OK;
}

static cell_type type_of(const char *name) {
    static const char *const names[] = {
        [NUMBER] = "n", [SHARED_STRING] = "s", [BOOLEAN] = "b", [ISO_DATE] = "d"};
    cell_type type = NUMBER;
    while (name && type < TEXT && strcmp(name, names[type]) != 0) {
        type++;
    }
    return type;
}

static cb_status start_cell(cb_xlsx_sheet *sheet, const char **attributes, cb_error *error) {
    const char *reference = cb_xml_attribute(attributes, "r");
    cb_cell_place place = {sheet->place.row, sheet->place.column + 1};
    const char *rest = reference ? scan_place(reference, &place) : "";
    if (!rest || *rest || place.row < 0 || place.column > CB_SHEET_COLUMNS ||
        cb_compare_places(&place, &sheet->place) <= 0) {
        return reject_order(sheet, error);
    }
    sheet->place = place;
    sheet->type = (int)type_of(cb_xml_attribute(attributes, "t"));
    sheet->style = cb_max_int(cb_xlsx_index(cb_xml_attribute(attributes, "s")), 0);
    sheet->in_cell = true;
    sheet->has_formula = false;
    sheet->has_value = false;
    sheet->value.text.length = 0;
    return CB_OK;
}

static cb_status start_tag(void *context, const char *tag, const char **attributes,
                           cb_error *error) {
    cb_xlsx_sheet *sheet = context;
    if (sheet->in_cell) {
        sheet->has_formula |= strcmp(tag, "f") == 0;
        sheet->has_value |= strcmp(tag, "v") == 0 || strcmp(tag, "is") == 0;
        cb_xlsx_string_start(&sheet->value, tag);
        return CB_OK;
    }
    if (sheet->past_cells) {
        return CB_OK;
    }
    if (strcmp(tag, "c") == 0) {
        return start_cell(sheet, attributes, error);
    }
    return strcmp(tag, "row") == 0 ? start_row(sheet, attributes, error) : CB_OK;
}

/* A program that cannot calculate stores nothing for a formula, or a zero. */
static bool is_bare_formula(const cb_xlsx_sheet *sheet, const char *value) {
    if (!sheet->has_formula || sheet->type == TEXT) {
        return sheet->has_formula && !sheet->has_value;
    }
    return !*value || (sheet->cells->book->uncalculated && strcmp(value, "0") == 0);
}

/* A time of day alone may come with the date on which serial numbers start. */
static const char *without_null_date(const char *stamp) {
    const char *time = strchr(stamp, 'T');
    return time && (time == stamp || strncmp(stamp, "1899-12-3", 9) == 0) ? time + 1 : stamp;
}

static cb_status end_cell(cb_xlsx_sheet *sheet, cb_error *error) {
    cb_cells *cells = sheet->cells;
    const char *value = sheet->value.text.length ? sheet->value.text.bytes : "";
    double number = 0;
    sheet->in_cell = false;
    if (is_bare_formula(sheet, value)) {
        return cb_cells_add_bare_formula(cells, sheet->place, error);
    }
    if (*value && sheet->type == SHARED_STRING) {
        return cb_cells_add_shared(cells, sheet->place, (size_t)cb_xlsx_index(value), error);
    }
    if (sheet->type == NUMBER && cb_parse_number(value, &number)) {
        return cb_cells_add_number(cells, sheet->place, number, (size_t)sheet->style, error);
    }
    if (*value && sheet->type == BOOLEAN) {
        value = cb_word_rank("0 false", value) >= 0 ? "FALSE" : "TRUE";
    }
    value = sheet->type == ISO_DATE ? without_null_date(value) : value;
    return cb_cells_add_text(cells, sheet->place, value, error);
}

static cb_status end_tag(void *context, const char *tag, const cb_text *text, cb_error *error) {
    cb_xlsx_sheet *sheet = context;
    if (!sheet->in_cell) {
        sheet->past_cells |= strcmp(tag, "sheetData") == 0;
        return CB_OK;
    }
    return strcmp(tag, "c") == 0
               ? end_cell(sheet, error)
               : cb_xlsx_string_end(&sheet->value, tag, text, sheet->cells->book, error);
}

cb_status cb_xlsx_sheet_open(cb_xlsx_sheet *sheet, cb_cells *cells, cb_error *error) {
    const cb_zip *zip = &cells->book->file->zip;
    *sheet = (cb_xlsx_sheet){.cells = cells, .place = {-1, -1}};
    CB_TRY(cb_zip_open(&sheet->stream, zip, entry_of(cells), error));
    return cb_xml_open(&sheet->xml, zip->path, (cb_xml_handlers){start_tag, end_tag, sheet}, error);
}

void cb_xlsx_sheet_close(cb_xlsx_sheet *sheet) {
    cb_zip_close(&sheet->stream);
    cb_xml_close(&sheet->xml);
    cb_text_release(&sheet->block);
    cb_text_release(&sheet->value.text);
}

cb_status cb_xlsx_sheet_read(cb_xlsx_sheet *sheet, cb_error *error) {
    cb_zip_stream *stream = &sheet->stream;
    CB_TRY(cb_zip_read(stream, &sheet->block, error));
    CB_TRY(cb_xml_feed(&sheet->xml, &sheet->block, stream->ended, error));
    sheet->cells->complete = stream->ended;
    sheet->cells->share_read = (double)stream->given / cb_max((double)stream->entry->size, 1);
    return CB_OK;
}

static cb_status start_merged(void *context, const char *tag, const char **attributes,
                              cb_error *error) {
    const char *text = strcmp(tag, MERGED_TAG) == 0 ? cb_xml_attribute(attributes, "ref") : NULL;
    cb_merged_range range;
    text = text ? scan_place(text, &range.first) : NULL;
    text = text && *text == ':' ? scan_place(text + 1, &range.last) : NULL;
    return text ? cb_cells_add_merged(context, range, error) : CB_OK;
}

/* Searching is several times quicker than parsing, and most large sheets have nothing merged. */
static cb_status search_for_merged(cb_zip_stream *stream, cb_text *block, bool *found,
                                   cb_error *error) {
    while (!stream->ended && !*found) {
        if (block->length > sizeof MERGED_TAG) {
            cb_text_drop(block, block->length - sizeof MERGED_TAG);
        }
        CB_TRY(cb_zip_read(stream, block, error));
        *found = memmem(block->bytes, block->length, MERGED_TAG, strlen(MERGED_TAG)) != NULL;
    }
    return CB_OK;
}

cb_status cb_xlsx_read_merged(cb_cells *cells, cb_error *error) {
    const cb_zip *zip = &cells->book->file->zip;
    cb_zip_stream stream;
    cb_text block = {0};
    bool found = false;
    cb_status status = cb_zip_open(&stream, zip, entry_of(cells), error);
    if (status == CB_OK) {
        status = search_for_merged(&stream, &block, &found, error);
    }
    cb_text_release(&block);
    cb_zip_close(&stream);
    CB_TRY(status);
    cb_xml_handlers handlers = {.start = start_merged, .context = cells};
    return found ? cb_xml_read_entry(zip, entry_of(cells), handlers, error) : CB_OK;
}
