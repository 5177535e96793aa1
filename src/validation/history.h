/* The recorded calls in a scenario's terms: when each came, to which of its points, and how it was
 * answered. Time runs in minutes from the Monday on or before the first day. */
#ifndef CB_VALIDATION_HISTORY_H
#define CB_VALIDATION_HISTORY_H

#include <math.h>

#include "import/export/export.h"
#include "import/fit/arrival_profile.h"
#include "sim/replay.h"

/* No figure is given for fewer calls, as it could tell of a single patient. */
enum {
    CB_FEWEST_SHOWN = 10
};

/* The stages of a call, in their order. */
typedef enum {
    CB_STAGE_DISPATCH, /* the delay and any wait */
    CB_STAGE_TURNOUT,
    CB_STAGE_DRIVE,
    CB_STAGE_SCENE,
    CB_STAGE_HOSPITAL, /* the trip and the handover; 0 without a transport */
    CB_STAGES
} cb_stage;

/* Minutes, or NAN where they are not known. */
typedef struct {
    double response; /* from the call, unless it was put on a standard's clock */
    double stage[CB_STAGES];
} cb_call_times;

typedef struct {
    cb_call_times times;
    bool has_priority; /* if not, the replay gives it one at random */
} cb_past_call;

static inline bool cb_is_timed(const cb_past_call *call) {
    return !isnan(call->times.response);
}

static inline bool cb_is_timed_from_dispatch(const cb_past_call *call) {
    return call->times.stage[CB_STAGE_DISPATCH] <= call->times.response;
}

/* A response on a standard's clock, and the least and the most that it may really have been. */
typedef struct {
    double least;
    double stamped;
    double most;
} cb_observed_time;

/* A stretch for which an ambulance was busy. */
typedef struct {
    double from;
    double until;
} cb_busy_spell;

typedef struct {
    cb_arrival_profile arrivals;
    double starts; /* of the first day */
    double ends;   /* of the last */
    size_t count;
    cb_replayed_call *replayed; /* in order of arrival */
    cb_past_call *calls;        /* in the same order */
    size_t timed;               /* those with a response time */
    size_t timed_from_dispatch; /* those of them with a stamp of dispatch too */
    bool whole_minutes;         /* the stamps of calls or of arrivals have no seconds */
    bool dispatches_in_minutes; /* those of dispatch have none */
    size_t spell_count;         /* 0 if the export does not say when crews came free */
    cb_busy_spell *spells;
    size_t without_priority; /* of the scenario's, where it has several */
    size_t far_from_demand;
} cb_history;

/* A call is far from the demand beyond so many km. */
#define CB_FAR_FROM_DEMAND 5.0

/* Whether either stamp of a time on this clock lacks seconds. */
bool cb_lacks_seconds(const cb_history *history, const cb_measure *measure);

/* The first dispatch starts both of the later clocks, but notification may have been as early as
 * the call. A call without that stamp is timed from the call, which is never too short. */
cb_observed_time cb_observed_time_of(const cb_history *history, size_t call,
                                     const cb_measure *measure);

/* Takes the calls from `first_day` on, of which there must be some. The pool owns the history. */
cb_status cb_history_make(const cb_scenario *scenario, const cb_export *export, int first_day,
                          cb_pool *pool, cb_history *history, cb_error *error);

#endif
