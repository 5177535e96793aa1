/* Estimates from independent replications. */
#ifndef CB_BASE_STATS_H
#define CB_BASE_STATS_H

#include "base/pool.h"
#include "coverbound/estimate.h"

/* For each replication, a sum over its calls and their number. */
typedef struct {
    size_t count;
    double *part;
    double *whole;
} cb_totals;

/* A failed allocation is recorded in the pool. */
cb_totals cb_totals_new(cb_pool *pool, size_t replications);

static inline void cb_totals_put(const cb_totals *totals, size_t replication, double part,
                                 double whole) {
    totals->part[replication] = part;
    totals->whole[replication] = whole;
}

/* Both have the same count. */
void cb_totals_copy(const cb_totals *to, const cb_totals *from);

/* A copy that the pool owns. After a failed allocation, which the pool records, it is empty. */
cb_totals cb_totals_clone(cb_pool *pool, const cb_totals *totals);

/* The ratio of the grand totals, with an interval by the delta method that is cut to
 * [least, most]. Without two replications that have calls, the interval is all of that. */
cb_estimate cb_totals_ratio(const cb_totals *totals, double least, double most);

/* The first ratio less the second, where each replication of one is paired with the other's.
 * One may have more replications. Neither ratio can be above `most`. */
cb_estimate cb_totals_difference(const cb_totals *first, const cb_totals *second, double most);

/* A share of so many independent trials, with Wilson's interval. */
cb_estimate cb_wilson(double share, double count);

#endif
