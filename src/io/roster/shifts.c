#include "io/roster/shifts.h"

#include <math.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/parse/days.h"
#include "io/parse/shift_times.h"
#include "io/roster/times.h"

typedef struct {
    cb_roster_reading *state;
    cb_clock_style style;
    int row;
    cb_shift shift;        /* with the row's ambulances and base */
    cb_shift_part length;  /* the row's */
    bool has_weekly_hours; /* some row so far gave them in place of a length */
} row_reading;

static cb_shift_part part_in(const row_reading *at, cb_roster_role role) {
    return (cb_shift_part){cb_roster_cell(at->state, at->row, role), at->state->column_of[role]};
}

static cb_status reject(const row_reading *at, int column, const char *expected) {
    return cb_reject_cell(at->state->table, at->row, column, expected, at->state->error);
}

/* The day on which a shift ends adds whole days to it. */
static cb_status extend_to_end_day(const row_reading *at, unsigned days, cb_shift *shift) {
    cb_shift_part end = part_in(at, CB_ROSTER_END_DAY);
    int last = 0;
    if (*end.text == '\0') {
        return CB_OK;
    }
    if (!cb_parse_day(end.text, &last) || __builtin_popcount(days) != 1) {
        return reject(at, end.column, "one day, for a shift that starts on one day");
    }
    int reached = __builtin_ctz(days) + (shift->start + shift->minutes) / CB_MINUTES_A_DAY;
    int more = ((last - reached) % 7 + 7) % 7;
    /* A shift that ends at midnight may name the day before. */
    bool at_midnight = more == 6 && (shift->start + shift->minutes) % CB_MINUTES_A_DAY == 0;
    shift->minutes += at_midnight ? 0 : more * CB_MINUTES_A_DAY;
    return shift->minutes <= CB_MINUTES_A_WEEK ? CB_OK
                                               : reject(at, end.column, "a day within a week");
}

static cb_status add_shift(row_reading *at, cb_shift_cells cells) {
    cb_shift shift = at->shift;
    CB_TRY(cb_roster_read_times(at->state, &at->style, at->row, cells, &shift));
    CB_TRY(extend_to_end_day(at, cells.days, &shift));
    return cb_roster_add(at->state, at->row, cells.days, shift);
}

/* A cell such as "0700-1900", or a split shift such as "0700-1100, 1500-1900". */
static cb_status add_ranges(row_reading *at, int column, unsigned days) {
    const char *rest = cb_cell(at->state->table, at->row, column);
    do {
        cb_shift_text parts;
        rest = cb_split_shift(rest, &parts);
        if (!rest) {
            return reject(at, column, "times such as 0700-1900, or OFF");
        }
        cb_shift_part length = *parts.length ? (cb_shift_part){parts.length, column} : at->length;
        CB_TRY(add_shift(
            at, (cb_shift_cells){{parts.start, column}, {parts.end, column}, length, days}));
    } while (*rest);
    return CB_OK;
}

static bool rows_have_times(const cb_roster_reading *state) {
    return state->column_of[CB_ROSTER_START] >= 0 || state->column_of[CB_ROSTER_RANGE] >= 0;
}

static cb_status add_rows_times(row_reading *at, unsigned days) {
    if (at->state->column_of[CB_ROSTER_RANGE] >= 0) {
        return add_ranges(at, at->state->column_of[CB_ROSTER_RANGE], days);
    }
    cb_shift_part end = part_in(at, CB_ROSTER_END);
    end.column = end.column < 0 ? at->length.column : end.column;
    return add_shift(at, (cb_shift_cells){part_in(at, CB_ROSTER_START), end, at->length, days});
}

static bool is_mark(const char *cell) {
    return cb_word_rank("x y yes on true \xE2\x9C\x93 \xE2\x9C\x94 \xE2\x80\xA2", cell) >= 0;
}

/* Beside the row's times, a day's cell has a mark or a number of ambulances. */
static cb_status add_marked_day(row_reading *at, int column) {
    cb_roster_reading *state = at->state;
    int ambulances = at->shift.ambulances;
    int count = 1;
    if (!is_mark(cb_cell(state->table, at->row, column))) {
        CB_TRY(cb_roster_crews(state, at->row, column, &count));
    }
    bool has_own_count = state->column_of[CB_ROSTER_COUNT] >= 0;
    bool is_one_vehicle = state->column_of[CB_ROSTER_VEHICLE] >= 0 && !has_own_count;
    if (count > 1 && (is_one_vehicle || (has_own_count && count != ambulances))) {
        return reject(at, column, "a mark such as X, since the row already says how many it has");
    }
    at->shift.ambulances = has_own_count ? ambulances : count;
    cb_status status = add_rows_times(at, state->columns[column].days);
    at->shift.ambulances = ambulances;
    return status;
}

static cb_status add_day(row_reading *at, int column) {
    const cb_roster_reading *state = at->state;
    const cb_table *table = state->table;
    const char *cell = cb_cell(table, at->row, column);
    unsigned days = state->columns[column].days;
    bool has_end =
        column + 1 < table->columns && state->columns[column + 1].role == CB_ROSTER_DAY_END;
    bool could_be_start = has_end ? strcmp(cb_cell(table, at->row, column + 1), "0") == 0
                                  : *at->length.text && !rows_have_times(state);
    if (strcmp(cell, "0") == 0 && could_be_start && !at->style.keeps_zeros) {
        return reject(at, column, "00:00 or OFF, as a 0 could be either");
    }
    if (has_end) {
        const char *end = cb_cell(table, at->row, column + 1);
        return cb_is_off_duty(cell) && cb_is_off_duty(end)
                   ? CB_OK
                   : add_shift(
                         at, (cb_shift_cells){{cell, column}, {end, column + 1}, at->length, days});
    }
    if (cb_is_off_duty(cell)) {
        return CB_OK;
    }
    return rows_have_times(state) && !cb_is_time_range(cell) ? add_marked_day(at, column)
                                                             : add_ranges(at, column, days);
}

static cb_status add_days(row_reading *at) {
    for (int column = 0; column < at->state->table->columns; column++) {
        CB_TRY(at->state->columns[column].role == CB_ROSTER_ONE_DAY ? add_day(at, column) : CB_OK);
    }
    return CB_OK;
}

/* At the end of a row of days, "hours" is often the week's total, and no length. */
static bool length_is_weekly(const row_reading *at) {
    cb_roster_row sums = {0};
    cb_roster_account ignored = {0};
    cb_roster_reading state = *at->state;
    row_reading trial = *at;
    cb_roster_row kept = state.rows[at->row];
    state.rows[at->row] = sums;
    state.error = NULL;
    state.account = &ignored;
    state.shifts = NULL;
    state.count = state.capacity = 0;
    trial.state = &state;
    trial.length.text = "";
    bool is_read = add_days(&trial) == CB_OK;
    double hours = cb_week_sum(state.rows[at->row].hours);
    state.rows[at->row] = kept;
    double given = 0;
    return is_read && cb_scan_number(at->length.text, &given) &&
           (fabs(given - hours) < 0.51 || fabs(given * at->shift.ambulances - hours) < 0.51);
}

static cb_status read_row(row_reading *at) {
    cb_roster_reading *state = at->state;
    cb_shift_part base = part_in(at, CB_ROSTER_BASE);
    at->shift = (cb_shift){.ambulances = 1, .base = CB_NO_BASE};
    at->length = part_in(at, CB_ROSTER_LENGTH);
    if (state->column_of[CB_ROSTER_COUNT] >= 0) {
        CB_TRY(cb_roster_crews(state, at->row, state->column_of[CB_ROSTER_COUNT],
                               &at->shift.ambulances));
    }
    if (*base.text && state->rows[at->row].is_counted) {
        at->shift.base = cb_place_called(state->bases, base.text);
        CB_TRY(at->shift.base < 0 ? reject(at, base.column, "the id or name of a base") : CB_OK);
    }
    if (state->column_of[CB_ROSTER_ONE_DAY] >= 0) {
        if (*at->length.text && length_is_weekly(at)) {
            at->length.text = "";
            at->has_weekly_hours = true;
        }
        return add_days(at);
    }
    cb_shift_part named = part_in(at, CB_ROSTER_DAYS);
    unsigned days = 0;
    if (!cb_parse_days(named.text, &days)) {
        return reject(at, named.column,
                      "days, such as Mon-Fri or Sat. A lone T or S could be either of two");
    }
    return add_rows_times(at, days);
}

/* A column of ranges may have any header, even "hours". */
static cb_status find_ranges(cb_roster_reading *state) {
    const cb_table *table = state->table;
    for (int k = 0; k < table->columns && state->column_of[CB_ROSTER_START] < 0; k++) {
        cb_roster_role role = state->columns[k].role;
        int ranges = 0;
        for (int row = 0; row < table->rows; row++) {
            ranges += cb_is_time_range(cb_cell(table, row, k));
        }
        if (ranges == 0 ||
            cb_has_word("note notes comment comments remarks break", table->header[k]) ||
            (role != CB_ROSTER_UNUSED && role != CB_ROSTER_LENGTH && role != CB_ROSTER_HOUR)) {
            continue;
        }
        if (state->column_of[CB_ROSTER_RANGE] >= 0) {
            return CB_REJECT(state->error, cb_header_origin(table),
                             "both '%.60s' and '%.60s' hold ranges of times; expected one",
                             table->header[state->column_of[CB_ROSTER_RANGE]], table->header[k]);
        }
        state->column_of[role] = -1;
        cb_roster_assign(state, k, CB_ROSTER_RANGE);
    }
    return CB_OK;
}

/* Whether a column holds small whole numbers that do not just count the rows. */
static bool could_be_counts(const cb_roster_reading *state, int column) {
    double highest = 0;
    bool counts_rows = true;
    for (int row = 0; row < state->table->rows; row++) {
        double number = 0;
        if (state->rows[row].is_total) {
            continue;
        }
        if (!cb_parse_number(cb_cell(state->table, row, column), &number) || number >= 100) {
            return false;
        }
        counts_rows &= number <= highest + 1;
        highest = cb_max(highest, number);
    }
    return !counts_rows;
}

/* Without a column of counts a row is one vehicle, unless some column could be that of counts. */
static bool rows_are_vehicles(const cb_roster_reading *state) {
    bool has_days = state->column_of[CB_ROSTER_ONE_DAY] >= 0;
    for (int k = 0; k < state->table->columns; k++) {
        cb_roster_role role = state->columns[k].role;
        bool is_suspect = role == CB_ROSTER_UNUSED || (role == CB_ROSTER_VEHICLE && !has_days);
        if (is_suspect && !cb_has_word("id staff crew", state->table->header[k]) &&
            could_be_counts(state, k)) {
            return false;
        }
    }
    return has_days || state->column_of[CB_ROSTER_VEHICLE] >= 0;
}

static cb_status need(const cb_roster_reading *state, bool is_met, const char *name) {
    int column = 0;
    return is_met ? CB_OK : cb_column_need(state->source, name, &column, state->error);
}

static cb_status check_columns(cb_roster_reading *state) {
    const int *column_of = state->column_of;
    bool has_days = column_of[CB_ROSTER_ONE_DAY] >= 0;
    bool has_end = column_of[CB_ROSTER_END] >= 0 || column_of[CB_ROSTER_LENGTH] >= 0;
    CB_TRY(need(state, has_days || column_of[CB_ROSTER_DAYS] >= 0, "days"));
    CB_TRY(need(state, has_days || rows_have_times(state), "start"));
    CB_TRY(need(state, column_of[CB_ROSTER_START] < 0 || has_end, "end"));
    CB_TRY(need(state, column_of[CB_ROSTER_COUNT] >= 0 || rows_are_vehicles(state), "ambulances"));
    unsigned seen = 0;
    for (int k = 0; k < state->table->columns; k++) {
        cb_roster_column column = state->columns[k];
        bool is_end = column.role == CB_ROSTER_DAY_END;
        if (is_end ? k == 0 || state->columns[k - 1].days != column.days : seen & column.days) {
            return CB_REJECT(state->error, cb_header_origin(state->table),
                             "the column '%.60s' is out of place; expected each day of one week "
                             "once, with any end just after its start",
                             state->table->header[k]);
        }
        seen |= column.days;
    }
    if (has_days && seen != CB_EVERY_DAY) {
        cb_notes_add(&state->account->warnings, state->pool,
                     "%s has columns for only %d days, so no shift starts on the others.",
                     state->table->input.path, __builtin_popcount(seen));
    }
    return CB_OK;
}

/* A bidder's own names for stations say nothing of the hours. A column that is headed 'base', or
 * that names some base, must be right throughout. */
static void drop_foreign_stations(cb_roster_reading *state) {
    const cb_table *table = state->table;
    int column = state->column_of[CB_ROSTER_BASE];
    if (column < 0 || cb_same_name(table->header[column], "base")) {
        return;
    }
    const char *unknown = NULL;
    for (int row = table->rows - 1; row >= 0; row--) {
        const char *name = cb_cell(table, row, column);
        if (*name && cb_place_called(state->bases, name) >= 0) {
            return;
        }
        unknown = *name && !state->rows[row].is_total ? name : unknown;
    }
    if (unknown) {
        state->column_of[CB_ROSTER_BASE] = -1;
        cb_notes_add(
            &state->account->warnings, state->pool,
            "%s: the column '%.60s' is not used, as none of its names, such as '%.60s', "
            "is in %s. Crews use those bases. If a bid has its own, give them with --bases.",
            table->input.path, table->header[column], unknown, state->bases->file);
    }
}

cb_status cb_roster_read_shifts(cb_roster_reading *state) {
    CB_TRY(find_ranges(state));
    CB_TRY(check_columns(state));
    drop_foreign_stations(state);
    row_reading at = {.state = state, .style = cb_roster_clock_style(state)};
    cb_status status = CB_OK;
    for (; at.row < state->table->rows && status != CB_NO_MEMORY; at.row++) {
        if (!state->rows[at.row].is_total && !state->rows[at.row].is_left_out) {
            cb_keep_first(&status, read_row(&at));
        }
    }
    if (at.has_weekly_hours) {
        cb_notes_add(
            &state->account->notes, state->pool,
            "Where '%.60s' is the sum of a row's shifts, it is not read as the length of each.",
            state->table->header[at.length.column]);
    }
    return status;
}
