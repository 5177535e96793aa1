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
