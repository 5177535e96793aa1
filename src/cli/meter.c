#include "cli/meter.h"

#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "cli/interrupt.h"

enum {
    LINE_WIDTH = 48
};

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static int update(void *context, const char *stage, double done) {
    meter *line = context;
    double now = seconds_now();
    if (line->on_terminal && now >= line->next_update) {
        fprintf(stderr, "\r%3.0f%% %-*s", 100 * done, LINE_WIDTH - 5, stage);
        line->next_update = now + 0.09;
        line->visible = true;
    }
    return interrupt_came();
}

void meter_start(meter *line, cb_options *options) {
    *line = (meter){.next_update = seconds_now() + 1, .on_terminal = isatty(STDERR_FILENO)};
    cb_options_set_progress(options, update, line);
}

void meter_erase(meter *line) {
    if (line->visible) {
        fprintf(stderr, "\r%*s\r", LINE_WIDTH, "");
        line->visible = false;
    }
}
