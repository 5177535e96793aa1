#include <string.h>

#include "report/document/formats.h"

enum {
    LINE_WIDTH = 80,
    WIDEST_TABLE = 100 /* with its notes */
};

/* In characters rather than bytes. */
static size_t width_of(const char *text, size_t length) {
    size_t width = 0;
    for (size_t k = 0; k < length; k++) {
        width += ((unsigned char)text[k] & 0xC0) != 0x80;
    }
    return width;
}

/* Users' names may hold control characters, which could garble a terminal. */
static void add_visible(cb_text *out, const char *text, size_t length) {
    for (size_t k = 0; k < length; k++) {
        cb_text_append(out, (unsigned char)text[k] < ' ' ? " " : text + k, 1);
    }
}

static void write_wrapped(cb_text *out, const char *text, const char *lead) {
    size_t indent = strlen(lead);
    size_t column = indent;
    cb_text_add(out, lead);
    while (*text) {
        size_t length = strcspn(text, " ");
        size_t width = width_of(text, length);
        if (column > indent && column + 1 + width > LINE_WIDTH) {
            cb_text_printf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (column > indent) {
            cb_text_add(out, " ");
            column++;
        }
        add_visible(out, text, length);
        column += width;
        text += length + strspn(text + length, " ");
    }
    cb_text_add(out, "\n");
}

static void write_row(cb_text *out, const cb_grid *grid, const char **cells, const size_t *widths) {
    size_t owed = 0;
    for (size_t column = 0; column < grid->columns; column++) {
        size_t length = strlen(cells[column]);
        size_t padding = widths[column] - width_of(cells[column], length);
        bool right = cb_column_alignment(grid, column) == 'r';
        owed += 2 + (right ? padding : 0);
        if (length > 0) {
            cb_text_printf(out, "%*s", (int)owed, "");
            add_visible(out, cells[column], length);
            owed = 0;
        }
        owed += right ? 0 : padding;
    }
    cb_text_add(out, "\n");
}

static void write_rule(cb_text *out, const cb_grid *grid, const size_t *widths) {
    for (size_t column = 0; column < grid->columns; column++) {
        cb_text_add(out, "  ");
        for (size_t k = 0; k < widths[column]; k++) {
            cb_text_add(out, "-");
        }
    }
    cb_text_add(out, "\n");
}

/* Fills in the width of each column, and returns that of a line. */
static size_t measure(const cb_grid *grid, size_t *widths) {
    size_t line = 0;
    for (size_t column = 0; column < grid->columns; column++) {
        widths[column] = 0;
        for (size_t k = column; k < grid->cells.count; k += grid->columns) {
            size_t width = width_of(grid->cells.text[k], strlen(grid->cells.text[k]));
            widths[column] = width > widths[column] ? width : widths[column];
        }
        line += 2 + widths[column];
    }
    return line;
}

static cb_grid with_notes(cb_pool *pool, const cb_grid *grid) {
    cb_grid noted = *grid;
    noted.cells = (cb_notes){0};
    for (size_t k = 0; k < grid->cells.count; k++) {
        const char *note = cb_detail_of(grid, k).note;
        if (note) {
            cb_notes_add(&noted.cells, pool, "%s (%s)", grid->cells.text[k], note);
        } else {
            cb_notes_add(&noted.cells, pool, "%s", grid->cells.text[k]);
        }
    }
    return noted;
}

static void write_grid(cb_text *out, cb_pool *pool, const cb_grid *bare) {
    size_t *widths = CB_NEW(pool, size_t, bare->columns);
    cb_grid noted = with_notes(pool, bare);
    if (!widths || pool->failed) {
        return;
    }
    const cb_grid *grid = measure(&noted, widths) <= WIDEST_TABLE ? &noted : bare;
    measure(grid, widths);
    for (size_t k = 0; k < grid->cells.count; k += grid->columns) {
        write_row(out, grid, grid->cells.text + k, widths);
        if (k == 0 && grid->has_header) {
            write_rule(out, grid, widths);
        }
    }
}

static void write_block(cb_text *out, const cb_block *block) {
    cb_pool pool = {0};
    if (block->kind == CB_GRID) {
        write_grid(out, &pool, &block->grid);
    } else {
        const char *text =
            block->label ? cb_pool_printf(&pool, "%s %s", block->label, block->text) : block->text;
        write_wrapped(out, text ? text : "", block->kind == CB_ITEM ? "  - " : "");
    }
    out->failed |= pool.failed;
    cb_pool_release(&pool);
}

void cb_write_plain(cb_text *out, const cb_report *report) {
    const cb_block *last = NULL;
    for (size_t k = 0; k < report->block_count; k++) {
        const cb_block *block = &report->blocks[k];
        if (!cb_is_in_text(block)) {
            continue;
        }
        if (last && (block->kind != CB_ITEM || last->kind == CB_GRID)) {
            cb_text_add(out, "\n");
        }
        write_block(out, block);
        last = block;
    }
}
