/* Markdown, with the tables of GitHub and Pandoc. */
#include <ctype.h>
#include <string.h>

#include "report/document/formats.h"

static void add_literal(cb_text *out, const char *text) {
    for (; *text; text++) {
        cb_text_add(out, strchr("\\`*_[]<>|&#~$^@", *text) ? "\\" : "");
        cb_text_append(out, (unsigned char)*text < ' ' ? " " : text, 1);
    }
}

/* At the start of a line, blanks would make code, and "-" or "1." would make a list. */
static void add_opening(cb_text *out, const char *text) {
    while (isspace((unsigned char)*text)) {
        text++;
    }
    size_t digits = strspn(text, "0123456789");
    bool numbered = digits > 0 && text[digits] && strchr(".)", text[digits]) &&
                    !isdigit((unsigned char)text[digits + 1]);
    cb_text_append(out, text, digits);
    cb_text_add(out, numbered || (*text && strchr("-+=:", *text)) ? "\\" : "");
    add_literal(out, text + digits);
}

static void write_row(cb_text *out, const cb_grid *grid, size_t first) {
    for (size_t cell = first; cell < first + grid->columns; cell++) {
        const char *note = cb_detail_of(grid, cell).note;
        cb_text_add(out, "| ");
        add_literal(out, grid->cells.text[cell]);
        if (note) {
            cb_text_add(out, " (");
            add_literal(out, note);
            cb_text_add(out, ")");
        }
        cb_text_add(out, " ");
    }
    cb_text_add(out, "|\n");
}

/* A table must have a header, even if it is blank. */
static void write_grid(cb_text *out, const cb_grid *grid) {
    size_t body = grid->has_header && grid->cells.count > 0 ? grid->columns : 0;
    if (body > 0) {
        write_row(out, grid, 0);
    } else {
        for (size_t column = 0; column < grid->columns; column++) {
            cb_text_add(out, "| ");
        }
        cb_text_add(out, "|\n");
    }
    for (size_t column = 0; column < grid->columns; column++) {
        cb_text_add(out, cb_column_alignment(grid, column) == 'r' ? "|---:" : "|:---");
    }
    cb_text_add(out, "|\n");
    for (size_t first = body; first < grid->cells.count; first += grid->columns) {
        write_row(out, grid, first);
    }
}

static void write_text(cb_text *out, const cb_block *block) {
    static const char *const LEADS[CB_GRID] = {
        [CB_CHAPTER] = "## ", [CB_HEADING] = "## ", [CB_SUBHEADING] = "### ",
        [CB_POSTER] = "## ",  [CB_CAUTION] = "> ",  [CB_ITEM] = "- ",
    };
    cb_text_add(out, LEADS[block->kind] ? LEADS[block->kind] : "");
    if (block->label) {
        cb_text_add(out, "**");
        add_literal(out, block->label);
        cb_text_add(out, "** ");
    }
    add_opening(out, block->text);
    cb_text_add(out, "\n");
}

void cb_write_markdown(cb_text *out, const cb_report *report) {
    const cb_block *last = NULL;
    for (size_t k = 0; k < report->block_count; k++) {
        const cb_block *block = &report->blocks[k];
        if (!cb_is_in_text(block)) {
            continue;
        }
        if (last && (block->kind != CB_ITEM || last->kind != CB_ITEM)) {
            cb_text_add(out, "\n");
        }
        if (block->kind == CB_GRID) {
            write_grid(out, &block->grid);
        } else {
            write_text(out, block);
        }
        last = block;
    }
}
