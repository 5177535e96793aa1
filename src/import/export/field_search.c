#include "import/export/field_search.h"

#include <string.h>
#include <strings.h>

#include "base/spelling.h"
#include "base/text.h"
#include "import/export/candidates.h"
#include "import/export/recognition.h"
#include "import/export/stages.h"
#include "io/table/columns.h"

typedef struct {
    const cb_preview *preview;
    cb_table head; /* without rows */
    const cb_choices *choices;
    cb_pool *pool;
    cb_fields *fields;
} search;

static bool has_header(const cb_table *head, const char *header) {
    for (int column = 0; column < head->columns; column++) {
        if (cb_same_name(head->header[column], header)) {
            return true;
        }
    }
    return false;
}

/* Headers that say which part they are may come in any order. */
static void order_date_parts(const cb_preview *preview, cb_parts_of_stamp *parts) {
    static const cb_wording wordings[] = {{CB_WORD(YEAR), CB_WORD(MONTH) | CB_WORD(DAY)},
                                          {CB_WORD(MONTH), CB_WORD(DAY)}};
    for (int place = 0; place < 2; place++) {
        for (int k = place + 1; k < 3; k++) {
            int column = parts->column[k];
            if (cb_is_worded(preview->column[column].words, wordings[place])) {
                parts->column[k] = parts->column[place];
                parts->column[place] = column;
            }
        }
    }
}

static cb_status find_parts(const search *state, cb_export_field field, char *list,
                            cb_error *error) {
    bool is_date = field == CB_CALL_DATE;
    cb_parts_of_stamp *parts = is_date ? &state->fields->date_parts : &state->fields->time_parts;
    while (list && parts->count < 3) {
        CB_TRY(cb_column_headed(&state->head, cb_trim(strsep(&list, ",")), CB_NOWHERE,
                                &parts->column[parts->count++], error));
    }
    if (list || (is_date && parts->count < 3)) {
        return CB_REJECT(error, CB_NOWHERE, "--%s has the wrong number of columns; expected %s",
                         cb_field_names[field],
                         is_date ? "one, or YEAR,MONTH,DAY" : "one, or HOUR,MINUTE[,SECOND]");
    }
    if (is_date) {
        order_date_parts(state->preview, parts);
    }
    state->fields->column[field] = parts->column[0];
    return CB_OK;
}

static cb_status find_named(const search *state, cb_export_field field, cb_error *error) {
    char *header = cb_pool_copy(state->pool, state->choices->header[field]);
    CB_TRY(cb_pool_check(state->pool, error));
    if (field >= CB_FIRST_DURATION) {
        cb_take_duration_unit(header, &state->fields->seconds[field]);
    }
    if ((field == CB_CALL_DATE || field == CB_CALL_TIME) && strchr(header, ',') &&
        !has_header(&state->head, header)) {
        return find_parts(state, field, header, error);
    }
    return cb_column_headed(&state->head, header, CB_NOWHERE, &state->fields->column[field], error);
}

/* Beside --status, the options for stamps name statuses and not columns. */
static cb_status follow_choices(const search *state, cb_error *error) {
    const cb_choices *choices = state->choices;
    cb_status status = CB_OK;
    for (cb_export_field field = 0; field < CB_FIELDS; field++) {
        state->fields->column[field] = -1;
        if (cb_names_a_column(choices, field) &&
            !(field < CB_CREW_STAMPS && cb_names_a_column(choices, CB_STATUS))) {
            cb_keep_first(&status, find_named(state, field, error));
        }
    }
    for (size_t k = 0; k < choices->filters.count; k++) {
        cb_keep_first(&status, cb_filter_read(&state->head, choices->filters.text[k], state->pool,
                                              &state->fields->filters[k], error));
    }
    return status;
}

static cb_status ask_for(const search *state, cb_export_field field, const char *problem,
                         cb_error *error) {
    if (state->preview->count == 0) {
        return CB_REJECT(error, cb_header_origin(&state->head),
                         "the export has no rows; expected some calls");
    }
    const char *offer = cb_offer_candidates(state->fields, state->choices, field, state->pool);
    CB_TRY(cb_pool_check(state->pool, error));
    return CB_REJECT(error, cb_header_origin(&state->head), "%s. %s", problem, offer);
}

/* Leaves one way of giving the place. */
static cb_status settle_places(const search *state, cb_error *error) {
    cb_fields *fields = state->fields;
    int *column = fields->column;
    bool degrees = column[CB_LON] >= 0 && column[CB_LAT] >= 0;
    bool single = !degrees && column[CB_LOCATION] >= 0;
    bool plane = !degrees && !single && column[CB_X] >= 0 && column[CB_Y] >= 0;
    for (cb_export_field field = CB_LOCATION; field <= CB_Y; field++) {
        bool used = field == CB_LOCATION ? single : field < CB_X ? degrees : plane;
        column[field] = used ? column[field] : -1;
    }
    if (!degrees && !single && !plane) {
        return ask_for(state, CB_LOCATION,
                       "cannot tell where the calls were; name the columns with --location, or "
                       "with both --lon and --lat, or with --x, --y and --unit",
                       error);
    }
    fields->surface = plane ? CB_ON_PLANE : CB_ON_GLOBE;
    fields->unit = plane ? cb_chosen(state->choices, CB_KEY_PLACES_UNIT, 0) : 1;
    if (fields->unit == 0) {
        return CB_REJECT(error, cb_header_origin(&state->head),
                         "the places are x and y; expected their unit, as in --unit m. If they are "
                         "degrees, name them with --lon and --lat");
    }
    return CB_OK;
}

static const char *header_of(const search *state, cb_export_field field) {
    const cb_fields *fields = state->fields;
    const char *header = state->head.header[fields->column[field]];
    const cb_parts_of_stamp *parts =
        field == CB_CALL_DATE ? &fields->date_parts : &fields->time_parts;
    bool has_parts = field == CB_CALL_DATE || field == CB_CALL_TIME;
    for (int k = 1; has_parts && header && k < parts->count; k++) {
        header = cb_pool_printf(state->pool, "%s,%s", header, state->head.header[parts->column[k]]);
    }
    return header;
}

static cb_status name_columns(const search *state, cb_error *error) {
    cb_fields *fields = state->fields;
    for (cb_export_field field = 0; field < CB_FIELDS; field++) {
        fields->header[field] = fields->column[field] < 0 ? NULL : header_of(state, field);
    }
    for (cb_export_field stamp = 0; stamp < CB_CREW_STAMPS; stamp++) {
        fields->source[stamp] = fields->header[stamp];
    }
    return cb_pool_check(state->pool, error);
}

static int find_kind_column(const cb_fields *fields) {
    cb_wording wording = {CB_WORD(VEHICLE) | CB_WORD(TYPE), CB_WORD(TIME) | CB_WORD(STATUS)};
    for (int column = 0; column < fields->columns; column++) {
        if (cb_is_worded(fields->contents[column].words, wording)) {
            return cb_fields_filter_by(fields, column) ? -1 : column;
        }
    }
    return -1;
}

static cb_status find(const search *state, cb_error *error) {
    cb_fields *fields = state->fields;
    CB_TRY(follow_choices(state, error));
    cb_recognise_columns(state->preview, state->choices, fields);
    if (fields->column[CB_CALL_TIME] < 0) {
        return ask_for(state, CB_CALL_TIME,
                       "cannot tell when the calls came; name that column with --time", error);
    }
    if (fields->column[CB_STATUS] >= 0 && fields->column[CB_INCIDENT] < 0) {
        return ask_for(state, CB_INCIDENT,
                       "cannot tell which changes of status belong together; name the column of "
                       "incident numbers with --incident",
                       error);
    }
    CB_TRY(settle_places(state, error));
    CB_TRY(name_columns(state, error));
    fields->kind_column = find_kind_column(fields);
    return cb_stages_settle(state->preview, cb_header_origin(&state->head), fields, error);
}

cb_status cb_fields_find(const cb_preview *preview, cb_origin header, const cb_choices *choices,
                         cb_pool *pool, cb_fields *fields, cb_error *error) {
    *fields = (cb_fields){.filter_count = choices->filters.count,
                          .filters = CB_NEW(pool, cb_filter, choices->filters.count),
                          .columns = preview->columns,
                          .contents = preview->column};
    cb_table head = {.input.path = header.file,
                     .columns = preview->columns,
                     .header_line = header.line,
                     .header = CB_NEW(pool, const char *, preview->columns)};
    CB_TRY(cb_pool_check(pool, error));
    for (int column = 0; column < head.columns; column++) {
        head.header[column] = preview->column[column].header;
    }
    return find(&(search){preview, head, choices, pool, fields}, error);
}
