#include "import/fit/durations.h"

#include "base/number.h"
#include "import/fit/quiet_calls.h"

const cb_part_spec cb_parts[CB_PARTS] = {
    [CB_DELAY] = {"dispatch_delay", "Call to dispatch", 6 * 3600},
    [CB_TURNOUT] = {"turnout", "Turnout", 3600},
    [CB_RESPONSE] = {"response", "Call to arrival", 12 * 3600},
    [CB_SCENE] = {"scene", "On scene", 6 * 3600},
    [CB_HANDOVER] = {"handover", "At hospital", 8 * 3600},
    [CB_CANCELLED_AFTER] = {"cancelled_after", "Until cancelled", 6 * 3600},
    [CB_HANDLING] = {"handling", "Call to dispatch, when quiet", 6 * 3600},
};

/* Stamps count as lacking seconds if fewer than this share have any. */
static const double FEW_WITH_SECONDS = 0.5;

enum {
    ALL = CB_MOST_LABELS /* the group of every priority */
};

typedef struct {
    cb_durations *durations;
    int *count[CB_PARTS][ALL + 1]; /* of each whole number of seconds; NULL until needed */
    long starts_with_seconds[CB_PARTS];
    long ends_with_seconds[CB_PARTS];
    int priority; /* of the call in hand */
    cb_pool *pool;
} tally;

static cb_sample *sample_of(const tally *counts, cb_part part, int group) {
    cb_durations *durations = counts->durations;
    return group == ALL ? &durations->part[part] : &durations->part_by_priority[part][group];
}

static void add_to_group(tally *counts, cb_part part, int group, int64_t seconds) {
    int **count = &counts->count[part][group];
    if (seconds < 0) {
        sample_of(counts, part, group)->left_out++;
        return;
    }
    *count = *count ? *count : CB_NEW(counts->pool, int, cb_parts[part].longest + 1);
    if (*count) {
        (*count)[seconds]++;
        sample_of(counts, part, group)->used++;
    }
}

/* Returns the seconds, or -1 if there are none to use. */
static int64_t add(tally *counts, cb_part part, cb_instant from, cb_instant to) {
    if (from == CB_NO_STAMP || to == CB_NO_STAMP) {
        return -1;
    }
    int64_t seconds = (int64_t)to - from;
    if (from == CB_BAD_STAMP || seconds < 0 || seconds > cb_parts[part].longest) {
        seconds = -1;
    } else {
        counts->starts_with_seconds[part] += from % 60 != 0;
        counts->ends_with_seconds[part] += to % 60 != 0;
    }
    add_to_group(counts, part, ALL, seconds);
    add_to_group(counts, part, counts->priority, seconds);
    return seconds;
}

static void add_service(tally *counts, const cb_recorded_call *call) {
    const cb_instant *crew = call->crew;
    bool transported = cb_was_transported(call);
    add(counts, CB_TURNOUT, crew[CB_DISPATCHED], crew[CB_ENROUTE]);
    add(counts, CB_SCENE, crew[CB_ARRIVED], crew[transported ? CB_DEPARTED : CB_CLEARED]);
    /* A crew that is stamped at hospital as it leaves the scene would have its drive counted twice.
     */
    bool drove = crew[CB_AT_HOSPITAL] == CB_NO_STAMP || crew[CB_AT_HOSPITAL] > crew[CB_DEPARTED];
    if (transported) {
        add(counts, CB_HANDOVER, drove ? crew[CB_AT_HOSPITAL] : CB_BAD_STAMP, crew[CB_CLEARED]);
    }
}

/* A call to which nobody was sent took no time. */
static void add_cancellation(tally *counts, const cb_recorded_call *call) {
    const cb_instant *crew = call->crew;
    cb_instant sent = crew[CB_DISPATCHED] != CB_NO_STAMP ? crew[CB_DISPATCHED] : crew[CB_ENROUTE];
    if (sent == CB_NO_STAMP) {
        add(counts, CB_CANCELLED_AFTER, call->called, call->called);
    } else {
        add(counts, CB_CANCELLED_AFTER, sent, crew[CB_CLEARED]);
    }
}

/* `seconds` is negative if it is not known. */
static void count_response(cb_timed_counts *counts, int64_t seconds, double threshold) {
    counts->timed += seconds >= 0;
    counts->late += (double)seconds > 60 * threshold + 1e-6;
}

static void add_call(tally *counts, const cb_recorded_call *call, bool is_quiet, double threshold) {
    cb_durations *durations = counts->durations;
    counts->priority = call->priority;
    int64_t delay = add(counts, CB_DELAY, call->called, call->first_dispatch);
    if (call->cancelled) {
        add_cancellation(counts, call);
    } else {
        add_service(counts, call);
    }
    if (is_quiet && !call->cancelled) {
        add(counts, CB_HANDLING, call->called, call->first_dispatch);
    }
    durations->unattended += call->first_arrival == CB_NO_STAMP && !call->instant;
    int64_t response = add(counts, CB_RESPONSE, call->called, call->first_arrival);
    cb_observed_counts *outcomes[] = {&durations->all, &durations->priority[call->priority]};
    for (size_t k = 0; k < CB_COUNT(outcomes); k++) {
        outcomes[k]->calls++;
        count_response(&outcomes[k]->from_call, response, threshold);
        count_response(&outcomes[k]->from_dispatch, delay < 0 ? -1 : response - delay, threshold);
        outcomes[k]->cancelled += call->cancelled;
        outcomes[k]->transported += cb_was_transported(call);
    }
}

static cb_resolution resolution_of(const tally *counts, cb_part part) {
    double few = FEW_WITH_SECONDS * (double)counts->durations->part[part].used;
    if ((double)counts->starts_with_seconds[part] >= few) {
        return CB_TO_THE_SECOND;
    }
    return (double)counts->ends_with_seconds[part] < few ? CB_TO_THE_MINUTE
                                                         : CB_START_TO_THE_MINUTE;
}

static void summarise(const tally *counts, cb_part part) {
    for (int group = 0; group <= ALL; group++) {
        cb_sample *sample = sample_of(counts, part, group);
        sample->resolution = resolution_of(counts, part);
        cb_sample_summarise(sample, counts->count[part][group], cb_parts[part].longest);
    }
}

cb_status cb_durations_measure(const cb_export *export, double threshold, cb_durations *durations,
                               cb_error *error) {
    *durations = (cb_durations){0};
    cb_pool scratch = {0};
    tally counts = {.durations = durations, .pool = &scratch};
    const bool *is_quiet = cb_find_quiet_calls(&export->incidents, &scratch);
    for (size_t k = 0; is_quiet && k < export->incidents.count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(&export->incidents, k);
        if (call->row_status == CB_IS_CALL) {
            add_call(&counts, call, is_quiet[k], threshold);
        }
    }
    for (cb_part part = 0; part < CB_PARTS; part++) {
        summarise(&counts, part);
    }
    cb_status status = cb_pool_check(&scratch, error);
    cb_pool_release(&scratch);
    return status;
}
