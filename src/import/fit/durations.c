#include "import/fit/durations.h"

#include <math.h>

#include "base/number.h"

const cb_part_spec cb_parts[CB_PARTS] = {
    [CB_DELAY] = {"dispatch_delay", "Call to dispatch", 6 * 3600},
    [CB_TURNOUT] = {"turnout", "Turnout", 3600},
    [CB_RESPONSE] = {"response", "Call to arrival", 12 * 3600},
    [CB_SCENE] = {"scene", "On scene", 6 * 3600},
    [CB_HANDOVER] = {"handover", "At hospital", 8 * 3600},
};

/* More than this left out suggests that a column is not what it seemed. */
static const double MOST_LEFT_OUT = 0.3;

typedef struct {
    cb_durations *durations;
    long *count[CB_PARTS]; /* of each whole number of seconds */
} tally;

/* Returns the seconds, or -1 if there are none to use. */
static int64_t add(tally *counts, cb_part part, cb_instant from, cb_instant to) {
    if (from == CB_NO_STAMP || to == CB_NO_STAMP) {
        return -1;
    }
    cb_sample *sample = &counts->durations->part[part];
    int64_t seconds = (int64_t)to - from;
    if (from == CB_BAD_STAMP || seconds < 0 || seconds > cb_parts[part].longest) {
        sample->left_out++;
        return -1;
    }
    sample->used++;
    counts->count[part][seconds]++;
    return seconds;
}

static void add_service(tally *counts, const cb_recorded_call *call) {
    const cb_instant *crew = call->crew;
    bool transported = cb_was_transported(call);
    counts->durations->transported += transported;
    add(counts, CB_TURNOUT, crew[CB_DISPATCHED], crew[CB_ENROUTE]);
    add(counts, CB_SCENE, crew[CB_ARRIVED], crew[transported ? CB_DEPARTED : CB_CLEARED]);
    /* A crew that is stamped at hospital as it leaves the scene would have its drive counted twice.
     */
    bool drove = crew[CB_AT_HOSPITAL] == CB_NO_STAMP || crew[CB_AT_HOSPITAL] > crew[CB_DEPARTED];
    if (transported) {
        add(counts, CB_HANDOVER, drove ? crew[CB_AT_HOSPITAL] : CB_BAD_STAMP, crew[CB_CLEARED]);
    }
}

static void add_call(tally *counts, const cb_recorded_call *call, double threshold) {
    cb_durations *durations = counts->durations;
    add(counts, CB_DELAY, call->called, call->first_dispatch);
    add_service(counts, call);
    durations->unattended += call->first_arrival == CB_NO_STAMP;
    int64_t response = add(counts, CB_RESPONSE, call->called, call->first_arrival);
    cb_observed_counts *outcomes[] = {&durations->all, &durations->priority[call->priority]};
    for (size_t k = 0; k < CB_COUNT(outcomes); k++) {
        outcomes[k]->calls++;
        outcomes[k]->timed += response >= 0;
        outcomes[k]->late += (double)response > 60 * threshold + 1e-6;
    }
}

static void summarise(const long *count, int longest, cb_sample *sample) {
    double used = (double)sample->used;
    double squares = 0;
    long below = 0;
    for (int second = 0; second <= longest && sample->used > 0; second++) {
        double minutes = second / 60.0;
        double share = (double)count[second] / used;
        sample->mean += share * minutes;
        squares += share * minutes * minutes;
        sample->mean_log += second > 0 && share > 0
                                ? (double)count[second] * log(minutes) / (used - (double)count[0])
                                : 0;
        sample->median = 2 * below < sample->used ? minutes : sample->median;
        below += count[second];
    }
    sample->sd = sqrt(cb_max(0, squares - sample->mean * sample->mean));
    sample->trusted =
        used > 0 && (double)sample->left_out <= MOST_LEFT_OUT * (used + (double)sample->left_out);
}

cb_status cb_durations_measure(const cb_export *export, double threshold, cb_durations *durations,
                               cb_error *error) {
    *durations = (cb_durations){0};
    tally counts = {.durations = durations};
    cb_pool scratch = {0};
    for (cb_part part = 0; part < CB_PARTS; part++) {
        counts.count[part] = CB_NEW(&scratch, long, cb_parts[part].longest + 1);
    }
    cb_status status = cb_pool_check(&scratch, error);
    for (size_t k = 0; status == CB_OK && k < export->incidents.count; k++) {
        if (cb_recorded_call_at(&export->incidents, k)->row_status == CB_IS_CALL) {
            add_call(&counts, cb_recorded_call_at(&export->incidents, k), threshold);
        }
    }
    for (cb_part part = 0; status == CB_OK && part < CB_PARTS; part++) {
        summarise(counts.count[part], cb_parts[part].longest, &durations->part[part]);
    }
    cb_pool_release(&scratch);
    return status;
}
