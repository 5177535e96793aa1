#include "io/roster/selection.h"

#include <stdio.h>

#include "base/spelling.h"

typedef struct {
    char text[128];
} item;

/* Takes the next name off a list with commas between. */
static item next_item(const char **list) {
    item found;
    *list += strspn(*list, " ");
    size_t length = strcspn(*list, ",");
    snprintf(found.text, sizeof found.text, "%.*s", (int)length, *list);
    *list += length + ((*list)[length] == ',');
    return found;
}

static bool is_chosen(const cb_setting *choice, const char *name) {
    for (const char *list = choice->text; *list;) {
        if (cb_same_name(next_item(&list).text, name)) {
            return true;
        }
    }
    return false;
}

static cb_status read_status(cb_roster_reading *state, int row) {
    const cb_setting *choice = &state->source->settings->value[CB_KEY_STATUSES];
    const char *status = cb_roster_cell(state, row, CB_ROSTER_STATUS);
    bool *is_left_out = &state->rows[row].is_left_out;
    if (*status == '\0') {
        return CB_OK;
    }
    if (choice->given) {
        *is_left_out = !is_chosen(choice, status);
        return CB_OK;
    }
    *is_left_out = cb_name_listed("inactive closed outofservice oos notinservice unstaffed retired "
                                  "cancelled canceled deleted removed withdrawn decommissioned no "
                                  "n false 0",
                                  status);
    if (*is_left_out || cb_name_listed("active open inservice onduty staffed operational current "
                                       "confirmed frontline yes y true x 1",
                                       status)) {
        return CB_OK;
    }
    return cb_reject_cell(state->table, row, state->column_of[CB_ROSTER_STATUS],
                          "a status such as active or inactive. List the statuses that count in "
                          "fleet.statuses",
                          state->error);
}

static cb_status read_level(cb_roster_reading *state, int row) {
    const cb_setting *choice = &state->source->settings->value[CB_KEY_LEVELS];
    const char *name = cb_roster_cell(state, row, CB_ROSTER_LEVEL);
    cb_roster_account *account = state->account;
    int level = 0;
    while (level < account->level_count && !cb_same_name(account->levels[level].name, name)) {
        level++;
    }
    if (level == CB_MOST_LEVELS || (choice->given && *name == '\0')) {
        return cb_reject_cell(state->table, row, state->column_of[CB_ROSTER_LEVEL],
                              "a level of care, such as ALS, and at most 64 of them", state->error);
    }
    if (level == account->level_count) {
        account->levels[account->level_count++] = (cb_care_level){
            cb_pool_copy(state->pool, name), 0, !choice->given || is_chosen(choice, name)};
    }
    state->rows[row].level = level;
    state->rows[row].is_counted = account->levels[level].is_counted;
    return cb_pool_check(state->pool, state->error);
}

/* A slip in the list would take hours from the roster. With no row left out, it cannot have. */
static cb_status check_choice(const cb_roster_reading *state, cb_key key, cb_roster_role role) {
    const cb_setting *choice = &state->source->settings->value[key];
    const cb_table *table = state->table;
    if (!choice->given || state->column_of[role] < 0) {
        return CB_OK;
    }
    const char *unchosen = NULL;
    for (int row = 0; row < table->rows; row++) {
        const char *cell = cb_roster_cell(state, row, role);
        bool is_kept = state->rows[row].is_total || *cell == '\0' || is_chosen(choice, cell);
        unchosen = is_kept ? unchosen : cell;
    }
    for (const char *list = choice->text; unchosen && *list;) {
        item name = next_item(&list);
        int row = 0;
        while (row < table->rows && !cb_same_name(name.text, cb_roster_cell(state, row, role))) {
            row++;
        }
        if (row == table->rows) {
            return CB_REJECT(state->error, choice->origin,
                             "%s has '%.60s', which no row of %s has; expected names from its "
                             "column '%.60s', such as '%.60s'",
                             cb_keys[key].name, name.text, table->input.path,
                             table->header[state->column_of[role]], unchosen);
        }
    }
    return CB_OK;
}

static void warn_of_statuses(cb_roster_reading *state) {
    int first = 0;
    int count = 0;
    for (int row = 0; row < state->table->rows; row++) {
        first = count == 0 ? row : first;
        count += state->rows[row].is_left_out;
    }
    if (count > 0) {
        cb_notes_add(&state->account->warnings, state->pool,
                     "%s: %d %s left out by status, starting with '%.40s' on line %ld. To choose "
                     "the statuses that count, set fleet.statuses.",
                     state->table->input.path, count, count == 1 ? "row is" : "rows are",
                     cb_roster_cell(state, first, CB_ROSTER_STATUS), state->table->line[first]);
    }
}

cb_status cb_roster_select_rows(cb_roster_reading *state) {
    state->account->levels = CB_NEW(state->pool, cb_care_level, CB_MOST_LEVELS);
    CB_TRY(cb_pool_check(state->pool, state->error));
    CB_TRY(check_choice(state, CB_KEY_LEVELS, CB_ROSTER_LEVEL));
    CB_TRY(check_choice(state, CB_KEY_STATUSES, CB_ROSTER_STATUS));
    for (int row = 0; row < state->table->rows; row++) {
        cb_roster_row *kind = &state->rows[row];
        CB_TRY(kind->is_total ? CB_OK : read_status(state, row));
        kind->is_counted = !kind->is_total && !kind->is_left_out;
        if (kind->is_counted && state->column_of[CB_ROSTER_LEVEL] >= 0) {
            CB_TRY(read_level(state, row));
        }
    }
    warn_of_statuses(state);
    return CB_OK;
}

static void warn_of_levels(cb_roster_reading *state, bool were_chosen) {
    cb_roster_account *account = state->account;
    cb_text list = {0};
    for (int k = 0; k < account->level_count; k++) {
        const cb_care_level *level = &account->levels[k];
        cb_text_printf(&list, "%s%.60s %g%s", k > 0 ? ", " : "",
                       *level->name ? level->name : "no level", level->unit_hours,
                       level->is_counted ? "" : " (left out)");
    }
    cb_notes_add(&account->warnings, state->pool, "%s: the unit hours a week by level are %s. %s",
                 state->table->input.path, cb_text_string(&list),
                 were_chosen ? "Those of fleet.levels were counted alike, for every call."
                             : "All were counted alike, as able to answer any call. To count only "
                               "some, list them in fleet.levels.");
    state->pool->failed |= list.failed;
    cb_text_release(&list);
}

void cb_roster_note_levels(cb_roster_reading *state) {
    cb_roster_account *account = state->account;
    bool were_chosen = state->source->settings->value[CB_KEY_LEVELS].given;
    for (int row = 0; row < state->table->rows; row++) {
        account->levels[state->rows[row].level].unit_hours += cb_week_sum(state->rows[row].hours);
    }
    if (account->level_count > 1) {
        warn_of_levels(state, were_chosen);
    } else if (account->level_count == 1 && *account->levels->name) {
        cb_notes_add(&account->notes, state->pool, "Every shift has the level '%.60s'.",
                     account->levels->name);
    } else if (were_chosen) {
        cb_notes_add(&account->warnings, state->pool,
                     "%s has no column of levels, so all its shifts count, whatever fleet.levels "
                     "says.",
                     state->table->input.path);
    }
}
