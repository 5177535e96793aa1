#include "io/plan_reader.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/number.h"
#include "base/text.h"
#include "io/table.h"

/* Every layout comes down to entries: a base, and the ambulance, rank or number free that it is
 * for. They are read first, and then checked and put in order. */
typedef struct {
    int number;
    int base;
    int row;
} entry;

typedef struct {
    const cb_table *table;
    const cb_scenario *scenario;
    cb_pool *scratch;
    entry *entries;
    size_t count;
    size_t capacity;
    int highest; /* number */
    cb_error *error;
} reading;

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

static cb_status add_entry(reading *state, int number, const char *name, int row) {
    const cb_places *bases = &state->scenario->bases;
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
                                  state->count + 1, sizeof(entry));
    CB_TRY(cb_pool_check(state->scratch, state->error));
    state->entries[state->count++] = (entry){number, base, row};
    state->highest = cb_max_int(state->highest, number);
    return CB_OK;
}

/* One base a row. Without a column of numbers, they count up. */
static cb_status read_list_row(reading *state, int row, int base, int numbers, int counts) {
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
    if (count == 0 && cb_place_called(&state->scenario->bases, name) < 0) {
        return add_entry(state, number, name, row);
    }
    for (int k = 0; k < count; k++) {
        CB_TRY(add_entry(state, number + k, name, row));
    }
    return CB_OK;
}

/* A cell names one base, or several with commas, semicolons or spaces between. */
static cb_status read_names(reading *state, int free_count, const char *cell, int row) {
    if (cb_place_called(&state->scenario->bases, cell) >= 0) {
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
    return cb_word_rank(CB_PLAN_FORMAT_COLUMN " id name note notes comment comments remarks",
                        header) >= 0;
}

/* Whether columns are headed by bases, and so hold counts. */
static bool holds_counts(const reading *state) {
    for (int column = 0; column < state->table->columns; column++) {
        if (cb_place_called(&state->scenario->bases, state->table->header[column]) >= 0) {
            return true;
        }
    }
    return false;
}

static cb_status read_table_row(reading *state, int row, int free_column, bool counts) {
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
static cb_status check_numbered_headers(const reading *state, int free_column, bool counts) {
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

static cb_status read_table(reading *state, int free_column) {
    bool counts = holds_counts(state);
    CB_TRY(check_numbered_headers(state, free_column, counts));
    cb_status status = CB_OK;
    for (int row = 0; row < state->table->rows && status != CB_NO_MEMORY; row++) {
        cb_keep_first(&status, read_table_row(state, row, free_column, counts));
    }
    return status;
}

/* Ambulances may have call signs in place of numbers. They then count up, and must differ. */
static cb_status check_call_signs(const reading *state, int units, int *numbers) {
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

static cb_status read_entries(reading *state, cb_plan_kind *kind) {
    const cb_table *table = state->table;
    int free_column = column_headed(table, "free available");
    int base = column_headed(table, "base station post home id");
    int numbers = column_headed(table, "priority rank order");
    int counts = column_headed(table, "ambulances");
    int units = column_headed(table, "ambulance unit vehicle");
    if (free_column >= 0) {
        *kind = CB_PLAN_TABLE;
        return read_table(state, free_column);
    }
    int layouts = (numbers >= 0) + (counts >= 0) + (units >= 0) + (table->columns == 1);
    if (base < 0 || layouts != 1) {
        return CB_REJECT(state->error, cb_header_origin(table),
                         "the header does not say what this is; expected just one of "
                         "'ambulance,base' or 'base,ambulances' for homes, 'priority,base' for a "
                         "priority list, and 'free,bases' for a compliance table");
    }
    *kind = counts >= 0 || units >= 0 ? CB_PLAN_HOMES : CB_PLAN_PRIORITY;
    CB_TRY(units >= 0 ? check_call_signs(state, units, &numbers) : CB_OK);
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows && status != CB_NO_MEMORY; row++) {
        cb_keep_first(&status, read_list_row(state, row, base, numbers, counts));
    }
    return status;
}

static cb_status check_version(const cb_table *table, cb_error *error) {
    int column = column_headed(table, CB_PLAN_FORMAT_COLUMN);
    for (int row = 0; column >= 0 && row < table->rows; row++) {
        double version = CB_PLAN_FORMAT;
        cb_range known = {1, CB_PLAN_FORMAT, "1; a later format needs a later coverbound"};
        if (*cb_cell(table, row, column)) {
            CB_TRY(cb_cell_number(table, row, column, known, &version, error));
        }
    }
    return CB_OK;
}

static int by_number(const void *left, const void *right) {
    const entry *a = left;
    const entry *b = right;
    if (a->number != b->number) {
        return a->number - b->number;
    }
    return a->row != b->row ? a->row - b->row : a->base - b->base;
}

/* Checks the entries for one number, which start at *next, and moves *next past them. */
static cb_status check_number(const reading *state, cb_plan_kind kind, int number, size_t *next,
                              int *placed) {
    static const char *const subjects[] = {
        [CB_PLAN_HOMES] = "ambulance", [CB_PLAN_PRIORITY] = "priority", [CB_PLAN_TABLE] = "free ="};
    const cb_scenario *scenario = state->scenario;
    cb_origin origin = cb_row_origin(state->table, state->entries[*next].row);
    int wanted = kind == CB_PLAN_TABLE ? number : 1;
    int found = 0;
    for (; *next < state->count && state->entries[*next].number == number; ++*next, found++) {
        int base = state->entries[*next].base;
        origin = cb_row_origin(state->table, state->entries[*next].row);
        if (++placed[base] > scenario->capacity[base]) {
            return CB_REJECT(state->error, origin,
                             "this puts %d at '%.80s'; expected at most its capacity of %d",
                             placed[base], scenario->bases.id[base], scenario->capacity[base]);
        }
    }
    if (found == 0) {
        return CB_REJECT(state->error, origin, "no row for %s %d comes before this; expected one",
                         subjects[kind], number);
    }
    return found == wanted ? CB_OK
                           : CB_REJECT(state->error, origin, "%s %d has %d bases; expected %d",
                                       subjects[kind], number, found, wanted);
}

static cb_status make_plan(reading *state, cb_pool *pool, cb_plan *plan) {
    size_t bases = (size_t)state->scenario->bases.count;
    CB_TRY(check_version(state->table, state->error));
    CB_TRY(read_entries(state, &plan->kind));
    int *placed = CB_NEW(pool, int, bases);
    plan->base = CB_NEW(pool, int, state->count);
    plan->size = state->highest;
    plan->end = cb_row_origin(state->table, state->table->rows - 1);
    CB_TRY(cb_pool_check(pool, state->error));
    if (state->count > 0) {
        qsort(state->entries, state->count, sizeof(entry), by_number);
    }
    for (size_t next = 0, number = 1; next < state->count; number++) {
        if (plan->kind == CB_PLAN_TABLE) {
            memset(placed, 0, bases * sizeof *placed);
        }
        CB_TRY(check_number(state, plan->kind, (int)number, &next, placed));
    }
    for (size_t k = 0; k < state->count; k++) {
        plan->base[k] = state->entries[k].base;
    }
    return CB_OK;
}

cb_status cb_plan_read(const char *path, const cb_scenario *scenario, cb_pool *pool, cb_plan *plan,
                       cb_input *input, cb_error *error) {
    cb_table table;
    reading state = {.table = &table, .scenario = scenario, .scratch = &table.pool, .error = error};
    cb_status status = cb_table_read(&table, path, CB_NOWHERE, error);
    if (status == CB_OK) {
        *input = table.input;
        status = make_plan(&state, pool, plan);
    }
    cb_pool_release(&table.pool);
    return status;
}
