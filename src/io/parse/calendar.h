/* Days and times of day, as people write them. */
#ifndef CB_IO_PARSE_CALENDAR_H
#define CB_IO_PARSE_CALENDAR_H

#include "io/parse/days.h"

/* Reads "07:00", "7", "0700", "24:00", "7a", "noon" or "7:30 PM", as minutes after midnight. */
bool cb_parse_time_of_day(const char *text, int *minute);

/* Whether a time that can be read is on the 12-hour clock. */
bool cb_has_half_of_day(const char *time);

/* Reads a whole hour of the day, from 0 to 23, in the same forms. */
bool cb_parse_hour(const char *text, int *hour);

/* An end at or before the start is on the next day. */
int cb_minutes_between(int start, int end);

/* Reads "Mon-Fri 07:00-09:00, 16:00-18:00, Sat", and marks those minutes of the week. Times alone
 * are on the days before them, or on every day. Days alone are whole days, and must come last. */
bool cb_parse_hours(const char *text, bool *minutes);

#endif
