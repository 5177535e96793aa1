/* A vehicle shows itself only when it is sent out. The gaps between its calls are measured in the
 * dispatches of other vehicles, so that a quiet night does not pass for time off. */
#include "import/fit/on_duty.h"

#include <gsl/gsl_statistics_int.h>
#include <math.h>
#include <stdlib.h>

#include "base/number.h"

enum {
    FEWEST_DISPATCHES = 100,
    FEWEST_EACH = 3,          /* on average; with fewer, the column holds something else */
    SHORTEST_REST = 8 * 3600, /* seconds */
    /* Time off is a gap of so many times the usual. One in 50 gaps on duty is as long. */
    USUAL_GAPS_IN_A_REST = 4
};

static const double MOST_UNNAMED = 0.05;

/* A shift reaches so many beyond its first and last calls. One would be right on average. */
static const double USUAL_GAPS_AT_AN_END = 1.5;

/* A vehicle that seems to rest for less of the time than this has only stood at a quiet base. */
static const double LEAST_REST = 1.0 / 3;

typedef struct {
    const cb_recorded_dispatch *dispatch; /* in order of time */
    int count;
    int *first; /* of each vehicle's dispatches, or -1 */
    int *next;  /* of the same vehicle, or -1 */
    int *after; /* the first dispatch of any vehicle after this one ended, or `count` */
    int *gaps;  /* scratch */
    cb_on_duty *duty;
} history;

static int compare_starts(const void *first, const void *second) {
    cb_instant a = ((const cb_recorded_dispatch *)first)->from;
    cb_instant b = ((const cb_recorded_dispatch *)second)->from;
    return (a > b) - (a < b);
}

static int first_after(const history *past, int index) {
    int low = index + 1;
    int high = past->count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (past->dispatch[middle].from < past->dispatch[index].until) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static void link_dispatches(history *past, int vehicles) {
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        past->first[vehicle] = -1;
    }
    for (int k = past->count - 1; k >= 0; k--) {
        past->next[k] = past->first[past->dispatch[k].vehicle];
        past->first[past->dispatch[k].vehicle] = k;
        past->after[k] = first_after(past, k);
    }
}

/* Lists the gaps of some vehicles, and returns how many there are. */
static size_t list_gaps(const history *past, int first_vehicle, int end_vehicle) {
    size_t count = 0;
    for (int vehicle = first_vehicle; vehicle < end_vehicle; vehicle++) {
        for (int k = past->first[vehicle]; k >= 0 && past->next[k] >= 0; k = past->next[k]) {
            past->gaps[count++] = cb_max_int(0, past->next[k] - past->after[k]);
        }
    }
    return count;
}

/* The mean gap on duty, or `least` if that is more. Which gaps are time off depends on that mean,
 * so it is raised until the two agree. At most half of them can be time off. */
static int usual_gap(int *gaps, size_t count, int least) {
    if (count == 0) {
        return least;
    }
    int median = (int)gsl_stats_int_median(gaps, 1, count);
    int usual = 0;
    for (int mean = cb_max_int(least, median); mean > usual;) {
        usual = mean;
        double sum = 0;
        double on_duty = 0;
        for (size_t k = 0; k < count; k++) {
            bool is_short = gaps[k] <= USUAL_GAPS_IN_A_REST * usual;
            sum += is_short ? gaps[k] : 0;
            on_duty += is_short;
        }
        mean = (int)ceil(sum / on_duty);
    }
    return usual;
}

/* Dispatches before the first and after the last stand for the ends of the export. */
static int64_t time_of(const history *past, int index) {
    const cb_on_duty *duty = past->duty;
    if (index < 0 || index >= past->count) {
        return 3600 * (int64_t)(duty->first_hour + (index < 0 ? 0 : duty->hours));
    }
    return past->dispatch[index].from;
}

static bool is_rest(const history *past, int from, int to, int usual) {
    return to - from > USUAL_GAPS_IN_A_REST * usual &&
           time_of(past, to) - time_of(past, from) > SHORTEST_REST;
}

/* Counts a vehicle in the hours that a stretch touches, but not again in those before *counted. */
static void count_stretch(const history *past, int from, int to, int *counted) {
    cb_on_duty *duty = past->duty;
    int first = cb_max_int(*counted, (int)(time_of(past, from) / 3600) - duty->first_hour);
    int end = cb_min_int(duty->hours, (int)(time_of(past, to) / 3600) - duty->first_hour + 1);
    for (int hour = first; hour < end; hour++) {
        duty->vehicles[hour]++;
    }
    *counted = cb_max_int(*counted, end);
}

static bool works_shifts(const history *past, int vehicle, int usual) {
    int64_t rested = 0;
    int freed = -1;
    for (int k = past->first[vehicle];; k = past->next[k]) {
        int sent = k >= 0 ? k : past->count;
        rested +=
            is_rest(past, freed, sent, usual) ? time_of(past, sent) - time_of(past, freed) : 0;
        if (k < 0) {
            return (double)rested >= LEAST_REST * 3600 * past->duty->hours;
        }
        freed = cb_max_int(freed, past->after[k]);
    }
}

static void count_vehicle(const history *past, int vehicle, int usual) {
    int counted = 0;
    if (past->first[vehicle] >= 0 && !works_shifts(past, vehicle, usual)) {
        count_stretch(past, -1, past->count, &counted);
        return;
    }
    int reach = (int)ceil(USUAL_GAPS_AT_AN_END * usual);
    int start = -1;
    int freed = -1;
    for (int k = past->first[vehicle]; k >= 0; k = past->next[k]) {
        if (is_rest(past, freed, k, usual)) {
            if (freed >= 0) {
                count_stretch(past, start, freed + reach, &counted);
            }
            start = k - reach;
        }
        freed = cb_max_int(freed, past->after[k]);
    }
    if (freed >= 0) {
        bool left = is_rest(past, freed, past->count, usual);
        count_stretch(past, start, left ? freed + reach : past->count, &counted);
    }
}

static void find_most(cb_on_duty *duty) {
    int most = 0;
    for (int k = 0; k < duty->hours; k++) {
        most = cb_max_int(most, duty->vehicles[k]);
    }
    int start = 24 * cb_weekday(duty->first_hour / 24);
    for (int k = 0; k < cb_max_int(duty->hours, CB_HOURS_A_WEEK); k++) {
        int *slot = &duty->most[(start + k) % CB_HOURS_A_WEEK];
        *slot = cb_max_int(*slot, k < duty->hours ? duty->vehicles[k] : most);
    }
}

static bool names_enough_vehicles(const cb_export *export) {
    double named = (double)cb_dispatch_count(export);
    return !export->vehicles.overflowed && named >= FEWEST_DISPATCHES &&
           named >= FEWEST_EACH * (export->vehicles.names.count - 1) &&
           (double)export->unnamed_vehicles <= MOST_UNNAMED * named;
}

static void count_vehicles(history *past, int vehicles) {
    link_dispatches(past, vehicles);
    int of_fleet = usual_gap(past->gaps, list_gaps(past, 0, vehicles), 1);
    for (int vehicle = 0; vehicle < vehicles; vehicle++) {
        size_t gaps = list_gaps(past, vehicle, vehicle + 1);
        count_vehicle(past, vehicle, usual_gap(past->gaps, gaps, of_fleet));
    }
    find_most(past->duty);
}

cb_status cb_on_duty_count(cb_export *export, int first_day, int last_day, cb_pool *pool,
                           cb_on_duty *duty, cb_error *error) {
    *duty = (cb_on_duty){.known = names_enough_vehicles(export)};
    if (!duty->known) {
        return CB_OK;
    }
    duty->first_hour = 24 * first_day;
    duty->hours = 24 * (last_day - first_day + 1);
    duty->vehicles = CB_NEW(pool, int, duty->hours);
    CB_TRY(cb_pool_check(pool, error));
    size_t count = cb_dispatch_count(export);
    qsort(cb_dispatch_at(export, 0), count, sizeof(cb_recorded_dispatch), compare_starts);
    cb_pool scratch = {0};
    history past = {.dispatch = cb_dispatch_at(export, 0),
                    .count = (int)count,
                    .first = CB_NEW(&scratch, int, export->vehicles.names.count),
                    .next = CB_NEW(&scratch, int, count),
                    .after = CB_NEW(&scratch, int, count),
                    .gaps = CB_NEW(&scratch, int, count),
                    .duty = duty};
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        count_vehicles(&past, export->vehicles.names.count);
    }
    cb_pool_release(&scratch);
    return status;
}
