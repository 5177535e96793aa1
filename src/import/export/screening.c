#include "import/export/screening.h"

#include <gsl/gsl_statistics_double.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>

#include "base/number.h"

/* The area reaches so many times as far as three calls in four, and at least so many km. */
static const double REACH = 8;
static const double LEAST_RADIUS = 50;
static const double ANOTHER_REGION = 300;
static const double LEAST_SPREAD = 0.1;

enum {
    LONGEST_SILENCE = 31, /* days */
    MOST_CALLS_DUE = 100, /* in a silence, where that is shorter */
    FEWEST_OF_A_LABEL = 5,
    AT_ONCE = 10, /* seconds */
    DAYS = 50000  /* from 1970, beyond any instant */
};

static cb_position position_of(const cb_recorded_call *call) {
    return (cb_position){call->x, call->y};
}

typedef double (*measure)(const cb_area *area, cb_position at);

static double x_of(const cb_area *area, cb_position at) {
    (void)area;
    return at.x;
}

static double y_of(const cb_area *area, cb_position at) {
    (void)area;
    return at.y;
}

static double distance_of(const cb_area *area, cb_position at) {
    return cb_straight_distance(area->surface, area->centre, at);
}

/* However many failed geocodes lie in another region, they must not widen the area. */
static double distance_in_region(const cb_area *area, cb_position at) {
    double distance = distance_of(area, at);
    return distance <= ANOTHER_REGION ? distance : 0;
}

static double quantile(const cb_recorded_calls *list, const cb_area *area, measure of, double share,
                       double *scratch) {
    size_t count = 0;
    for (size_t k = 0; k < list->count; k++) {
        if (cb_recorded_call_at(list, k)->row_status == CB_IS_CALL) {
            scratch[count++] = of(area, position_of(cb_recorded_call_at(list, k)));
        }
    }
    return gsl_stats_select(scratch, 1, count, (size_t)(share * (double)(count - 1)));
}

static double nearest_base(const cb_area *area, const cb_site_list *bases, cb_position at) {
    double least = INFINITY;
    for (int base = 0; base < bases->places.count; base++) {
        least =
            cb_min(least, cb_straight_distance(area->surface, bases->places.position[base], at));
    }
    return least;
}

static cb_status orient(cb_export *export, const cb_site_list *bases, cb_area *area,
                        cb_error *error) {
    cb_position other = {area->centre.y, area->centre.x};
    double distance = nearest_base(area, bases, area->centre);
    if (bases->places.count == 0 || distance <= ANOTHER_REGION) {
        return CB_OK;
    }
    area->swapped = export->order_assumed && !bases->order_assumed &&
                    nearest_base(area, bases, other) <= ANOTHER_REGION;
    if (!area->swapped) {
        return CB_REJECT(error, ((cb_origin){bases->places.file, 0}),
                         "the nearest base is %.0f km from the middle of the calls; expected the "
                         "same area. Check whether either file has its coordinates swapped",
                         distance);
    }
    area->centre = other;
    for (size_t k = 0; k < export->incidents.count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(&export->incidents, k);
        float x = call->x;
        call->x = call->y;
        call->y = x;
    }
    return CB_OK;
}

static cb_status check_spread(const cb_export *export, const cb_area *area, double *scratch,
                              cb_error *error) {
    if (area->surface == CB_ON_GLOBE) {
        return CB_OK;
    }
    double spread = quantile(&export->incidents, area, distance_of, 0.75, scratch);
    if (spread == 0 || spread >= LEAST_SPREAD) {
        return CB_OK;
    }
    return CB_REJECT(
        error, ((cb_origin){export->input.path, 0}),
        "three calls in four lie within %.2g m of their middle; expected a town. Check "
        "--unit, and that x and y are not degrees and have no marks between thousands",
        1000 * spread);
}

static double usual_radius(const cb_recorded_calls *list, const cb_area *area, double *scratch) {
    return cb_max(LEAST_RADIUS, REACH * quantile(list, area, distance_in_region, 0.75, scratch));
}

static cb_status screen_places(cb_export *export, const cb_site_list *bases, double *scratch,
                               cb_area *area, cb_error *error) {
    const cb_recorded_calls *list = &export->incidents;
    *area = (cb_area){.surface = export->fields.surface};
    area->centre.x = quantile(list, area, x_of, 0.5, scratch);
    area->centre.y = quantile(list, area, y_of, 0.5, scratch);
    CB_TRY(orient(export, bases, area, error));
    CB_TRY(check_spread(export, area, scratch, error));
    double given = export->clock.choices->radius;
    area->radius = given > 0 ? given : usual_radius(list, area, scratch);
    for (size_t k = 0; k < list->count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->row_status == CB_IS_CALL && distance_of(area, position_of(call)) > area->radius &&
            (given > 0 || nearest_base(area, bases, position_of(call)) > LEAST_RADIUS)) {
            call->row_status = CB_FAR_PLACE;
        }
    }
    return CB_OK;
}

/* In days. There must be a call. */
static double longest_silence(const long *calls, long total) {
    long busy_days = 0;
    for (int day = 0; day < DAYS; day++) {
        busy_days += calls[day] > 0;
    }
    return cb_min(LONGEST_SILENCE, 1 + MOST_CALLS_DUE * (double)busy_days / (double)total);
}

/* From one end of the calendar, the first day that belongs with the bulk of the calls: the few
 * before a long silence do not. */
static int first_sound_day(const long *calls, long total, double longest, int from, int step) {
    long allowed = total < 20 ? 0 : 1 + total / 100;
    int first = -1;
    int last = -1;
    for (int day = from; allowed >= 0; day += step) {
        if (calls[day] > 0) {
            first = first < 0 || abs(day - last) > longest ? day : first;
            last = day;
            allowed -= calls[day];
        }
    }
    return first;
}

static void screen_dates(const cb_recorded_calls *list, long *calls) {
    long total = 0;
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        calls[cb_local_time(call) / CB_SECONDS_A_DAY] += call->row_status == CB_IS_CALL;
        total += call->row_status == CB_IS_CALL;
    }
    if (total == 0) {
        return;
    }
    double longest = longest_silence(calls, total);
    int first = first_sound_day(calls, total, longest, 0, 1);
    int last = first_sound_day(calls, total, longest, DAYS - 1, -1);
    for (size_t k = 0; k < list->count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(list, k);
        int64_t day = cb_local_time(call) / CB_SECONDS_A_DAY;
        if (call->row_status == CB_IS_CALL && (day < first || day > last)) {
            call->row_status = CB_STRAY_TIME;
        }
    }
}

/* A label that hardly any call has may be a name or an address in the wrong cell. */
static void screen_labels(const cb_recorded_calls *list) {
    long calls[CB_MOST_LABELS] = {0};
    for (size_t k = 0; k < list->count; k++) {
        calls[cb_recorded_call_at(list, k)->priority] +=
            cb_recorded_call_at(list, k)->row_status == CB_IS_CALL;
    }
    for (size_t k = 0; k < list->count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(list, k);
        call->priority = calls[call->priority] < FEWEST_OF_A_LABEL ? 0 : call->priority;
    }
}

/* The same goes for zones. */
static void screen_zones(const cb_export *export) {
    const cb_recorded_calls *list = &export->incidents;
    int calls[CB_MOST_ZONES + 1] = {0};
    for (size_t k = 0; k < list->count && !export->zones.overflowed; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        calls[call->zone] += call->row_status == CB_IS_CALL;
    }
    for (size_t k = 0; k < list->count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(list, k);
        call->zone = calls[call->zone] < FEWEST_OF_A_LABEL ? 0 : call->zone;
    }
}

/* If most calls lack an arrival, it is the stamps that are missing. */
static void screen_cancellations(const cb_recorded_calls *list) {
    long balance = 0;
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->row_status == CB_IS_CALL) {
            balance += call->cancelled ? 1 : -1;
        }
    }
    for (size_t k = 0; k < list->count && balance >= 0; k++) {
        cb_recorded_call_at(list, k)->cancelled = false;
    }
}

/* Seconds from the call to its first arrival, or -1. */
static int64_t response_of(const cb_recorded_call *call) {
    bool is_timed = call->row_status == CB_IS_CALL && call->first_arrival >= call->called;
    return is_timed ? (int64_t)call->first_arrival - call->called : -1;
}

/* A booked journey, or a patient whom a crew came upon, is entered as the crew arrives. True
 * responses grow rarer towards zero, so such calls show as a heap there. Stamps without seconds
 * also put some true ones at zero. */
static bool has_instant_arrivals(const cb_recorded_calls *list) {
    long at_once = 0;
    long in_next_minute = 0;
    bool has_seconds = false;
    for (size_t k = 0; k < list->count; k++) {
        int64_t seconds = response_of(cb_recorded_call_at(list, k));
        at_once += seconds >= 0 && seconds <= AT_ONCE;
        in_next_minute += seconds > AT_ONCE && seconds <= AT_ONCE + 60;
        has_seconds |= seconds > 0 && seconds % 60 != 0;
    }
    return at_once > (has_seconds ? 1 : 2) * in_next_minute;
}

/* Such a call keeps an ambulance busy, but tells nothing of responses. */
static void screen_instant_arrivals(cb_export *export) {
    const cb_recorded_calls *list = &export->incidents;
    size_t count = has_instant_arrivals(list) ? list->count : 0;
    for (size_t k = 0; k < count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (response_of(call) >= 0 && response_of(call) <= AT_ONCE) {
            export->instant_arrivals++;
            call->instant = true;
            call->first_dispatch = CB_NO_STAMP;
            call->first_arrival = CB_NO_STAMP;
            call->crew[CB_DISPATCHED] = CB_NO_STAMP;
            call->crew[CB_ENROUTE] = CB_NO_STAMP;
        }
    }
}

static const char *remedy(const cb_export *export, cb_row_status row_status) {
    switch (row_status) {
    case CB_MALFORMED:
        return "have more or fewer cells than the header, or stray quotes; expected quotes round "
               "any cell that holds the separator";
    case CB_NO_TIME:
        if (export->clock.needs_date && export->fields.column[CB_CALL_DATE] >= 0) {
            return "have a time of day, but no date that can be read; expected such as "
                   "2026-04-07, with any month's name in English. Check --date and --dates";
        }
        return export->clock.needs_date
                   ? "have a time of day but no date; name the column of dates with --date"
                   : "have no date and time that can be read; expected such as 2026-04-07 23:53. "
                     "Check --time and --dates";
    case CB_NO_PLACE:
    case CB_ZERO_PLACE:
        return export->fields.surface == CB_ON_GLOBE
                   ? "have no place that can be read, or are at 0,0; expected coordinates in "
                     "degrees. Check --location, or --lon and --lat"
                   : "have no place that can be read, or are at 0,0; expected plain numbers, "
                     "without marks between thousands. Check --x and --y";
    default:
        return "are outside the area or the map; check --radius and --osm";
    }
}

static const char *nothing_passes(const cb_choices *choices) {
    if (choices->first_day == 0 && choices->last_day == INT_MAX) {
        return "no row passes --where; expected some calls. A value must match the whole cell, and "
               "* stands for any text, as in 'COLUMN=EMS*'";
    }
    return choices->filters.count > 0
               ? "no row passes --where, --from and --to; expected some calls"
               : "no row passes --from and --to; expected some calls";
}

cb_status cb_recount(cb_export *export, cb_error *error) {
    long *count = export->count;
    count[CB_IS_CALL] = 0;
    for (cb_row_status row_status = CB_STRAY_TIME; row_status < CB_ROW_STATUSES; row_status++) {
        count[row_status] = 0;
    }
    for (size_t k = 0; k < export->incidents.count; k++) {
        count[cb_recorded_call_at(&export->incidents, k)->row_status]++;
    }
    cb_row_status worst = CB_MALFORMED;
    for (cb_row_status row_status = CB_MALFORMED; row_status < CB_ROW_STATUSES; row_status++) {
        worst = count[row_status] > count[worst] ? row_status : worst;
    }
    long wanted = export->rows - count[CB_FILTERED] - count[CB_MERGED];
    /* A last row that was cut off must not hide that a filter matches nothing. */
    if (wanted == 0 || (wanted == count[CB_MALFORMED] && wanted < count[CB_FILTERED])) {
        return CB_REJECT(error, ((cb_origin){export->input.path, 0}), "%s",
                         export->rows > 0 ? nothing_passes(export->clock.choices)
                                          : "the export has no rows; expected some calls");
    }
    if (2 * count[CB_IS_CALL] < wanted) {
        return CB_REJECT(error, ((cb_origin){export->input.path, export->first_line[worst]}),
                         "%ld of %ld rows %s", count[worst], wanted, remedy(export, worst));
    }
    return CB_OK;
}

cb_status cb_screen(cb_export *export, const cb_site_list *bases, cb_area *area, cb_error *error) {
    CB_TRY(cb_recount(export, error));
    cb_pool scratch = {0};
    double *values = CB_NEW(&scratch, double, export->incidents.count);
    long *calls = CB_NEW(&scratch, long, DAYS);
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        status = screen_places(export, bases, values, area, error);
    }
    if (status == CB_OK) {
        screen_dates(&export->incidents, calls);
        screen_labels(&export->incidents);
        screen_zones(export);
        screen_cancellations(&export->incidents);
        screen_instant_arrivals(export);
    }
    cb_pool_release(&scratch);
    return status == CB_OK ? cb_recount(export, error) : status;
}
