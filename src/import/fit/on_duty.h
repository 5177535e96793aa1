/* How many vehicles were on duty in each hour, from when each was sent out. It errs upward. */
#ifndef CB_IMPORT_FIT_ON_DUTY_H
#define CB_IMPORT_FIT_ON_DUTY_H

#include "import/export/export.h"
#include "scenario/week.h"

typedef struct {
    bool known;     /* whether enough rows name their vehicle; if not, the rest is empty */
    int first_hour; /* from 1970, on the local clock */
    int hours;
    int *vehicles;             /* that were on duty or busy at any time in each hour */
    int most[CB_HOURS_A_WEEK]; /* in any week; an hour that was never seen has the most of all */
} cb_on_duty;

/* Covers the days from `first_day` to `last_day`. It puts the export's dispatches in order of time.
 */
cb_status cb_on_duty_count(cb_export *export, int first_day, int last_day, cb_pool *pool,
                           cb_on_duty *duty, cb_error *error);

#endif
