#include "import/export/recognition.h"

#include <math.h>

#include "base/spelling.h"
#include "import/export/stages.h"
#include "io/parse/location.h"

#define W CB_WORD

/* Sets of words that rule a column out. */
#define NO_STAMP (W(ASIDE) | W(OUTCOME) | W(HANDOVER) | W(TURNOUT) | W(DRIVE) | W(DELAY))
#define AFTER_SCENE (W(LEAVE) | W(TRANSPORT) | W(HOSPITAL) | W(CLEAR) | W(CLOSE))
#define AFTER_DISPATCH (W(ENROUTE) | W(ARRIVE) | W(SCENE) | AFTER_SCENE)
#define NO_CALL (NO_STAMP | W(DISPATCH) | AFTER_DISPATCH | W(PATIENT) | W(LAST))
#define NO_ARRIVAL (NO_STAMP | AFTER_SCENE | W(ENROUTE) | W(STATION) | W(LAST))
#define NO_PLACE (W(STATION) | W(HOSPITAL) | W(VEHICLE) | W(PATIENT) | W(ASIDE))
#define NO_LABEL (W(ASIDE) | W(TIME) | W(DATE) | W(HOSPITAL) | W(PATIENT))
#define NO_ID (NO_LABEL | W(TYPE) | W(STATUS) | W(OUTCOME) | W(PRIORITY) | W(AREA) | W(ZONE))

typedef struct {
    cb_export_field field;
    cb_wording wording;
} column_rule;

/* The best of a field's rules comes first. */
static const column_rule rules[] = {
    {CB_CALL_TIME, {W(RECEIVED), NO_CALL}},
    {CB_CALL_TIME, {W(CALL), NO_CALL | W(STATUS)}},
    {CB_CALL_TIME, {W(ENTERED), NO_CALL}},
    {CB_CALL_DATE, {W(DATE) | W(RECEIVED), NO_CALL}},
    {CB_CALL_DATE, {W(DATE) | W(CALL), NO_CALL}},
    {CB_CALL_DATE, {0, NO_CALL}},
    {CB_CALL_DATE, {W(DISPATCH), NO_STAMP | AFTER_DISPATCH}},
    {CB_DISPATCHED, {W(DISPATCH) | W(VEHICLE), NO_STAMP | AFTER_DISPATCH | W(LAST)}},
    {CB_DISPATCHED, {W(DISPATCH), NO_STAMP | AFTER_DISPATCH | W(LAST) | W(RECEIVED)}},
    {CB_ENROUTE, {W(ENROUTE), NO_STAMP | AFTER_SCENE | W(STATION) | W(LAST)}},
    {CB_ENROUTE, {W(LEAVE) | W(STATION), NO_STAMP}},
    {CB_ARRIVED, {W(SCENE), NO_ARRIVAL | W(PATIENT)}},
    {CB_ARRIVED, {W(ARRIVE), NO_ARRIVAL | W(PATIENT)}},
    {CB_DEPARTED, {W(LEAVE) | W(SCENE), NO_STAMP}},
    {CB_DEPARTED, {W(TO) | W(HOSPITAL), NO_STAMP | W(ARRIVE)}},
    {CB_DEPARTED, {W(ENROUTE) | W(HOSPITAL), NO_STAMP}},
    {CB_DEPARTED, {W(TRANSPORT), NO_STAMP | W(ARRIVE) | W(CLOSE) | W(CLEAR) | W(DISPATCH)}},
    {CB_DEPARTED, {W(LEAVE), NO_STAMP | W(HOSPITAL) | W(STATION)}},
    {CB_AT_HOSPITAL, {W(HOSPITAL) | W(ARRIVE), NO_STAMP}},
    {CB_AT_HOSPITAL, {W(TRANSPORT) | W(ARRIVE), NO_STAMP}},
    {CB_AT_HOSPITAL, {W(TRANSPORT) | W(CLOSE), NO_STAMP}},
    {CB_AT_HOSPITAL, {W(HOSPITAL), NO_STAMP | W(LEAVE) | W(CLEAR) | W(CLOSE) | W(DISPATCH)}},
    {CB_CLEARED, {W(CLEAR), NO_STAMP | W(SCENE) | W(STATION) | W(LAST)}},
    {CB_CLEARED, {W(CLEAR), NO_STAMP}},
    {CB_CLEARED, {W(CLOSE), NO_STAMP | W(TRANSPORT) | W(RECEIVED) | W(ENTERED)}},
    {CB_STATUS_TIME, {W(STATUS), W(ASIDE)}},
    {CB_STATUS_TIME, {0, W(ASIDE) | W(RECEIVED) | W(CALL)}},
    {CB_INCIDENT, {W(CALL) | W(ID), NO_ID | W(VEHICLE) | W(STATION) | W(UNKNOWN)}},
    {CB_INCIDENT, {W(CALL) | W(ID), NO_ID | W(VEHICLE) | W(STATION)}},
    {CB_INCIDENT, {W(CALL), ~(W(CALL) | W(FILLER))}},
    {CB_PRIORITY, {W(PRIORITY) | W(FINAL), NO_LABEL}},
    {CB_PRIORITY, {W(PRIORITY), NO_LABEL | W(UNKNOWN)}},
    {CB_VEHICLE, {W(VEHICLE) | W(ID), NO_ID | W(CALL) | W(STATION) | W(UNKNOWN)}},
    {CB_VEHICLE, {W(VEHICLE), ~(W(VEHICLE) | W(NAME) | W(CALL) | W(FILLER))}},
    {CB_ZONE, {W(ZONE), NO_LABEL | W(UNKNOWN)}},
    {CB_ORIGIN, {W(FROM) | W(STATION), NO_LABEL | W(LAT) | W(LON)}},
    {CB_LON, {W(LON), NO_PLACE | W(LAT) | W(UNKNOWN)}},
    {CB_LON, {W(LON), NO_PLACE | W(LAT)}},
    {CB_LAT, {W(LAT), NO_PLACE | W(LON) | W(UNKNOWN)}},
    {CB_LAT, {W(LAT), NO_PLACE | W(LON)}},
    {CB_LOCATION, {W(LOCATION), NO_PLACE}},
    {CB_LOCATION, {0, NO_PLACE}},
    {CB_X, {W(X), NO_PLACE | W(LON) | W(LAT) | W(UNKNOWN)}},
    {CB_X, {W(X), NO_PLACE | W(LON) | W(LAT)}},
    {CB_Y, {W(Y), NO_PLACE | W(LON) | W(LAT) | W(UNKNOWN)}},
    {CB_Y, {W(Y), NO_PLACE | W(LON) | W(LAT)}},
};

/* Too short to be trusted in a header. */
static const char *const status_codes[CB_CREW_STAMPS] = {
    [CB_DISPATCHED] = "d dp di ds dis", [CB_ENROUTE] = "e er en",
    [CB_ARRIVED] = "os ar oc",          [CB_DEPARTED] = "t tr tx th",
    [CB_AT_HOSPITAL] = "h ah ta tc ad", [CB_CLEARED] = "c cl av aq ao aor is",
};

/* A stamp must follow the call in this share of the rows. Times of day at random do in a quarter.
 */
static const double MOSTLY = 0.6;

enum {
    MOST_STATUSES = 40
};

typedef struct {
    const cb_preview *preview;
    const cb_choices *choices;
    cb_fields *fields;
} recognition;

cb_export_field cb_stamp_of_status(const char *status) {
    for (cb_export_field stamp = 0; stamp < CB_CREW_STAMPS; stamp++) {
        if (cb_word_rank(status_codes[stamp], status) >= 0) {
            return stamp;
        }
    }
    cb_words words = cb_words_of(status);
    for (size_t k = 0; k < CB_COUNT(rules); k++) {
        if (rules[k].field <= CB_CALL_TIME && cb_is_worded(words, rules[k].wording)) {
            return rules[k].field;
        }
    }
    /* A crew that is stood down is free again. */
    return words & W(OUTCOME) ? CB_CLEARED : CB_FIELDS;
}

static bool is_open(const recognition *state, cb_export_field field) {
    return state->fields->column[field] < 0 && !state->choices->header[field];
}

static bool is_earlier(const recognition *state, int column, int other) {
    cb_time_order order = cb_preview_order(state->preview, other, column);
    return 2 * order.before > order.rows;
}

static bool follows_call(const recognition *state, int column) {
    const cb_fields *fields = state->fields;
    if (fields->column[CB_CALL_TIME] < 0 || fields->time_parts.count > 0) {
        return true;
    }
    cb_time_order order = cb_preview_order(state->preview, fields->column[CB_CALL_TIME], column);
    return order.soon_after >= MOSTLY * order.rows;
}

static bool keeps_order(const recognition *state, cb_export_field field, int column) {
    for (cb_export_field stamp = 0; stamp < CB_CREW_STAMPS; stamp++) {
        int other = state->fields->column[stamp];
        if (other >= 0 &&
            (stamp < field ? is_earlier(state, column, other) : is_earlier(state, other, column))) {
            return false;
        }
    }
    return follows_call(state, column);
}

static bool holds_bare_times(const cb_column_contents *column) {
    return cb_is_most(column, column->bare_times) && !cb_is_most(column, column->times);
}

static bool calls_are_bare(const recognition *state) {
    int call = state->fields->column[CB_CALL_TIME];
    return call >= 0 && state->fields->time_parts.count == 0 &&
           holds_bare_times(&state->preview->column[call]);
}

/* A usual name stands unless the cells speak against it. */
static bool could_be(const recognition *state, cb_export_field field, int index) {
    const cb_column_contents *column = &state->preview->column[index];
    if (column->filled == 0) {
        return true;
    }
    if (field < CB_CREW_STAMPS) {
        bool is_clock = column->times > 0 || (calls_are_bare(state) && column->bare_times > 0);
        return is_clock && (column->dates > 0 || follows_call(state, index));
    }
    if (field == CB_CALL_TIME) {
        return column->times > 0 || column->bare_times > 0;
    }
    return field != CB_LOCATION || column->points > 0;
}

static bool holds_stamp(const recognition *state, cb_export_field field, int index) {
    const cb_column_contents *column = &state->preview->column[index];
    if (column->filled == 0) {
        return column->words & W(TIME);
    }
    bool is_bare = calls_are_bare(state) && holds_bare_times(column);
    return (cb_holds_times(column) || is_bare) && keeps_order(state, field, index);
}

static bool holds_clock(const cb_column_contents *column) {
    cb_words units = W(HOUR) | W(MINUTE) | W(SECOND) | W(RESPONSE) | W(ID);
    return cb_holds_times(column) ||
           (holds_bare_times(column) && cb_is_worded(column->words, (cb_wording){W(TIME), units}));
}

/* Words alone are not enough, so the cells must speak for them. */
static bool seems_to_be(const recognition *state, cb_export_field field, int index) {
    const cb_column_contents *column = &state->preview->column[index];
    switch (field) {
    case CB_CALL_TIME:
    case CB_STATUS_TIME:
        return holds_clock(column);
    case CB_CALL_DATE:
        return cb_is_most(column, column->dates) &&
               (column->numbers == 0 || (column->words & W(DATE)));
    case CB_LOCATION:
        return cb_is_most(column, column->points) && column->dates + column->times == 0;
    case CB_LON:
    case CB_LAT:
    case CB_X:
    case CB_Y:
        return cb_is_most(column, column->coordinates);
    case CB_PRIORITY:
        return column->filled > 0 &&
               cb_preview_distinct(state->preview, index) < CB_MOST_PRIORITIES;
    case CB_INCIDENT:
        return !cb_holds_times(column) &&
               20 * cb_preview_distinct(state->preview, index) > column->filled;
    default:
        return field < CB_CREW_STAMPS ? holds_stamp(state, field, index)
                                      : column->filled > 0 && !cb_holds_times(column);
    }
}

static bool is_free(const recognition *state, cb_export_field field, int column) {
    return !cb_fields_use(state->fields, column) &&
           (field <= CB_CALL_TIME || column != state->fields->column[CB_INCIDENT]);
}

static void take_usual_name(const recognition *state, cb_export_field field, bool checked) {
    int best = -1;
    for (int column = 0; !state->choices->header[field] && column < state->preview->columns;
         column++) {
        int rank = cb_usual_name_rank(field, state->preview->column[column].header);
        bool is_better = rank >= 0 && (best < 0 ? is_open(state, field) : rank < best);
        if (is_better && is_free(state, field, column) &&
            (!checked || could_be(state, field, column))) {
            best = rank;
            state->fields->column[field] = column;
        }
    }
}

/* Of several times the earliest is taken. Other columns that fit alike leave the field open. */
static int column_for(const recognition *state, column_rule rule) {
    int found = -1;
    for (int column = 0; column < state->preview->columns; column++) {
        if (!cb_is_worded(state->preview->column[column].words, rule.wording) ||
            !is_free(state, rule.field, column) || !seems_to_be(state, rule.field, column)) {
            continue;
        }
        bool is_time = rule.field <= CB_CALL_TIME && rule.wording.all;
        if (found >= 0 && !is_time && rule.field != CB_INCIDENT) {
            return -1;
        }
        found = found < 0 || (is_time && is_earlier(state, column, found)) ? column : found;
    }
    return found;
}

static void take(const recognition *state, cb_export_field field, int column) {
    if (column >= 0 && is_open(state, field)) {
        state->fields->column[field] = column;
        state->fields->inferred[field] = true;
    }
}

static void take_by_words(const recognition *state, cb_export_field field) {
    for (size_t k = 0; k < CB_COUNT(rules) && is_open(state, field); k++) {
        if (rules[k].field == field) {
            take(state, field, column_for(state, rules[k]));
        }
    }
}

static void recognise(const recognition *state, cb_export_field field) {
    take_usual_name(state, field, true);
    take_by_words(state, field);
}

/* A column of numbers or names such as "Year" or "Month of call". */
static int part_column(const recognition *state, cb_words part) {
    cb_words allowed = part | W(CALL) | W(RECEIVED) | W(FILLER) | W(ID) | W(NAME) | W(DATE) |
                       W(TIME) | (part == W(DAY) ? W(MONTH) : 0);
    for (int index = 0; index < state->preview->columns; index++) {
        const cb_column_contents *column = &state->preview->column[index];
        if (cb_is_worded(column->words, (cb_wording){part, ~allowed}) &&
            (part == W(MONTH) || cb_is_most(column, column->numbers))) {
            return index;
        }
    }
    return -1;
}

static void take_parts(const recognition *state, cb_export_field field, cb_parts_of_stamp *parts) {
    static const cb_words words[2][3] = {{W(YEAR), W(MONTH), W(DAY)},
                                         {W(HOUR), W(MINUTE), W(SECOND)}};
    bool is_time = field == CB_CALL_TIME;
    cb_parts_of_stamp found = {0};
    while (found.count < 3 &&
           (found.column[found.count] = part_column(state, words[is_time][found.count])) >= 0) {
        found.count++;
    }
    if (is_open(state, field) && found.count >= (is_time ? 2 : 3)) {
        *parts = found;
        take(state, field, found.column[0]);
    }
}

static void take_plain_time(const recognition *state) {
    static const char *const names[] = {"time", "datetime", "timestamp"};
    for (size_t k = 0; k < CB_COUNT(names); k++) {
        for (int column = 0; column < state->preview->columns; column++) {
            if (is_open(state, CB_CALL_TIME) && is_free(state, CB_CALL_TIME, column) &&
                cb_same_name(names[k], state->preview->column[column].header) &&
                could_be(state, CB_CALL_TIME, column)) {
                state->fields->column[CB_CALL_TIME] = column;
            }
        }
    }
}

/* The only time that is no crew's stamp is the call's, unless a stamp comes before it. */
static void take_only_time(const recognition *state) {
    int only = column_for(state, (column_rule){CB_CALL_TIME, {0, NO_CALL}});
    for (int column = 0; only >= 0 && column < state->preview->columns; column++) {
        const cb_column_contents *other = &state->preview->column[column];
        if (cb_holds_times(other) && !(other->words & W(ASIDE)) &&
            is_earlier(state, column, only)) {
            return;
        }
    }
    take(state, CB_CALL_TIME, only);
}

static void recognise_call_time(const recognition *state) {
    cb_fields *fields = state->fields;
    take_usual_name(state, CB_CALL_TIME, true);
    take_plain_time(state);
    take_by_words(state, CB_CALL_TIME);
    take_parts(state, CB_CALL_TIME, &fields->time_parts);
    take(state, CB_CALL_TIME, fields->column[CB_STATUS_TIME]);
    take_only_time(state);
    take_usual_name(state, CB_CALL_TIME, false);
    if (is_open(state, CB_CALL_TIME) && fields->column[CB_STATUS] < 0) {
        take(state, CB_CALL_TIME, fields->column[CB_DISPATCHED]);
        take(state, CB_CALL_TIME,
             column_for(state,
                        (column_rule){CB_CALL_TIME, {W(DISPATCH), NO_STAMP | AFTER_DISPATCH}}));
        take(state, CB_DISPATCHED, fields->column[CB_CALL_TIME]);
    }
}

static void recognise_date(const recognition *state) {
    int time = state->fields->column[CB_CALL_TIME];
    take_usual_name(state, CB_CALL_DATE, true);
    int date = state->fields->column[CB_CALL_DATE];
    if (time < 0 || cb_is_most(&state->preview->column[time], state->preview->column[time].dates)) {
        return;
    }
    /* "Date" may be the day of the month. */
    if (date >= 0 && !state->choices->header[CB_CALL_DATE] &&
        state->preview->column[date].numbers > 0 && state->preview->column[date].dates == 0) {
        state->fields->column[CB_CALL_DATE] = -1;
    }
    take_by_words(state, CB_CALL_DATE);
    take_parts(state, CB_CALL_DATE, &state->fields->date_parts);
}

/* A "response time" is when the crew set out only beside a later stamp for its arrival. */
static void settle_response_stamp(const recognition *state) {
    int *column = state->fields->column;
    if (column[CB_ARRIVED] >= 0) {
        cb_wording wording = {W(RESPONSE), NO_CALL};
        take(state, CB_ENROUTE, column_for(state, (column_rule){CB_ENROUTE, wording}));
    } else if (!state->choices->header[CB_ENROUTE] && column[CB_ENROUTE] >= 0 &&
               cb_is_worded(state->preview->column[column[CB_ENROUTE]].words,
                            (cb_wording){W(RESPONSE), W(ENROUTE)})) {
        column[CB_ENROUTE] = -1;
    }
}

static void recognise_stamps(const recognition *state) {
    for (int pass = 0; pass < 2; pass++) {
        for (cb_export_field field = 0; field < CB_CREW_STAMPS; field++) {
            if (cb_stage_is_named_for(state->choices, field)) {
                continue;
            }
            if (pass == 0) {
                take_usual_name(state, field, true);
            } else {
                take_by_words(state, field);
            }
        }
    }
    if (!cb_stage_is_named_for(state->choices, CB_ENROUTE)) {
        settle_response_stamp(state);
    }
}

static bool lists_statuses(const cb_preview *preview, int column) {
    bool seen[CB_FIELDS + 1] = {false};
    int stamps = 0;
    for (int row = 0; row < preview->count; row++) {
        cb_export_field stamp = cb_stamp_of_status(cb_preview_cell(preview, row, column));
        stamps += stamp != CB_FIELDS && !seen[stamp];
        seen[stamp] = true;
    }
    return stamps >= 2 && seen[CB_ARRIVED];
}

static bool has_stamp_columns(const recognition *state) {
    bool found = false;
    for (cb_export_field stamp = 0; stamp < CB_CREW_STAMPS; stamp++) {
        found |= cb_names_a_column(state->choices, stamp);
    }
    for (int index = 0; index < state->preview->columns; index++) {
        const cb_column_contents *column = &state->preview->column[index];
        found |= (column->words & (W(ARRIVE) | W(SCENE))) && cb_holds_times(column);
    }
    return found;
}

/* There is a row for each change of status if incidents repeat, a column names their stages, and no
 * column has the arrivals. */
static void recognise_status(const recognition *state) {
    const cb_preview *preview = state->preview;
    int incident = state->fields->column[CB_INCIDENT];
    if (incident < 0 || has_stamp_columns(state) ||
        4 * cb_preview_distinct(preview, incident) > 3 * preview->count) {
        return;
    }
    for (int column = 0; column < preview->columns && is_open(state, CB_STATUS); column++) {
        cb_words words = preview->column[column].words;
        if ((words & (W(STATUS) | W(CALL) | W(TYPE) | W(NAME))) || words == W(UNKNOWN)) {
            bool fits = is_free(state, CB_STATUS, column) &&
                        cb_preview_distinct(preview, column) <= MOST_STATUSES &&
                        lists_statuses(preview, column);
            take(state, CB_STATUS, fits ? column : -1);
        }
    }
}

/* Degrees put a whole town within one unit, far from 0. */
static bool holds_degrees(const recognition *state, cb_export_field field, double most) {
    int column = state->fields->column[field];
    double low = cb_preview_quantile(state->preview, column, cb_parse_coordinate, 0.25);
    double high = cb_preview_quantile(state->preview, column, cb_parse_coordinate, 0.75);
    return high > low && high - low < 1 && fabs(low) <= most && (field == CB_X || fabs(low) > 5);
}

static void recognise_places(const recognition *state) {
    int *column = state->fields->column;
    for (cb_export_field field = CB_LOCATION; field <= CB_Y; field++) {
        if (state->choices->header[field]) {
            return;
        }
    }
    for (cb_export_field field = CB_LOCATION; field <= CB_Y; field++) {
        take_usual_name(state, field, true);
    }
    bool has_unit = state->choices->given->value[CB_KEY_PLACES_UNIT].given;
    bool has_plane = has_unit && column[CB_X] >= 0 && column[CB_Y] >= 0;
    for (cb_export_field field = CB_Y; field >= CB_LOCATION && !has_plane; field--) {
        if (column[CB_LOCATION] < 0) {
            take_by_words(state, field);
        }
    }
    if (!has_unit && column[CB_LOCATION] < 0 && column[CB_LON] < 0 && column[CB_LAT] < 0 &&
        column[CB_X] >= 0 && column[CB_Y] >= 0 && holds_degrees(state, CB_X, 180) &&
        holds_degrees(state, CB_Y, 90)) {
        take(state, CB_LON, column[CB_X]);
        take(state, CB_LAT, column[CB_Y]);
    }
}

void cb_recognise_columns(const cb_preview *preview, const cb_choices *choices, cb_fields *fields) {
    recognition state = {preview, choices, fields};
    recognise(&state, CB_INCIDENT);
    recognise_status(&state);
    if (fields->column[CB_STATUS] >= 0) {
        take_by_words(&state, CB_STATUS_TIME);
    }
    recognise_call_time(&state);
    recognise_date(&state);
    if (fields->column[CB_STATUS] < 0) {
        recognise_stamps(&state);
    }
    for (cb_export_field field = CB_PRIORITY; field <= CB_ORIGIN; field++) {
        recognise(&state, field);
    }
    recognise_places(&state);
}
