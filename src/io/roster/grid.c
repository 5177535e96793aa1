#include "io/roster/grid.h"

#include <stdint.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/parse/days.h"
#include "io/parse/shift_times.h"

static int first_row_of_data(const cb_roster_reading *state) {
    int row = 0;
    while (row + 1 < state->table->rows && state->rows[row].is_total) {
        row++;
    }
    return row;
}

/* The column that labels the rows: of those that hold no ambulances, the first that could. */
static int label_column(const cb_roster_reading *state, bool by_day) {
    for (int column = 0; column < state->table->columns; column++) {
        const char *cell = cb_cell(state->table, first_row_of_data(state), column);
        unsigned days = 0;
        int hour = 0;
        if (state->columns[column].role < CB_ROSTER_ONE_DAY &&
            (by_day ? cb_parse_days(cell, &days) : cb_parse_hour_band(cell, &hour, &hour))) {
            return column;
        }
    }
    return -1;
}

static int hour_column(const cb_roster_reading *state) {
    int named = state->column_of[CB_ROSTER_HOUR];
    return named >= 0 ? named : label_column(state, false);
}

/* Whether the labels cover each hour of the day equally often, and some is a single hour. Longer
 * bands count too, unless they are called shifts. */
static bool labels_fill_the_day(const cb_roster_reading *state, int column) {
    int cover[24] = {0};
    bool is_hourly = false;
    for (int row = 0; row < state->table->rows; row++) {
        int first = 0;
        int hours = 0;
        if (state->rows[row].is_total) {
            continue;
        }
        if (!cb_parse_hour_band(cb_cell(state->table, row, column), &first, &hours)) {
            return false;
        }
        is_hourly |= hours == 1;
        for (int k = 0; k < hours; k++) {
            cover[(first + k) % 24]++;
        }
    }
    return memcmp(cover, cover + 1, 23 * sizeof *cover) == 0 &&
           (is_hourly || (!cb_has_word("shift shifts", state->table->header[column]) &&
                          state->column_of[CB_ROSTER_VEHICLE] < 0));
}

static bool days_hold_ranges(const cb_roster_reading *state) {
    const cb_table *table = state->table;
    for (int cell = 0; cell < table->rows * table->columns; cell++) {
        if (state->columns[cell % table->columns].days && cb_is_time_range(table->cells[cell])) {
            return true;
        }
    }
    return false;
}

bool cb_roster_is_grid(const cb_roster_reading *state) {
    const int *column_of = state->column_of;
    if (column_of[CB_ROSTER_ONE_HOUR] >= 0) {
        return true;
    }
    if (column_of[CB_ROSTER_ONE_DAY] < 0) {
        return column_of[CB_ROSTER_HOUR] >= 0 && column_of[CB_ROSTER_COUNT] >= 0 &&
               column_of[CB_ROSTER_START] < 0;
    }
    int labels = hour_column(state);
    if (labels < 0 || column_of[CB_ROSTER_DAY_END] >= 0 || days_hold_ranges(state)) {
        return false;
    }
    if (labels_fill_the_day(state, labels)) {
        return true;
    }
    /* It is a faulty grid, unless something says that the rows are shifts. */
    int first = 0;
    int hours = 0;
    cb_parse_hour_band(cb_cell(state->table, first_row_of_data(state), labels), &first, &hours);
    return hours == 1 && column_of[CB_ROSTER_START] < 0 && column_of[CB_ROSTER_VEHICLE] < 0;
}

typedef struct {
    cb_roster_reading *state;
    int day_labels; /* the columns, or -1 where the header has them */
    int hour_labels;
    uint64_t seen[CB_HOURS_A_WEEK]; /* a bit for each level */
} grid;

static cb_status add_hour(grid *cells, int row, int column, unsigned days, int hour) {
    cb_roster_reading *state = cells->state;
    uint64_t level = (uint64_t)1 << state->rows[row].level;
    for (int day = 0; day < 7; day++) {
        if (days >> day & 1 && cells->seen[24 * day + hour] & level) {
            return CB_REJECT(state->error, cb_row_origin(state->table, row),
                             "column '%.40s' gives hour %d of a day again; expected each day once, "
                             "and each hour from 0 to 23",
                             state->table->header[column], hour);
        }
        cells->seen[24 * day + hour] |= days >> day & 1 ? level : 0;
    }
    /* A grid hides reliefs, which add overtime. Relieving everyone each hour allows for any. */
    cb_shift shift = {60 * hour, 60, 0, CB_NO_BASE};
    const char *cell = cb_cell(state->table, row, column);
    /* An empty cell could be one that was merged with its neighbour. */
    if (*cell == '\0' || !cb_is_off_duty(cell)) {
        CB_TRY(cb_roster_crews(state, row, column, &shift.ambulances));
    }
    return cb_roster_add(state, row, days, shift);
}

static cb_status read_cell(grid *cells, int row, int column) {
    const cb_table *table = cells->state->table;
    unsigned days = cells->state->columns[column].days;
    days = days ? days : CB_EVERY_DAY;
    if (cells->day_labels >= 0 && !cb_parse_days(cb_cell(table, row, cells->day_labels), &days)) {
        return cb_reject_cell(table, row, cells->day_labels, "each day once, such as Mon",
                              cells->state->error);
    }
    int labels = cells->hour_labels;
    int first = 0;
    int hours = 0;
    if (!cb_parse_hour_band(labels < 0 ? table->header[column] : cb_cell(table, row, labels),
                            &first, &hours)) {
        return cb_reject_cell(table, row, labels, "each hour from 0 to 23, such as 7 or 0700-0759",
                              cells->state->error);
    }
    for (int k = 0; k < hours; k++) {
        CB_TRY(add_hour(cells, row, column, days, (first + k) % 24));
    }
    return CB_OK;
}

static cb_status check_complete(const grid *cells) {
    const cb_table *table = cells->state->table;
    uint64_t levels = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        levels |= cells->seen[hour];
    }
    int filled = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        filled += levels && cells->seen[hour] == levels;
    }
    return filled == CB_HOURS_A_WEEK
               ? CB_OK
               : CB_REJECT(cells->state->error, cb_row_origin(table, table->rows - 1),
                           "the grid has %d cells; expected 7 days by 24 hours, from 0 to 23",
                           filled);
}

/* Columns that only a list of shifts uses are reported as unused. */
static void keep_roles(const grid *cells, cb_roster_role counts) {
    cb_roster_reading *state = cells->state;
    for (int k = 0; k < state->table->columns; k++) {
        cb_roster_role *role = &state->columns[k].role;
        if (k == cells->day_labels || k == cells->hour_labels) {
            *role = k == cells->day_labels ? CB_ROSTER_DAYS : CB_ROSTER_HOUR;
        } else if (*role != counts && *role != CB_ROSTER_TOTAL && *role != CB_ROSTER_LEVEL &&
                   *role != CB_ROSTER_STATUS) {
            *role = CB_ROSTER_UNUSED;
        }
    }
}

cb_status cb_roster_read_grid(cb_roster_reading *state) {
    const int *column_of = state->column_of;
    grid cells = {state, column_of[CB_ROSTER_DAYS], hour_column(state), {0}};
    cb_roster_role counts = CB_ROSTER_COUNT;
    if (column_of[CB_ROSTER_ONE_HOUR] >= 0) {
        counts = CB_ROSTER_ONE_HOUR;
        cells.day_labels = cb_max_int(0, label_column(state, true));
        cells.hour_labels = -1;
    } else if (column_of[CB_ROSTER_ONE_DAY] >= 0) {
        counts = CB_ROSTER_ONE_DAY;
        cells.day_labels = -1;
    }
    keep_roles(&cells, counts);
    for (int row = 0; row < state->table->rows; row++) {
        bool is_read = !state->rows[row].is_total && !state->rows[row].is_left_out;
        for (int column = 0; column < state->table->columns && is_read; column++) {
            CB_TRY(state->columns[column].role == counts ? read_cell(&cells, row, column) : CB_OK);
        }
    }
    return check_complete(&cells);
}
