#include "import/export/export.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/parallel.h"
#include "import/export/field_search.h"
#include "import/export/stages.h"
#include "io/parse/location.h"

enum {
    ROWS_A_REPORT = 1 << 14,
    LONGEST_DISPATCH = 12 * 3600
};

/* Closer than this to 0,0, in degrees or km, is a failed geocode. */
static const double NEAR_ZERO = 1e-4;

typedef struct {
    cb_export *export;
    cb_rows rows;
    cb_preview preview;
    const cb_row *row; /* the one in hand, from either */
    long line;
} reading;

static const char *cell_of(const reading *state, cb_export_field field) {
    int column = state->export->fields.column[field];
    return column < 0 ? NULL : cb_row_cell(state->row, column);
}

static bool passes_filters(const reading *state) {
    const cb_fields *fields = &state->export->fields;
    bool passes = true;
    for (size_t k = 0; k < fields->filter_count; k++) {
        cb_filter *filter = &fields->filters[k];
        passes &= cb_filter_passes(filter, cb_row_cell(state->row, filter->column));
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

typedef struct {
    char text[48];
} joined_stamp;

/* Writes such as "2023-May-13" or "07:05:09". A data frame makes 5.0 of 5. */
static const char *join_parts(const reading *state, cb_export_field field, joined_stamp *joined) {
    const cb_fields *fields = &state->export->fields;
    bool is_date = field == CB_CALL_DATE;
    const cb_parts_of_stamp *parts = is_date ? &fields->date_parts : &fields->time_parts;
    if (parts->count == 0) {
        return cell_of(state, field);
    }
    char *end = joined->text;
    for (int k = 0; k < parts->count; k++) {
        const char *cell = cb_row_cell(state->row, parts->column[k]);
        int length = cb_min_int((int)strcspn(cell, "."), 10);
        const char *padding = length == 1 ? "0" : is_date && k == 0 && length == 2 ? "20" : "";
        end = stpcpy(stpcpy(end, k == 0 ? "" : is_date ? "-" : ":"), padding);
        end = mempcpy(end, cell, (size_t)length);
    }
    *end = '\0';
    return joined->text;
}

static bool read_call_time(const reading *state, cb_recorded_call *row) {
    joined_stamp time;
    joined_stamp date;
    return cb_clock_read_call(&state->export->clock, join_parts(state, CB_CALL_TIME, &time),
                              join_parts(state, CB_CALL_DATE, &date), state->line, row);
}

static void read_stamps(const reading *state, cb_recorded_call *row) {
    cb_export *export = state->export;
    for (cb_export_field field = 0; field < CB_CREW_STAMPS; field++) {
        const char *cell = cell_of(state, field);
        row->crew[field] =
            cell ? cb_clock_read_later(&export->clock, field, cell, state->line, row) : CB_NO_STAMP;
    }
    if (export->fields.has_stages) {
        cb_stages_apply(&export->fields, state->row, row);
    }
}

/* A row without a place is still an incident, since another of its rows may have one. */
static void read_incident(const reading *state, cb_recorded_call *row) {
    const char *number = cell_of(state, CB_INCIDENT);
    row->key = number && !cb_means_nothing(number) ? cb_incident_key(number) : 0;
    read_labels(state, row);
    row->row_status = (uint8_t)read_place(state, row);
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

static void count_rows(cb_export *export, cb_row_status row_status, long rows, long line) {
    export->count[row_status] += rows;
    export->first_line[row_status] =
        export->first_line[row_status] ? export->first_line[row_status] : line;
}

static cb_status add_crew(cb_export *export, cb_recorded_call *row, long line, cb_error *error) {
    row->first_dispatch = row->crew[CB_DISPATCHED];
    row->first_arrival = row->crew[CB_ARRIVED];
    row->cancelled = export->fields.source[CB_ARRIVED] && row->first_arrival == CB_NO_STAMP &&
                     !cb_was_transported(row);
    CB_TRY(record_dispatch(export, row, error));
    bool merged = false;
    CB_TRY(cb_recorded_calls_add(&export->incidents, row, &merged, error));
    count_rows(export, merged ? CB_MERGED : (cb_row_status)row->row_status, 1, line);
    return CB_OK;
}

static void count_kind(const reading *state) {
    int column = state->export->fields.kind_column;
    if (column >= 0) {
        cb_value_number(&state->export->kinds, cb_row_cell(state->row, column));
    }
}

static cb_status take_crew_row(const reading *state, cb_error *error) {
    cb_export *export = state->export;
    cb_recorded_call row = {0};
    bool passes = passes_filters(state);
    /* Even a row that is filtered out may show the order of day and month. */
    bool timed = (passes || export->clock.doubted_on) && read_call_time(state, &row);
    if (!passes || !timed || !is_on_a_chosen_day(export->clock.choices, &row)) {
        count_rows(export, passes && !timed ? CB_NO_TIME : CB_FILTERED, 1, state->line);
        return CB_OK;
    }
    read_stamps(state, &row);
    read_incident(state, &row);
    count_kind(state);
    return add_crew(export, &row, state->line, error);
}

/* The row of the call itself names no vehicle, so it must start the clock whatever --where says. */
static cb_status take_status_row(const reading *state, cb_error *error) {
    cb_export *export = state->export;
    cb_status_rows *log = &export->status_rows;
    cb_recorded_call row = {0};
    bool passes = passes_filters(state);
    cb_export_field stamp =
        cb_status_rows_stamp(log, export->clock.choices, cell_of(state, CB_STATUS));
    bool timed = read_call_time(state, &row);
    if (!passes || !timed) {
        count_rows(export, passes ? CB_NO_TIME : CB_FILTERED, 1, state->line);
    }
    if (!timed || (!passes && stamp != CB_CALL_TIME)) {
        return CB_OK;
    }
    const char *changed = cell_of(state, CB_STATUS_TIME);
    if (stamp < CB_CREW_STAMPS) {
        row.crew[stamp] =
            changed && changed != cell_of(state, CB_CALL_TIME)
                ? cb_clock_read_later(&export->clock, stamp, changed, state->line, &row)
                : row.called;
        export->fields.source[stamp] = export->fields.header[CB_STATUS];
    }
    read_incident(state, &row);
    CB_TRY(cb_status_rows_add_call(log, &row, error));
    if (!passes) {
        return CB_OK;
    }
    count_kind(state);
    return cb_status_rows_add_crew(log, &row, error);
}

static cb_status add_gathered_crews(cb_export *export, cb_error *error) {
    for (size_t k = 0; k < export->status_rows.crews.count; k++) {
        long rows = 0;
        cb_recorded_call crew = cb_status_rows_crew(&export->status_rows, k, &rows);
        if (is_on_a_chosen_day(export->clock.choices, &crew)) {
            count_rows(export, CB_MERGED, rows - 1, 0);
            CB_TRY(add_crew(export, &crew, 0, error));
        } else {
            count_rows(export, CB_FILTERED, rows, 0);
        }
    }
    cb_status_rows_release(&export->status_rows);
    return CB_OK;
}

static cb_status take_row(reading *state, const cb_row *row, long line, cb_error *error) {
    cb_export *export = state->export;
    if (++export->rows > CB_MOST_EXPORT_ROWS) {
        return CB_REJECT(
            error, state->rows.origin,
            "the export is past the limit of %d million rows; expected a shorter stretch of time",
            CB_MOST_EXPORT_ROWS / 1000000);
    }
    if (row->count != export->fields.columns) {
        count_rows(export, CB_MALFORMED, 1, line);
        return CB_OK;
    }
    state->row = row;
    state->line = line;
    CB_TRY(export->fields.column[CB_STATUS] < 0 ? take_crew_row(state, error)
                                                : take_status_row(state, error));
    /* Doubtful dates are read month first, so that order settles them too. */
    export->clock.doubted_on = export->clock.order == CB_MONTH_FIRST ? 0 : export->clock.doubted_on;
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

static cb_status read_preview(cb_rows *rows, cb_preview *preview, cb_pool *pool, cb_error *error) {
    if (rows->ended) {
        return CB_REJECT(error, ((cb_origin){rows->origin.file, 0}),
                         "the file is empty; expected a header and rows of calls");
    }
    if (holds_data(&rows->row)) {
        return CB_REJECT(error, rows->origin,
                         "the first row holds dates, times or numbers; expected a header that "
                         "names the columns");
    }
    rows->forgiving = true;
    return cb_preview_read(rows, pool, preview, error);
}

static cb_status find_fields(reading *state, cb_pool *pool, cb_error *error) {
    cb_origin header = state->rows.origin;
    CB_TRY(read_preview(&state->rows, &state->preview, pool, error));
    cb_export *export = state->export;
    return cb_fields_find(&state->preview, header, export->clock.choices, pool, &export->fields,
                          error);
}

static cb_table_location location_of(const char *path, const cb_choices *choices) {
    return (cb_table_location){.path = path, .role = "calls", .sheet = choices->sheet};
}

cb_status cb_export_preview(const char *path, const cb_choices *choices, cb_pool *pool,
                            cb_fields *fields, cb_error *doubts, cb_error *error) {
    cb_rows rows = {0};
    cb_preview preview = {0};
    cb_status status = cb_rows_open(&rows, location_of(path, choices), error);
    cb_origin header = rows.origin;
    if (status == CB_OK) {
        status = read_preview(&rows, &preview, pool, error);
    }
    if (status == CB_OK) {
        cb_fields_find(&preview, header, choices, pool, fields, doubts);
        status = cb_pool_check(pool, error);
    }
    cb_preview_release(&preview);
    cb_rows_close(&rows);
    return status;
}

/* Whether dates were read in doubt before a later one settled their order. */
static bool must_start_again(const cb_clock *clock) {
    return clock->doubted_on && clock->order == CB_DAY_FIRST;
}

static cb_status read_rows(reading *state, cb_pool *pool, const cb_options *options,
                           cb_error *error) {
    cb_export *export = state->export;
    CB_TRY(find_fields(state, pool, error));
    CB_TRY(cb_checkpoint(options, "Reading calls", 0, error));
    for (int k = 0; k < state->preview.count && !must_start_again(&export->clock); k++) {
        CB_TRY(take_row(state, &state->preview.rows[k], state->preview.lines[k], error));
    }
    while (!state->rows.ended && !must_start_again(&export->clock)) {
        if (export->rows % ROWS_A_REPORT == 0) {
            CB_TRY(
                cb_checkpoint(options, "Reading calls", cb_rows_share_read(&state->rows), error));
        }
        CB_TRY(take_row(state, &state->rows.row, state->rows.origin.line, error));
        CB_TRY(cb_rows_next(&state->rows, error));
    }
    if (must_start_again(&export->clock) && state->rows.single_pass) {
        return CB_REJECT(error, state->rows.origin,
                         "the dates turn out to have the day first, and a pipe cannot be read "
                         "again; give --dates dmy");
    }
    return add_gathered_crews(export, error);
}

static cb_status read_once(const char *path, cb_clock clock, cb_pool *pool,
                           const cb_options *options, cb_export *export, cb_error *error) {
    *export = (cb_export){.clock = clock, .order_assumed = true, .label_count = 1};
    CB_TRY(cb_column_values_init(&export->vehicles, pool, CB_MOST_VEHICLES, error));
    CB_TRY(cb_column_values_init(&export->zones, pool, CB_MOST_ZONES, error));
    CB_TRY(cb_column_values_init(&export->origins, pool, CB_MOST_ORIGINS, error));
    CB_TRY(cb_column_values_init(&export->kinds, pool, CB_MOST_KINDS, error));
    CB_TRY(cb_column_values_init(&export->status_rows.statuses, pool, CB_MOST_STATUSES, error));
    reading state = {.export = export};
    cb_status status = cb_rows_open(&state.rows, location_of(path, clock.choices), error);
    if (status == CB_OK) {
        status = read_rows(&state, pool, options, error);
    }
    cb_preview_release(&state.preview);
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
    cb_status_rows_release(&export->status_rows);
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
