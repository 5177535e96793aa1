#include "io/columns.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/text.h"

/* These count only where the table lacks the column's own name. */
static const struct {
    const char *column;
    const char *spellings;
} others[] = {
    {"id", "code node node_id point_id station_id base_id hospital_id"},
    {"lon", "lng long longitude"},
    {"lat", "latitude"},
    {"x", "easting"},
    {"y", "northing"},
    {"weight", "calls demand population"},
    {"from", "origin source from_id"},
    {"to", "destination target to_id"},
    {"days", "day"},
    {"start", "from begin"},
    {"end", "to until finish"},
    {"base", "station post"},
    {"time", "duration travel_time seconds minutes"},
};

static const char *other_spellings(const char *column) {
    for (size_t k = 0; k < CB_COUNT(others); k++) {
        if (strcmp(others[k].column, column) == 0) {
            return others[k].spellings;
        }
    }
    return "";
}

/* The first two columns that match, or -1. */
typedef struct {
    int first;
    int second;
} matches;

static matches match(const cb_table *table, const char *header, const char *spellings) {
    matches found = {-1, -1};
    for (int k = table->columns - 1; k >= 0; k--) {
        const char *candidate = table->header[k];
        if (header ? strcasecmp(candidate, header) == 0 : cb_word_rank(spellings, candidate) >= 0) {
            found = (matches){k, found.first};
        }
    }
    return found;
}

static matches match_usual(const cb_table *table, const char *column) {
    matches found = match(table, column, NULL);
    return found.first >= 0 ? found : match(table, NULL, other_spellings(column));
}

typedef struct {
    char text[240];
} header_list;

static header_list list_headers(const cb_table *table) {
    header_list list = {""};
    size_t used = 0;
    for (int k = 0; k < table->columns; k++) {
        char *end = list.text + used;
        size_t room = sizeof list.text - used;
        if (room < 60) {
            snprintf(end, room, ", ...");
            break;
        }
        used += (size_t)snprintf(end, room, "%s'%.40s'", k ? ", " : "", table->header[k]);
    }
    return list;
}

static cb_status take_only(const cb_table *table, matches found, const char *column, int *index,
                           cb_error *error) {
    *index = found.first;
    if (found.second < 0) {
        return CB_OK;
    }
    return CB_REJECT(error, cb_header_origin(table),
                     "both '%.60s' and '%.60s' could be the column '%.60s'; expected one. Rename "
                     "the other, or choose under [columns]",
                     table->header[found.first], table->header[found.second], column);
}

cb_status cb_column_headed(const cb_table *table, const char *header, cb_origin named_at,
                           int *index, cb_error *error) {
    matches found = match(table, header, NULL);
    if (found.first < 0) {
        return CB_REJECT(error, named_at, "%s has no column '%.80s'; expected one of %s",
                         table->input.path, header, list_headers(table).text);
    }
    return take_only(table, found, header, index, error);
}

cb_status cb_column_find(const cb_source *source, const char *column, int *index, cb_error *error) {
    const cb_table *table = &source->table;
    const cb_setting *entry = cb_settings_header(source->settings, source->role, column);
    if (entry) {
        return cb_column_headed(table, entry->text, entry->origin, index, error);
    }
    if (table->columns == 1 && strcmp(column, "id") == 0) {
        *index = 0;
        return CB_OK;
    }
    return take_only(table, match_usual(table, column), column, index, error);
}

cb_status cb_column_need(const cb_source *source, const char *column, int *index, cb_error *error) {
    CB_TRY(cb_column_find(source, column, index, error));
    if (*index >= 0) {
        return CB_OK;
    }
    return CB_REJECT(error, cb_header_origin(&source->table),
                     "the header has %s; expected a column '%s'. If it has another name, write "
                     "'%s.%s = NAME' under [columns]",
                     list_headers(&source->table).text, column, source->role, column);
}

bool cb_column_exists(const cb_source *source, const char *column) {
    return cb_settings_header(source->settings, source->role, column) ||
           match_usual(&source->table, column).first >= 0;
}
