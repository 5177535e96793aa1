/* Where a scenario's inputs came from. */
#ifndef CB_SCENARIO_SOURCES_H
#define CB_SCENARIO_SOURCES_H

#include "base/notes.h"

/* A file that was read. */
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

typedef struct {
    const char *path; /* with the overrides, it loads the scenario again */
    cb_notes overrides;
    cb_input *inputs;
    size_t input_count;
    size_t input_capacity;
    const cb_given_key *keys; /* those outside named sections */
    size_t key_count;
} cb_sources;

/* Adds a file to the inputs, unless it is there already. */
cb_status cb_sources_add(cb_sources *sources, cb_pool *pool, const cb_input *input,
                         cb_error *error);

/* NULL if the key was not given. */
const cb_given_key *cb_sources_key(const cb_sources *sources, const char *name);

#endif
