#include "io/scenario/roster_reader.h"

#include <math.h>

#include "base/number.h"
#include "base/text.h"
#include "io/parse/calendar.h"

enum {
    DAYS,
    START,
    END,
    AMBULANCES,
    BASE,
    HOURS,
    COLUMNS
};

typedef struct {
    const cb_table *table;
    const cb_places *bases;
    cb_shift *shifts;
    size_t count;
    cb_error *error;
} reading;

static cb_status read_time(const reading *state, int row, int column, int *minute) {
    return cb_parse_time_of_day(cb_cell(state->table, row, column), minute)
               ? CB_OK
               : cb_reject_cell(state->table, row, column,
                                "a time of day, such as 07:00 or 7:30 PM", state->error);
}

static cb_status read_crews(const reading *state, int row, int column, int *ambulances) {
    CB_TRY(cb_cell_count(state->table, row, column, ambulances, state->error));
    return *ambulances <= CB_MOST_AMBULANCES
               ? CB_OK
               : cb_reject_cell(state->table, row, column, "at most 2000 ambulances", state->error);
}

static cb_status read_length(const reading *state, int row, const int *column, cb_shift *shift) {
    if (column[END] >= 0) {
        int end = 0;
        CB_TRY(read_time(state, row, column[END], &end));
        shift->minutes = cb_minutes_between(shift->start, end);
        return CB_OK;
    }
    double hours = 0;
    if (!cb_parse_number(cb_cell(state->table, row, column[HOURS]), &hours) || 60 * hours < 1 ||
        hours > CB_HOURS_A_WEEK) {
        return cb_reject_cell(state->table, row, column[HOURS], "a length of up to 168 hours",
                              state->error);
    }
    shift->minutes = (int)round(60 * hours);
    return CB_OK;
}

static cb_status read_shift(reading *state, int row, const int *column) {
    const cb_table *table = state->table;
    unsigned days = 0;
    cb_shift shift = {.base = CB_NO_BASE};
    if (!cb_parse_days(cb_cell(table, row, column[DAYS]), &days)) {
        return cb_reject_cell(table, row, column[DAYS], "days, such as Mon-Fri or Sat",
                              state->error);
    }
    CB_TRY(read_time(state, row, column[START], &shift.start));
    CB_TRY(read_length(state, row, column, &shift));
    CB_TRY(read_crews(state, row, column[AMBULANCES], &shift.ambulances));
    if (column[BASE] >= 0 && *cb_cell(table, row, column[BASE])) {
        shift.base = cb_place_called(state->bases, cb_cell(table, row, column[BASE]));
        if (shift.base < 0) {
            return cb_reject_cell(table, row, column[BASE], "the id or name of a base",
                                  state->error);
        }
    }
    for (int day = 0; day < 7; day++) {
        state->shifts[state->count] = shift;
        state->shifts[state->count].start =
            (day * CB_MINUTES_A_DAY + shift.start) % CB_MINUTES_A_WEEK;
        state->count += days >> day & 1;
    }
    return CB_OK;
}

static cb_status read_list(reading *state, const cb_source *source) {
    static const char *const names[] = {"days", "start", "end", "ambulances"};
    int column[COLUMNS] = {0};
    CB_TRY(cb_column_find(source, "hours", &column[HOURS], state->error));
    for (int k = DAYS; k <= AMBULANCES; k++) {
        bool is_optional = k == END && column[HOURS] >= 0;
        CB_TRY((is_optional ? cb_column_find : cb_column_need)(source, names[k], &column[k],
                                                               state->error));
    }
    CB_TRY(cb_column_find(source, "base", &column[BASE], state->error));
    cb_status status = CB_OK;
    for (int row = 0; row < state->table->rows; row++) {
        cb_keep_first(&status, read_shift(state, row, column));
    }
    return status;
}

/* Reads a grid's label as an hour or as a day. */
typedef bool (*label_reader)(const char *text, int *value);

static int headers_read_by(const cb_table *table, label_reader read) {
    int count = 0;
    for (int column = 0; column < table->columns; column++) {
        int ignored = 0;
        count += read(table->header[column], &ignored);
    }
    return count;
}

/* The column that labels the rows: of those that hold no ambulances, the first that could. */
static int label_column(const cb_table *table, label_reader across, label_reader down) {
    for (int column = 0; column < table->columns; column++) {
        int ignored = 0;
        if (!across(table->header[column], &ignored) && down(cb_cell(table, 0, column), &ignored) &&
            cb_word_rank("total sum", table->header[column]) < 0) {
            return column;
        }
    }
    return 0;
}

/* A grid hides reliefs, which add overtime. Relieving everyone each hour allows for any. */
static cb_status read_grid(reading *state, bool days_down) {
    const cb_table *table = state->table;
    label_reader across = days_down ? cb_parse_hour : cb_parse_day;
    label_reader down = days_down ? cb_parse_day : cb_parse_hour;
    int labels = label_column(table, across, down);
    bool seen[CB_HOURS_A_WEEK] = {false};
    for (int row = 0; row < table->rows; row++) {
        for (int column = 0; column < table->columns; column++) {
            int at[2] = {0}; /* the day and the hour */
            if (column == labels || !across(table->header[column], &at[days_down])) {
                continue;
            }
            if (!down(cb_cell(table, row, labels), &at[!days_down]) || seen[24 * at[0] + at[1]]) {
                return CB_REJECT(
                    state->error, cb_row_origin(table, row),
                    "found '%.40s' and '%.40s'; expected each day once, and each hour from 0 to 23",
                    cb_cell(table, row, labels), table->header[column]);
            }
            seen[24 * at[0] + at[1]] = true;
            cb_shift *shift = &state->shifts[state->count++];
            *shift = (cb_shift){60 * (24 * at[0] + at[1]), 60, 0, CB_NO_BASE};
            CB_TRY(read_crews(state, row, column, &shift->ambulances));
        }
    }
    return state->count == CB_HOURS_A_WEEK
               ? CB_OK
               : CB_REJECT(state->error, cb_row_origin(table, table->rows - 1),
                           "the grid has %zu cells; expected 7 days by 24 hours, from 0 to 23",
                           state->count);
}

cb_status cb_roster_read(const cb_source *source, const cb_places *bases, cb_pool *pool,
                         cb_roster *roster, cb_error *error) {
    const cb_table *table = &source->table;
    reading state = {table, bases, CB_NEW(pool, cb_shift, 7 * table->rows + CB_HOURS_A_WEEK), 0,
                     error};
    CB_TRY(cb_pool_check(pool, error));
    bool days_down = headers_read_by(table, cb_parse_hour) > 1;
    bool is_grid = days_down || headers_read_by(table, cb_parse_day) > 1;
    CB_TRY(is_grid ? read_grid(&state, days_down) : read_list(&state, source));
    *roster = cb_roster_of(pool, state.shifts, state.count);
    roster->from_grid = is_grid;
    CB_TRY(cb_pool_check(pool, error));
    if (roster->staffing.peak < 1 || roster->staffing.peak > CB_MOST_AMBULANCES) {
        return CB_REJECT(error, ((cb_origin){table->input.path, 0}),
                         "the most on duty is %d; expected from 1 to %d", roster->staffing.peak,
                         CB_MOST_AMBULANCES);
    }
    return CB_OK;
}

cb_status cb_roster_read_file(const char *path, const cb_scenario *scenario, cb_pool *pool,
                              cb_roster *roster, cb_input *input, cb_error *error) {
    cb_settings settings = {.pool = pool};
    cb_source source = {.role = "shifts", .settings = &settings};
    CB_TRY(cb_settings_restore(&settings, &scenario->sources, error));
    cb_status status = cb_table_read(&source.table, path, CB_NOWHERE, error);
    if (status == CB_OK) {
        *input = source.table.input;
        status = cb_roster_read(&source, &scenario->city.bases, pool, roster, error);
    }
    cb_pool_release(&source.table.pool);
    return status;
}

cb_status cb_fleet_read(cb_scenario *scenario, const cb_settings *settings, cb_error *error) {
    const cb_setting *shifts = &settings->value[CB_KEY_SHIFTS];
    const cb_setting *ambulances = &settings->value[CB_KEY_AMBULANCES];
    int lead_of_shifts = cb_setting_rank(shifts) - cb_setting_rank(ambulances);
    if (shifts->given && lead_of_shifts == 0) {
        return CB_REJECT(error, shifts->origin,
                         "both fleet.shifts and fleet.ambulances are given; expected one");
    }
    if (lead_of_shifts > 0) {
        cb_source source = {.role = "shifts", .settings = settings};
        CB_TRY(cb_source_read(&source, scenario, shifts, error));
        CB_TRY(cb_roster_read(&source, &scenario->city.bases, &scenario->pool, &scenario->roster,
                              error));
    } else {
        CB_TRY(cb_settings_need(settings, CB_KEY_AMBULANCES, error));
        scenario->roster = cb_fixed_roster(&scenario->pool, (int)ambulances->number);
    }

    return cb_pool_check(&scenario->pool, error);
}
