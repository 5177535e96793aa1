#include "scenario/sources.h"

#include <string.h>

const cb_input *cb_sources_input(const cb_sources *sources, const char *path) {
    for (size_t k = 0; k < sources->input_count; k++) {
        if (strcmp(sources->inputs[k].path, path) == 0) {
            return &sources->inputs[k];
        }
    }
    return NULL;
}

cb_status cb_sources_add(cb_sources *sources, cb_pool *pool, const cb_input *input,
                         cb_error *error) {
    if (cb_sources_input(sources, input->path)) {
        return CB_OK;
    }
    cb_input *inputs = cb_pool_grow(pool, sources->inputs, &sources->input_capacity,
                                    sources->input_count + 1, sizeof *inputs);
    CB_TRY(cb_pool_check(pool, error));
    sources->inputs = inputs;
    inputs[sources->input_count++] = *input;
    return CB_OK;
}

const cb_given_key *cb_sources_key(const cb_sources *sources, const char *name) {
    for (size_t k = 0; k < sources->key_count; k++) {
        if (strcmp(sources->keys[k].name, name) == 0) {
            return &sources->keys[k];
        }
    }
    return NULL;
}
