#include "scenario/week.h"

#include <math.h>

#include "base/number.h"

void cb_period_shares(const cb_week *week, double horizon, double *shares) {
    if (week->periods == 1) {
        shares[0] = 1;
        return;
    }
    double weeks = floor(horizon / CB_MINUTES_A_WEEK);
    double rest = horizon - weeks * CB_MINUTES_A_WEEK;
    double total = 0;
    for (int period = 0; period < week->periods; period++) {
        shares[period] = 0;
    }
    for (int minute = 0; minute < CB_MINUTES_A_WEEK; minute++) {
        double calls = week->profile[minute / 60] * (weeks + cb_clamp(rest - minute, 0, 1));
        shares[week->period[minute]] += calls;
        total += calls;
    }
    for (int period = 0; period < week->periods; period++) {
        shares[period] = total > 0 ? shares[period] / total : period == 0;
    }
}
