/* What the time stamps say of the parts of a call. */
#ifndef CB_IMPORT_FIT_DURATIONS_H
#define CB_IMPORT_FIT_DURATIONS_H

#include "import/export/export.h"
#include "import/fit/sample.h"

typedef enum {
    CB_DELAY,
    CB_TURNOUT,
    CB_RESPONSE,
    CB_SCENE,
    CB_HANDOVER,
    CB_CANCELLED_AFTER,
    CB_REPORTED_PARTS,
    CB_HANDLING = CB_REPORTED_PARTS, /* the delay of calls that are unlikely to have waited */
    CB_PARTS
} cb_part;

typedef struct {
    const char *name; /* in JSON */
    const char *label;
    int longest; /* seconds; more is absurd */
} cb_part_spec;

extern const cb_part_spec cb_parts[CB_PARTS];

/* Responses that are timed from one stamp. */
typedef struct {
    long timed;
    long late;
} cb_timed_counts;

typedef struct {
    long calls;
    cb_timed_counts from_call;
    cb_timed_counts from_dispatch;
    long cancelled;
    long transported; /* 0 where no stamp shows it, and then the scene time is all of the rest */
} cb_observed_counts;

static inline long cb_attended(const cb_observed_counts *counts) {
    return counts->calls - counts->cancelled;
}

typedef struct {
    cb_sample part[CB_PARTS];
    cb_sample part_by_priority[CB_PARTS][CB_MOST_LABELS];
    long unattended; /* nobody is stamped as having arrived */
    cb_observed_counts all;
    cb_observed_counts priority[CB_MOST_LABELS];
} cb_durations;

/* `threshold` is in minutes. */
cb_status cb_durations_measure(const cb_export *export, double threshold, cb_durations *durations,
                               cb_error *error);

#endif
