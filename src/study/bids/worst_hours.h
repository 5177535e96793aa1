/* The times of the week at which a bound stands out from noise. */
#ifndef CB_STUDY_BIDS_WORST_HOURS_H
#define CB_STUDY_BIDS_WORST_HOURS_H

#include "study/bids/bound_test.h"

enum {
    CB_STRETCH_HOURS = 4,
    CB_NO_HOUR = -1
};

typedef struct {
    int hours_over;      /* of the week, in which the bound's lower limit is above the allowance */
    int hour;            /* of the week, in which it is above that of every other; or CB_NO_HOUR */
    int stretch;         /* the hour of the day at which the worst stretch starts, or CB_NO_HOUR */
    double stretch_late; /* a lower limit of the bound in that stretch */
} cb_worst_hours;

/* `found` is the standard's bound, which suggests the hours. Other calls then test them. */
cb_status cb_find_worst_hours(const cb_roster_case *one, int standard, const cb_queue_result *found,
                              cb_worst_hours *worst, cb_error *error);

#endif
