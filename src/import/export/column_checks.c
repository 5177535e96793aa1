#include "import/export/column_checks.h"

#include <stdlib.h>
#include <string.h>

/* Shares of the calls. Stamps that are rounded to the hour put up to 8% at one time of day. */
static const double MOST_AT_ONE_TIME = 0.2;
static const double MOST_MISCOUNTED = 0.1;

enum {
    /* Fewer calls than these could show a pattern by chance. */
    FEWEST_ALIKE = 10,
    FEWEST_ON_HALF_A_CLOCK = 50
};

static cb_origin origin_of(const cb_export *export) {
    return (cb_origin){export->input.path, 0};
}

static bool is_many(const cb_export *export, long count, double share) {
    return count >= FEWEST_ALIKE && (double)count > share * (double)export->count[CB_IS_CALL];
}

static long calls_in_hours(const long *by_second, int from, int to) {
    long calls = 0;
    for (int second = 3600 * from; second < 3600 * to; second++) {
        calls += by_second[second];
    }
    return calls;
}

/* These faults crowd the calls into too short a time, which raises the bound. */
static cb_status check_clock(const cb_export *export, long *by_second, cb_error *error) {
    long most = 0;
    int64_t some_day = 0;
    bool several_days = false;
    for (size_t k = 0; k < export->incidents.count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(&export->incidents, k);
        if (call->row_status == CB_IS_CALL) {
            int64_t day = cb_local_time(call) / CB_SECONDS_A_DAY;
            long alike = ++by_second[cb_local_time(call) % CB_SECONDS_A_DAY];
            most = alike > most ? alike : most;
            several_days |= some_day > 0 && day != some_day;
            some_day = day;
        }
    }
    long calls = export->count[CB_IS_CALL];
    const char *header = export->fields.header[CB_CALL_TIME];
    if (is_many(export, most, MOST_AT_ONE_TIME)) {
        return CB_REJECT(error, origin_of(export),
                         "%ld of %ld calls are at the same time of day, as if '%.60s' held only "
                         "their dates; name the column with their true times by --time",
                         most, calls, header);
    }
    if (!several_days && export->fields.column[CB_CALL_DATE] >= 0 && !export->clock.needs_date) {
        return CB_REJECT(error, origin_of(export),
                         "every call in '%.60s' has the same date, as if a spreadsheet had added "
                         "it; take the dates from '%.60s' with --date, or else give --date none",
                         header, export->fields.header[CB_CALL_DATE]);
    }
    if (several_days && calls >= FEWEST_ON_HALF_A_CLOCK &&
        calls_in_hours(by_second, 1, 13) == calls && calls_in_hours(by_second, 1, 6) > 0) {
        return CB_REJECT(error, origin_of(export),
                         "every call in '%.60s' is between 1:00 and 12:59; expected a 24-hour "
                         "clock, or AM and PM in the same cell",
                         header);
    }
    return CB_OK;
}

static uint64_t time_and_place(const cb_recorded_call *call) {
    uint32_t x = 0;
    uint32_t y = 0;
    memcpy(&x, &call->x, sizeof x);
    memcpy(&y, &call->y, sizeof y);
    return ((uint64_t)x << 32 | y) ^ (call->called * 0x9E3779B97F4A7C15U);
}

static int compare_hashes(const void *first, const void *second) {
    uint64_t a = *(const uint64_t *)first;
    uint64_t b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

/* An export that is sorted by vehicle has the rows of one incident far apart. */
static long count_repeats(const cb_recorded_calls *list, uint64_t *hashes) {
    size_t count = 0;
    for (size_t k = 0; k < list->count; k++) {
        if (cb_recorded_call_at(list, k)->row_status == CB_IS_CALL) {
            hashes[count++] = time_and_place(cb_recorded_call_at(list, k));
        }
    }
    qsort(hashes, count, sizeof *hashes, compare_hashes);
    long repeats = 0;
    for (size_t k = 1; k < count; k++) {
        repeats += hashes[k] == hashes[k - 1];
    }
    return repeats;
}

/* A user who gave --incident has the last word, and gets only a warning. */
static cb_status check_incidents(const cb_export *export, cb_error *error) {
    if (export->clock.choices->header[CB_INCIDENT]) {
        return CB_OK;
    }
    if (is_many(export, export->repeats, MOST_MISCOUNTED)) {
        return CB_REJECT(error, origin_of(export),
                         "%ld of %ld calls have the time and the place of another, as if each "
                         "vehicle had a row; name the column that they share with --incident, or "
                         "give --incident none if each row is a call",
                         export->repeats, export->count[CB_IS_CALL]);
    }
    if (is_many(export, export->incidents.strangers, MOST_MISCOUNTED)) {
        return CB_REJECT(error, origin_of(export),
                         "%ld rows share their '%.60s' with a call at another time and place; "
                         "expected incident numbers, which a spreadsheet has not rounded. Name "
                         "their column with --incident, or give --incident none",
                         export->incidents.strangers, export->fields.header[CB_INCIDENT]);
    }
    return CB_OK;
}

cb_status cb_check_columns(cb_export *export, cb_error *error) {
    cb_pool scratch = {0};
    long *by_second = CB_NEW(&scratch, long, CB_SECONDS_A_DAY);
    uint64_t *hashes = CB_NEW(&scratch, uint64_t, export->incidents.count);
    cb_status status = cb_pool_check(&scratch, error);
    if (status == CB_OK) {
        export->repeats = count_repeats(&export->incidents, hashes);
        status = check_clock(export, by_second, error);
    }
    cb_pool_release(&scratch);
    return status == CB_OK ? check_incidents(export, error) : status;
}
