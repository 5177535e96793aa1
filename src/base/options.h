#ifndef CB_BASE_OPTIONS_H
#define CB_BASE_OPTIONS_H

#include <stdbool.h>

#include "coverbound/options.h"

struct cb_options {
    int threads;
    cb_progress progress;
    void *context;
    bool threadless;
    bool will_simulate;
    bool mapless;
};

/* The number of threads to use, at least 1. */
int cb_options_threads(const cb_options *options);

/* The same options with another progress callback, which may be NULL. */
cb_options cb_options_with_progress(const cb_options *options, cb_progress progress, void *context);

#endif
