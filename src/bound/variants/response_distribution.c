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
static bool list_distinct(cb_response_law *law, const double *times, size_t count) {
    for (size_t k = 0; k < count; k++) {
        int level = 0;
        while (level < law->levels && fabs(law->time[level] - times[k]) > SAME_TIME) {
            level++;
        }
        if (level == MOST_DISTINCT) {
            return false;
        }
        if (level == law->levels) {
            law->time[law->levels++] = times[k];
        }
    }
    gsl_sort(law->time, 1, (size_t)law->levels);
    return true;
}

static void list_grid(cb_response_law *law, const double *times, size_t count, double spacing) {
    double longest = 0;
    for (size_t k = 0; k < count; k++) {
        longest = cb_max(longest, times[k]);
    }
    law->time[0] = 0;
    for (law->levels = 1; law->levels < MOST_LEVELS; law->levels++) {
        double before = law->time[law->levels - 1];
        law->time[law->levels] = before + cb_max(spacing, before / WIDENING);
        if (law->time[law->levels] > longest) {
            return;
        }
    }
}

cb_status cb_response_law_init(cb_response_law *law, cb_pool *pool, int rows, const double *times,
                               size_t count, double spacing, cb_error *error) {
    *law = (cb_response_law){.time = CB_NEW(pool, double, MOST_LEVELS), .rows = rows};
    CB_TRY(cb_pool_check(pool, error));
    if (!list_distinct(law, times, count)) {
        list_grid(law, times, count, spacing);
    }
    law->cdf = CB_NEW_TABLE(pool, double, rows, law->levels);
    CB_TRY(cb_pool_check(pool, error));
    for (size_t k = 0; k < (size_t)rows * (size_t)law->levels; k++) {
        law->cdf[k] = 1;
    }
    return CB_OK;
}

double cb_response_law_limit(const cb_response_law *law, int level) {
    return law->time[level + 1] - 2 * SAME_TIME;
}

void cb_response_law_order(cb_response_law *law) {
    for (int row = 0; row < law->rows; row++) {
        double *cdf = cb_response_law_row(law, row);
        for (int level = law->levels - 2; level >= 0; level--) {
            cdf[level] = cb_min(cdf[level], cdf[level + 1]);
        }
    }
}

double cb_response_law_draw(const cb_response_law *law, int row, double uniform) {
    const double *cdf = cb_response_law_row(law, row);
    int level = 0;
    while (cdf[level] < uniform) {
        level++;
    }
    return law->time[level];
}
