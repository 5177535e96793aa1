/* Where a scenario's inputs came from. */
#ifndef CB_SCENARIO_SOURCES_H
#define CB_SCENARIO_SOURCES_H

#include "base/notes.h"
#include "coverbound/dataset.h"

/* A file, or a table in memory, that was read. */
typedef struct {
    const char *path;
    char sha256[65];
} cb_input;

/* A key that the user gave, as opposed to one that has its default. */
typedef struct {
    const char *name; /* SECTION.KEY, or columns.TABLE.COLUMN */
    const char *text;
    cb_origin origin;
} cb_given_key;

/* A setting from outside the scenario file. */
typedef struct {
    const char *text;   /* SECTION.KEY=VALUE */
    const char *source; /* a constant, which messages give in place of a file */
    int layer;          /* from 1; those of a derived scenario lie above those of its original */
} cb_override;

enum {
    CB_FINGERPRINT_PART = 8
};

/* Two parts of so many digits: one for all the inputs but the fleet, and one for the fleet. */
typedef struct {
    char text[2 * CB_FINGERPRINT_PART + 1];
} cb_fingerprint;

/* What came of replaying the recorded calls. Figures that were not recorded are negative. */
typedef struct {
    bool was_run;
    bool failed;
    const char *calls; /* those that the three late shares are of, in words; or NULL */
    double observed;
    double simulated;
    double bound;
    double busy_observed; /* ambulances, on average */
    double busy_simulated;
    const char *suspect; /* the input that is likeliest to be wrong, or NULL */
    bool model_changed;  /* since then: some input other than the fleet */
    bool any_changed;
} cb_past_validation;

/* The data behind a scenario, and the values that no data gave. */
typedef struct {
    const char *first_day; /* NULL if unknown */
    const char *last_day;  /* likewise */
    long long calls;       /* 0 if unknown */
    const cb_given_key *assumed;
    size_t assumed_count;
    cb_notes export_choices; /* "NAME=VALUE": how the export was read */
    cb_fingerprint inputs;
    cb_past_validation validation;
} cb_provenance;

/* Beside an imported scenario, lists the checksums of its files as they were written. */
#define CB_IMPORT_RECORD ".imported"

#define CB_COMMAND_LINE "command line"

/* The path, the overrides and the dataset are enough to make the scenario again. */
typedef struct {
    const char *path; /* NULL if there is no scenario file */
    cb_override *overrides;
    size_t override_count;
    const cb_dataset *dataset;
    cb_input *inputs;
    size_t input_count;
    size_t input_capacity;
    const cb_given_key *keys; /* those outside named sections */
    size_t key_count;
    cb_provenance provenance;
} cb_sources;

/* Adds a file to the inputs, unless it is there already. */
cb_status cb_sources_add(cb_sources *sources, cb_pool *pool, const cb_input *input,
                         cb_error *error);

/* NULL if nothing was read from the path. */
const cb_input *cb_sources_input(const cb_sources *sources, const char *path);

/* NULL if the key was not given. */
const cb_given_key *cb_sources_key(const cb_sources *sources, const char *name);

#endif
