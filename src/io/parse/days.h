/* Days of the week, as people write them. */
#ifndef CB_IO_PARSE_DAYS_H
#define CB_IO_PARSE_DAYS_H

#include <stdbool.h>

enum {
    CB_EVERY_DAY = 0x7F
};

/* Reads "Mon-Fri", "Monday to Friday", "M-F", "MWF", "Mon, Wed", "weekdays" or "daily". Monday is
 * bit 0. A lone T or S is read only if the order of the week leaves it one meaning. */
bool cb_parse_days(const char *text, unsigned *days);

/* Reads one day, of two letters or more. Monday is 0. */
bool cb_parse_day(const char *text, int *day);

#endif
