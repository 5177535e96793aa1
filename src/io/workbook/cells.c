#include "io/workbook/cells.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

enum {
    MOST_MERGED = 2000000,
    MOST_HELD_MIB = 256
};

void cb_cells_release(cb_cells *cells) {
    cb_text_release(&cells->list);
    cb_text_release(&cells->text);
    cb_text_release(&cells->merged);
}

static cb_status add(cb_cells *cells, cb_sheet_cell cell, cb_error *error) {
    if (cell.place.row >= CB_SHEET_ROWS || cell.place.column >= CB_SHEET_COLUMNS) {
        return CB_REJECT(error, cb_workbook_origin(cells->book),
                         "the sheet '%s' is past the limit of %d million rows or %d columns",
                         cells->sheet->name, CB_SHEET_ROWS / 1000000, CB_SHEET_COLUMNS);
    }
    if (cells->list.length + cells->text.length > (size_t)MOST_HELD_MIB << 20) {
        return CB_REJECT(error, cb_workbook_origin(cells->book),
                         "the sheet '%s' needs more than the limit of %d MiB at once; save it as "
                         "CSV",
                         cells->sheet->name, MOST_HELD_MIB);
    }
    cb_text_append(&cells->list, (const char *)&cell, sizeof cell);
    return cells->list.failed || cells->text.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_sheet_cell next_cell(const cb_cells *cells, cb_cell_place place) {
    return (cb_sheet_cell){.place = place, .start = (uint32_t)cells->text.length};
}

static bool is_blank(const char *text) {
    return text[strspn(text, " \t\n")] == '\0';
}

cb_status cb_cells_add_text(cb_cells *cells, cb_cell_place place, const char *text,
                            cb_error *error) {
    if (is_blank(text)) {
        return CB_OK;
    }
    cb_sheet_cell cell = next_cell(cells, place);
    cb_text_append(&cells->text, text, strlen(text) + 1);
    return add(cells, cell, error);
}

cb_status cb_cells_add_shared(cb_cells *cells, cb_cell_place place, size_t number,
                              cb_error *error) {
    const char *text = cb_workbook_string(cells->book, number);
    if (!text) {
        return CB_REJECT(error, cb_workbook_origin(cells->book),
                         "the workbook is damaged: the text of %s is missing",
                         cb_name_cell(cells->sheet->name, place).text);
    }
    cb_sheet_cell cell = {.place = place, .start = (uint32_t)number, .is_shared = true};
    return *text ? add(cells, cell, error) : CB_OK;
}

/* As text, 1.125 could have a mark between thousands. */
static bool could_be_grouped(const char *number) {
    number += *number == '-';
    int whole = cb_digits_at(number);
    return whole <= 3 && *number != '0' && number[whole] == '.' &&
           strlen(number + whole + 1) == 3 && cb_digits_at(number + whole + 1) == 3;
}

cb_status cb_cells_add_number(cb_cells *cells, cb_cell_place place, double value, size_t style,
                              cb_error *error) {
    if (!isfinite(value)) {
        return cb_cells_add_text(cells, place, "#NUM!", error);
    }
    cb_sheet_cell cell = next_cell(cells, place);
    cb_text *text = &cells->text;
    cb_number_format_write(cb_workbook_format(cells->book, style), value, cells->book->from_1904,
                           text);
    if (!text->failed && could_be_grouped(text->bytes + cell.start)) {
        cb_text_add(text, "0");
    }
    cb_text_append(text, "", 1);
    return add(cells, cell, error);
}

cb_status cb_cells_add_bare_formula(cb_cells *cells, cb_cell_place place, cb_error *error) {
    cb_sheet_cell cell = next_cell(cells, place);
    cell.lacks_value = true;
    cb_text_append(&cells->text, "=", sizeof "=");
    return add(cells, cell, error);
}

cb_status cb_cells_add_merged(cb_cells *cells, cb_merged_range range, cb_error *error) {
    if (cells->merged.length / sizeof range == MOST_MERGED) {
        return CB_REJECT(error, cb_workbook_origin(cells->book),
                         "the sheet '%s' is past the limit of %d million merged ranges",
                         cells->sheet->name, MOST_MERGED / 1000000);
    }
    cb_text_append(&cells->merged, (const char *)&range, sizeof range);
    return cells->merged.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

void cb_cells_drop(cb_cells *cells, size_t count) {
    if (count == 0) {
        return;
    }
    cb_text_drop(&cells->list, count * sizeof(cb_sheet_cell));
    cb_sheet_cell *kept = (void *)cells->list.bytes;
    size_t unused = cells->text.length;
    for (size_t k = 0; k < cb_cells_count(cells); k++) {
        if (!kept[k].is_shared) {
            unused = kept[k].start < unused ? kept[k].start : unused;
            kept[k].start -= (uint32_t)unused;
        }
    }
    if (unused > 0) {
        cb_text_drop(&cells->text, unused);
    }
}

const char *cb_cells_text(const cb_cells *cells, const cb_sheet_cell *cell) {
    return cell->is_shared ? cb_workbook_string(cells->book, cell->start)
                           : cells->text.bytes + cell->start;
}

int cb_compare_places(const void *first, const void *second) {
    const cb_cell_place *a = first;
    const cb_cell_place *b = second;
    return a->row != b->row ? a->row - b->row : a->column - b->column;
}

cb_cell_name cb_name_cell(const char *sheet, cb_cell_place place) {
    char letters[8] = "";
    char *first = letters + sizeof letters - 1;
    for (int rest = place.column + 1; rest > 0; rest = (rest - 1) / 26) {
        *--first = (char)('A' + (rest - 1) % 26);
    }
    cb_cell_name name;
    snprintf(name.text, sizeof name.text, "%.200s!%s%d", sheet, first, place.row + 1);
    return name;
}
