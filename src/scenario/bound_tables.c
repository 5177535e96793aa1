#include "scenario/bound_tables.h"

#include "base/number.h"

/* The true values rise with the time, so a cell may be lowered to the next. Raising it to the row
 * before is safe too, and keeps each row the same whatever the size of the fleet. */
void cb_staircase_order(cb_staircase *staircase) {
    for (int m = 1; m < staircase->rows; m++) {
        double next = 1;
        for (int time = staircase->times - 1; time >= 0; time--) {
            double *cell = cb_staircase_cell(staircase, m, time);
            next = cb_min(next, *cell);
            *cell = m > 1 ? cb_max(next, *cb_staircase_cell(staircase, m - 1, time)) : next;
        }
    }
    for (int time = 0; time < staircase->times; time++) {
        *cb_staircase_cell(staircase, 0, time) = *cb_staircase_cell(staircase, 1, time);
    }
}

double cb_staircase_mean(const cb_staircase *staircase, int m) {
    const double *eta = cb_staircase_row(staircase, m);
    double steps = 0;
    for (int index = 0; index < staircase->times; index++) {
        steps += 1 - eta[index];
    }
    return steps * staircase->step;
}
