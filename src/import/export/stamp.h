/* Dates and times, as dispatch systems write them. */
#ifndef CB_IMPORT_EXPORT_STAMP_H
#define CB_IMPORT_EXPORT_STAMP_H

#include <stdbool.h>

enum {
    CB_SECONDS_A_DAY = 86400
};

typedef enum {
    CB_ORDER_UNKNOWN,
    CB_DAY_FIRST,
    CB_MONTH_FIRST,
    CB_YEAR_FIRST
} cb_date_order;

typedef struct {
    bool has_date;
    bool has_time;
    bool has_zone;
    bool is_utc;     /* and so perhaps not the local time */
    bool short_year; /* of two digits, among other numbers */
    int day;         /* from 1970-01-01 */
    int second;      /* of that day, as written */
    int zone;        /* seconds ahead of UTC */
    /* Where the order is unknown: whether either would do, or else the only one that does. */
    bool ambiguous;
    cb_date_order shows;
} cb_stamp;

/* Reads such as "2020-04-07T23:53:08Z", "04/07/2020 11:53:08 PM", "7 Apr 2020 23:53", "23:53",
 * "20200407235308", seconds or milliseconds since 1970, and a spreadsheet's serial number. */
bool cb_parse_stamp(const char *text, cb_date_order order, cb_stamp *stamp);

/* Reads a time of day that could pass for something else: "2353", "235308" or "23.53.08". A
 * spreadsheet may have dropped its leading zeros. */
bool cb_parse_bare_time(const char *text, cb_stamp *stamp);

/* Monday is 0. */
static inline int cb_weekday(int day) {
    return (day % 7 + 10) % 7;
}

typedef struct {
    char text[36];
} cb_date_text;

/* As in "2020-04-07". */
cb_date_text cb_date_of(int day);

#endif
