/* Draws the bounding queue's busy times from eta, by inverse transform sampling with a guide
 * table.
 *
 * eta is known only at the grid times, so the chance of being over by one of them is granted a
 * step early. A draw is the grid time before the first at which eta is at least the uniform
 * number. It never exceeds the real busy time that the same number would give. */
#ifndef CB_BOUND_QUEUE_BUSY_TIMES_H
#define CB_BOUND_QUEUE_BUSY_TIMES_H

#include "base/pool.h"
#include "bound/tables/eta_table.h"

enum {
    CB_DRAW_GUIDE = 2048
};

typedef struct {
    const cb_eta_table *eta_table;
    int *guide; /* for each row and each band of uniform numbers: where to start looking */
} cb_busy_times;

cb_status cb_busy_times_build(cb_busy_times *times, cb_pool *pool, const cb_eta_table *eta_table,
                              cb_error *error);

/* For a call that finds m free. Needs 0 <= uniform < 1. */
static inline double cb_busy_time(const cb_busy_times *times, int m, double uniform) {
    const cb_eta_table *eta_table = times->eta_table;
    int row = m < eta_table->rows ? m : eta_table->rows - 1;
    const double *eta = cb_eta_row(eta_table, row);
    int index = times->guide[row * CB_DRAW_GUIDE + (int)(uniform * CB_DRAW_GUIDE)];
    while (index < eta_table->times && eta[index] < uniform) {
        index++;
    }
    return index * eta_table->step;
}

#endif
