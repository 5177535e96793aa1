/* One page that stands alone: no script, and nothing to fetch. */
#include "report/document/formats.h"

static const char STYLE[] =
    "body{font:15px/1.45 sans-serif;color:#222;max-width:46em;margin:2em auto;padding:0 1em}"
    "h1{font-size:1.5em}h2{font-size:1.15em;margin-top:1.8em;border-bottom:1px solid "
    "#999;break-after:avoid}"
    "h1+p{font-size:1.15em;font-weight:bold}"
    "table{border-collapse:collapse;margin:1em 0}td,th{padding:.2em .7em;text-align:left}"
    "th{border-bottom:2px solid #222}td{border-bottom:1px solid #ddd}.r{text-align:right}"
    "figure{margin:1.2em 0;break-inside:avoid}svg{width:100%;height:auto}"
    "figcaption{font-size:.87em;color:#555}code{font-size:.8em;overflow-wrap:anywhere}"
    "li{margin:.25em 0}@media print{body{margin:0;max-width:none;font-size:10.5pt}"
    ".poster,.poster~table+h2{break-before:page}.poster,.poster+p+table{font-size:15pt}}";

static void write_element(cb_text *out, const char *tag, const char *attributes, const char *text) {
    cb_text_printf(out, "<%s%s>", tag, attributes);
    cb_add_escaped(out, text);
    cb_text_printf(out, "</%s>\n", tag);
}

static void write_grid(cb_text *out, const cb_grid *grid) {
    cb_text_add(out, "<table>\n");
    for (size_t first = 0; first < grid->cells.count; first += grid->columns) {
        const char *alignment = grid->alignment;
        cb_text_add(out, "<tr>");
        for (size_t column = 0; column < grid->columns; column++) {
            write_element(out, first == 0 && grid->has_header ? "th" : "td",
                          *alignment == 'r' ? " class=\"r\"" : "",
                          grid->cells.text[first + column]);
            alignment += alignment[1] != '\0';
        }
        cb_text_add(out, "</tr>\n");
    }
    cb_text_add(out, "</table>\n");
}

static void write_block(cb_text *out, const cb_report *report, size_t index) {
    const cb_block *block = &report->blocks[index];
    if (block->kind == CB_GRID) {
        write_grid(out, &block->grid);
    } else if (block->kind == CB_FIGURE) {
        cb_text_printf(out, "<figure>\n%s</figure>\n", block->text);
    } else if (block->kind == CB_ITEM) {
        cb_text_add(out, index > 0 && block[-1].kind == CB_ITEM ? "" : "<ul>\n");
        write_element(out, "li", "", block->text);
        cb_text_add(out,
                    index + 1 < report->block_count && block[1].kind == CB_ITEM ? "" : "</ul>\n");
    } else if (block->kind == CB_POSTER) {
        write_element(out, "h2", " class=\"poster\"", block->text);
    } else {
        write_element(out, block->kind == CB_HEADING ? "h2" : "p", "", block->text);
    }
}

static void write_provenance(cb_text *out, const cb_report *report) {
    cb_text_add(out, report->warnings.count > 0 ? "<h2>Warnings</h2>\n" : "");
    for (size_t k = 0; k < report->warnings.count; k++) {
        write_element(out, "p", "", report->warnings.text[k]);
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

void cb_write_html(cb_text *out, const cb_report *report) {
    const char *name = json_string_value(json_object_get(report->data, "name"));
    cb_text_add(out, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta "
                     "name=\"viewport\" content=\"width=device-width\">\n");
    write_element(out, "title", "", name);
    cb_text_printf(out, "<style>%s</style>\n</head>\n<body>\n", STYLE);
    write_element(out, "h1", "",
                  report->penalty == CB_PENALTY_LATE ? "How few late calls are possible?"
                                                     : "How good can responses be?");
    bool chart_due = report->chart.points > 0;
    for (size_t k = 0; k < report->block_count; k++) {
        write_block(out, report, k);
        if (chart_due && report->blocks[k].kind == CB_GRID) {
            cb_text_add(out, "<figure>\n");
            cb_write_svg(out, &report->chart);
            cb_text_add(out, "</figure>\n");
            chart_due = false;
        }
    }
    write_provenance(out, report);
    cb_text_add(out, "</body>\n</html>\n");
}
