/* One page that stands alone: no script, and nothing to fetch. */
#include "report/document/formats.h"

static void write_element(cb_text *out, const char *tag, const char *attributes, const char *text) {
    cb_text_printf(out, "<%s%s>", tag, attributes);
    cb_add_escaped(out, text);
    cb_text_printf(out, "</%s>\n", tag);
}

static void write_cell(cb_text *out, const cb_grid *grid, size_t cell, bool right) {
    static const char *const MARKS[] = {"", "mark fails", "mark misses", "mark unsure",
                                        "mark meets"};
    const char *tag = grid->has_header && cell < grid->columns ? "th" : "td";
    cb_cell_detail detail = cb_detail_of(grid, cell);
    const char *style = right && !detail.mark ? "r" : MARKS[detail.mark];
    cb_text_printf(out, "<%s", tag);
    if (*style) {
        cb_text_printf(out, " class=\"%s\"", style);
    }
    cb_text_add(out, ">");
    cb_add_escaped(out, grid->cells.text[cell]);
    if (detail.note) {
        cb_text_add(out, " ");
        write_element(out, "small", "", detail.note);
    }
    cb_text_printf(out, "</%s>\n", tag);
}

/* A header in <thead> is repeated on each printed page. */
static void write_grid(cb_text *out, const cb_grid *grid) {
    cb_text_add(out, grid->detail_count > 0 ? "<table class=\"marked\">\n" : "<table>\n");
    for (size_t first = 0; first < grid->cells.count; first += grid->columns) {
        bool is_header = first == 0 && grid->has_header;
        cb_text_add(out, is_header ? "<thead><tr>" : "<tr>");
        for (size_t column = 0; column < grid->columns; column++) {
            write_cell(out, grid, first + column, cb_column_alignment(grid, column) == 'r');
        }
        cb_text_add(out, is_header ? "</tr></thead>\n" : "</tr>\n");
    }
    cb_text_add(out, "</table>\n");
}

static void write_text(cb_text *out, const cb_block *block) {
    static const struct {
        const char *tag;
        const char *attributes;
    } ELEMENTS[] = {
        [CB_CHAPTER] = {"h2", " class=\"chapter\""},
        [CB_HEADING] = {"h2", ""},
        [CB_SUBHEADING] = {"h3", ""},
        [CB_POSTER] = {"h2", " class=\"poster\""},
        [CB_PARAGRAPH] = {"p", ""},
        [CB_CAUTION] = {"p", " class=\"caution\""},
        [CB_NOTE] = {"p", " class=\"note\""},
        [CB_ITEM] = {"li", ""},
    };
    cb_text_printf(out, "<%s%s>", ELEMENTS[block->kind].tag, ELEMENTS[block->kind].attributes);
    if (block->label) {
        cb_text_add(out, "<strong>");
        cb_add_escaped(out, block->label);
        cb_text_add(out, "</strong> ");
    }
    cb_add_escaped(out, block->text);
    cb_text_printf(out, "</%s>\n", ELEMENTS[block->kind].tag);
}

static void write_block(cb_text *out, const cb_report *report, size_t index) {
    const cb_block *block = &report->blocks[index];
    if (block->kind == CB_GRID) {
        write_grid(out, &block->grid);
    } else if (block->kind == CB_FIGURE) {
        cb_text_printf(out, "<figure>\n%s</figure>\n", block->text);
    } else if (block->kind == CB_ITEM) {
        cb_text_add(out, index > 0 && block[-1].kind == CB_ITEM ? "" : "<ul>\n");
        write_text(out, block);
        cb_text_add(out,
                    index + 1 < report->block_count && block[1].kind == CB_ITEM ? "" : "</ul>\n");
    } else {
        write_text(out, block);
    }
}

static void write_provenance(cb_text *out, const cb_report *report) {
    cb_text_add(out, report->warnings.count > 0 ? "<h2>Warnings</h2>\n" : "");
    for (size_t k = 0; k < report->warnings.count; k++) {
        write_element(out, "p", " class=\"note\"", report->warnings.text[k]);
    }
    cb_text_printf(out,
                   "<h2>To repeat this</h2>\n<p>Made by coverbound %s, with the seed %lld, from "
                   "files with these SHA-256 checksums.</p>\n<table>\n",
                   json_string_value(json_object_get(report->data, "version")),
                   (long long)json_integer_value(json_object_get(report->data, "seed")));
    const json_t *inputs = json_object_get(report->data, "inputs");
    for (size_t k = 0; k < json_array_size(inputs); k++) {
        cb_text_add(out, "<tr><td>");
        write_element(out, "code", "",
                      json_string_value(json_object_get(json_array_get(inputs, k), "path")));
        cb_text_add(out, "<br>");
        write_element(out, "code", "",
                      json_string_value(json_object_get(json_array_get(inputs, k), "sha256")));
        cb_text_add(out, "</td></tr>\n");
    }
    cb_text_add(out, "</table>\n");
    if (report->command) {
        cb_text_add(out, "<p>");
        write_element(out, "code", "", report->command);
        cb_text_add(out, "</p>\n");
    }
}

static const char *title_of(const cb_report *report) {
    if (report->title) {
        return report->title;
    }
    return report->penalty == CB_PENALTY_LATE ? "How few late calls are possible?"
                                              : "How good can responses be?";
}

static void open_page(cb_text *out, const cb_report *report) {
    const char *name = json_string_value(json_object_get(report->data, "name"));
    name = name ? name : "coverbound";
    cb_text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "
                     "name=\"viewport\" content=\"width=device-width\">\n");
    write_element(out, "title", "", name);
    cb_write_style(out);
    cb_text_add(out, "</head>\n<body>\n");
    write_element(out, "header", "", name);
    write_element(out, "h1", "", title_of(report));
}

void cb_write_html(cb_text *out, const cb_report *report) {
    open_page(out, report);
    bool chart_due = report->chart.line_count > 0;
    for (size_t k = 0; k < report->block_count; k++) {
        write_block(out, report, k);
        if (chart_due && report->blocks[k].kind == CB_GRID) {
            cb_text_add(out, "<figure>\n");
            out->failed |= cb_write_chart(out, &report->chart, CB_FORMAT_SVG, NULL) != CB_OK;
            cb_text_add(out, "</figure>\n");
            chart_due = false;
        }
    }
    write_provenance(out, report);
    cb_text_add(out, "</body>\n</html>\n");
}
