/* eta, as the p-median problems hand it to the bounding queue: for each number m of free
 * ambulances, an upper bound on the cdf of the busy time. It stays one when it is made monotone.
 *
 * It has a row for m = 0 up to `rows` - 1, and the last row also serves every larger m. A call
 * that finds none free is later taken by one ambulance, so the row for 0 is a copy of that for
 * 1. */
#ifndef CB_BOUND_TABLES_ETA_TABLE_H
#define CB_BOUND_TABLES_ETA_TABLE_H

#include "base/pool.h"

/* Upper bounds on the chance that a call is over by the times step, 2 * step, ... They do not fall
 * as the time or m grows. */
typedef struct {
    int rows;
    int times;
    double step;
    double *eta;
    double gap; /* the most by which one can exceed the optimum of its relaxation */
} cb_eta_table;

static inline const double *cb_eta_row(const cb_eta_table *eta_table, int m) {
    int row = m < eta_table->rows ? m : eta_table->rows - 1;
    return eta_table->eta + (size_t)row * (size_t)eta_table->times;
}

/* For those who build one. */
static inline double *cb_eta_entry(cb_eta_table *eta_table, int m, int time) {
    return &eta_table->eta[(size_t)m * (size_t)eta_table->times + (size_t)time];
}

/* Given upper bounds in the rows from 1 on, makes them monotone and fills in row 0. */
void cb_eta_make_monotone(cb_eta_table *eta_table);

/* The largest of some tables with one step, entry by entry. The pool owns it. */
cb_status cb_eta_largest(cb_eta_table *largest, cb_pool *pool, const cb_eta_table *tables,
                         int count, cb_error *error);

/* The time of a column. */
double cb_eta_time(const cb_eta_table *eta_table, int index);

/* The mean of the busy times that the bounding queue draws from a row. */
double cb_eta_mean_busy_time(const cb_eta_table *eta_table, int m);

#endif
