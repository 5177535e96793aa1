/* Microsoft's compound files ([MS-CFB]), which hold named streams in chains of sectors. An .xls
 * workbook is one, and so is an encrypted .xlsx workbook. */
#ifndef CB_IO_WORKBOOK_COMPOUND_H
#define CB_IO_WORKBOOK_COMPOUND_H

#include "io/workbook/workbook.h"

bool cb_is_compound_file(const cb_probe *file);

/* Fills book->records from the stream that holds them. */
cb_status cb_compound_read_records(cb_workbook *book, cb_error *error);

/* Both the file and the records in it put the low byte first. */
static inline uint16_t cb_uint16_at(const char *at) {
    return (uint16_t)((unsigned char)at[0] | (unsigned char)at[1] << 8);
}

static inline uint32_t cb_uint32_at(const char *at) {
    return cb_uint16_at(at) | (uint32_t)cb_uint16_at(at + 2) << 16;
}

#endif
