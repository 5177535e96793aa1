/* The scored calls of a simulation, in the windows of time in which they arrived. */
#ifndef CB_SIM_WINDOW_TALLY_H
#define CB_SIM_WINDOW_TALLY_H

#include <stddef.h>

#include "base/number.h"

typedef struct {
    double calls;
    double cost; /* by the standard's measure: late calls, or minutes of response */
} cb_window_sums;

typedef struct {
    double minutes; /* of a window */
    int windows_a_run;
    int standards;
    /* A row for each window, run after run, and a column for each standard. It starts at zero. */
    cb_window_sums *sums;
} cb_window_tally;

static inline cb_window_sums *cb_tally_row(const cb_window_tally *tally, size_t window) {
    return &tally->sums[window * (size_t)tally->standards];
}

static inline cb_window_sums *cb_tally_row_at(const cb_window_tally *tally, size_t replication,
                                              double time) {
    int window = cb_min_int((int)(time / tally->minutes), tally->windows_a_run - 1);
    return cb_tally_row(tally, replication * (size_t)tally->windows_a_run + (size_t)window);
}

#endif
