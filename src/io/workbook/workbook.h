/* A workbook, in either of Excel's formats: its sheets, and what their cells refer to. */
#ifndef CB_IO_WORKBOOK_WORKBOOK_H
#define CB_IO_WORKBOOK_WORKBOOK_H

#include "io/file/probe.h"
#include "io/workbook/number_format.h"

enum {
    CB_MOST_SHEETS = 1000,
    CB_LONGEST_CELL = 128 << 10, /* bytes, for Excel's 32,767 characters */
    CB_NUMBER_FORMATS = 1 << 16
};

typedef struct {
    const char *name;
    bool hidden;
    size_t place; /* the number of its entry in .xlsx, or the offset of its records in .xls */
} cb_sheet;

typedef struct {
    const cb_probe *file;
    cb_sheet *sheets; /* without those that are only charts */
    int sheet_count;
    bool from_1904;
    bool uncalculated;         /* its writer left the formulas for a spreadsheet to work out */
    cb_text strings;           /* those that cells share, each with its terminator */
    cb_text string_starts;     /* a uint32_t for each */
    cb_number_format *formats; /* by their numbers */
    cb_text styles;            /* for each style of cell, the uint16_t number of its format */
    cb_text records;           /* all of an .xls workbook */
    cb_pool pool;
} cb_workbook;

/* Starts a workbook without sheets, for the reader of its format to fill. The file is borrowed. The
 * caller releases the workbook, also after a failure. */
cb_status cb_workbook_init(cb_workbook *book, const cb_probe *file, cb_error *error);
void cb_workbook_release(cb_workbook *book);

cb_status cb_workbook_add_sheet(cb_workbook *book, cb_sheet sheet, cb_error *error);
cb_status cb_workbook_add_string(cb_workbook *book, const cb_text *string, cb_error *error);
cb_status cb_workbook_add_style(cb_workbook *book, uint16_t format, cb_error *error);

/* NULL if there is no such string. */
const char *cb_workbook_string(const cb_workbook *book, size_t number);
cb_number_format cb_workbook_format(const cb_workbook *book, size_t style);

/* Refuses a cell's text that is past the limit. */
cb_status cb_workbook_check_text(const cb_workbook *book, const cb_text *text, cb_error *error);

/* Appends a character in UTF-8. One that UTF-8 cannot hold becomes U+FFFD. */
void cb_add_character(cb_text *text, uint32_t code);

static inline cb_origin cb_workbook_origin(const cb_workbook *book) {
    return (cb_origin){book->file->path, 0};
}

#define CB_REJECT_DAMAGE(book, what, error)                                                        \
    CB_REJECT(error, cb_workbook_origin(book),                                                     \
              "the workbook is damaged: %s. Open it in a spreadsheet, and save it again", what)

#define CB_REJECT_PASSWORD(book, error)                                                            \
    CB_REJECT(error, cb_workbook_origin(book),                                                     \
              "the workbook is encrypted; save a copy without its password")

#endif
