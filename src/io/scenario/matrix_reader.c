#include "io/scenario/matrix_reader.h"

#include "io/scenario/matrix_shape.h"

enum {
    MOST_ZEROS_BY_CHANCE = 2 /* a base may share its site with a demand point and a hospital */
};

typedef struct {
    const cb_table *table;
    double unit;
    cb_names places; /* the ids in the other tables */
    cb_matrix *matrix;
    cb_arc *pairs;
    int *row_of; /* each pair */
    int count;
} reading;

static cb_status add_pair(reading *state, int from, int to, int row, int column, cb_error *error) {
    double time = 0;
    CB_TRY(cb_cell_number(state->table, row, column, CB_ANY_TIME, &time, error));
    state->row_of[state->count] = row;
    state->pairs[state->count++] = (cb_arc){from, to, time * state->unit};
    return CB_OK;
}

/* An id is filed as the other tables spell it. */
static int number_of(reading *state, const char *name) {
    int place = cb_names_find_any_case(&state->places, name);
    return cb_names_add(&state->matrix->ids, place >= 0 ? state->places.name[place] : name);
}

static cb_status read_id(reading *state, int row, int column, int *id, cb_error *error) {
    const char *name = cb_cell(state->table, row, column);
    *id = number_of(state, name);
    return *name ? CB_OK : cb_reject_cell(state->table, row, column, "the id of a place", error);
}

static cb_status check_unit(const reading *state, int column, cb_error *error) {
    const char *header = state->table->header[column];
    if (!cb_names_other_unit(header, state->unit)) {
        return CB_OK;
    }
    return CB_REJECT(error, cb_header_origin(state->table),
                     "the times are headed '%s'; expected the same unit as in travel.unit", header);
}

static cb_status read_long(reading *state, const cb_source *source, cb_error *error) {
    int from_column = 0;
    int to_column = 0;
    int time_column = 0;
    CB_TRY(cb_column_need(source, "from", &from_column, error));
    CB_TRY(cb_column_need(source, "to", &to_column, error));
    CB_TRY(cb_column_need(source, "time", &time_column, error));
    CB_TRY(check_unit(state, time_column, error));
    cb_status status = CB_OK;
    for (int row = 0; row < state->table->rows; row++) {
        int from = 0;
        int to = 0;
        cb_keep_first(&status, read_id(state, row, from_column, &from, error));
        cb_keep_first(&status, read_id(state, row, to_column, &to, error));
        cb_keep_first(&status, add_pair(state, from, to, row, time_column, error));
    }
    return status;
}

/* The number of the place that a column leads to, or -1 if it is some other column. */
static int destination_of(reading *state, const char *header) {
    return cb_names_find_any_case(&state->places, header) >= 0
               ? number_of(state, header)
               : cb_names_find_any_case(&state->matrix->ids, header);
}

/* An empty cell is a missing pair, which matters only if it is needed. */
static cb_status read_wide(reading *state, cb_pool *scratch, cb_error *error) {
    const cb_table *table = state->table;
    int origins = 0;
    int *from = CB_NEW(scratch, int, table->rows);
    int *to = CB_NEW(scratch, int, table->columns);
    CB_TRY(cb_pool_check(scratch, error));
    CB_TRY(cb_matrix_origins(table, &state->places, &origins, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        cb_keep_first(&status, read_id(state, row, origins, &from[row], error));
    }
    for (int column = 0; column < table->columns; column++) {
        to[column] = column == origins ? -1 : destination_of(state, table->header[column]);
    }
    for (int row = 0; row < table->rows; row++) {
        for (int column = 0; column < table->columns; column++) {
            if (to[column] >= 0 && *cb_cell(table, row, column)) {
                cb_keep_first(&status, add_pair(state, from[row], to[column], row, column, error));
            }
        }
    }
    return status;
}

static cb_status reject_repeat(const reading *state, cb_arc first, cb_arc second, cb_error *error) {
    int rows[2] = {0, 0};
    for (int k = state->count - 1; k >= 0; k--) {
        cb_arc pair = state->pairs[k];
        if (pair.from == first.from && pair.to == first.to) {
            rows[0] = pair.minutes == first.minutes ? state->row_of[k] : rows[0];
            rows[1] = pair.minutes == second.minutes ? state->row_of[k] : rows[1];
        }
    }
    const char **name = state->matrix->ids.name;
    return CB_REJECT(error, cb_row_origin(state->table, rows[1]),
                     "the time from '%.80s' to '%.80s' is %g here and %g on line %ld; expected one",
                     name[first.from], name[first.to], second.minutes / state->unit,
                     first.minutes / state->unit, state->table->line[rows[0]]);
}

static cb_status check_pairs(const reading *state, cb_error *error) {
    const cb_arc *pairs = state->matrix->times.arcs;
    bool all_zero = true;
    for (int k = 0; k < state->count; k++) {
        all_zero &= pairs[k].minutes == 0;
        if (k > 0 && pairs[k].from == pairs[k - 1].from && pairs[k].to == pairs[k - 1].to &&
            pairs[k].minutes != pairs[k - 1].minutes) {
            return reject_repeat(state, pairs[k - 1], pairs[k], error);
        }
    }
    if (all_zero && state->count > 0) {
        return CB_REJECT(error, ((cb_origin){state->table->input.path, 0}),
                         "every time is zero; expected driving times. The router that made the "
                         "file may have failed");
    }
    return CB_OK;
}

/* A router that fails for one origin often gives zeros, and that base would cover everything. */
static cb_status check_base(const cb_matrix *matrix, const char *id, cb_error *error) {
    int base = cb_names_find(&matrix->ids, id);
    if (base < 0) {
        return CB_OK;
    }
    int zeros = 0;
    for (int k = matrix->times.first[base]; k < matrix->times.first[base + 1]; k++) {
        if (matrix->times.arcs[k].minutes > 0) {
            return CB_OK;
        }
        zeros += matrix->times.arcs[k].to != base;
    }
    if (zeros <= MOST_ZEROS_BY_CHANCE) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){matrix->file, 0}),
                     "every time from '%.80s' is zero; expected driving times. The router that "
                     "made the file may have failed there",
                     id);
}

static cb_status check_bases(const cb_matrix *matrix, const cb_places *bases, cb_error *error) {
    cb_status status = CB_OK;
    for (int k = 0; bases->id && k < bases->count && bases->id[k]; k++) {
        cb_keep_first(&status, check_base(matrix, bases->id[k], error));
    }
    return status;
}

static cb_status read_matrix(reading *state, const cb_source *source, cb_pool *pool,
                             cb_pool *scratch, cb_error *error) {
    const cb_table *table = state->table;
    bool is_long = cb_column_exists(source, "to") || cb_column_exists(source, "time");
    size_t rows = (size_t)table->rows;
    size_t pairs = is_long ? rows : rows * (size_t)table->columns;
    state->pairs = CB_NEW(scratch, cb_arc, pairs);
    state->row_of = CB_NEW(scratch, int, pairs);
    CB_TRY(cb_pool_check(scratch, error));
    CB_TRY(cb_names_init(&state->matrix->ids, pool, 2 * rows + (size_t)table->columns, error));
    CB_TRY(is_long ? read_long(state, source, error) : read_wide(state, scratch, error));

    /* Building a graph keeps the order of each node's arcs, so reversing twice sorts them. */
    int ids = state->matrix->ids.count;
    cb_graph reversed;
    CB_TRY(cb_graph_build(&reversed, scratch, ids, state->pairs, state->count, true, error));
    CB_TRY(
        cb_graph_build(&state->matrix->times, pool, ids, reversed.arcs, state->count, true, error));
    return check_pairs(state, error);
}

static cb_status list_places(const cb_scenario *scenario, cb_pool *pool, cb_names *ids,
                             cb_error *error) {
    const cb_places *lists[] = {&scenario->city.hospitals, &scenario->city.bases,
                                &scenario->city.demand};
    CB_TRY(cb_names_init(
        ids, pool, (size_t)lists[0]->count + (size_t)lists[1]->count + (size_t)lists[2]->count,
        error));
    for (size_t list = 0; list < CB_COUNT(lists); list++) {
        /* A table that was refused may lack some or all of its ids. */
        for (int k = 0; lists[list]->id && k < lists[list]->count && lists[list]->id[k]; k++) {
            cb_names_add(ids, lists[list]->id[k]);
        }
    }
    return CB_OK;
}

cb_status cb_matrix_read(const cb_source *source, cb_scenario *scenario, cb_matrix *matrix,
                         cb_error *error) {
    matrix->file = source->table.input.path;
    double unit = source->settings->value[CB_KEY_TIMES_UNIT].number;
    reading state = {.table = &source->table, .unit = unit, .matrix = matrix};
    cb_pool scratch = {0};
    cb_status status = list_places(scenario, &scratch, &state.places, error);
    if (status == CB_OK) {
        status = read_matrix(&state, source, &scenario->pool, &scratch, error);
    }
    cb_pool_release(&scratch);
    return status == CB_OK ? check_bases(matrix, &scenario->city.bases, error) : status;
}
