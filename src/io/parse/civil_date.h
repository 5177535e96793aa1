/* Dates of the Gregorian calendar, and their days as counted from 1970-01-01. */
#ifndef CB_IO_PARSE_CIVIL_DATE_H
#define CB_IO_PARSE_CIVIL_DATE_H

#include <stdbool.h>

typedef struct {
    int year;
    int month; /* from 1, like the day */
    int day;
} cb_civil_date;

/* Returns false if there is no such date. Not timegm, which is several times slower, and accepts
 * the 31st of April. */
bool cb_day_of_date(cb_civil_date date, int *day);

/* Not gmtime, which ends in 2038 where time_t has 32 bits. */
cb_civil_date cb_civil_date_of(int day);

#endif
