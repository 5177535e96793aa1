/* Draws the bounding queue's busy times from eta, by inverse transform sampling with a guide
 * table.
 *
 * eta is known only at the grid times, so the chance of being over by one of them is granted a
 * step early. A draw is the grid time before the first at which eta is at least the uniform
 * number. It never exceeds the real busy time that the same number would give.
 *
 * The uniform numbers are cut into bands, and each band into ticks. Most bands hold at most one
 * value of eta. The guide's entry for such a band is its first grid index, in ticks, plus the ticks
 * that lie above that value. Adding a number's own tick then carries into the next index exactly
 * when the number is above the value. Only a number in the value's own tick, or in a band with
 * several values, needs a search. */
#ifndef CB_BOUND_QUEUE_BUSY_TIMES_H
#define CB_BOUND_QUEUE_BUSY_TIMES_H

#include "base/pool.h"
#include "bound/tables/eta_table.h"

enum {
    CB_DRAW_BANDS = 2048,
    CB_TICK_BITS = 12,
    CB_BAND_TICKS = 1 << CB_TICK_BITS,
    CB_LAST_TICK = CB_BAND_TICKS - 1,
    CB_ALWAYS_SEARCH = -2 * CB_BAND_TICKS /* an entry up to this is this less the first index */
};

typedef struct {
    const cb_eta_table *eta_table;
    int *guide; /* an entry for each row and band */
} cb_busy_times;

cb_status cb_busy_times_build(cb_busy_times *times, cb_pool *pool, const cb_eta_table *eta_table,
                              cb_error *error);

/* For a call that finds m free, by a search. Needs 0 <= uniform < 1. */
double cb_busy_time(const cb_busy_times *times, int m, double uniform);

/* The rest give the same draw in steps that suit a vector. */

static inline const int *cb_guide_row(const cb_busy_times *times, int m) {
    int rows = times->eta_table->rows;
    return times->guide + (size_t)(m < rows ? m : rows - 1) * CB_DRAW_BANDS;
}

/* Counted from 0 through all the bands. */
static inline int cb_tick_of(double uniform) {
    return (int)(uniform * (CB_DRAW_BANDS * CB_BAND_TICKS));
}

/* The grid index of the draw from the entry for its band, or a negative number if it needs a
 * search. */
static inline int cb_guided_index(int entry, int tick) {
    int sum = entry + (tick & CB_LAST_TICK);
    return (sum & CB_LAST_TICK) == CB_LAST_TICK ? -1 : sum / CB_BAND_TICKS;
}

#endif
