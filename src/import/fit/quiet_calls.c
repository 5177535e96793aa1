#include "import/fit/quiet_calls.h"

#include "base/number.h"

enum {
    MOST_SLOTS = 1 << 22,
    MOST_OPEN = 4096,
    USUAL_CALL = 3600, /* seconds, for one without a stamp for its end */
    LONGEST_CALL = 12 * 3600
};

static const double QUIET_SHARE = 1.0 / 3;

/* A call that waited takes the last free vehicle, so its dispatch shows the whole fleet at work.
 * If quiet calls wait then most calls do, and this quantile of the number at work is the fleet. */
static const double FLEET_QUANTILE = 0.75;

/* The incidents that are open in each slot of time, which is a minute unless years are many. */
typedef struct {
    cb_instant start;
    cb_instant seconds;
    int *open;
    int *served; /* those that have a vehicle at the end of the slot */
} timeline;

/* For each hour of the day, how many calls found each number of incidents. */
typedef struct {
    int open[24][MOST_OPEN];   /* as they came */
    int served[24][MOST_OPEN]; /* as they were dispatched */
} findings;

static size_t slot_of(const timeline *line, cb_instant time) {
    return (time - line->start) / line->seconds;
}

static cb_instant end_of(const cb_recorded_call *call) {
    cb_instant cleared = call->crew[CB_CLEARED];
    bool is_known = cleared >= call->called && cleared - call->called <= LONGEST_CALL;
    return is_known ? cleared : call->called + USUAL_CALL;
}

static cb_instant dispatch_of(const cb_recorded_call *call) {
    bool is_known = call->first_dispatch >= call->called && call->first_dispatch <= end_of(call);
    return is_known ? call->first_dispatch : call->called;
}

static timeline count_open(const cb_recorded_calls *list, cb_pool *pool) {
    cb_instant start = UINT32_MAX;
    cb_instant end = 0;
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->row_status == CB_IS_CALL) {
            start = call->called < start ? call->called : start;
            end = end_of(call) > end ? end_of(call) : end;
        }
    }
    timeline line = {.start = start, .seconds = 60 * (1 + (end - start) / 60 / MOST_SLOTS)};
    size_t slots = slot_of(&line, end) + 2;
    line.open = CB_NEW(pool, int, slots);
    line.served = CB_NEW(pool, int, slots);
    for (size_t k = 0; !pool->failed && k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->row_status == CB_IS_CALL) {
            line.open[slot_of(&line, call->called)]++;
            line.open[slot_of(&line, end_of(call)) + 1]--;
            line.served[slot_of(&line, dispatch_of(call))]++;
            line.served[slot_of(&line, end_of(call))]--;
        }
    }
    for (size_t slot = 1; !pool->failed && slot < slots; slot++) {
        line.open[slot] += line.open[slot - 1];
        line.served[slot] += line.served[slot - 1];
    }
    return line;
}

static int open_at(const timeline *line, const cb_recorded_call *call) {
    return cb_min_int(line->open[slot_of(line, call->called)], MOST_OPEN - 1);
}

static int served_at(const timeline *line, const cb_recorded_call *call) {
    int served = line->served[slot_of(line, dispatch_of(call))];
    return cb_min_int(cb_max_int(served, 1), MOST_OPEN - 1);
}

static size_t hour_of(const cb_recorded_call *call) {
    return (size_t)(cb_local_time(call) / 3600 % 24);
}

/* `calls` counts those that found each number. */
static int quantile_of(const int *calls, double share) {
    double wanted = 0;
    for (int open = 0; open < MOST_OPEN; open++) {
        wanted += share * calls[open];
    }
    int most = 0;
    for (int found = calls[0]; found < wanted; found += calls[most]) {
        most++;
    }
    return most;
}

bool *cb_find_quiet_calls(const cb_recorded_calls *list, cb_pool *pool) {
    timeline line = count_open(list, pool);
    findings *found = CB_NEW(pool, findings, 1);
    bool *is_quiet = CB_NEW(pool, bool, list->count);
    if (pool->failed) {
        return NULL;
    }
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->row_status == CB_IS_CALL) {
            found->open[hour_of(call)][open_at(&line, call)]++;
            found->served[hour_of(call)][served_at(&line, call)]++;
        }
    }
    int most[24];
    for (size_t hour = 0; hour < 24; hour++) {
        most[hour] = cb_min_int(quantile_of(found->open[hour], QUIET_SHARE),
                                quantile_of(found->served[hour], FLEET_QUANTILE));
    }
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        is_quiet[k] = call->row_status == CB_IS_CALL && open_at(&line, call) <= most[hour_of(call)];
    }
    return is_quiet;
}
