#ifndef CB_BASE_OPTIONS_H
#define CB_BASE_OPTIONS_H

#include "coverbound/options.h"

struct cb_options {
    int threads;
    cb_progress progress;
    void *context;
};

/* The number of threads to use, at least 1. */
int cb_options_threads(const cb_options *options);

#endif
