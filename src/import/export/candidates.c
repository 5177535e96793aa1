#include "import/export/candidates.h"

#include <string.h>

enum {
    LONGEST_LIST = 200,
    LONGEST_COMMAND = 320
};

static const char *or_empty(const char *text) {
    return text ? text : "";
}

static bool holds_durations(const cb_column_contents *column) {
    return cb_is_most(column, column->durations) && column->dates * 2 <= column->filled &&
           !(column->words & (CB_WORD(ID) | CB_WORD(NAME) | CB_WORD(TYPE) | CB_WORD(ASIDE) |
                              CB_WORD(ZONE) | CB_WORD(AREA) | CB_WORD(PRIORITY)));
}

static bool speaks_of_duration(cb_words words, cb_export_field field) {
    static const cb_wording wordings[CB_FIELDS] = {
        [CB_RESPONSE_TIME] = {CB_WORD(RESPONSE), CB_WORD(DISPATCH)},
        [CB_DELAY_TIME] = {CB_WORD(DISPATCH), CB_WORD(ARRIVE) | CB_WORD(SCENE) | CB_WORD(CLEAR)},
        [CB_TURNOUT_TIME] = {CB_WORD(TURNOUT), 0},
        [CB_DRIVE_TIME] = {CB_WORD(DRIVE), CB_WORD(HOSPITAL)},
        [CB_SCENE_TIME] = {CB_WORD(SCENE), CB_WORD(TO) | CB_WORD(ARRIVE)},
        [CB_TRANSPORT_TIME] = {CB_WORD(TRANSPORT), 0},
        [CB_HANDOVER_TIME] = {CB_WORD(HANDOVER), 0},
        [CB_BUSY_TIME] = {CB_WORD(CLEAR), 0},
    };
    return cb_is_worded(words, wordings[field]) ||
           (field == CB_DELAY_TIME && (words & CB_WORD(DELAY)));
}

static bool is_candidate(const cb_column_contents *column, cb_export_field field) {
    cb_words words = column->words;
    bool is_label = column->filled > 0 && !cb_holds_times(column);
    switch (field) {
    case CB_CALL_TIME:
        return cb_holds_times(column) || (words & (CB_WORD(TIME) | CB_WORD(HOUR)));
    case CB_ARRIVED:
        return cb_holds_times(column) ||
               (is_label && (words & (CB_WORD(ARRIVE) | CB_WORD(SCENE))) &&
                !(words & (CB_WORD(ASIDE) | CB_WORD(LON) | CB_WORD(LAT) | CB_WORD(RESPONSE))));
    case CB_LOCATION:
        return column->points > 0 || (cb_is_most(column, column->coordinates) && is_label);
    case CB_INCIDENT:
        return is_label && (words & (CB_WORD(ID) | CB_WORD(CALL)));
    case CB_PRIORITY:
        return is_label &&
               ((words & CB_WORD(PRIORITY)) || cb_word_rank("category", column->header) >= 0);
    case CB_ZONE:
        return is_label && (words & (CB_WORD(ZONE) | CB_WORD(AREA)));
    case CB_STATUS:
        return is_label && (words & (CB_WORD(STATUS) | CB_WORD(OUTCOME)));
    default:
        return field < CB_CREW_STAMPS ? cb_holds_times(column)
                                      : holds_durations(column) && speaks_of_duration(words, field);
    }
}

static int next_candidate(const cb_fields *fields, cb_export_field field, int column) {
    for (; column < fields->columns; column++) {
        if (is_candidate(&fields->contents[column], field) && !cb_fields_use(fields, column) &&
            !cb_fields_filter_by(fields, column) && column != fields->column[CB_INCIDENT]) {
            return column;
        }
    }
    return -1;
}

int cb_first_candidate(const cb_fields *fields, cb_export_field field) {
    int first = next_candidate(fields, field, 0);
    for (int column = first; field == CB_ARRIVED && column >= 0;
         column = next_candidate(fields, field, column + 1)) {
        if (fields->contents[column].words &
            (CB_WORD(ARRIVE) | CB_WORD(SCENE) | CB_WORD(RESPONSE))) {
            return column;
        }
    }
    return first;
}

const char *cb_list_candidates(const cb_fields *fields, cb_export_field field, cb_pool *pool) {
    const char *list = "";
    for (int column = next_candidate(fields, field, 0); column >= 0;
         column = next_candidate(fields, field, column + 1)) {
        if (strlen(list) > LONGEST_LIST) {
            return or_empty(cb_pool_printf(pool, "%s and others", list));
        }
        list = or_empty(cb_pool_printf(pool, "%s%s'%.60s'", list, *list ? ", " : "",
                                       fields->contents[column].header));
    }
    return list;
}

const char *cb_command_to_try(const cb_choices *choices, const char *option, const char *value,
                              cb_pool *pool) {
    bool is_whole = choices->command && strlen(choices->command) <= LONGEST_COMMAND;
    return or_empty(cb_pool_printf(pool, "Try%s%s --%s %s", is_whole ? ": " : " adding",
                                   is_whole ? choices->command : "", option,
                                   cb_shell_word(value, pool)));
}

/* Two columns of numbers are tried as a latitude and a longitude, which is their usual order. */
static const char *command_for_place(const cb_fields *fields, const cb_choices *choices, int first,
                                     cb_pool *pool) {
    const cb_column_contents *contents = fields->contents;
    int pair[2] = {-1, -1};
    for (int column = first; column >= 0;
         column = next_candidate(fields, CB_LOCATION, column + 1)) {
        if (contents[column].points > 0) {
            return cb_command_to_try(choices, "location", contents[column].header, pool);
        }
        if (pair[1] < 0 && cb_is_most(&contents[column], contents[column].fractions)) {
            pair[pair[0] >= 0] = column;
        }
    }
    if (pair[1] < 0) {
        return "None holds coordinates, so the addresses must be geocoded first.";
    }
    bool lon_first = (contents[pair[0]].words & (CB_WORD(LON) | CB_WORD(X))) != 0;
    return or_empty(
        cb_pool_printf(pool, "%s --lon %s",
                       cb_command_to_try(choices, "lat", contents[pair[lon_first]].header, pool),
                       cb_shell_word(contents[pair[!lon_first]].header, pool)));
}

const char *cb_offer_candidates(const cb_fields *fields, const cb_choices *choices,
                                cb_export_field field, cb_pool *pool) {
    int first = cb_first_candidate(fields, field);
    if (first < 0) {
        return "No column seems to hold that.";
    }
    const char *command = field == CB_LOCATION
                              ? command_for_place(fields, choices, first, pool)
                              : cb_command_to_try(choices, cb_field_names[field],
                                                  fields->contents[first].header, pool);
    return or_empty(cb_pool_printf(pool, "The candidates are %s. %s",
                                   cb_list_candidates(fields, field, pool), command));
}
