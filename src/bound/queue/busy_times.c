/* The guide table of busy_times.h, which refines Chen and Asau's indexed search. */
#include "bound/queue/busy_times.h"

#include <limits.h>

/* For a band that holds the values of eta from `first` up to `end`. */
static int guide_entry(const double *eta, int first, int end) {
    if (end > first + 1 || end >= INT_MAX / CB_BAND_TICKS) {
        return CB_ALWAYS_SEARCH - first;
    }
    int ticks_above = end > first ? CB_LAST_TICK - cb_tick_of(eta[first]) % CB_BAND_TICKS : 0;
    return first * CB_BAND_TICKS + ticks_above;
}

static int first_reaching(const double *eta, int times, int index, double chance) {
    while (index < times && eta[index] < chance) {
        index++;
    }
    return index;
}

cb_status cb_busy_times_build(cb_busy_times *times, cb_pool *pool, const cb_eta_table *eta_table,
                              cb_error *error) {
    *times = (cb_busy_times){eta_table, CB_NEW_TABLE(pool, int, eta_table->rows, CB_DRAW_BANDS)};
    CB_TRY(cb_pool_check(pool, error));
    for (int row = 0; row < eta_table->rows; row++) {
        const double *eta = cb_eta_row(eta_table, row);
        int first = first_reaching(eta, eta_table->times, 0, 0);
        for (int band = 0; band < CB_DRAW_BANDS; band++) {
            int end = first_reaching(eta, eta_table->times, first, (band + 1.0) / CB_DRAW_BANDS);
            times->guide[row * CB_DRAW_BANDS + band] = guide_entry(eta, first, end);
            first = end;
        }
    }
    return CB_OK;
}

double cb_busy_time(const cb_busy_times *times, int m, double uniform) {
    const cb_eta_table *eta_table = times->eta_table;
    int entry = cb_guide_row(times, m)[cb_tick_of(uniform) / CB_BAND_TICKS];
    int first = entry < 0 ? CB_ALWAYS_SEARCH - entry : entry / CB_BAND_TICKS;
    int index = first_reaching(cb_eta_row(eta_table, m), eta_table->times, first, uniform);
    return index * eta_table->step;
}
