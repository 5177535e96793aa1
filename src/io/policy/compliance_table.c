#include "io/policy/compliance_table.h"

#include "base/number.h"
#include "base/spelling.h"

static bool is_base(const cb_plan_reading *state, const char *text) {
    return cb_place_called(&state->scenario->city.bases, text) >= 0;
}

static bool is_total(const cb_plan_reading *state, const char *label) {
    return cb_name_listed("total totals sum", label) && !is_base(state, label);
}

/* Whether columns are headed by bases, and so hold counts. */
static bool holds_counts(const cb_plan_reading *state) {
    for (int column = 0; column < state->table->columns; column++) {
        if (is_base(state, state->table->header[column])) {
            return true;
        }
    }
    return false;
}

int cb_free_column(const cb_plan_reading *state) {
    const cb_table *table = state->table;
    int named = cb_plan_column(table, "free available");
    int number = 0;
    for (int k = 0; k < table->columns && named < 0; k++) {
        const char *header = table->header[k];
        bool fits = cb_has_word("free available avail idle", header) ||
                    cb_name_listed("level statuslevel systemstatus systemlevel", header);
        named = fits && cb_plan_label_number(cb_cell(table, 0, k), &number) ? k : -1;
    }
    if (named >= 0 || table->columns < 2) {
        return named;
    }
    /* Beside bases, or lists of them, a first column of numbers can be nothing else. */
    int first = cb_plan_period_column(table, &state->scenario->city.bases) == 0;
    const char *corner = table->header[first];
    bool is_plain = cb_name_listed("n x units ambulances vehicles numberofunits count", corner);
    bool has_lists = cb_plan_column(table, "bases posts stations") >= 0;
    return !is_base(state, corner) && (is_plain || *corner == '\0') &&
                   (holds_counts(state) || (is_plain && has_lists)) &&
                   cb_plan_label_number(cb_cell(table, 0, first), &number)
               ? first
               : -1;
}

bool cb_is_sideways_table(const cb_plan_reading *state) {
    const cb_table *table = state->table;
    int numbers = 0;
    int number = 0;
    for (int column = 0; column < table->columns; column++) {
        numbers += cb_plan_label_number(table->header[column], &number);
    }
    int free_column = cb_free_column(state);
    return numbers > 1 && (free_column < 0 || cb_digits_at(cb_cell(table, 0, free_column)) == 0) &&
           (free_column < 0 || is_base(state, cb_cell(table, 0, free_column)));
}

static cb_status check_total(const cb_plan_reading *state, int row, int column, int free_count) {
    int total = 0;
    CB_TRY(cb_plan_cell_count(state, row, column, &total));
    return total == free_count
               ? CB_OK
               : cb_reject_cell(state->table, row, column, "a total that equals the number free",
                                state->error);
}

/* `base` is the label of a cell that holds a count, or NULL for one that holds names. */
static cb_status read_cell(cb_plan_reading *state, int row, int column, int free_count,
                           const char *base) {
    if (!base) {
        return cb_plan_add_names(state, free_count, cb_cell(state->table, row, column), row);
    }
    if (is_total(state, base)) {
        return check_total(state, row, column, free_count);
    }
    int count = 0;
    CB_TRY(cb_plan_cell_count(state, row, column, &count));
    for (int k = 0; k < count; k++) {
        CB_TRY(cb_plan_add(state, free_count, base, row));
    }
    return CB_OK;
}

static cb_status read_upright_row(cb_plan_reading *state, int row, int free_column, bool counts) {
    const cb_table *table = state->table;
    int free_count = 0;
    CB_TRY(cb_plan_cell_label(state, row, free_column, &free_count));
    for (int column = 0; column < table->columns; column++) {
        const char *header = table->header[column];
        if (column != free_column && !cb_plan_is_remark(state, column)) {
            bool is_count = counts || is_total(state, header);
            CB_TRY(read_cell(state, row, column, free_count, is_count ? header : NULL));
        }
    }
    return CB_OK;
}

/* Headers 1, 2, 3 could be bases or positions. Only under positions is the top right left empty. */
static cb_status check_numbered_headers(const cb_plan_reading *state, int free_column,
                                        bool counts) {
    const cb_table *table = state->table;
    if (!counts || cb_plan_column(table, "1") < 0 || cb_plan_column(table, "2") < 0) {
        return CB_OK;
    }
    for (int row = 0; row < table->rows; row++) {
        int free_count = 0;
        CB_TRY(cb_plan_cell_label(state, row, free_column, &free_count));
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

cb_status cb_read_upright_table(cb_plan_reading *state, int free_column) {
    bool counts = holds_counts(state);
    CB_TRY(check_numbered_headers(state, free_column, counts));
    cb_status status = CB_OK;
    for (int row = 0; row < state->table->rows && status != CB_NO_MEMORY; row++) {
        cb_keep_first(&status, read_upright_row(state, row, free_column, counts));
    }
    return status;
}

/* The column that gives each row's base, or -1 if the cells hold names. */
static int base_column(const cb_plan_reading *state) {
    const cb_table *table = state->table;
    int named = cb_plan_column(table, "base station post id name");
    for (int k = 0; k < table->columns && named < 0; k++) {
        int number = 0;
        bool is_label = !cb_plan_label_number(table->header[k], &number) &&
                        cb_plan_column(table, "position rank priority order") != k;
        named = is_label && is_base(state, cb_cell(table, 0, k)) ? k : -1;
    }
    return named;
}

cb_status cb_read_sideways_table(cb_plan_reading *state) {
    const cb_table *table = state->table;
    int bases = base_column(state);
    for (int column = 0; column < table->columns; column++) {
        int free_count = 0;
        bool is_read = cb_plan_label_number(table->header[column], &free_count);
        if (!is_read && cb_digits_at(table->header[column]) > 0) {
            return CB_REJECT(state->error, cb_header_origin(table),
                             "a column is headed '%.60s'; expected one number of free ambulances",
                             table->header[column]);
        }
        for (int row = 0; row < table->rows && is_read; row++) {
            CB_TRY(read_cell(state, row, column, free_count,
                             bases < 0 ? NULL : cb_cell(table, row, bases)));
        }
    }
    return CB_OK;
}
