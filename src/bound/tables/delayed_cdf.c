/* Finds the rows of delayed_cdf.h by sweeping the phase from 0 to 1. */
#include "bound/tables/delayed_cdf.h"

#include <math.h>

#include "base/number.h"

/* As the phase grows from 0 to 1, column n slides from time n to time n - 1, in grid steps. */
typedef struct {
    const cb_step_cdf *steps;
    double step;
    size_t *passed; /* for each column: how many of the cdf's steps it is at or beyond */
    size_t *kept;   /* how many of those it can lose the rest of within CB_ROW_EXCESS */
} sweep;

static double value_after(const sweep *state, size_t steps) {
    return steps > 0 ? state->steps->step[steps - 1].cdf : 0;
}

/* The last phase at which a column is still beyond its first `steps` steps. */
static double phase_of(const sweep *state, int column, size_t steps) {
    return column - state->steps->step[steps - 1].time / state->step;
}

static void start_sweep(sweep *state, int columns) {
    size_t passed = 0;
    for (int column = 0; column < columns; column++) {
        while (passed < state->steps->count && phase_of(state, column, passed + 1) >= 0) {
            passed++;
        }
        state->passed[column] = passed;
        state->kept[column] = passed;
    }
}

/* The last phase for which the present values are close enough in every column. */
static double end_of_row(sweep *state, int columns) {
    double end = 1;
    for (int column = 0; column < columns; column++) {
        double least = value_after(state, state->passed[column]) - CB_ROW_EXCESS;
        size_t *kept = &state->kept[column];
        while (*kept > 0 && value_after(state, *kept - 1) >= least) {
            --*kept;
        }
        if (*kept > 0) {
            end = cb_min(end, phase_of(state, column, *kept));
        }
    }
    return end;
}

static void move_past(sweep *state, int columns, double phase) {
    for (int column = 0; column < columns; column++) {
        size_t *passed = &state->passed[column];
        while (*passed > 0 && phase_of(state, column, *passed) <= phase) {
            --*passed;
        }
        state->kept[column] = state->kept[column] < *passed ? state->kept[column] : *passed;
    }
}

static void copy_row(const sweep *state, int columns, double *row) {
    for (int column = 0; column < columns; column++) {
        row[CB_RUN + column] = value_after(state, state->passed[column]);
    }
}

/* Counts the rows, and fills them in too once they have been allocated. */
static void sweep_rows(cb_delayed_cdf *cdf, sweep *state) {
    int columns = cdf->steep_columns + CB_RUN;
    start_sweep(state, columns);
    double end = 0;
    for (cdf->rows = 0; end < 1; cdf->rows++) {
        end = end_of_row(state, columns);
        if (cdf->steep) {
            copy_row(state, columns, cdf->steep + (size_t)cdf->rows * (size_t)(columns + CB_RUN));
            cdf->last_phase[cdf->rows] = end;
        }
        move_past(state, columns, end);
    }
}

static cb_status fill(cb_delayed_cdf *cdf, cb_pool *pool, sweep *state, cb_error *error) {
    start_sweep(state, cdf->columns + CB_RUN);
    copy_row(state, cdf->columns + CB_RUN, cdf->gentle);
    for (int column = 0; column <= cdf->columns; column++) {
        if (cdf->gentle[CB_RUN + column] - cdf->gentle[CB_RUN + column - 1] > CB_ROW_EXCESS) {
            cdf->steep_columns = column + 1;
        }
    }
    sweep_rows(cdf, state);
    cdf->steep = CB_NEW_TABLE(pool, double, cdf->rows, cdf->steep_columns + 2 * CB_RUN);
    cdf->last_phase = CB_NEW(pool, double, cdf->rows);
    CB_TRY(cb_pool_check(pool, error));
    sweep_rows(cdf, state);
    for (int band = 0, row = 0; band < CB_PHASE_GUIDE; band++) {
        while (cdf->last_phase[row] < (double)band / CB_PHASE_GUIDE) {
            row++;
        }
        cdf->guide[band] = row;
    }
    return CB_OK;
}

cb_status cb_delayed_cdf_build(cb_delayed_cdf *cdf, cb_pool *pool, const cb_step_cdf *steps,
                               double step, cb_error *error) {
    int columns = (int)ceil(steps->step[steps->count - 1].time / step) + 1;
    *cdf = (cb_delayed_cdf){
        .steps_per_minute = 1 / step,
        .columns = columns,
        .guide = CB_NEW(pool, int, CB_PHASE_GUIDE),
        .gentle = CB_NEW(pool, double, columns + 2 * CB_RUN),
    };
    sweep state = {
        .steps = steps,
        .step = step,
        .passed = CB_NEW(pool, size_t, columns + CB_RUN + 1),
        .kept = CB_NEW(pool, size_t, columns + CB_RUN + 1),
    };
    CB_TRY(cb_pool_check(pool, error));
    return fill(cdf, pool, &state, error);
}
