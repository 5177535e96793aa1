/* Durations, as the cells of an export hold them. */
#ifndef CB_IO_PARSE_DURATION_H
#define CB_IO_PARSE_DURATION_H

#include <stdbool.h>

/* Reads "330" or "5,5", and "5:30" as 5.5, all in the column's own unit. "0:05:30", "5 min" and
 * "PT5M30S" have their own, and come in seconds. */
bool cb_read_duration(const char *text, double *value, bool *in_seconds);

/* The same, where the unit does not matter. */
bool cb_parse_duration(const char *text, double *value);

#endif
