#include "io/roster/times.h"

#include <stdlib.h>

#include "base/number.h"
#include "io/parse/calendar.h"
#include "io/parse/shift_times.h"

/* Whether a time can only be on the 24-hour clock. */
static bool shows_24_hours(const char *time) {
    int digits = cb_digits_at(time);
    long number = strtol(time, NULL, 10);
    return digits > 0 && !cb_has_half_of_day(time) &&
           (*time == '0' || (digits > 2 ? number / 100 : number) > 12);
}

static void learn_from(cb_clock_style *style, const char *time) {
    int minute = 0;
    if (cb_parse_time_of_day(time, &minute)) {
        style->has_24_hours |= shows_24_hours(time);
        style->has_compact |= cb_digits_at(time) > 2;
        style->keeps_zeros |= cb_digits_at(time) > 2 && *time == '0';
    }
}

cb_clock_style cb_roster_clock_style(const cb_roster_reading *state) {
    const cb_table *table = state->table;
    cb_clock_style style = {0};
    /* Beside a column of times, those of the days hold counts. */
    bool days_have_times =
        state->column_of[CB_ROSTER_START] < 0 && state->column_of[CB_ROSTER_RANGE] < 0;
    for (int cell = 0; cell < table->rows * table->columns; cell++) {
        cb_roster_column column = state->columns[cell % table->columns];
        bool has_times = column.role == CB_ROSTER_START || column.role == CB_ROSTER_END ||
                         column.role == CB_ROSTER_RANGE || (column.days && days_have_times);
        cb_shift_text parts;
        if (has_times && !state->rows[cell / table->columns].is_total &&
            cb_split_shift(table->cells[cell], &parts)) {
            learn_from(&style, parts.start);
            learn_from(&style, parts.end);
        }
    }
    return style;
}

static cb_status read_time(const cb_roster_reading *state, const cb_clock_style *style, int row,
                           cb_shift_part part, int *minute) {
    int digits = cb_digits_at(part.text);
    /* A spreadsheet makes 15 of 0015. */
    if (style->has_compact && !style->keeps_zeros && digits > 0 && digits <= 2 &&
        part.text[digits] == '\0' && *part.text != '0') {
        *minute = (int)strtol(part.text, NULL, 10);
        return *minute > 24 && *minute < 60
                   ? CB_OK
                   : cb_reject_cell(state->table, row, part.column,
                                    "a time with a colon. Beside times such as 1215, this could be "
                                    "an hour, or minutes after midnight that have lost their zeros",
                                    state->error);
    }
    return cb_parse_time_of_day(part.text, minute)
               ? CB_OK
               : cb_reject_cell(state->table, row, part.column,
                                "a time of day, such as 07:00 or 7:30 PM", state->error);
}

static bool could_be_either_half(const cb_clock_style *style, const char *time, const char *other) {
    return !cb_has_half_of_day(time) && !shows_24_hours(time) &&
           (!style->has_24_hours || cb_has_half_of_day(other));
}

/* "7-7" could be 12 hours or 24. Columns of starts and ends are defined to be on the 24-hour clock,
 * so they only get a warning. */
static cb_status check_halves(cb_roster_reading *state, cb_clock_style *style, int row,
                              cb_shift_cells cells) {
    if (!could_be_either_half(style, cells.start.text, cells.end.text) &&
        !could_be_either_half(style, cells.end.text, cells.start.text)) {
        return CB_OK;
    }
    if (state->columns[cells.start.column].role != CB_ROSTER_START) {
        return cb_reject_cell(state->table, row, cells.start.column,
                              "times that tell morning from evening, such as 0700-1900 or 7am-7pm",
                              state->error);
    }
    if (!style->warned_of_half) {
        cb_notes_add(&state->account->warnings, state->pool,
                     "%s, line %ld: times without AM or PM, as in '%.20s' to '%.20s', are read on "
                     "the 24-hour clock.",
                     state->table->input.path, state->table->line[row], cells.start.text,
                     cells.end.text);
    }
    style->warned_of_half = true;
    return CB_OK;
}

static void warn_of_length(cb_roster_reading *state, cb_clock_style *style, int row,
                           cb_shift_part length, const char *consequence) {
    if (!style->warned_of_length) {
        cb_notes_add(&state->account->warnings, state->pool,
                     "%s, line %ld: column '%.60s' holds '%.20s', which %s.",
                     state->table->input.path, state->table->line[row],
                     state->table->header[length.column], length.text, consequence);
    }
    style->warned_of_length = true;
}

/* Whether a shift would still be on when it next starts. */
static bool overlaps_itself(unsigned days, int minutes) {
    unsigned fortnight = days | days << 7;
    for (int later = 1; later * CB_MINUTES_A_DAY < minutes; later++) {
        if (days & fortnight >> later) {
            return true;
        }
    }
    return false;
}

/* A length beside an end adds whole days. But 84 beside a daily 07:00 to 19:00 is a week's hours.
 */
static cb_status add_whole_days(cb_roster_reading *state, cb_clock_style *style, int row,
                                cb_shift_cells cells, cb_shift *shift) {
    int length = 0;
    bool is_length = cb_parse_length(cells.length.text, &length);
    if (is_length && length == shift->minutes) {
        return CB_OK;
    }
    int weekly = shift->minutes * __builtin_popcount(cells.days);
    bool could_be_total = length == weekly || length == weekly * shift->ambulances ||
                          length == shift->minutes * shift->ambulances;
    bool overlaps = overlaps_itself(cells.days, length);
    if (!is_length || length < shift->minutes ||
        (length - shift->minutes) % CB_MINUTES_A_DAY != 0 ||
        (overlaps && (length == weekly || length == weekly * shift->ambulances))) {
        warn_of_length(state, style, row, cells.length,
                       "is not the time from the start to the end. The end stands, here and in "
                       "any such row");
        return CB_OK;
    }
    if (could_be_total && overlaps) {
        return cb_reject_cell(state->table, row, cells.length.column,
                              "a figure that is not in doubt: it could be the length of a shift, "
                              "or a day's unit hours. Head it 'unit hours' if it is those",
                              state->error);
    }
    if (could_be_total) {
        cb_notes_add(&state->account->warnings, state->pool,
                     "%s, line %ld: '%.20s' is read as the length of each shift. If it is the "
                     "row's total, head its column 'unit hours'.",
                     state->table->input.path, state->table->line[row], cells.length.text);
    }
    shift->minutes = length;
    return CB_OK;
}

cb_status cb_roster_read_times(cb_roster_reading *state, cb_clock_style *style, int row,
                               cb_shift_cells cells, cb_shift *shift) {
    CB_TRY(read_time(state, style, row, cells.start, &shift->start));
    if (*cells.end.text == '\0' && *cells.length.text) {
        return cb_parse_length(cells.length.text, &shift->minutes)
                   ? CB_OK
                   : cb_reject_cell(state->table, row, cells.length.column,
                                    "a length of up to 168 hours", state->error);
    }
    if (*cells.end.text == '\0') {
        return cb_reject_cell(state->table, row, cells.end.column,
                              "a shift with an end or a length, such as 0700-1900", state->error);
    }
    int end = 0;
    CB_TRY(read_time(state, style, row, cells.end, &end));
    CB_TRY(check_halves(state, style, row, cells));
    shift->minutes = cb_shift_minutes(shift->start, end);
    return *cells.length.text ? add_whole_days(state, style, row, cells, shift) : CB_OK;
}
