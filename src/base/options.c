#include "base/options.h"

#include <sched.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/number.h"

enum {
    MOST_THREADS = 256
};

cb_options *cb_options_new(void) {
    return calloc(1, sizeof(cb_options));
}

void cb_options_free(cb_options *options) {
    free(options);
}

void cb_options_set_threads(cb_options *options, int threads) {
    if (options) {
        options->threads = threads;
    }
}

void cb_options_set_threadless(cb_options *options, int threadless) {
    if (options) {
        options->threadless = threadless != 0;
    }
}

void cb_options_set_will_simulate(cb_options *options, int will_simulate) {
    if (options) {
        options->will_simulate = will_simulate != 0;
    }
}

void cb_options_set_mapless(cb_options *options, int mapless) {
    if (options) {
        options->mapless = mapless != 0;
    }
}

void cb_options_set_progress(cb_options *options, cb_progress progress, void *context) {
    if (options) {
        options->progress = progress;
        options->context = context;
    }
}

cb_options cb_options_with_progress(const cb_options *options, cb_progress progress,
                                    void *context) {
    cb_options copy = options ? *options : (cb_options){0};
    cb_options_set_progress(&copy, progress, context);
    return copy;
}

static int cores(void) {
#if defined(CPU_COUNT) && !defined(__EMSCRIPTEN__)
    /* A container is often allowed fewer cores than the machine has. */
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return CPU_COUNT(&allowed);
    }
#endif
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
}

int cb_options_threads(const cb_options *options) {
    if (options && options->threadless) {
        return 1;
    }
    int threads = options && options->threads > 0 ? options->threads : cores();
    return cb_max_int(1, cb_min_int(threads, MOST_THREADS));
}
