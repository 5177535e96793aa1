#include "import/export/export.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/parallel.h"
#include "io/parse/location.h"
#include "io/table/rows.h"

enum {
    ROWS_A_REPORT = 1 << 14,
    CALLS_TO_SAMPLE = 100,
    LONGEST_DISPATCH = 12 * 3600
};

/* Closer than this to 0,0, in degrees or km, is a failed geocode. */
static const double NEAR_ZERO = 1e-4;

typedef struct {
    cb_export *export;
    cb_rows rows;
    int columns;
} reading;

static const char *cell_of(const reading *state, cb_export_field field) {
    int column = state->export->fields.column[field];
    return column < 0 ? NULL : cb_row_cell(&state->rows.row, column);
}

static bool lets_through(cb_filter *filter, const char *cell) {
    bool listed = filter->values.count > 1 && strcasecmp(filter->whole, cell) == 0;
    bool whole = listed;
    for (size_t k = 0; k < filter->values.count; k++) {
        bool same = whole || strcasecmp(filter->values.text[k], cell) == 0;
        filter->met[k] |= same;
        listed |= same;
    }
    return listed != filter->excludes;
}

static bool passes_filters(const reading *state) {
    const cb_fields *fields = &state->export->fields;
    bool passes = true;
    for (size_t k = 0; k < fields->filter_count; k++) {
        cb_filter *filter = &fields->filters[k];
        passes &= lets_through(filter, cb_row_cell(&state->rows.row, filter->column));
    }
    return passes;
}

static cb_row_status read_place(const reading *state, cb_recorded_call *row) {
    const cb_fields *fields = &state->export->fields;
    bool globe = fields->surface == CB_ON_GLOBE;
    cb_position at = {0, 0};
    bool assumed = false;
    bool good = cell_of(state, CB_LOCATION)
                    ? cb_parse_location(cell_of(state, CB_LOCATION), &at, &assumed)
                    : cb_parse_coordinate(cell_of(state, globe ? CB_LON : CB_X), &at.x) &&
                          cb_parse_coordinate(cell_of(state, globe ? CB_LAT : CB_Y), &at.y);
    if (!good || fabs(at.x) > (globe ? 360 : 1e9) || fabs(at.y) > (globe ? 90 : 1e9)) {
        return CB_NO_PLACE;
    }
    row->x = (float)(at.x * fields->unit);
    row->y = (float)(at.y * fields->unit);
    if (fabsf(row->x) < NEAR_ZERO && fabsf(row->y) < NEAR_ZERO) {
        return CB_ZERO_PLACE;
    }
    state->export->order_assumed &= assumed;
    return CB_IS_CALL;
}

static uint8_t label_number(cb_export *export, const char *label) {
    for (int k = 0; label && k < export->label_count; k++) {
        if (strcasecmp(export->labels[k], label) == 0) {
            return (uint8_t)k;
        }
    }
    export->too_many_labels |=
        label && (export->label_count == CB_MOST_LABELS || strlen(label) > CB_LONGEST_LABEL);
    if (!label || export->too_many_labels) {
        return 0;
    }
    memcpy(export->labels[export->label_count], label, strlen(label) + 1);
    return (uint8_t) export->label_count++;
}

static bool is_on_a_chosen_day(const cb_choices *choices, const cb_recorded_call *row) {
    int64_t day = cb_local_time(row) / CB_SECONDS_A_DAY;
    return day >= choices->first_day && day <= choices->last_day;
}

static void read_labels(const reading *state, cb_recorded_call *row) {
    cb_export *export = state->export;
    row->priority = label_number(export, cell_of(state, CB_PRIORITY));
    row->vehicle = (uint16_t)cb_value_number(&export->vehicles, cell_of(state, CB_VEHICLE));
    row->zone = (uint16_t)cb_value_number(&export->zones, cell_of(state, CB_ZONE));
    row->origin = (uint16_t)cb_value_number(&export->origins, cell_of(state, CB_ORIGIN));
}

/* A row without a place is still an incident, since another of its rows may have one. */
static cb_row_status read_row(const reading *state, cb_recorded_call *row) {
    cb_export *export = state->export;
    long line = state->rows.origin.line;
    if (state->rows.row.count != state->columns) {
        return CB_MALFORMED;
    }
    bool passes = passes_filters(state);
    /* Even a row that is filtered out may show the order of day and month. */
    bool timed = (passes || export->clock.doubted_on) &&
                 cb_clock_read_call(&export->clock, cell_of(state, CB_CALL_TIME),
                                    cell_of(state, CB_CALL_DATE), line, row);
    if (!passes || !timed) {
        return passes ? CB_NO_TIME : CB_FILTERED;
    }
    if (!is_on_a_chosen_day(export->clock.choices, row)) {
        return CB_FILTERED;
    }
    for (cb_export_field field = 0; field < CB_CREW_STAMPS; field++) {
        const char *cell = cell_of(state, field);
        row->crew[field] =
            cell ? cb_clock_read_later(&export->clock, field, cell, line, row) : CB_NO_STAMP;
    }
    row->first_dispatch = row->crew[CB_DISPATCHED];
    row->first_arrival = row->crew[CB_ARRIVED];
    const char *number = cell_of(state, CB_INCIDENT);
    row->key = number && !cb_means_nothing(number) ? cb_incident_key(number) : 0;
    row->cancelled =
        cell_of(state, CB_ARRIVED) && row->first_arrival == CB_NO_STAMP && !cb_was_transported(row);
    read_labels(state, row);
    row->row_status = (uint8_t)read_place(state, row);
    return CB_IS_CALL;
}

/* The user may want to name these. */
static void look_for_stamps(const reading *state) {
    cb_fields *fields = &state->export->fields;
    for (int column = 0; column < state->columns; column++) {
        const char *cell = cb_row_cell(&state->rows.row, column);
        cb_stamp stamp;
        if (strchr(cell, ':') && cb_parse_stamp(cell, CB_ORDER_UNKNOWN, &stamp)) {
            fields->holds_stamps[column] = true;
        }
    }
}

static bool is_plausible(cb_instant stamp, const cb_recorded_call *row) {
    return stamp >= row->called && stamp - row->called <= LONGEST_DISPATCH;
}

static cb_status record_dispatch(cb_export *export, const cb_recorded_call *row, cb_error *error) {
    if (!row->vehicle) {
        export->unnamed_vehicles += !row->cancelled;
        return CB_OK;
    }
    cb_instant from = is_plausible(row->first_dispatch, row) ? row->first_dispatch : row->called;
    cb_instant until = from;
    for (cb_export_field field = 0; field < CB_CREW_STAMPS; field++) {
        if (is_plausible(row->crew[field], row) && row->crew[field] > until) {
            until = row->crew[field];
        }
    }
    int64_t ahead = 60 * (int64_t)row->utc_offset;
    cb_recorded_dispatch dispatch = {(cb_instant)(from + ahead), (cb_instant)(until + ahead),
                                     row->vehicle};
    cb_text_append(&export->dispatches, (const char *)&dispatch, sizeof dispatch);
    return export->dispatches.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status take_row(reading *state, cb_error *error) {
    cb_export *export = state->export;
    if (++export->rows > CB_MOST_EXPORT_ROWS) {
        return CB_REJECT(
            error, state->rows.origin,
            "the export is past the limit of %d million rows; expected a shorter stretch of time",
            CB_MOST_EXPORT_ROWS / 1000000);
    }
    cb_recorded_call row = {0};
    cb_row_status row_status = read_row(state, &row);
    if (row_status == CB_IS_CALL) {
        if (export->incidents.count < CALLS_TO_SAMPLE) {
            look_for_stamps(state);
        }
        CB_TRY(record_dispatch(export, &row, error));
        bool merged = false;
        CB_TRY(cb_recorded_calls_add(&export->incidents, &row, &merged, error));
        row_status = merged ? CB_MERGED : (cb_row_status)row.row_status;
    }
    export->count[row_status]++;
    export->first_line[row_status] =
        export->first_line[row_status] ? export->first_line[row_status] : state->rows.origin.line;
    return CB_OK;
}

static bool is_mostly_digits(const char *text) {
    int balance = 0;
    for (; *text; text++) {
        balance += cb_is_digit(*text);
        balance -= (*text >= 'a' && *text <= 'z') || (*text >= 'A' && *text <= 'Z');
    }
    return balance > 0;
}

/* Messages quote the header, so a patient's row must not pass for one. */
static bool holds_data(const cb_row *row) {
    int numbers = 0;
    for (int column = 0; column < row->count; column++) {
        const char *cell = cb_row_cell(row, column);
        cb_stamp stamp;
        if (cb_parse_stamp(cell, CB_ORDER_UNKNOWN, &stamp)) {
            return true;
        }
        numbers += is_mostly_digits(cell);
    }
    return numbers > 1;
}

static cb_status find_fields(reading *state, cb_pool *pool, cb_error *error) {
    const cb_rows *rows = &state->rows;
    if (rows->ended) {
        return CB_REJECT(error, ((cb_origin){rows->origin.file, 0}),
                         "the file is empty; expected a header and rows of calls");
    }
    if (holds_data(&rows->row)) {
        return CB_REJECT(error, rows->origin,
                         "the first row holds dates, times or numbers; expected a header that "
                         "names the columns");
    }
    state->columns = rows->row.count;
    cb_table head = {.input.path = rows->origin.file,
                     .columns = state->columns,
                     .header_line = rows->origin.line,
                     .header = CB_NEW(pool, const char *, state->columns)};
    for (int column = 0; head.header && column < head.columns; column++) {
        head.header[column] = cb_pool_copy(pool, cb_row_cell(&rows->row, column));
    }
    CB_TRY(cb_pool_check(pool, error));
    return cb_fields_find(&head, state->export->clock.choices, pool, &state->export->fields, error);
}

/* Whether dates were read in doubt before a later one settled their order. */
static bool must_start_again(const cb_clock *clock) {
    return clock->doubted_on && clock->order == CB_DAY_FIRST;
}

static cb_status read_rows(reading *state, cb_pool *pool, const cb_options *options,
                           cb_error *error) {
    cb_export *export = state->export;
    CB_TRY(find_fields(state, pool, error));
    state->rows.forgiving = true;
    CB_TRY(cb_rows_next(&state->rows, error));
    while (!state->rows.ended && !must_start_again(&export->clock)) {
        if (export->rows % ROWS_A_REPORT == 0) {
            CB_TRY(
                cb_checkpoint(options, "Reading calls", cb_rows_share_read(&state->rows), error));
        }
        CB_TRY(take_row(state, error));
        /* Doubtful dates are read month first, so that order settles them too. */
        export->clock.doubted_on =
            export->clock.order == CB_MONTH_FIRST ? 0 : export->clock.doubted_on;
        CB_TRY(cb_rows_next(&state->rows, error));
    }
    if (must_start_again(&export->clock) && state->rows.single_pass) {
        return CB_REJECT(error, state->rows.origin,
                         "the dates turn out to have the day first, and a pipe cannot be read "
                         "again; give --dates dmy");
    }
    return CB_OK;
}

static cb_status read_once(const char *path, cb_clock clock, cb_pool *pool,
                           const cb_options *options, cb_export *export, cb_error *error) {
    *export = (cb_export){.clock = clock, .order_assumed = true, .label_count = 1};
    CB_TRY(cb_column_values_init(&export->vehicles, pool, CB_MOST_VEHICLES, error));
    CB_TRY(cb_column_values_init(&export->zones, pool, CB_MOST_ZONES, error));
    CB_TRY(cb_column_values_init(&export->origins, pool, CB_MOST_ORIGINS, error));
    reading state = {.export = export};
    cb_status status = cb_rows_open(&state.rows, (cb_table_location){.path = path}, error);
    if (status == CB_OK) {
        status = read_rows(&state, pool, options, error);
    }
    cb_rows_close(&state.rows);
    export->input = state.rows.input;
    return status == CB_OK ? cb_pool_check(pool, error) : status;
}

cb_status cb_export_read(const char *path, const cb_choices *choices, cb_pool *pool,
                         const cb_options *options, cb_export *export, cb_error *error) {
    CB_TRY(read_once(path, (cb_clock){.choices = choices, .order = choices->order}, pool, options,
                     export, error));
    const cb_clock *clock = &export->clock;
    if (must_start_again(clock)) {
        cb_export_release(export);
        cb_clock settled = {.choices = choices, .order = clock->order, .shown_on = clock->shown_on};
        CB_TRY(read_once(path, settled, pool, options, export, error));
    }
    if (clock->doubted_on) {
        return CB_REJECT(error, ((cb_origin){path, clock->doubted_on}),
                         "the day and the month could be either way round in every date; give "
                         "their order with --dates dmy or --dates mdy");
    }
    if (clock->saw_bare_minutes && clock->saw_bare_seconds) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "some times in '%.60s' have up to four digits and others more, as if they "
                         "had lost their leading zeros; expected all as HHMM, or all as HHMMSS",
                         export->fields.header[CB_CALL_TIME]);
    }
    if (clock->contradicted_on) {
        return CB_REJECT(error, ((cb_origin){path, clock->contradicted_on}),
                         "the day and the month are the other way round from line %ld; correct the "
                         "file, or give the true order with --dates dmy or --dates mdy",
                         clock->shown_on);
    }
    return CB_OK;
}

void cb_export_release(cb_export *export) {
    cb_recorded_calls_release(&export->incidents);
    cb_text_release(&export->dispatches);
}

const char *cb_label_name(const cb_export *export, int number, cb_pool *pool) {
    char *name = cb_pool_printf(pool, "%.30s", number > 0 ? export->labels[number] : "unknown");
    if (!name) {
        return NULL;
    }
    name[cb_utf8_prefix(name, strlen(name))] = '\0';
    /* A data frame makes 1.0 of 1. */
    if (cb_is_digit(*name) && strcmp(name + cb_digits_at(name), ".0") == 0) {
        name[cb_digits_at(name)] = '\0';
    }
    for (char *at = name; *at; at++) {
        *at = (char)((unsigned char)*at <= ' ' || strchr("[],.;#=:\"", *at) ? '_' : *at);
    }
    return name;
}
