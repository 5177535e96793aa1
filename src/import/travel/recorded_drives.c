#include "import/travel/recorded_drives.h"

enum {
    MOST_DRIVES = 20000,
    LONGEST_DRIVE = 3 * 3600
};

/* A larger share of faulty drives suggests that a column is not what it seemed. */
static const double MOST_FAULTY = 0.3;

/* A part of a call, between two of its crew's stamps. */
typedef struct {
    cb_export_field from;
    cb_export_field to;
    long stamped;   /* calls that have both */
    int resolution; /* in seconds */
} leg;

static bool has_stamps(const cb_recorded_call *call, const leg *part) {
    return call->row_status == CB_IS_CALL && call->crew[part->from] > CB_BAD_STAMP &&
           call->crew[part->to] > CB_BAD_STAMP;
}

static leg leg_between(const cb_recorded_calls *calls, cb_export_field from, cb_export_field to) {
    leg part = {from, to, 0, 1};
    long on_the_minute = 0;
    for (size_t k = 0; k < calls->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(calls, k);
        if (has_stamps(call, &part)) {
            part.stamped++;
            on_the_minute += call->crew[from] % 60 == 0 || call->crew[to] % 60 == 0;
        }
    }
    part.resolution = 2 * on_the_minute > part.stamped ? 60 : 1;
    return part;
}

/* Negative if it is absurd. Where one stamp lacks seconds the other loses its own, so that their
 * difference is right on average. */
static double minutes_of(const cb_recorded_call *call, const leg *part) {
    int64_t start = call->crew[part->from] / (cb_instant)part->resolution;
    int64_t end = call->crew[part->to] / (cb_instant)part->resolution;
    int64_t seconds = (end - start) * part->resolution;
    return seconds > LONGEST_DRIVE ? -1 : (double)seconds / 60;
}

/* A leg of no time is a missed stamp. Without seconds it may be true, and then it keeps the mean
 * from erring upward. */
static void measure_hospital_legs(const cb_recorded_calls *calls, cb_recorded_drives *list) {
    leg part = leg_between(calls, CB_DEPARTED, CB_AT_HOSPITAL);
    long used = 0;
    double total = 0;
    for (size_t k = 0; k < calls->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(calls, k);
        double minutes = has_stamps(call, &part) ? minutes_of(call, &part) : -1;
        if (minutes > 0 || (minutes == 0 && part.resolution > 1)) {
            used++;
            total += minutes;
        }
    }
    if (total > 0 && (double)used >= (1 - MOST_FAULTY) * (double)part.stamped) {
        list->hospital_legs = used;
        list->mean_hospital_leg = total / (double)used;
    }
}

static leg leg_to_scene(const cb_recorded_calls *calls) {
    leg driven = leg_between(calls, CB_ENROUTE, CB_ARRIVED);
    return driven.stamped > 0 ? driven : leg_between(calls, CB_DISPATCHED, CB_ARRIVED);
}

cb_recorded_drives cb_recorded_drives_of(const cb_export *export, const cb_demand_cells *cells,
                                         double threshold, cb_pool *pool) {
    const cb_recorded_calls *calls = &export->incidents;
    leg part = leg_to_scene(calls);
    long stride = part.stamped / MOST_DRIVES + 1;
    cb_recorded_drives list = {.drives = CB_NEW(pool, cb_recorded_drive, part.stamped / stride + 1),
                               .resolution = part.resolution / 60.0,
                               .from_dispatch = part.from == CB_DISPATCHED};
    long seen = 0;
    long faulty = 0;
    for (size_t k = 0; k < calls->count && !pool->failed; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(calls, k);
        if (!has_stamps(call, &part)) {
            continue;
        }
        double minutes = minutes_of(call, &part);
        int priority = export->too_many_labels ? 0 : call->priority;
        faulty += minutes <= 0;
        if (seen++ % stride == 0 && minutes >= 0) {
            list.of_priority[priority]++;
            list.drives[list.count++] = (cb_recorded_drive){
                minutes,      threshold - ((double)call->crew[part.from] - call->called) / 60,
                priority,     cb_cell_of(cells, call),
                call->origin, {call->x, call->y}};
        }
    }
    list.trusted = (double)faulty <= MOST_FAULTY * (double)seen;
    measure_hospital_legs(calls, &list);
    return list;
}
