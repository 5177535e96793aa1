#include "io/scenario/contract_reader.h"

#include "io/scenario/places/places_reader.h"

typedef struct {
    const cb_table *table;
    int below;
    int amount;
} band_columns;

static cb_status read_band(band_columns columns, int row, cb_fine_band *band, cb_error *error) {
    static const cb_range levels = {1e-9, 1, "a share on time above zero, such as 90% or 0.9"};
    static const cb_range amounts = {0, 1e12, "an amount of zero or more, as a plain number"};
    CB_TRY(cb_cell_share(columns.table, row, columns.below, levels, &band->below, error));
    return cb_cell_number(columns.table, row, columns.amount, amounts, &band->amount, error);
}

/* Contracts list their bands from either end, so the first two rows set the direction. */
static cb_status check_order(band_columns columns, const cb_fine_band *bands, cb_error *error) {
    for (int row = 1; row < columns.table->rows; row++) {
        double direction = bands[1].below > bands[0].below ? 1 : -1;
        if (direction * (bands[row].below - bands[row - 1].below) <= 0) {
            return cb_reject_cell(columns.table, row, columns.below,
                                  "bands in order, with levels that all fall or all rise", error);
        }
        if (direction * (bands[row].amount - bands[row - 1].amount) > 0) {
            return cb_reject_cell(columns.table, row, columns.amount,
                                  "bands in order, where a lower level never has a smaller fine",
                                  error);
        }
    }
    return CB_OK;
}

static cb_status read_fines(cb_scenario *scenario, const cb_settings *settings,
                            const cb_setting *path, cb_fines *fines, cb_error *error) {
    cb_source source = {.role = "fines", .settings = settings};
    band_columns columns = {.table = &source.table};
    CB_TRY(cb_source_read(&source, scenario, path, error));
    CB_TRY(cb_column_need(&source, "below", &columns.below, error));
    CB_TRY(cb_column_need(&source, "amount", &columns.amount, error));
    cb_fine_band *bands = CB_NEW(&scenario->pool, cb_fine_band, source.table.rows);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    for (int row = 0; row < source.table.rows; row++) {
        CB_TRY(read_band(columns, row, &bands[row], error));
    }
    *fines = (cb_fines){source.table.rows, bands};
    return check_order(columns, bands, error);
}

cb_status cb_contract_read(cb_scenario *scenario, const cb_settings *settings,
                           cb_standard *standards, cb_error *error) {
    const cb_setting *value = settings->value;
    const cb_sections *named = &settings->named[CB_STANDARD_SECTION];
    cb_contract *contract = &scenario->contract;
    contract->currency = value[CB_KEY_CURRENCY].given ? value[CB_KEY_CURRENCY].text : "";
    contract->window = (cb_window)value[CB_KEY_WINDOW].number;
    contract->least_calls = (int)value[CB_KEY_LEAST_CALLS].number;
    contract->has_windows = value[CB_KEY_WINDOW].given || value[CB_KEY_LEAST_CALLS].given;
    for (int k = 0; k < named->count; k++) {
        const cb_setting *path = &named->section[k]->value[CB_KEY_FINES];
        if (path->given && standards[k].on_mean) {
            return CB_REJECT(error, path->origin,
                             "the standard '%s' is on the mean, so it has no share on time to "
                             "fine; expected fines only beside within and target",
                             standards[k].name);
        }
        if (path->given) {
            CB_TRY(read_fines(scenario, settings, path, &standards[k].fines, error));
            contract->has_windows = true;
        }
    }
    return CB_OK;
}
