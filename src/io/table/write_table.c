#include "io/table/write_table.h"

#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/table/aliases.h"
#include "io/table/splitter.h"

static const char GUESSED_CORNER[] = "(row names)";

/* What the first lines look like under one separator. The flags hold for every row. */
typedef struct {
    int columns; /* of the header */
    int known;   /* headers that are names of our columns */
    bool names_a_figure;
    bool header_is_quoted;
    int rows;
    int cells;       /* of each row; -1 if they differ, or one ends in an empty cell */
    bool quoted;     /* the first cell is */
    bool numbered;   /* the first cell is the row's number */
    bool all_times;  /* the other cells are numbers or NA */
    bool text_first; /* the second cell is text, and the last is a number */
} outline;

static bool is_figure(const char *cell) {
    double number = 0;
    return cb_scan_number(cell, &number) != NULL || cb_word_rank("NA NaN Inf", cell) >= 0;
}

static void note_header(outline *seen, const cb_row *row, const char *line) {
    seen->columns = row->filled == row->count || *line == '"' ? row->count : 0;
    seen->header_is_quoted = *line == '"';
    for (int k = 0; k < row->count; k++) {
        const char *header = cb_row_cell(row, k);
        bool known = cb_is_known_header(header);
        seen->known += known;
        seen->names_a_figure |= known && !cb_heads_a_list(header);
    }
}

static void note_row(outline *seen, const cb_row *row, const char *line) {
    const char *last = cb_row_cell(row, row->count - 1);
    double number = 0;
    seen->cells = (seen->rows == 0 || seen->cells == row->count) && *last ? row->count : -1;
    seen->rows++;
    seen->quoted &= *line == '"';
    seen->numbered &= cb_parse_number(cb_row_cell(row, 0), &number) && number == seen->rows;
    seen->text_first &= row->count > 2 && !is_figure(cb_row_cell(row, 1)) && is_figure(last);
    for (int k = 1; k < row->count && seen->all_times; k++) {
        seen->all_times = is_figure(cb_row_cell(row, k));
    }
}

static bool may_fit(const outline *seen) {
    return seen->rows == 0 || seen->cells == seen->columns || seen->cells == seen->columns + 1;
}

static cb_status take_outline(const char *text, char separator, outline *seen, cb_error *error) {
    *seen = (outline){.quoted = true, .numbered = true, .all_times = true, .text_first = true};
    cb_row row = {0};
    cb_splitter splitter;
    cb_splitter_start(&splitter, &row, separator);
    cb_row_state state = CB_ROW_WHOLE;
    for (int line = 0; line < CB_LAYOUT_LINES && strchr(text, '\n') && may_fit(seen); line++) {
        size_t length = strcspn(text, "\n") + 1;
        state = cb_splitter_feed(&splitter, text, length);
        if (state != CB_ROW_WHOLE) {
            seen->cells = -1;
            break;
        }
        if (row.filled > 0) {
            (line == 0 ? note_header : note_row)(seen, &row, text);
        }
        text += length;
    }
    cb_splitter_release(&splitter);
    cb_row_release(&row);
    return state == CB_ROW_NO_MEMORY ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

/* The cell that the header lacks, or NULL. */
static const char *corner_of(const outline *seen, char separator) {
    if (seen->columns == 0 || seen->cells != seen->columns + 1) {
        return NULL;
    }
    /* One quoted cell above rows of two could also be a title. */
    bool quoted = seen->header_is_quoted && seen->quoted && (seen->columns > 1 || seen->numbered);
    bool numbered = seen->numbered && seen->known > 0 && seen->columns > 1 &&
                    (separator == ' ' || seen->text_first);
    if ((quoted && (seen->numbered || separator != ',' || seen->known == 0)) || numbered) {
        return "";
    }
    return seen->columns > 1 && seen->known == 0 && seen->all_times ? GUESSED_CORNER : NULL;
}

/* In a list of one column, such as "Station name" above "Station 1", spaces separate nothing. */
static bool has_spaced_columns(const outline *seen) {
    return seen->columns > 1 && seen->cells == seen->columns &&
           (seen->header_is_quoted || (seen->names_a_figure && seen->known > 1));
}

static cb_status insert_corner(cb_text *text, const char *corner, char separator, cb_error *error) {
    cb_text whole = {0};
    cb_text_printf(&whole, "\"%s\"%c", corner, separator);
    cb_text_append(&whole, text->bytes, text->length);
    cb_text_release(text);
    *text = whole;
    return whole.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

cb_status cb_write_table_mend(cb_text *text, cb_layout *layout, cb_error *error) {
    bool has_columns = strchr("\t;|,", layout->separator) != NULL;
    for (const char *each = "\t;, "; *each; each++) {
        outline seen;
        CB_TRY(take_outline(cb_text_string(text), *each, &seen, error));
        const char *corner = corner_of(&seen, *each);
        bool spaced = *each == ' ';
        if (spaced && has_columns && !seen.header_is_quoted) {
            break;
        }
        if (corner || (spaced && has_spaced_columns(&seen))) {
            *layout = (cb_layout){*each, 1};
            return corner ? insert_corner(text, corner, *each, error) : CB_OK;
        }
    }
    return CB_OK;
}

bool cb_corner_is_guessed(const char *const *header) {
    return strcmp(header[0], GUESSED_CORNER) == 0;
}

cb_status cb_reject_guessed_corner(cb_origin header, cb_error *error) {
    return CB_REJECT(error, header,
                     "the rows have one cell more than the header; expected as many. Give every "
                     "column a name, and put quotes round a cell with a comma in it");
}
