#include "scenario/curves.h"

double cb_staircase_mean(const cb_staircase *staircase, int m) {
    const double *eta = cb_staircase_row(staircase, m);
    double steps = 0;
    for (int index = 0; index < staircase->times; index++) {
        steps += 1 - eta[index];
    }
    return steps * staircase->step;
}
