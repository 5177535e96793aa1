/* Sends the recorded calls through the simulator, with fresh durations each time. */
#ifndef CB_VALIDATION_REPLAYS_H
#define CB_VALIDATION_REPLAYS_H

#include "validation/findings.h"

/* Fills in the simulated tally and each simulated share, from found->replays replays. */
cb_status cb_run_replays(cb_findings *found, const cb_options *options, cb_error *error);

#endif
