/* A line of progress on a terminal, shown once the work has taken a second. */
#ifndef CB_CLI_METER_H
#define CB_CLI_METER_H

#include <stdbool.h>

#include "coverbound/options.h"

typedef struct {
    double next_update; /* in seconds, on a steady clock */
    bool visible;
} meter;

/* Does nothing unless standard error is a terminal. */
void meter_start(meter *line, cb_options *options);
void meter_erase(meter *line);

#endif
