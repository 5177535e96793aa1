/* Estimates from independent replications. */
#ifndef CB_BASE_STATS_H
#define CB_BASE_STATS_H

#include <stddef.h>

#include "coverbound/estimate.h"

/* The ratio of the totals of `part` and `whole`, with an interval by the delta method that is cut
 * to [least, most]. Without two replications that have a whole, the interval is all of that. */
cb_estimate cb_ratio_of_totals(const double *part, const double *whole, size_t count, double least,
                               double most);

#endif
