/* How often calls come, and when in the week. */
#ifndef CB_IMPORT_FIT_ARRIVAL_PROFILE_H
#define CB_IMPORT_FIT_ARRIVAL_PROFILE_H

#include "import/export/incidents.h"
#include "scenario/week.h"

typedef struct {
    int first_day;
    int last_day;
    int empty_days;
    int first_empty_day;
    int missing_days; /* the empty ones that cannot be chance, and so are not counted as time */
    int silent_hours; /* likewise, on the other days */
    int first_silent_hour;           /* from 1970 */
    double hours;                    /* that the export covers */
    double rate;                     /* calls an hour */
    double profile[CB_HOURS_A_WEEK]; /* calls an hour */
    bool whole_week;                 /* every hour of the week was seen */
} cb_arrival_profile;

/* There must be at least one call. */
cb_status cb_arrival_profile_measure(const cb_recorded_calls *list, cb_arrival_profile *arrivals,
                                     cb_error *error);

#endif
