#include "io/policy/plan_layouts.h"

#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/spelling.h"
#include "base/text.h"
#include "io/policy/policy_file.h"

/* The column with the earliest of some spellings, or -1. */
static int column_headed(const cb_table *table, const char *spellings) {
    int best = -1;
    int best_rank = 0;
    for (int column = 0; column < table->columns; column++) {
        int rank = cb_word_rank(spellings, table->header[column]);
        if (rank >= 0 && (best < 0 || rank < best_rank)) {
            best = column;
            best_rank = rank;
        }
    }
    return best;
}

static cb_status add_entry(cb_plan_reading *state, int number, const char *name, int row) {
    const cb_places *bases = &state->scenario->city.bases;
    cb_origin origin = cb_row_origin(state->table, row);
    int base = cb_place_called(bases, name);
    if (base < 0) {
        return CB_REJECT(state->error, origin,
                         "'%.80s' is not a base; expected an id or name from %s", name,
                         bases->file);
    }
    if (number < 1 || number > CB_MOST_AMBULANCES ||
        state->count >= cb_plan_row(CB_MOST_AMBULANCES + 1)) {
        return CB_REJECT(state->error, origin, "'%.80s' is for number %d; expected from 1 to %d",
                         name, number, CB_MOST_AMBULANCES);
    }
    state->entries = cb_pool_grow(state->scratch, state->entries, &state->capacity,
                                  state->count + 1, sizeof(cb_plan_entry));
    CB_TRY(cb_pool_check(state->scratch, state->error));
    state->entries[state->count++] = (cb_plan_entry){number, base, row};
    state->highest = cb_max_int(state->highest, number);
    return CB_OK;
}

/* One base a row. Without a column of numbers, they count up. */
static cb_status read_list_row(cb_plan_reading *state, int row, int base, int numbers, int counts) {
    int number = state->highest + 1;
    int count = 1;
    if (numbers >= 0) {
        CB_TRY(cb_cell_count(state->table, row, numbers, &number, state->error));
    } else if (counts >= 0) {
        count = 0;
        if (*cb_cell(state->table, row, counts)) {
            CB_TRY(cb_cell_count(state->table, row, counts, &count, state->error));
        }
    }
    const char *name = cb_cell(state->table, row, base);
    if (count == 0 && cb_place_called(&state->scenario->city.bases, name) < 0) {
        return add_entry(state, number, name, row);
    }
    for (int k = 0; k < count; k++) {
        CB_TRY(add_entry(state, number + k, name, row));
    }
    return CB_OK;
}

/* A cell names one base, or several with commas, semicolons or spaces between. */
static cb_status read_names(cb_plan_reading *state, int free_count, const char *cell, int row) {
    if (cb_place_called(&state->scenario->city.bases, cell) >= 0) {
        return add_entry(state, free_count, cell, row);
    }
    const char *separators = strpbrk(cell, ",;") ? ",;" : " ";
    char *rest = cb_pool_copy(state->scratch, cell);
    CB_TRY(cb_pool_check(state->scratch, state->error));
    while (rest) {
        const char *name = cb_trim(strsep(&rest, separators));
        CB_TRY(*name ? add_entry(state, free_count, name, row) : CB_OK);
    }
    return CB_OK;
}

static bool is_remark(const char *header) {
    return cb_name_listed(CB_FORMAT_COLUMN " " CB_TUNED_COLUMN
                                           " id name note notes comment comments remarks",
                          header);
}

/* Whether columns are headed by bases, and so hold counts. */
static bool holds_counts(const cb_plan_reading *state) {
    for (int column = 0; column < state->table->columns; column++) {
        if (cb_place_called(&state->scenario->city.bases, state->table->header[column]) >= 0) {
            return true;
        }
    }
    return false;
}

static cb_status read_table_row(cb_plan_reading *state, int row, int free_column, bool counts) {
    const cb_table *table = state->table;
    int free_count = 0;
    CB_TRY(cb_cell_count(table, row, free_column, &free_count, state->error));
    for (int column = 0; column < table->columns; column++) {
        const char *cell = cb_cell(table, row, column);
        int count = 1;
        if (column == free_column || is_remark(table->header[column]) || *cell == '\0') {
            continue;
        }
        if (counts && strcasecmp(cell, "x") != 0) {
            CB_TRY(cb_cell_count(table, row, column, &count, state->error));
        }
        for (int k = 0; k < count; k++) {
            CB_TRY(counts ? add_entry(state, free_count, table->header[column], row)
                          : read_names(state, free_count, cell, row));
        }
    }
    return CB_OK;
}

/* Headers 1, 2, 3 could be bases or positions. Only under positions is the top right left empty. */
static cb_status check_numbered_headers(const cb_plan_reading *state, int free_column,
                                        bool counts) {
    const cb_table *table = state->table;
    if (!counts || column_headed(table, "1") < 0 || column_headed(table, "2") < 0) {
        return CB_OK;
    }
    for (int row = 0; row < table->rows; row++) {
        int free_count = 0;
        CB_TRY(cb_cell_count(table, row, free_column, &free_count, state->error));
        for (int column = 0; column < table->columns; column++) {
            double position = 0;
            bool filled = *cb_cell(table, row, column);
            if (cb_parse_number(table->header[column], &position) &&
                filled != (position <= free_count)) {
                return CB_OK;
            }
        }
    }
    return CB_REJECT(
        state->error, cb_header_origin(table),
        "the headers 1, 2, ... could be bases or positions; expected 'first,second,...' "
        "for positions, or a 0 in each empty cell for counts");
}

static cb_status read_table(cb_plan_reading *state, int free_column) {
    bool counts = holds_counts(state);
    CB_TRY(check_numbered_headers(state, free_column, counts));
    cb_status status = CB_OK;
    for (int row = 0; row < state->table->rows && status != CB_NO_MEMORY; row++) {
        cb_keep_first(&status, read_table_row(state, row, free_column, counts));
    }
    return status;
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
static bool has_other_numbers(const cb_table *table, int base) {
    for (int column = 0; column < table->columns; column++) {
        double number = 0;
        if (column != base && !is_remark(table->header[column]) &&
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

cb_status cb_plan_read_entries(cb_plan_reading *state, cb_plan_kind *kind) {
    const cb_table *table = state->table;

    int free_column = column_headed(table, "free available");
    int base = column_headed(table, "base station post home id");
    int numbers = column_headed(table, "priority rank order");
    int counts = column_headed(table, "ambulances");
    int units = column_headed(table, "ambulance unit vehicle");
    int adds = column_headed(table, "adds");
    if (free_column >= 0 && adds >= 0) {
        *kind = CB_PLAN_NESTED;
        return read_list(state, adds, free_column, -1);
    }
    if (free_column >= 0) {
        *kind = CB_PLAN_TABLE;
        return read_table(state, free_column);
    }
    int layouts = (numbers >= 0) + (counts >= 0) + (units >= 0);
    if (base < 0 || layouts > 1 || (layouts == 0 && has_other_numbers(table, base))) {
        return CB_REJECT(state->error, cb_header_origin(table),
                         "the header does not say what this is; expected just one of "
                         "'ambulance,base' or 'base,ambulances' for homes, 'priority,base' for a "
                         "priority list, 'free,bases' for a compliance table, 'free,adds' for a "
                         "nested one, and 'policy,parameter,value'");
    }
    *kind = counts >= 0 || units >= 0 ? CB_PLAN_HOMES : CB_PLAN_PRIORITY;
    CB_TRY(units >= 0 ? check_call_signs(state, units, &numbers) : CB_OK);
    return read_list(state, base, numbers, counts);
}
