/* The writers of a document, one for each format. */
#ifndef CB_REPORT_DOCUMENT_FORMATS_H
#define CB_REPORT_DOCUMENT_FORMATS_H

#include "base/text.h"
#include "report/document/document.h"

void cb_write_plain(cb_text *out, const cb_report *report);
void cb_write_csv(cb_text *out, const cb_grid *sheet);
void cb_write_totals(cb_text *out, const cb_attached_totals *first);
void cb_write_markdown(cb_text *out, const cb_report *report);
void cb_write_latex(cb_text *out, const cb_report *report);

/* As SVG, PDF or PNG. */
cb_status cb_write_chart(cb_text *out, const cb_chart *chart, cb_format format, cb_error *error);

void cb_write_html(cb_text *out, const cb_report *report);
void cb_write_style(cb_text *out);

/* Adds text to SVG or HTML so that it stays text. */
void cb_add_escaped(cb_text *out, const char *text);

#endif
