/* The order in which a series of gradually changing problems is solved, a block of lanes at a time.
 *
 * The first block holds the key problems, which are spread evenly from the first of the series to
 * the last. Every other problem lies between two of them, and a weighted mean of their solutions
 * nearly always solves it too. */
#ifndef CB_BOUND_SOLVER_SERIES_ORDER_H
#define CB_BOUND_SOLVER_SERIES_ORDER_H

#include "base/lanes.h"

enum {
    CB_SERIES_BLOCKS = 4,
    CB_SERIES = CB_SERIES_BLOCKS * CB_LANES
};

/* The place in the series of the problem in a lane of a block. */
static inline int cb_series_place(int block, int lane) {
    static const unsigned char places[CB_SERIES_BLOCKS][CB_LANES] = {
        {0, 4, 8, 12, 16, 21, 26, 31},
        {1, 2, 3, 5, 6, 7, 9, 10},
        {11, 13, 14, 15, 17, 18, 19, 20},
        {22, 23, 24, 25, 27, 28, 29, 30},
    };
    return places[block][lane];
}

/* Moves a value for each problem from the order of the series into that of the blocks. */
void cb_order_by_block(const double series[CB_SERIES], cb_lanes *const blocks[CB_SERIES_BLOCKS],
                       int index);

/* For each of `count` values of the key block, the linear interpolation at another block's places.
 */
void cb_interpolate_block(const cb_float_lanes *key, int count, int block, cb_float_lanes *out);

#endif
