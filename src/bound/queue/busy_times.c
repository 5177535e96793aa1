/* Builds the guide table (Chen and Asau's indexed search) of busy_times.h. */
#include "bound/queue/busy_times.h"

cb_status cb_busy_times_build(cb_busy_times *times, cb_pool *pool, const cb_eta_table *eta_table,
                              cb_error *error) {
    *times = (cb_busy_times){eta_table, CB_NEW_TABLE(pool, int, eta_table->rows, CB_DRAW_GUIDE)};
    CB_TRY(cb_pool_check(pool, error));
    for (int row = 0; row < eta_table->rows; row++) {
        const double *eta = cb_eta_row(eta_table, row);
        int index = 0;
        for (int band = 0; band < CB_DRAW_GUIDE; band++) {
            while (index < eta_table->times && eta[index] < (double)band / CB_DRAW_GUIDE) {
                index++;
            }
            times->guide[row * CB_DRAW_GUIDE + band] = index;
        }
    }
    return CB_OK;
}
