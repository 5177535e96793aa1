/* A lookup table for P(factor * drive + rest <= r - delay), where the factor is lognormal with mean
 * 1 and the rest is an independent duration. Consecutive grid times r are consecutive in memory.
 *
 * The table has a row for each of some drives and a node at each multiple of a spacing, and is read
 * by bilinear interpolation. Interpolation can fall short of the truth, so every node is raised by
 * a proven bound on the shortfall (docs/method.md). Where the rest has large jumps, that bound is
 * useless, and the drive is rounded down and the time up instead. Either way the values err upward,
 * and never rise with the drive. */
#ifndef CB_BOUND_TABLES_VARIED_CDF_H
#define CB_BOUND_TABLES_VARIED_CDF_H

#include "base/number.h"
#include "bound/tables/delayed_cdf.h"

/* The most by which the table exceeds the steps that it was made from, if they have no large jump
 * and the plan allows enough nodes. */
#define CB_VARIED_EXCESS 0.0015

typedef struct {
    double step;
    double variation;     /* the factor's standard deviation, above 0 */
    double longest_drive; /* any that is longer counts as this */
    double most_nodes;    /* beyond which the spacing is not refined */
} cb_varied_plan;

/* The nodes that are a whole step apart form a line, with CB_RUN more values at each end. */
typedef struct {
    int columns; /* from this many steps on, the cdf is 1 */
    float *lines;
} cb_varied_row;

typedef struct {
    int halvings; /* of the step, that give the spacing */
    double nodes_per_minute;
    int rows_per_doubling; /* of the drive; the first twice so many are one spacing apart */
    int rows;
    cb_varied_row *row;
} cb_varied_cdf;

cb_status cb_varied_cdf_build(cb_varied_cdf *cdf, cb_pool *pool, const cb_step_cdf *rest,
                              cb_varied_plan plan, cb_error *error);

/* The row of a drive, with a fraction for the way to the next. */
static inline double cb_varied_position(const cb_varied_cdf *cdf, double drive) {
    double position = cb_min(drive * cdf->nodes_per_minute, CB_UNBOUNDED);
    int passed = 0;
    while (position >= 2 * cdf->rows_per_doubling) {
        position /= 2;
        passed += cdf->rows_per_doubling;
    }
    return passed + position;
}

/* Points to a node, counted from CB_RUN steps before time 0, and those whole steps after it. */
static inline float *cb_varied_line(const cb_varied_cdf *cdf, int row, int node) {
    int columns = cdf->row[row].columns;
    int line = node & ((1 << cdf->halvings) - 1);
    return cdf->row[row].lines + (size_t)line * (size_t)(columns + 2 * CB_RUN) +
           cb_min_int(node >> cdf->halvings, CB_RUN + columns);
}

/* Adds `share` of the cdf at n * step - delay, for `count` values of n that start at `first`. */
static inline __attribute__((always_inline)) void
cb_varied_cdf_add(const cb_varied_cdf *cdf, double drive, double delay, double share, int first,
                  int count, double *restrict chance) {
    double position = cb_min(cb_varied_position(cdf, drive), cdf->rows - 1);
    int row = cb_min_int((int)position, cdf->rows - 2);
    double further = position - row;
    double time = cb_max(0, ((first + CB_RUN) << cdf->halvings) - delay * cdf->nodes_per_minute);
    int node = (int)time;
    for (int side = 0; side <= (time > node); side++) {
        const float *near = cb_varied_line(cdf, row, node + side);
        const float *far = cb_varied_line(cdf, row + 1, node + side);
        double weight = share * (side ? time - node : 1 - (time - node));
        for (int n = 0; n < count; n++) {
            chance[n] += weight * (near[n] + further * ((double)far[n] - near[n]));
        }
    }
}

#endif
