#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/controls.h"
#include "io/file/save.h"
#include "report/document/canvas.h"
#include "report/document/formats.h"

static int collect(const char *bytes, size_t length, void *context) {
    cb_text *out = context;
    for (size_t k = 0; k < length; k++) {
        /* Jansson leaves U+0080 to U+009F as they are, and a terminal may obey them. */
        if (bytes[k] == '\xC2' && k + 1 < length && (unsigned char)bytes[k + 1] < 0xA0) {
            cb_text_printf(out, "\\u%04X", (unsigned char)bytes[++k]);
        } else {
            cb_text_append(out, bytes + k, 1);
        }
    }
    return out->failed ? -1 : 0;
}

static bool is_painted(cb_format format) {
    return format == CB_FORMAT_PDF || format == CB_FORMAT_PNG;
}

cb_status cb_format_check(cb_format format, cb_error *error) {
    return is_painted(format) ? cb_canvas_check(error) : CB_OK;
}

static cb_status render(const cb_report *report, cb_format format, cb_text *out, cb_error *error) {
    if (format == CB_FORMAT_TEXT) {
        cb_write_plain(out, report);
    } else if (format == CB_FORMAT_JSON) {
        out->failed |= json_dump_callback(report->data, collect, out, JSON_INDENT(2)) != 0;
        cb_text_add(out, "\n");
    } else if (format == CB_FORMAT_HTML) {
        cb_write_html(out, report);
    } else if (format == CB_FORMAT_CSV) {
        cb_write_csv(out, &report->sheet);
    } else if (format == CB_FORMAT_MARKDOWN) {
        cb_write_markdown(out, report);
    } else if (format == CB_FORMAT_LATEX) {
        cb_write_latex(out, report);
    } else if ((format == CB_FORMAT_SVG || is_painted(format)) && report->chart.line_count > 0) {
        CB_TRY(cb_write_chart(out, &report->chart, format, error));
    } else if (format == CB_FORMAT_TRACE && report->trace.columns > 0) {
        cb_write_csv(out, &report->trace);
    } else if (format == CB_FORMAT_STEPS && report->steps.columns > 0) {
        cb_write_csv(out, &report->steps);
    } else if (format == CB_FORMAT_TOTALS && report->totals) {
        cb_write_totals(out, report->totals);
    } else if (format == CB_FORMAT_TIMES && report->times) {
        cb_text_add(out, report->times);
    } else if (format == CB_FORMAT_REACH && report->reach) {
        cb_text_add(out, report->reach);
    } else if (format == CB_FORMAT_POLICY && report->policy) {
        cb_text_add(out, report->policy);
    } else if (format == CB_FORMAT_POLICY) {
        return CB_REJECT(error, CB_NOWHERE,
                         "this policy cannot be written as a file; expected one with homes, a "
                         "list, a table or parameters");
    } else {
        return CB_REJECT(error, CB_NOWHERE, "this report cannot be written in format %d", format);
    }
    /* JSON and policy files are read back, so their names must stay exact. */
    bool exact = format == CB_FORMAT_JSON || format == CB_FORMAT_POLICY || is_painted(format);
    if (!exact && !out->failed && out->length > 0) {
        out->length = cb_blank_controls(out->bytes, "\n\t");
    }
    return out->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

cb_status cb_report_write(const cb_report *report, cb_format format, FILE *stream,
                          cb_error *error) {
    CB_REQUIRE(report, error);
    CB_REQUIRE(stream, error);
    cb_text text = {0};
    cb_status status = render(report, format, &text, error);
    if (status == CB_OK &&
        (fwrite(cb_text_string(&text), 1, text.length, stream) < text.length || fflush(stream))) {
        status = CB_FAIL(error, "cannot write the result: %s", strerror(errno));
    }
    cb_text_release(&text);
    return status;
}

cb_status cb_report_render(const cb_report *report, cb_format format, char **out, size_t *length,
                           cb_error *error) {
    if (length) {
        *length = 0;
    }
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(report, error);
    cb_text text = {0};
    /* Even an empty rendering needs its zero byte. */
    cb_text_reserve(&text, 0);
    cb_status status = render(report, format, &text, error);
    if (status != CB_OK) {
        cb_text_release(&text);
        return status;
    }
    *out = text.bytes;
    if (length) {
        *length = text.length;
    }
    return CB_OK;
}

void cb_rendering_free(char *bytes) {
    free(bytes);
}

static bool is_an_input(const cb_report *report, const char *path) {
    for (size_t k = 0; k < report->inputs.count; k++) {
        if (cb_same_file(path, report->inputs.text[k])) {
            return true;
        }
    }
    return false;
}

cb_status cb_report_save(const cb_report *report, cb_format format, const char *path,
                         cb_error *error) {
    CB_REQUIRE(report, error);
    CB_REQUIRE(path, error);
    if (is_an_input(report, path)) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "this file is one of the inputs; expected another name for the result");
    }
    cb_text text = {0};
    cb_status status = render(report, format, &text, error);
    if (status == CB_OK) {
        status = cb_save(path, &text, error);
    }
    cb_text_release(&text);
    return status;
}
