/* Office Open XML workbooks (ECMA-376), which are zip archives of XML parts. */
#ifndef CB_IO_WORKBOOK_XLSX_H
#define CB_IO_WORKBOOK_XLSX_H

#include "io/file/xml.h"
#include "io/workbook/cells.h"

/* Also true of the zipped workbooks that cb_xlsx_read refuses by name. */
bool cb_is_xlsx(const cb_probe *file);

/* Reads all but the sheets' cells. */
cb_status cb_xlsx_read(cb_workbook *book, cb_error *error);

/* A string, which may come in runs of different fonts. */
typedef struct {
    cb_text text;
    bool in_phonetic_guide;
} cb_xlsx_string;

/* These take every tag within a string. */
void cb_xlsx_string_start(cb_xlsx_string *string, const char *tag);
cb_status cb_xlsx_string_end(cb_xlsx_string *string, const char *tag, const cb_text *text,
                             const cb_workbook *book, cb_error *error);

/* A whole number of up to nine digits, or else -1. The text may be NULL. */
int cb_xlsx_index(const char *text);

/* A sheet that is being read. */
typedef struct {
    cb_cells *cells;
    cb_zip_stream stream;
    cb_xml xml;
    cb_text block;
    cb_cell_place place; /* of the last cell that was started */
    int type;
    int style;
    bool past_cells; /* what follows them, such as the anchor of a button, has rows too */
    bool in_cell;
    bool has_formula;
    bool has_value;
    cb_xlsx_string value;
} cb_xlsx_sheet;

/* The sheet must not move, and the caller closes it, also after a failure. */
cb_status cb_xlsx_sheet_open(cb_xlsx_sheet *sheet, cb_cells *cells, cb_error *error);
void cb_xlsx_sheet_close(cb_xlsx_sheet *sheet);

/* Adds the cells of the next block. */
cb_status cb_xlsx_sheet_read(cb_xlsx_sheet *sheet, cb_error *error);

/* Merged ranges are listed after all the cells, so they need a pass of their own. */
cb_status cb_xlsx_read_merged(cb_cells *cells, cb_error *error);

#endif
