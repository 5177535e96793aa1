#include "io/roster/reading.h"

#include "base/spelling.h"

enum {
    MOST_SHIFTS = 1000000
};

const char *cb_roster_cell(const cb_roster_reading *state, int row, cb_roster_role role) {
    return state->column_of[role] < 0 ? "" : cb_cell(state->table, row, state->column_of[role]);
}

void cb_roster_assign(cb_roster_reading *state, int column, cb_roster_role role) {
    state->columns[column].role = role;
    if (state->column_of[role] < 0) {
        state->column_of[role] = column;
    }
}

bool cb_is_off_duty(const char *cell) {
    return cell[strspn(cell, "-")] == '\0' || cell[cb_dash_at(cell)] == '\0' ||
           cb_name_listed("off dayoff offduty rest restday rdo none na no n false 0", cell);
}

cb_status cb_roster_crews(const cb_roster_reading *state, int row, int column, int *ambulances) {
    CB_TRY(cb_cell_count(state->table, row, column, ambulances, state->error));
    return *ambulances <= CB_MOST_AMBULANCES
               ? CB_OK
               : cb_reject_cell(state->table, row, column, "at most 2000 ambulances", state->error);
}

cb_status cb_roster_add(cb_roster_reading *state, int row, unsigned days, cb_shift shift) {
    if (state->count + 7 > MOST_SHIFTS) {
        return CB_REJECT(state->error, cb_row_origin(state->table, row),
                         "the roster is past the limit of a million shifts a week");
    }
    state->shifts =
        cb_pool_grow(state->pool, state->shifts, &state->capacity, state->count + 7, sizeof shift);
    CB_TRY(cb_pool_check(state->pool, state->error));
    cb_roster_row *sums = &state->rows[row];
    int start = shift.start;
    for (int day = 0; day < 7; day++) {
        if (days >> day & 1) {
            shift.start = (day * CB_MINUTES_A_DAY + start) % CB_MINUTES_A_WEEK;
            state->shifts[state->count] = shift;
            state->count += sums->is_counted;
            sums->crews[day] += shift.ambulances;
            sums->hours[day] += shift.ambulances * (shift.minutes / 60.0);
        }
    }
    return CB_OK;
}

double cb_week_sum(const double *by_day) {
    double sum = 0;
    for (int day = 0; day < 7; day++) {
        sum += by_day[day];
    }
    return sum;
}
