/* Ranks often differ only in their standards. Their calls then share one table of busy times. */
#ifndef CB_BOUND_QUEUE_ALIKE_LINES_H
#define CB_BOUND_QUEUE_ALIKE_LINES_H

#include "scenario/scenario.h"

/* Whether, in every period, the calls of two lines fall in the same places with the same chances,
 * and keep an ambulance from any site for a time that has the same law. */
bool cb_lines_work_alike(const cb_scenario *scenario, int one, int other);

#endif
