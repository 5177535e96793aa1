#include "scenario/arrivals.h"

double cb_stretch_gap(const double *profile, double time, double gap) {
    double whole_weeks = (double)(long long)(gap / CB_MINUTES_A_WEEK) * CB_MINUTES_A_WEEK;
    time += whole_weeks;
    gap -= whole_weeks;
    for (long long hour = (long long)(time / 60);; hour++) {
        double pace = profile[hour % CB_HOURS_A_WEEK];
        double end = 60 * (double)(hour + 1);
        if (gap < pace * (end - time)) {
            return time + gap / pace;
        }
        gap -= pace * (end - time);
        time = end;
    }
}
