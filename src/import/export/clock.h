/* Turns an export's stamps into instants, and learns on the way whether days or months come first.
 */
#ifndef CB_IMPORT_EXPORT_CLOCK_H
#define CB_IMPORT_EXPORT_CLOCK_H

#include "import/export/incidents.h"

enum {
    /* Dates such as 1899-12-30 and 1970-01-01 stand for "unknown" in many systems. */
    CB_FIRST_TRUE_DAY = 365
};

typedef struct {
    const cb_choices *choices;
    cb_date_order order;  /* as far as it is known */
    long shown_on;        /* the line that settled it, or 0 */
    long doubted_on;      /* the first that was read while it could have been either, or 0 */
    long contradicted_on; /* the first that shows the other order, or 0 */
    bool short_years;
    bool needs_date; /* the calls' stamps hold only the time of day */
    bool saw_utc;
    bool saw_bare_times;   /* of calls, as cb_parse_bare_time reads them */
    bool saw_bare_minutes; /* in up to four digits */
    bool saw_bare_seconds; /* in five or six */
    bool has_dummy_day;    /* the latest call's time came with another date than its own */
    int dummy_day;
    long past_midnight; /* stamps that had kept the date of their call */
} cb_clock;

/* Sets when a call came. `date` may be NULL. It serves if `time` has no true date, or if the user
 * named its column. */
bool cb_clock_read_call(cb_clock *clock, const char *time, const char *date, long line,
                        cb_recorded_call *call);

/* Reads a later stamp of that call. A time of day alone is the one nearest to the call. */
cb_instant cb_clock_read_later(cb_clock *clock, cb_export_field field, const char *text, long line,
                               const cb_recorded_call *call);

#endif
