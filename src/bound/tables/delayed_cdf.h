/* A lookup table for a shifted cdf, F(r - delay), laid out so that consecutive grid times r are
 * consecutive in memory.
 *
 * A delay is some whole grid steps and a remainder, its phase. The whole steps only shift the
 * place to read. The phases are grouped into rows, as finely as the cdf needs: a large jump
 * always starts a new row, so constant durations stay exact. A row holds the values for its
 * shortest delay, so they err upward, and never rise with the delay. */
#ifndef CB_BOUND_TABLES_DELAYED_CDF_H
#define CB_BOUND_TABLES_DELAYED_CDF_H

#include "base/lanes.h"
#include "scenario/step_cdf.h"
#include "scenario/workload.h"

/* The most by which a row exceeds the steps that it was made from. */
#define CB_ROW_EXCESS 0.00025

enum {
    CB_RUN_BLOCKS = 4,
    CB_RUN = CB_RUN_BLOCKS * CB_LANES,
    CB_PHASE_GUIDE = 2048
};

typedef struct {
    double steps_per_minute;
    int columns;       /* from this many steps on, the cdf is 1 */
    int steep_columns; /* from this many on, the phase hardly matters and `gentle` serves */
    int rows;
    double *last_phase; /* of each row */
    int *guide;         /* a row at or before that of each band of phases */
    double *steep;      /* every row has CB_RUN more values at each end, as has `gentle` */
    double *gentle;
} cb_delayed_cdf;

cb_status cb_delayed_cdf_build(cb_delayed_cdf *cdf, cb_pool *pool, const cb_step_cdf *steps,
                               double step, cb_error *error);

/* Points to F(n * step - delay) for CB_RUN values of n, starting at `first`. */
static inline const double *cb_delayed_cdf_run(const cb_delayed_cdf *cdf, double delay, int first) {
    /* Taking off a tiny amount keeps rounding from moving an exact tie past a jump. */
    double steps = (delay - CB_TIE) * cdf->steps_per_minute + 1;
    if (steps >= first + CB_RUN + 1) {
        return cdf->gentle;
    }
    int whole = (int)steps;
    int column = first + 1 - whole;
    if (column >= cdf->steep_columns) {
        return cdf->gentle + CB_RUN + (column < cdf->columns ? column : cdf->columns);
    }
    double phase = steps - whole;
    int row = cdf->guide[(int)(phase * CB_PHASE_GUIDE)];
    while (phase > cdf->last_phase[row]) {
        row++;
    }
    return cdf->steep + (size_t)row * (size_t)(cdf->steep_columns + 2 * CB_RUN) + CB_RUN + column;
}

#endif
