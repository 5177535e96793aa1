#include "bound/queue/busy_times.h"

cb_status cb_busy_times_build(cb_busy_times *times, cb_pool *pool, const cb_staircase *staircase,
                              cb_error *error) {
    *times = (cb_busy_times){staircase, CB_NEW_TABLE(pool, int, staircase->rows, CB_DRAW_GUIDE)};
    CB_TRY(cb_pool_check(pool, error));
    for (int row = 0; row < staircase->rows; row++) {
        const double *eta = cb_staircase_row(staircase, row);
        int index = 0;
        for (int band = 0; band < CB_DRAW_GUIDE; band++) {
            while (index < staircase->times && eta[index] < (double)band / CB_DRAW_GUIDE) {
                index++;
            }
            times->guide[row * CB_DRAW_GUIDE + band] = index;
        }
    }
    return CB_OK;
}
