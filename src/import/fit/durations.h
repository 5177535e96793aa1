/* What the time stamps say of the parts of a call. */
#ifndef CB_IMPORT_FIT_DURATIONS_H
#define CB_IMPORT_FIT_DURATIONS_H

#include "import/export/export.h"

typedef enum {
    CB_DELAY,
    CB_TURNOUT,
    CB_RESPONSE,
    CB_SCENE,
    CB_HANDOVER,
    CB_PARTS
} cb_part;

typedef struct {
    const char *name; /* in JSON */
    const char *label;
    int longest; /* seconds; more is absurd */
} cb_part_spec;

extern const cb_part_spec cb_parts[CB_PARTS];

/* In minutes. */
typedef struct {
    long used;
    long left_out; /* negative, absurd or unreadable */
    bool trusted;  /* some were used, and few left out */
    double mean;
    double sd;
    double median;
    double mean_log; /* of those above zero */
} cb_sample;

typedef struct {
    long calls;
    long timed; /* that have a response time */
    long late;
} cb_observed_counts;

typedef struct {
    cb_sample part[CB_PARTS];
    long transported; /* 0 where no stamp shows it, and then the scene time is all of a call's rest
                       */
    long unattended;  /* nobody is stamped as having arrived */
    cb_observed_counts all;
    cb_observed_counts priority[CB_MOST_LABELS];
} cb_durations;

/* `threshold` is in minutes. */
cb_status cb_durations_measure(const cb_export *export, double threshold, cb_durations *durations,
                               cb_error *error);

#endif
