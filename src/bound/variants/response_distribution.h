/* Discrete distributions of the response time, a row for each state of the fleet, which
 * `stylized` and `base_count` fill from max-coverage problems and sample by inverse transform.
 *
 * Times are rounded down to levels. The cdf at a level is an upper bound on the demand that can
 * be reached before the next level, so the draws err towards quick responses. */
#ifndef CB_BOUND_VARIANTS_RESPONSE_DISTRIBUTION_H
#define CB_BOUND_VARIANTS_RESPONSE_DISTRIBUTION_H

#include "base/pool.h"

typedef struct {
    int levels;
    double *time;
    int rows;
    double *cdf; /* starts at 1, which it stays at the last level */
    double gap;
} cb_response_distribution;

/* The levels are the given times themselves if few are distinct. Otherwise they are `spacing`
 * apart, and further among long times. */
cb_status cb_response_distribution_init(cb_response_distribution *distribution, cb_pool *pool,
                                        int rows, const double *times, size_t count, double spacing,
                                        cb_error *error);

/* The longest time that counts for a level below the last. */
double cb_response_distribution_limit(const cb_response_distribution *distribution, int level);

static inline double *cb_response_distribution_row(const cb_response_distribution *distribution,
                                                   int row) {
    return distribution->cdf + (size_t)row * (size_t)distribution->levels;
}

/* Lowers each entry to the next level's, which bounds it too. */
void cb_response_distribution_order(cb_response_distribution *distribution);

double cb_response_distribution_draw(const cb_response_distribution *distribution, int row,
                                     double uniform);

#endif
