/* Makes the table of eta_table.h monotone, by a running minimum over time and a running maximum
 * over m. */
#include "bound/tables/eta_table.h"

#include <math.h>

#include "base/number.h"

/* The true values rise with the time, so a cell may be lowered to the next. Raising it to the row
 * before is safe too, and keeps each row the same whatever the size of the fleet. */
void cb_eta_make_monotone(cb_eta_table *eta_table) {
    for (int m = 1; m < eta_table->rows; m++) {
        double next = 1;
        for (int time = eta_table->times - 1; time >= 0; time--) {
            double *cell = cb_eta_entry(eta_table, m, time);
            next = cb_min(next, *cell);
            *cell = m > 1 ? cb_max(next, *cb_eta_entry(eta_table, m - 1, time)) : next;
        }
    }
    for (int time = 0; time < eta_table->times; time++) {
        *cb_eta_entry(eta_table, 0, time) = *cb_eta_entry(eta_table, 1, time);
    }
}

/* Past the end of its grid a table counts as 1, so the shortest grid is enough. */
cb_status cb_eta_largest(cb_eta_table *largest, cb_pool *pool, const cb_eta_table *tables,
                         int count, cb_error *error) {
    *largest = tables[0];
    for (int k = 1; k < count; k++) {
        largest->rows = cb_max_int(largest->rows, tables[k].rows);
        largest->times = cb_min_int(largest->times, tables[k].times);
        largest->gap = cb_max(largest->gap, tables[k].gap);
    }
    largest->eta = CB_NEW_TABLE(pool, double, largest->rows, largest->times);
    CB_TRY(cb_pool_check(pool, error));
    for (int k = 0; k < count; k++) {
        for (int m = 0; m < largest->rows; m++) {
            for (int time = 0; time < largest->times; time++) {
                double *entry = cb_eta_entry(largest, m, time);
                *entry = cb_max(*entry, cb_eta_row(&tables[k], m)[time]);
            }
        }
    }
    return CB_OK;
}

double cb_eta_mean_busy_time(const cb_eta_table *eta_table, int m) {
    const double *eta = cb_eta_row(eta_table, m);
    double steps = 0;
    for (int index = 0; index < eta_table->times; index++) {
        steps += 1 - eta[index];
    }
    return steps * eta_table->step;
}

/* Rounding to a billionth of a minute turns 3 * 0.4 into 1.2. */
double cb_eta_time(const cb_eta_table *eta_table, int index) {
    return round((index + 1) * eta_table->step * 1e9) / 1e9;
}
