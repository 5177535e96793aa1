/* Interpolates between the key problems of series_order.h. As a product with a small matrix, that
 * needs no shuffling of lanes. */
#include "bound/solver/series_order.h"

void cb_order_by_block(const double series[CB_SERIES], cb_lanes *const blocks[CB_SERIES_BLOCKS],
                       int index) {
    for (int block = 0; block < CB_SERIES_BLOCKS; block++) {
        for (int lane = 0; lane < CB_LANES; lane++) {
            blocks[block][index].at[lane] = series[cb_series_place(block, lane)];
        }
    }
}

/* How much each key problem counts in each lane of a block. */
static void find_influences(int block, cb_float_lanes influence[CB_LANES]) {
    for (int lane = 0; lane < CB_LANES; lane++) {
        int place = cb_series_place(block, lane);
        int after = 1;
        while (cb_series_place(0, after) < place) {
            after++;
        }
        int from = cb_series_place(0, after - 1);
        float further = (float)(place - from) / (float)(cb_series_place(0, after) - from);
        influence[after - 1].at[lane] = 1 - further;
        influence[after].at[lane] = further;
    }
}

CB_VECTORISED void cb_interpolate_block(const cb_float_lanes *key, int count, int block,
                                        cb_float_lanes *out) {
    cb_float_lanes influence[CB_LANES] = {{{0}}};
    find_influences(block, influence);
    for (int at = 0; at < count; at++) {
        cb_float_lanes sum = {{0}};
        for (int from = 0; from < CB_LANES; from++) {
            float value = key[at].at[from];
            CB_EACH_LANE (lane) {
                sum.at[lane] += value * influence[from].at[lane];
            }
        }
        out[at] = sum;
    }
}
