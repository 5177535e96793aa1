/* A workbook stores dates, times and durations as numbers of days. Only a cell's number format
 * tells them from plain numbers. */
#ifndef CB_IO_WORKBOOK_NUMBER_FORMAT_H
#define CB_IO_WORKBOOK_NUMBER_FORMAT_H

#include <stdint.h>

#include "base/text.h"

typedef enum {
    CB_SHOWS_NUMBER,
    CB_SHOWS_DATE,
    CB_SHOWS_DATE_AND_TIME,
    CB_SHOWS_WEEKDAY,
    CB_SHOWS_TIME_OF_DAY,
    CB_SHOWS_DURATION
} cb_shown_as;

typedef struct {
    uint8_t shown_as;
    uint8_t least_digits; /* of a whole number, as 4 for the format 0000 */
} cb_number_format;

/* From a code such as "dd/mm/yyyy hh:mm". */
cb_number_format cb_number_format_of(const char *code);

/* One of the formats that a workbook may use by number, without defining it. */
cb_number_format cb_built_in_format(int number);

/* Appends such as "12.5", "0700", "2026-04-07", "2026-04-07 23:53:08", "Tuesday" or "48:00:00". */
void cb_number_format_write(cb_number_format format, double value, bool from_1904, cb_text *out);

#endif
