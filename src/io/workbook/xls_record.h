/* Steps through the records of an .xls workbook, and through the fields of each. */
#ifndef CB_IO_WORKBOOK_XLS_RECORD_H
#define CB_IO_WORKBOOK_XLS_RECORD_H

#include "io/workbook/workbook.h"

/* The names are those of [MS-XLS]. */
typedef enum {
    CB_XLS_FORMULA = 0x06,
    CB_XLS_EOF = 0x0A,
    CB_XLS_DATE_1904 = 0x22,
    CB_XLS_FILE_PASS = 0x2F,
    CB_XLS_CONTINUE = 0x3C,
    CB_XLS_BOUND_SHEET = 0x85,
    CB_XLS_MUL_RK = 0xBD,
    CB_XLS_RSTRING = 0xD6,
    CB_XLS_XF = 0xE0,
    CB_XLS_MERGE_CELLS = 0xE5,
    CB_XLS_SST = 0xFC,
    CB_XLS_LABEL_SST = 0xFD,
    CB_XLS_NUMBER = 0x203,
    CB_XLS_LABEL = 0x204,
    CB_XLS_BOOL_ERR = 0x205,
    CB_XLS_STRING = 0x207,
    CB_XLS_RK = 0x27E,
    CB_XLS_FORMAT = 0x41E,
    CB_XLS_BOF = 0x809
} cb_xls_type;

/* Reading past the end gives zeros and sets `damaged`, so a caller checks once for each record. */
typedef struct {
    const char *at;
    const char *record_end;
    const char *end;
    int type;
    bool damaged;
    cb_text string; /* the last that was read; the caller releases it */
} cb_xls_record;

/* Stands before the first record from `start` up to `end`. */
cb_xls_record cb_xls_records(const cb_workbook *book, size_t start, size_t end);
void cb_xls_next(cb_xls_record *record);

/* Reads a field of one to four bytes. Fields run on into any records that continue this one. */
uint32_t cb_xls_field(cb_xls_record *record, int size);

/* Whether this record, or one that continues it, has more to read. */
bool cb_xls_has_more(cb_xls_record *record);

/* Reads a string whose length is a field of `length_size` bytes, as UTF-8. */
const char *cb_xls_string(cb_xls_record *record, int length_size);

cb_status cb_xls_check(const cb_xls_record *record, const cb_workbook *book, cb_error *error);

#endif
