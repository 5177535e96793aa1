#include "import/fit/arrival_profile.h"

#include "base/number.h"

/* A silence in which so many calls were due, on average, is a hole in the export. The first allows
 * for nights being quiet. */
static const double DUE_WITHIN_DAYS = 25;
static const double DUE_ON_EMPTY_DAYS = 10;

typedef struct {
    int first_hour; /* from 1970 */
    int end_hour;
    double calls;
    long *by_day;  /* from the first */
    bool *is_busy; /* whether each hour has a call, from the start of the first day */
    bool *is_seen; /* likewise, whether it is in the export */
    double count[CB_HOURS_A_WEEK];
    double seen[CB_HOURS_A_WEEK]; /* how often each hour of the week is in the export */
} tally;

static int hour_of_week(int hour) {
    return 24 * cb_weekday(hour / 24) + hour % 24;
}

static void count_calls(const cb_recorded_calls *list, tally *counts) {
    for (size_t k = 0; k < list->count; k++) {
        int hour = (int)(cb_local_time(cb_recorded_call_at(list, k)) / 3600);
        if (cb_recorded_call_at(list, k)->row_status == CB_IS_CALL) {
            counts->first_hour = counts->calls > 0 ? cb_min_int(counts->first_hour, hour) : hour;
            counts->end_hour = cb_max_int(counts->end_hour, hour + 1);
            counts->count[hour_of_week(hour)]++;
            counts->calls++;
        }
    }
}

/* An export is taken to be of whole days, unless it plainly starts or ends within one. */
static void widen_to_days(tally *counts) {
    double rate = counts->calls / (counts->end_hour - counts->first_hour);
    int before = counts->first_hour % 24;
    int after = (24 - counts->end_hour % 24) % 24;
    counts->first_hour -= before * rate < DUE_WITHIN_DAYS ? before : 0;
    counts->end_hour += after * rate < DUE_WITHIN_DAYS ? after : 0;
}

static void cover_day(tally *counts, int first_day, int day) {
    for (int k = 24 * day; k < 24 * (day + 1); k++) {
        int hour = 24 * first_day + k;
        counts->is_seen[k] = hour >= counts->first_hour && hour < counts->end_hour;
        counts->seen[hour_of_week(hour)] += counts->is_seen[k];
    }
}

static void cover_days(tally *counts, cb_arrival_profile *arrivals) {
    int days = arrivals->last_day - arrivals->first_day + 1;
    for (int day = days - 1; day >= 0; day--) {
        if (counts->by_day[day] == 0) {
            arrivals->empty_days++;
            arrivals->first_empty_day = arrivals->first_day + day;
        }
    }
    /* Less the one call that any day has which is not empty. */
    double due_a_day = counts->calls / (days - arrivals->empty_days) - 1;
    for (int day = 0; day < days;) {
        int run = 0;
        while (counts->by_day[day + run] == 0) {
            run++;
        }
        int skipped = run * due_a_day >= DUE_ON_EMPTY_DAYS ? run : 0;
        arrivals->missing_days += skipped;
        for (int covered = day + skipped; covered <= day + run; covered++) {
            cover_day(counts, arrivals->first_day, covered);
        }
        day += run + 1;
    }
}

static void cut_out(tally *counts, cb_arrival_profile *arrivals, int from, int to) {
    for (int k = from; k < to; k++) {
        int hour = 24 * arrivals->first_day + k;
        if (counts->is_seen[k]) {
            counts->seen[hour_of_week(hour)]--;
            arrivals->first_silent_hour =
                arrivals->silent_hours++ ? arrivals->first_silent_hour : hour;
        }
    }
}

/* What is due follows the hour of the week, so that closing at the same time each week is no hole.
 */
static void cut_out_silences(tally *counts, cb_arrival_profile *arrivals) {
    double usual[CB_HOURS_A_WEEK];
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        usual[hour] = counts->count[hour] / cb_max(1, counts->seen[hour]);
    }
    int start = 0;
    double due = 0;
    for (int k = 0; k < counts->end_hour - 24 * arrivals->first_day; k++) {
        if (counts->is_busy[k]) {
            if (due >= DUE_WITHIN_DAYS) {
                cut_out(counts, arrivals, start, k);
            }
            start = k + 1;
            due = 0;
        } else if (counts->is_seen[k]) {
            due += usual[hour_of_week(24 * arrivals->first_day + k)];
        }
    }
}

/* The rate as a factor for the hour of the day times one for the day of the week. */
static void fit_product(const tally *counts, double rate, double *fit) {
    double calls[24] = {0};
    double seen[24] = {0};
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        calls[hour % 24] += counts->count[hour];
        seen[hour % 24] += counts->seen[hour];
    }
    double came[7] = {0};
    double due[7] = {0};
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        fit[hour] = seen[hour % 24] > 0 ? calls[hour % 24] / seen[hour % 24] : rate;
        came[hour / 24] += counts->count[hour];
        due[hour / 24] += fit[hour] * counts->seen[hour];
    }
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        fit[hour] *= due[hour / 24] > 0 ? came[hour / 24] / due[hour / 24] : 1;
    }
}

/* Chance peaks in a profile would raise the bound. So each hour keeps only the share of its
 * distance from the product that is more than chance would give. */
static void shape_profile(const tally *counts, cb_arrival_profile *arrivals) {
    double *profile = arrivals->profile;
    fit_product(counts, arrivals->rate, profile);
    double misfit = 0;
    double by_chance = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        double due = profile[hour] * counts->seen[hour];
        double off = counts->count[hour] - due;
        misfit += due > 0 ? off * off / due : 0;
        by_chance += due > 0 ? (6.0 / 7) * (23.0 / 24) : 0;
    }
    double trust = misfit > by_chance ? 1 - by_chance / misfit : 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        if (counts->seen[hour] > 0) {
            profile[hour] += trust * (counts->count[hour] / counts->seen[hour] - profile[hour]);
        }
    }
}

static cb_status find_cover(const cb_recorded_calls *list, tally *counts,
                            cb_arrival_profile *arrivals, cb_pool *scratch, cb_error *error) {
    int days = arrivals->last_day - arrivals->first_day + 1;
    counts->by_day = CB_NEW(scratch, long, days);
    counts->is_busy = CB_NEW_TABLE(scratch, bool, days, 24);
    counts->is_seen = CB_NEW_TABLE(scratch, bool, days, 24);
    CB_TRY(cb_pool_check(scratch, error));
    for (size_t k = 0; k < list->count; k++) {
        int hour =
            (int)(cb_local_time(cb_recorded_call_at(list, k)) / 3600) - 24 * arrivals->first_day;
        if (cb_recorded_call_at(list, k)->row_status == CB_IS_CALL) {
            counts->by_day[hour / 24]++;
            counts->is_busy[hour] = true;
        }
    }
    widen_to_days(counts);
    cover_days(counts, arrivals);
    cut_out_silences(counts, arrivals);
    return CB_OK;
}

cb_status cb_arrival_profile_measure(const cb_recorded_calls *list, cb_arrival_profile *arrivals,
                                     cb_error *error) {
    tally counts = {0};
    count_calls(list, &counts);
    *arrivals = (cb_arrival_profile){.first_day = counts.first_hour / 24,
                                     .last_day = (counts.end_hour - 1) / 24,
                                     .whole_week = true};
    cb_pool scratch = {0};
    cb_status status = find_cover(list, &counts, arrivals, &scratch, error);
    cb_pool_release(&scratch);
    CB_TRY(status);
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        arrivals->hours += counts.seen[hour];
        arrivals->whole_week &= counts.seen[hour] > 0;
    }
    arrivals->rate = counts.calls / arrivals->hours;
    shape_profile(&counts, arrivals);
    return CB_OK;
}
