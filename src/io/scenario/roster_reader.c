#include "io/scenario/roster_reader.h"

#include "io/roster/grid.h"
#include "io/roster/headers.h"
#include "io/roster/selection.h"
#include "io/roster/shifts.h"
#include "io/roster/totals.h"

static cb_status read_layout(cb_roster_reading *state, bool *is_grid) {
    CB_TRY(cb_roster_read_headers(state));
    cb_roster_find_totals(state);
    CB_TRY(cb_roster_select_rows(state));
    *is_grid = cb_roster_is_grid(state);
    CB_TRY(*is_grid ? cb_roster_read_grid(state) : cb_roster_read_shifts(state));
    CB_TRY(cb_roster_check_totals(state));
    cb_roster_note_levels(state);
    cb_roster_note_unused(state);
    return CB_OK;
}

cb_status cb_roster_read(const cb_source *source, const cb_places *bases, cb_pool *pool,
                         cb_roster *roster, cb_error *error) {
    const cb_table *table = &source->table;
    cb_roster_reading state = {
        .source = source,
        .table = table,
        .bases = bases,
        .pool = pool,
        .error = error,
        .columns = CB_NEW(pool, cb_roster_column, table->columns),
        .rows = CB_NEW(pool, cb_roster_row, table->rows),
        .account = CB_NEW(pool, cb_roster_account, 1),
    };
    bool is_grid = false;
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(read_layout(&state, &is_grid));
    *roster = state.shifts ? cb_roster_of(pool, state.shifts, state.count) : (cb_roster){0};
    roster->from_grid = is_grid;
    roster->account = state.account;
    CB_TRY(cb_pool_check(pool, error));
    if (roster->staffing.peak < 1 || roster->staffing.peak > CB_MOST_AMBULANCES) {
        return CB_REJECT(error, ((cb_origin){table->input.path, 0}),
                         "the most on duty is %d; expected from 1 to %d", roster->staffing.peak,
                         CB_MOST_AMBULANCES);
    }
    return CB_OK;
}

cb_status cb_roster_read_file(const char *path, const cb_scenario *scenario, cb_pool *pool,
                              cb_roster *roster, cb_input *input, cb_error *error) {
    cb_settings settings = {.pool = pool};
    cb_source source = {.role = "shifts", .settings = &settings};
    CB_TRY(cb_settings_restore(&settings, &scenario->sources, error));
    cb_status status = cb_table_read_with_totals(
        &source.table, (cb_table_location){.path = path, .role = source.role}, error);
    if (status == CB_OK) {
        *input = source.table.input;
        status = cb_roster_read(&source, &scenario->city.bases, pool, roster, error);
    }
    cb_pool_release(&source.table.pool);
    return status;
}

cb_status cb_fleet_read(cb_scenario *scenario, const cb_settings *settings, cb_error *error) {
    const cb_setting *shifts = &settings->value[CB_KEY_SHIFTS];
    const cb_setting *ambulances = &settings->value[CB_KEY_AMBULANCES];
    int lead_of_shifts = cb_setting_rank(shifts) - cb_setting_rank(ambulances);
    if (shifts->given && lead_of_shifts == 0) {
        return CB_REJECT(error, shifts->origin,
                         "both fleet.shifts and fleet.ambulances are given; expected one");
    }
    if (lead_of_shifts > 0) {
        cb_source source = {.role = "shifts", .settings = settings, .may_have_totals = true};
        CB_TRY(cb_source_read(&source, scenario, shifts, error));
        CB_TRY(cb_roster_read(&source, &scenario->city.bases, &scenario->pool, &scenario->roster,
                              error));
    } else {
        CB_TRY(cb_settings_need(settings, CB_KEY_AMBULANCES, error));
        scenario->roster = cb_fixed_roster(&scenario->pool, (int)ambulances->number);
    }

    return cb_pool_check(&scenario->pool, error);
}
