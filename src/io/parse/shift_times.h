/* The times of a shift, as people write them. */
#ifndef CB_IO_PARSE_SHIFT_TIMES_H
#define CB_IO_PARSE_SHIFT_TIMES_H

#include <stdbool.h>

/* The parts of "0700-1900", "7a to 7p" or "07:00 (12 h)". Those that are absent are empty. */
typedef struct {
    char start[32];
    char end[32];
    char length[32];
} cb_shift_text;

/* Splits the first shift off a text such as "0700-1100, 1500-1900". Returns the rest, or NULL if a
 * part is too long or is left open. The parts are not checked. */
const char *cb_split_shift(const char *text, cb_shift_text *parts);

/* Whether the text starts with a range of two times of day. */
bool cb_is_time_range(const char *text);

/* Reads "12", "12.5", "12 h", "12-hour" or "12:30", of a minute up to a week. */
bool cb_parse_length(const char *text, int *minutes);

/* Reads "7", "07:00", "0700-0759", "7-8" or "00:00-06:00" as a first hour and a number of hours. */
bool cb_parse_hour_band(const char *text, int *first, int *hours);

/* The minutes from a start to an end. An end such as 18:59 includes its minute. */
int cb_shift_minutes(int start, int end);

#endif
