#include "io/policy/plan_layouts.h"

#include "base/number.h"
#include "io/policy/compliance_table.h"

/* One base a row. Without a column of numbers, they count up. */
static cb_status read_list_row(cb_plan_reading *state, int row, int base, int numbers, int counts) {
    int number = state->highest + 1;
    int count = 1;
    if (numbers >= 0) {
        CB_TRY(cb_plan_cell_label(state, row, numbers, &number));
    } else if (counts >= 0) {
        count = 0;
        if (*cb_cell(state->table, row, counts)) {
            CB_TRY(cb_cell_count(state->table, row, counts, &count, state->error));
        }
    }
    const char *name = cb_cell(state->table, row, base);
    if (count == 0 && cb_place_called(&state->scenario->city.bases, name) < 0) {
        return cb_plan_add(state, number, name, row);
    }
    for (int k = 0; k < count; k++) {
        CB_TRY(cb_plan_add(state, number + k, name, row));
    }
    return CB_OK;
}

/* Ambulances may have call signs in place of numbers. They then count up, and must differ. */
static cb_status check_call_signs(const cb_plan_reading *state, int units, int *numbers) {
    const cb_table *table = state->table;
    double first = 0;
    if (cb_parse_number(cb_cell(table, 0, units), &first) && first <= table->rows) {
        *numbers = units;
        return CB_OK;
    }
    cb_names signs;
    CB_TRY(cb_names_init(&signs, state->scratch, (size_t)table->rows, state->error));
    for (int row = 0; row < table->rows; row++) {
        if (cb_names_add(&signs, cb_cell(table, row, units)) != row) {
            return cb_reject_cell(table, row, units, "each ambulance once", state->error);
        }
    }
    return CB_OK;
}

/* They could be ranks or counts under a header that is not known. */
static bool has_other_numbers(const cb_plan_reading *state, int base) {
    const cb_table *table = state->table;
    for (int column = 0; column < table->columns; column++) {
        double number = 0;
        if (column != base && !cb_plan_is_remark(state, column) &&
            cb_parse_number(cb_cell(table, 0, column), &number)) {
            return true;
        }
    }
    return false;
}

static cb_status read_list(cb_plan_reading *state, int base, int numbers, int counts) {
    cb_status status = CB_OK;
    for (int row = 0; row < state->table->rows && status != CB_NO_MEMORY; row++) {
        cb_keep_first(&status, read_list_row(state, row, base, numbers, counts));
    }
    return status;
}

/* One base for each number free can only be the one that is added. */
static bool adds_one_each(const cb_plan_reading *state) {
    for (size_t k = 0; k < state->count; k++) {
        if (state->entries[k].number != (int)k + 1) {
            return false;
        }
    }
    return state->count > 1;
}

/* A priority list in one cell. */
static cb_status read_ranked_cell(cb_plan_reading *state, int column) {
    CB_TRY(cb_plan_add_names(state, 1, cb_cell(state->table, 0, column), 0));
    for (size_t k = 0; k < state->count; k++) {
        state->entries[k].number = state->highest = (int)k + 1;
    }
    return CB_OK;
}

cb_status cb_plan_read_entries(cb_plan_reading *state, cb_plan_kind *kind) {
    const cb_table *table = state->table;
    int free_column = cb_free_column(state);
    int base = cb_plan_column(table, "base station post home id baseid stationid postid basename "
                                     "stationname postname postlocation location site bases "
                                     "stations posts");
    int numbers = cb_plan_column(table, "priority rank order ranking postpriority priorityorder "
                                        "fillorder postorder sequence");
    int counts = cb_plan_column(table, "ambulances units vehicles");
    int units = cb_plan_column(table, "ambulance unit vehicle callsign");
    int adds = cb_plan_column(table, "adds add added addpost nextpost");
    if (free_column >= 0 && adds >= 0) {
        *kind = CB_PLAN_NESTED;
        return read_list(state, adds, free_column, -1);
    }
    if (cb_is_sideways_table(state)) {
        *kind = CB_PLAN_TABLE;
        return cb_read_sideways_table(state);
    }
    if (free_column >= 0) {
        CB_TRY(cb_read_upright_table(state, free_column));
        *kind = adds_one_each(state) ? CB_PLAN_NESTED : CB_PLAN_TABLE;
        return CB_OK;
    }
    int layouts = (numbers >= 0) + (counts >= 0) + (units >= 0);
    if (base < 0 || layouts > 1 || (layouts == 0 && has_other_numbers(state, base))) {
        return CB_REJECT(state->error, cb_header_origin(table),
                         "the header does not say what this is; expected just one of "
                         "'ambulance,base' or 'base,ambulances' for homes, 'priority,base' for a "
                         "priority list, 'free,bases' for a compliance table, 'free,adds' for a "
                         "nested one, and 'policy,parameter,value'");
    }
    *kind = counts >= 0 || units >= 0 ? CB_PLAN_HOMES : CB_PLAN_PRIORITY;
    if (layouts == 0 && table->rows == 1) {
        return read_ranked_cell(state, base);
    }
    CB_TRY(units >= 0 ? check_call_signs(state, units, &numbers) : CB_OK);
    return read_list(state, base, numbers, counts);
}
