/* Most calls come in the same hour as the one before, or in the next. Those two cases take the
 * steps of cb_stretch_gap without a branch, and so give the very same times. */
#include "bound/queue/batch_arrivals.h"

#include <math.h>

#include "scenario/arrivals.h"

CB_VECTORISED void cb_stretch_gaps(const double *profile, const cb_batch *gap, cb_batch *time) {
    cb_batch hour_end;
    int hour_of_week[CB_BATCH];
    CB_EACH_IN_BATCH (lane) {
        double hour = floor(time->at[lane] / 60);
        hour_end.at[lane] = 60 * (hour + 1);
        hour_of_week[lane] = (int)(hour - CB_HOURS_A_WEEK * floor(hour / CB_HOURS_A_WEEK));
    }
    cb_batch pace;
    cb_batch next_pace;
    for (int lane = 0; lane < CB_BATCH; lane++) {
        int hour = hour_of_week[lane];
        pace.at[lane] = profile[hour];
        next_pace.at[lane] = profile[hour + 1 < CB_HOURS_A_WEEK ? hour + 1 : 0];
    }
    cb_batch next; /* or -1 if it is later than those two hours */
    CB_EACH_IN_BATCH (lane) {
        double whole = gap->at[lane];
        double rest_of_hour = pace.at[lane] * (hour_end.at[lane] - time->at[lane]);
        double beyond = whole - rest_of_hour;
        double in_this_hour = time->at[lane] + whole / pace.at[lane];
        double in_next_hour = hour_end.at[lane] + beyond / next_pace.at[lane];
        double later = beyond < next_pace.at[lane] * 60 ? in_next_hour : -1;
        next.at[lane] = whole < rest_of_hour ? in_this_hour : later;
    }
    for (int lane = 0; lane < CB_BATCH; lane++) {
        if (next.at[lane] < 0 || gap->at[lane] >= CB_MINUTES_A_WEEK) {
            next.at[lane] = cb_stretch_gap(profile, time->at[lane], gap->at[lane]);
        }
    }
    *time = next;
}
