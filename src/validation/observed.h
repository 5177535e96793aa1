/* What the record itself shows, and how much of that may be chance. */
#ifndef CB_VALIDATION_OBSERVED_H
#define CB_VALIDATION_OBSERVED_H

#include "validation/findings.h"

/* Fills in the observed tally, and the observed side of each comparison. */
cb_status cb_observe(cb_findings *found, cb_error *error);

/* How far `modelled` is above a group's observed share, in multiples of what chance allows. Above 1
 * the two disagree. With a right model that happens to any of `tests` groups once in 100 times. */
double cb_excess_over_observed(const cb_comparison *comparison, cb_estimate modelled, int tests);

#endif
