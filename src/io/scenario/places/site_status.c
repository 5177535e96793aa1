#include "io/scenario/places/site_status.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/spelling.h"

static const char STATUS_HEADERS[] =
    "status station_status base_status post_status site_status facility_status hospital_status "
    "operational_status operating_status op_status current_status lifecycle_status lifecycle "
    "statut estado stato";
static const char OPEN_HEADERS[] = "open active is_open is_active in_service in_use operational "
                                   "enabled active_flag active_yn";
static const char CLOSED_HEADERS[] = "closed inactive is_closed decommissioned retired disused";

static const char OPEN[] = "open opened active in_service in_use operational operating existing "
                           "current staffed ouvert actif abierto activo aktiv";
static const char CLOSED[] =
    "closed inactive decommissioned retired disused abandoned demolished former vacant "
    "out_of_service not_in_service not_in_use not_active not_open non_operational not_operational "
    "permanently_closed temporarily_closed planned proposed future under_construction "
    "ferm\xC3\xA9 inactif cerrado inactivo geschlossen inaktiv gesloten";
static const char YES[] = "yes y true t 1 x";
static const char NO[] = "no n false f 0";

typedef enum {
    OTHER_COLUMN,
    STATUS_COLUMN,
    OPEN_COLUMN,
    CLOSED_COLUMN
} column_kind;

typedef enum {
    IS_OPEN,
    IS_CLOSED,
    IN_DOUBT
} site_status;

/* As in "Closed (2019)". */
static bool starts_with_word_of(const char *list, const char *cell) {
    char word[32];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(cell, " (,:"), cell);
    return cb_name_listed(list, cell) || cb_name_listed(list, word);
}

static site_status status_of(column_kind kind, const char *cell) {
    if (kind == OTHER_COLUMN) {
        bool alarming = cb_name_listed(CLOSED, cell) || strcasestr(cell, "(closed") ||
                        strncasecmp(cell, "closed ", strlen("closed ")) == 0;
        return alarming ? IN_DOUBT : IS_OPEN;
    }
    if (*cell == '\0' || starts_with_word_of(OPEN, cell)) {
        return IS_OPEN;
    }
    /* "Closed at night" is not closed, but "Closed 2019" is. */
    char words[64];
    snprintf(words, sizeof words, "%.*s", (int)strcspn(cell, "0123456789"), cell);
    if (cb_name_listed(CLOSED, words) && !strchr(cell, ':')) {
        return IS_CLOSED;
    }
    bool yes = cb_name_listed(YES, cell);
    if (kind == STATUS_COLUMN || !(yes || cb_name_listed(NO, cell))) {
        return IN_DOUBT;
    }
    return yes == (kind == OPEN_COLUMN) ? IS_OPEN : IS_CLOSED;
}

static column_kind kind_of(const char *header) {
    if (cb_name_listed(STATUS_HEADERS, header)) {
        return STATUS_COLUMN;
    }
    if (cb_name_listed(OPEN_HEADERS, header)) {
        return OPEN_COLUMN;
    }
    bool dates_closing = cb_name_listed("date_closed closed_date close_date closing_date", header);
    return dates_closing || cb_name_listed(CLOSED_HEADERS, header) ? CLOSED_COLUMN : OTHER_COLUMN;
}

typedef struct {
    cb_source *source;
    bool *keeps;
    cb_notes *notes;
    cb_pool *pool;
} screening;

static void screen_column(const screening *work, int column, column_kind kind) {
    const cb_table *table = &work->source->table;
    const char *role = work->source->role;
    int count[IN_DOUBT + 1] = {0};
    const char *example[IN_DOUBT + 1] = {"", "", ""};
    for (int row = 0; row < table->rows; row++) {
        const char *cell = cb_cell(table, row, column);
        site_status status = work->keeps[row] ? status_of(kind, cell) : IS_OPEN;
        example[status] = count[status]++ ? example[status] : cell;
        work->keeps[row] &= status != IS_CLOSED;
    }
    if (count[IS_CLOSED] > 0) {
        cb_notes_add(work->notes, work->pool,
                     "%s: left out %d of the %d %s as not open, since the column '%s' has such as "
                     "'%s'. To keep them, set columns.%s.status to none.",
                     table->input.path, count[IS_CLOSED], table->rows, role, table->header[column],
                     example[IS_CLOSED], role);
    }
    if (count[IN_DOUBT] > 0) {
        cb_notes_add(
            work->notes, work->pool,
            "%s: the column '%s' has such as '%s' for %d of the %d %s, which were taken to "
            "be open. Remove any that are not%s.",
            table->input.path, table->header[column], example[IN_DOUBT], count[IN_DOUBT],
            table->rows, role, strcmp(role, "bases") == 0 ? ", or give import --bases-where" : "");
    }
}

cb_status cb_drop_closed_sites(cb_source *source, const bool *settled, cb_notes *notes,
                               cb_pool *pool, cb_error *error) {
    cb_table *table = &source->table;
    const cb_setting *entry = cb_settings_header(source->settings, source->role, "status");
    if (entry && strcasecmp(entry->text, "none") == 0) {
        return CB_OK;
    }
    int chosen = -1;
    CB_TRY(entry ? cb_column_find(source, "status", &chosen, error) : CB_OK);
    screening work = {source, CB_NEW(pool, bool, table->rows), notes, pool};
    CB_TRY(cb_pool_check(pool, error));
    memset(work.keeps, true, (size_t)table->rows);
    for (int column = 0; column < table->columns; column++) {
        column_kind kind = kind_of(table->header[column]);
        if (entry ? column == chosen : !settled || !settled[column]) {
            screen_column(&work, column, entry && kind != CLOSED_COLUMN ? OPEN_COLUMN : kind);
        }
    }
    cb_table_keep_rows(table, work.keeps);
    if (table->rows == 0) {
        return CB_REJECT(error, ((cb_origin){table->input.path, 0}),
                         "all the %s are marked as closed; expected at least one that is open",
                         source->role);
    }
    return cb_pool_check(pool, error);
}
