#include "validation/history.h"

#include <math.h>
#include <stdlib.h>

#include "base/number.h"
#include "import/fit/durations.h"
#include "validation/matching.h"

/* With fewer of the calls stamped as cleared, the count of busy ambulances would be far too low. */
static const double LEAST_CLEARED = 0.7;

static int compare_times(const void *first, const void *second) {
    int64_t a = cb_local_time(first);
    int64_t b = cb_local_time(second);
    return (a > b) - (a < b);
}

static cb_status select_calls(const cb_export *export, int first_day, cb_recorded_calls *selected,
                              cb_error *error) {
    for (size_t k = 0; k < export->incidents.count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(&export->incidents, k);
        if (call->row_status == CB_IS_CALL && cb_local_time(call) / CB_SECONDS_A_DAY >= first_day) {
            cb_text_append(&selected->store, (const char *)call, sizeof *call);
            selected->count++;
        }
    }
    if (selected->store.failed || !selected->store.bytes) {
        return CB_OUT_OF_MEMORY(error);
    }
    qsort(selected->store.bytes, selected->count, sizeof(cb_recorded_call), compare_times);
    return CB_OK;
}

static double minutes_between(cb_instant from, cb_instant to, cb_part like) {
    bool usable =
        from > CB_BAD_STAMP && to >= from && to - from <= (cb_instant)cb_parts[like].longest;
    return usable ? (to - from) / 60.0 : NAN;
}

static cb_call_times times_of(const cb_recorded_call *call) {
    const cb_instant *crew = call->crew;
    cb_instant left = crew[cb_was_transported(call) ? CB_DEPARTED : CB_CLEARED];
    return (cb_call_times){
        .response = minutes_between(call->called, call->first_arrival, CB_RESPONSE),
        .stage =
            {
                [CB_STAGE_DISPATCH] = minutes_between(call->called, call->first_dispatch, CB_DELAY),
                [CB_STAGE_TURNOUT] =
                    minutes_between(crew[CB_DISPATCHED], crew[CB_ENROUTE], CB_TURNOUT),
                [CB_STAGE_DRIVE] = minutes_between(crew[CB_ENROUTE], crew[CB_ARRIVED], CB_RESPONSE),
                [CB_STAGE_SCENE] = minutes_between(crew[CB_ARRIVED], left, CB_SCENE),
                [CB_STAGE_HOSPITAL] = minutes_between(left, crew[CB_CLEARED], CB_HANDOVER),
            },
    };
}

static double minute_of(const cb_history *history, int64_t local_time) {
    int64_t midnight = (int64_t)history->arrivals.first_day * CB_SECONDS_A_DAY;
    return history->starts + (double)(local_time - midnight) / 60;
}

static void add_calls(cb_history *history, const cb_recorded_calls *list, cb_matcher *matcher) {
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        cb_match match = cb_match_call(matcher, call);
        history->replayed[k] = (cb_replayed_call){minute_of(history, cb_local_time(call)),
                                                  match.point, call->cancelled};
        history->calls[k] = (cb_past_call){times_of(call), match.has_priority};
        history->without_priority += !match.has_priority;
        history->far_from_demand += match.km > CB_FAR_FROM_DEMAND;
    }
}

/* Calls without one count as one more priority. */
static int priority_of(const cb_scenario *scenario, const cb_history *history, size_t call) {
    return history->calls[call].has_priority
               ? cb_priority_index(scenario, history->replayed[call].point)
               : CB_MOST_PRIORITIES;
}

/* A rare priority gets no figure of its own, and one could be had by subtraction if its calls
 * counted among all. */
static void unscore_rare_priorities(const cb_scenario *scenario, cb_history *history) {
    size_t timed[CB_MOST_PRIORITIES + 1] = {0};
    for (size_t k = 0; k < history->count; k++) {
        timed[priority_of(scenario, history, k)] += cb_is_timed(&history->calls[k]);
    }
    for (size_t k = 0; k < history->count; k++) {
        if (timed[priority_of(scenario, history, k)] < CB_FEWEST_SHOWN) {
            history->calls[k].times.response = NAN;
        }
        history->timed += cb_is_timed(&history->calls[k]);
        history->timed_from_dispatch += cb_is_timed_from_dispatch(&history->calls[k]);
    }
}

/* Either stamp without seconds leaves a response in doubt by up to a minute. */
static bool lacks_seconds(const cb_recorded_calls *list) {
    bool in_calls = true;
    bool in_arrivals = true;
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        in_calls &= call->called % 60 == 0;
        in_arrivals &= call->first_arrival <= CB_BAD_STAMP || call->first_arrival % 60 == 0;
    }
    return in_calls || in_arrivals;
}

static bool dispatches_lack_seconds(const cb_recorded_calls *list) {
    bool any = false;
    bool whole = true;
    for (size_t k = 0; k < list->count; k++) {
        cb_instant stamp = cb_recorded_call_at(list, k)->first_dispatch;
        any |= stamp > CB_BAD_STAMP;
        whole &= stamp <= CB_BAD_STAMP || stamp % 60 == 0;
    }
    return any && whole;
}

static void add_spells_of_calls(cb_history *history, const cb_recorded_calls *list) {
    for (size_t k = 0; k < list->count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(list, k);
        double waited = minutes_between(call->called, call->crew[CB_DISPATCHED], CB_DELAY);
        double cleared = minutes_between(call->called, call->crew[CB_CLEARED], CB_RESPONSE);
        double arrives = history->replayed[k].arrives;
        if (!isnan(cleared)) {
            history->spells[history->spell_count++] =
                (cb_busy_spell){arrives + (isnan(waited) ? 0 : waited), arrives + cleared};
        }
    }
}

/* Named vehicles also show the second one at an incident. */
static void add_spells_of_vehicles(cb_history *history, const cb_export *export) {
    history->spell_count = cb_dispatch_count(export);
    for (size_t k = 0; k < history->spell_count; k++) {
        const cb_recorded_dispatch *dispatch = cb_dispatch_at(export, k);
        history->spells[k] = (cb_busy_spell){minute_of(history, dispatch->from),
                                             minute_of(history, dispatch->until)};
    }
}

static void add_spells(cb_history *history, const cb_export *export,
                       const cb_recorded_calls *list) {
    add_spells_of_calls(history, list);
    if ((double)history->spell_count < LEAST_CLEARED * (double)list->count) {
        history->spell_count = 0;
    } else if (cb_dispatch_count(export) > (size_t) export->count[CB_IS_CALL]) {
        add_spells_of_vehicles(history, export);
    }
}

static cb_status fill(const cb_scenario *scenario, const cb_export *export,
                      const cb_recorded_calls *list, cb_pool *pool, cb_history *history,
                      cb_error *error) {
    *history = (cb_history){
        .count = list->count,
        .replayed = CB_NEW(pool, cb_replayed_call, list->count),
        .calls = CB_NEW(pool, cb_past_call, list->count),
        .spells = CB_NEW(pool, cb_busy_spell, list->count + cb_dispatch_count(export)),
        .whole_minutes = lacks_seconds(list),
        .dispatches_in_minutes = dispatches_lack_seconds(list),
    };
    cb_matcher matcher = cb_matcher_new(scenario, export, pool);
    CB_TRY(cb_pool_check(pool, error));
    const cb_arrival_profile *arrivals = &history->arrivals;
    CB_TRY(cb_arrival_profile_measure(list, &history->arrivals, error));
    history->starts = cb_weekday(arrivals->first_day) * CB_MINUTES_A_DAY;
    history->ends =
        history->starts + (arrivals->last_day - arrivals->first_day + 1.0) * CB_MINUTES_A_DAY;
    add_calls(history, list, &matcher);
    unscore_rare_priorities(scenario, history);
    add_spells(history, export, list);
    return CB_OK;
}

cb_status cb_history_make(const cb_scenario *scenario, const cb_export *export, int first_day,
                          cb_pool *pool, cb_history *history, cb_error *error) {
    cb_recorded_calls selected = {0};
    cb_status status = select_calls(export, first_day, &selected, error);
    if (status == CB_OK) {
        status = fill(scenario, export, &selected, pool, history, error);
    }
    cb_recorded_calls_release(&selected);
    return status;
}

bool cb_lacks_seconds(const cb_history *history, const cb_measure *measure) {
    return history->whole_minutes || (history->dispatches_in_minutes && !cb_counts_delay(measure));
}

cb_observed_time cb_observed_time_of(const cb_history *history, size_t call,
                                     const cb_measure *measure) {
    const cb_past_call *past = &history->calls[call];
    double doubt = cb_lacks_seconds(history, measure) ? 59.0 / 60 : 0;
    double from_call = past->times.response;
    if (cb_counts_delay(measure)) {
        return (cb_observed_time){cb_max(0, from_call - doubt), from_call, from_call + doubt};
    }
    if (!cb_is_timed_from_dispatch(past)) {
        return (cb_observed_time){0, from_call, from_call + doubt};
    }
    double stamped = from_call - past->times.stage[CB_STAGE_DISPATCH];
    double most = cb_counts_wait(measure) ? from_call : stamped;
    return (cb_observed_time){cb_max(0, stamped - doubt), stamped, most + doubt};
}
