/* A line of progress on a terminal, shown once the work has taken a second. */
#ifndef CB_CLI_METER_H
#define CB_CLI_METER_H

#include <stdbool.h>

#include "coverbound/options.h"

typedef struct {
    double next_update; /* in seconds, on a steady clock */
    bool on_terminal;
    bool visible;
} meter;

/* Sets the progress callback, which also cancels the work after an interrupt. */
void meter_start(meter *line, cb_options *options);
void meter_erase(meter *line);

#endif
