#include "io/roster/totals.h"

#include <math.h>
#include <stdio.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/parse/shift_times.h"

/* A total may be rounded to one decimal. */
static const double ROUNDING = 0.051;

/* A vehicle may have a name such as "Total Care 1". */
static bool has_times(const cb_roster_reading *state, int row) {
    bool found = cb_digits_at(cb_roster_cell(state, row, CB_ROSTER_START)) > 0;
    for (int column = 0; column < state->table->columns; column++) {
        found |= cb_is_time_range(cb_cell(state->table, row, column));
    }
    return found;
}

void cb_roster_find_totals(cb_roster_reading *state) {
    const cb_table *table = state->table;
    for (int row = 0; row < table->rows; row++) {
        int first = 0;
        while (first + 1 < table->columns && *cb_cell(table, row, first) == '\0') {
            first++;
        }
        const char *label = cb_cell(table, row, first);
        bool is_so_named = cb_has_word("total totals subtotal sum gesamt summe totaal", label) ||
                           cb_name_listed("unithours", label);
        state->rows[row].is_total = is_so_named && !has_times(state, row);
    }
}

/* Also reads "84:00", as a spreadsheet sums times. */
static bool figure_in(const cb_table *table, int row, int column, double *figure) {
    const char *rest = cb_scan_number(cb_cell(table, row, column), figure);
    double minutes = 0;
    if (rest && *rest == ':' && cb_scan_number(rest + 1, &minutes)) {
        *figure += minutes / 60;
        return true;
    }
    return rest && (*rest == '\0' || cb_name_listed("h hr hrs hours", rest));
}

static bool is_among(double figure, const double *meanings, size_t count) {
    for (size_t k = 0; k < count; k++) {
        if (fabs(figure - meanings[k]) < ROUNDING) {
            return true;
        }
    }
    return false;
}

static cb_status reject_total(const cb_roster_reading *state, int row, int column, double hours,
                              double crews) {
    char expected[160];
    snprintf(expected, sizeof expected,
             "a total that agrees with the rest, which come to %g unit hours from %g crews", hours,
             crews);
    return cb_reject_cell(state->table, row, column, expected, state->error);
}

/* It may be of hours or of crews, for the week or for one day, and for all vehicles or for one. */
static cb_status check_across(const cb_roster_reading *state, int row, int column) {
    const cb_roster_row *sums = &state->rows[row];
    double hours = cb_week_sum(sums->hours);
    double crews = cb_week_sum(sums->crews);
    double days = 0;
    for (int day = 0; day < 7; day++) {
        days += sums->crews[day] > 0;
    }
    double figure = 0;
    double vehicles = 1;
    cb_parse_number(cb_roster_cell(state, row, CB_ROSTER_COUNT), &vehicles);
    double meanings[] = {hours, crews, hours / days, crews / days, hours / crews, hours / vehicles};
    return !figure_in(state->table, row, column, &figure) ||
                   is_among(figure, meanings, CB_COUNT(meanings))
               ? CB_OK
               : reject_total(state, row, column, hours, crews);
}

/* What a column's total could mean, over some rows. */
enum {
    CELLS,
    CELLS_IN_SERVICE,
    HOURS,
    CREWS,
    MEANINGS
};

static void add_row(const cb_roster_reading *state, int row, int column, double *sums) {
    unsigned days = state->columns[column].days;
    double figure = 0;
    if (figure_in(state->table, row, column, &figure)) {
        sums[CELLS] += figure;
        sums[CELLS_IN_SERVICE] += state->rows[row].is_left_out ? 0 : figure;
    }
    for (int day = 0; day < 7; day++) {
        if (days == 0 || days >> day & 1) {
            sums[HOURS] += state->rows[row].hours[day];
            sums[CREWS] += state->rows[row].crews[day];
        }
    }
}

/* A total is of all rows, or of those since the last total. */
static cb_status check_down(const cb_roster_reading *state, int column) {
    const cb_table *table = state->table;
    double all[MEANINGS] = {0};
    double part[MEANINGS] = {0};
    for (int row = 0; row < table->rows; row++) {
        if (!state->rows[row].is_total) {
            add_row(state, row, column, all);
        }
    }
    for (int row = 0; row < table->rows; row++) {
        double figure = 0;
        if (!state->rows[row].is_total) {
            if (row > 0 && state->rows[row - 1].is_total) {
                memset(part, 0, sizeof part);
            }
            add_row(state, row, column, part);
        } else if (figure_in(table, row, column, &figure) && !is_among(figure, all, MEANINGS) &&
                   !is_among(figure, part, MEANINGS)) {
            return reject_total(state, row, column, all[HOURS], all[CREWS]);
        }
    }
    return CB_OK;
}

cb_status cb_roster_check_totals(cb_roster_reading *state) {
    const cb_table *table = state->table;
    bool has_totals = state->column_of[CB_ROSTER_TOTAL] >= 0;
    for (int row = 0; row < table->rows; row++) {
        const cb_roster_row *kind = &state->rows[row];
        has_totals |= kind->is_total;
        for (int k = 0; k < table->columns && !kind->is_total && !kind->is_left_out; k++) {
            CB_TRY(state->columns[k].role == CB_ROSTER_TOTAL ? check_across(state, row, k) : CB_OK);
        }
    }
    for (int k = 0; k < table->columns && has_totals; k++) {
        cb_roster_role role = state->columns[k].role;
        CB_TRY(role == CB_ROSTER_UNUSED || role == CB_ROSTER_VEHICLE ? CB_OK
                                                                     : check_down(state, k));
    }
    if (has_totals) {
        cb_notes_add(
            &state->account->notes, state->pool,
            "The totals are not counted as shifts, and their figures agree with the rest.");
    }
    return CB_OK;
}
