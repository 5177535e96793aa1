#include "io/table/columns.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/table/aliases.h"
#include "io/table/write_table.h"

/* The first two columns that match, or -1. */
typedef struct {
    int first;
    int second;
} matches;

typedef bool (*matcher)(const char *wanted, const char *header);

static bool is_exactly(const char *wanted, const char *header) {
    return strcasecmp(wanted, header) == 0;
}

static matches match(const cb_table *table, matcher suits, const char *wanted) {
    matches found = {-1, -1};
    for (int k = table->columns - 1; k >= 0; k--) {
        if (suits(wanted, table->header[k])) {
            found = (matches){k, found.first};
        }
    }
    return found;
}

static matches match_header(const cb_table *table, const char *header) {
    matches found = match(table, is_exactly, header);
    return found.first >= 0 ? found : match(table, cb_same_name, header);
}

/* Other names count only where the table lacks the column's own. */
static matches match_usual(const cb_table *table, const char *column) {
    matches found = match_header(table, column);
    if (found.first < 0) {
        found = match(table, cb_name_listed, cb_aliases_of(column));
        /* Any name will do, as it changes no result. */
        found.second = strcmp(column, "name") == 0 ? -1 : found.second;
    }
    return found;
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

static header_list suggest(const cb_table *table, const char *wanted) {
    header_list hint = {""};
    const char *nearest = cb_nearest_word(wanted, table->header, (size_t)table->columns);
    if (nearest) {
        snprintf(hint.text, sizeof hint.text, " (did you mean '%.60s'?)", nearest);
    }
    return hint;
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
    matches found = match_header(table, header);
    if (found.first < 0) {
        return CB_REJECT(error, named_at, "%s has no column '%.80s'%s; expected one of %s",
                         table->input.path, header, suggest(table, header).text,
                         list_headers(table).text);
    }
    return take_only(table, found, header, index, error);
}

/* R and pandas write the names of rows under an empty header. Mere numbers are no ids. */
static bool has_row_names(const cb_table *table) {
    return *table->header[0] == '\0' && table->rows > 0 && *cb_cell(table, 0, 0) &&
           cb_digits_at(cb_cell(table, 0, 0)) == 0;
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
    matches found = match_usual(table, column);
    if (found.first < 0 && strcmp(column, "id") == 0) {
        found = match_usual(table, "name");
        found.first = found.first < 0 && has_row_names(table) ? 0 : found.first;
    }
    return take_only(table, found, column, index, error);
}

cb_status cb_column_need(const cb_source *source, const char *column, int *index, cb_error *error) {
    if (cb_corner_is_guessed(source->table.header)) {
        return cb_reject_guessed_corner(cb_header_origin(&source->table), error);
    }
    CB_TRY(cb_column_find(source, column, index, error));
    if (*index >= 0) {
        return CB_OK;
    }
    return CB_REJECT(error, cb_header_origin(&source->table),
                     "the header has %s; expected a column '%s'%s. If it has another name, write "
                     "'%s.%s = NAME' under [columns]",
                     list_headers(&source->table).text, column,
                     suggest(&source->table, column).text, source->role, column);
}

bool cb_column_exists(const cb_source *source, const char *column) {
    return cb_settings_header(source->settings, source->role, column) ||
           match_usual(&source->table, column).first >= 0;
}

void cb_column_warn_if_misspelt(const cb_source *source, const char *column,
                                cb_scenario *scenario) {
    const cb_table *table = &source->table;
    const char *near = cb_nearest_word(column, table->header, (size_t)table->columns);
    if (near && !cb_column_exists(source, column)) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s: the column '%.60s' is not used. Did you mean '%s'?", table->input.path,
                     near, column);
    }
}
