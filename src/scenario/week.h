/* What changes through the week: the call rate by the hour, and the period by the minute. */
#ifndef CB_SCENARIO_WEEK_H
#define CB_SCENARIO_WEEK_H

#include <stdbool.h>

enum {
    CB_HOURS_A_WEEK = 7 * 24,
    CB_MINUTES_A_DAY = 24 * 60,
    CB_MINUTES_A_WEEK = 7 * CB_MINUTES_A_DAY,
    CB_MOST_PERIODS = 17 /* with the one for all other times */
};

typedef struct {
    bool has_profile;
    double profile[CB_HOURS_A_WEEK]; /* the rate in each hour, over the week's mean */
    int periods;
    unsigned char period[CB_MINUTES_A_WEEK];
} cb_week;

/* Time runs from Monday 00:00. */
static inline int cb_minute_of_week(double time) {
    return (int)((long long)time % CB_MINUTES_A_WEEK);
}

/* A NULL week is a steady one. */
static inline int cb_period_at(const cb_week *week, double time) {
    return week && week->periods > 1 ? week->period[cb_minute_of_week(time)] : 0;
}

/* The call rate over the week's mean. */
static inline double cb_busyness_at(const cb_week *week, double time) {
    return week->has_profile ? week->profile[cb_minute_of_week(time) / 60] : 1;
}

/* The share of a run's calls that arrive in each period. */
void cb_period_shares(const cb_week *week, double horizon, double *shares);

#endif
