/* Chooses the levels of response_distribution.h, and draws from them by sequential search. */
#include "bound/variants/response_distribution.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

#include "base/number.h"

enum {
    MOST_DISTINCT = 128,
    MOST_LEVELS = 1024,
    WIDENING = 24 /* levels are at least this fraction of their time apart */
};

static const double SAME_TIME = 1e-7;

/* Returns false if there are too many. */
static bool list_distinct(cb_response_distribution *distribution, const double *times,
                          size_t count) {
    for (size_t k = 0; k < count; k++) {
        int level = 0;
        while (level < distribution->levels &&
               fabs(distribution->time[level] - times[k]) > SAME_TIME) {
            level++;
        }
        if (level == MOST_DISTINCT) {
            return false;
        }
        if (level == distribution->levels) {
            distribution->time[distribution->levels++] = times[k];
        }
    }
    gsl_sort(distribution->time, 1, (size_t)distribution->levels);
    return true;
}

static void list_grid(cb_response_distribution *distribution, const double *times, size_t count,
                      double spacing) {
    double longest = 0;
    for (size_t k = 0; k < count; k++) {
        longest = cb_max(longest, times[k]);
    }
    distribution->time[0] = 0;
    for (distribution->levels = 1; distribution->levels < MOST_LEVELS; distribution->levels++) {
        double before = distribution->time[distribution->levels - 1];
        distribution->time[distribution->levels] = before + cb_max(spacing, before / WIDENING);
        if (distribution->time[distribution->levels] > longest) {
            return;
        }
    }
}

cb_status cb_response_distribution_init(cb_response_distribution *distribution, cb_pool *pool,
                                        int rows, const double *times, size_t count, double spacing,
                                        cb_error *error) {
    *distribution =
        (cb_response_distribution){.time = CB_NEW(pool, double, MOST_LEVELS), .rows = rows};
    CB_TRY(cb_pool_check(pool, error));
    if (!list_distinct(distribution, times, count)) {
        list_grid(distribution, times, count, spacing);
    }
    distribution->cdf = CB_NEW_TABLE(pool, double, rows, distribution->levels);
    CB_TRY(cb_pool_check(pool, error));
    for (size_t k = 0; k < (size_t)rows * (size_t)distribution->levels; k++) {
        distribution->cdf[k] = 1;
    }
    return CB_OK;
}

double cb_response_distribution_limit(const cb_response_distribution *distribution, int level) {
    return distribution->time[level + 1] - 2 * SAME_TIME;
}

void cb_response_distribution_order(cb_response_distribution *distribution) {
    for (int row = 0; row < distribution->rows; row++) {
        double *cdf = cb_response_distribution_row(distribution, row);
        for (int level = distribution->levels - 2; level >= 0; level--) {
            cdf[level] = cb_min(cdf[level], cdf[level + 1]);
        }
    }
}

double cb_response_distribution_draw(const cb_response_distribution *distribution, int row,
                                     double uniform) {
    const double *cdf = cb_response_distribution_row(distribution, row);
    int level = 0;
    while (cdf[level] < uniform) {
        level++;
    }
    return distribution->time[level];
}
