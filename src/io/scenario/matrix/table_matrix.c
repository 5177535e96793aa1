#include "io/scenario/matrix/table_matrix.h"

#include "io/scenario/matrix/arcgis.h"
#include "io/scenario/matrix/long_columns.h"
#include "io/scenario/matrix/matrix_shape.h"
#include "io/table/write_table.h"

/* What routers and data frames write where there is no route. */
static bool is_blank(const char *cell) {
    bool is_digit = *cell >= '0' && *cell <= '9';
    return !is_digit &&
           (!*cell || cb_word_rank("NULL <Null> NA N/A #N/A NaN None Inf Infinity", cell) >= 0);
}

/* A blank is a missing pair, which matters only if it is needed. */
static cb_status read_time(cb_pairs *pairs, const cb_table *table, cb_arc arc, int row, int column,
                           cb_error *error) {
    if (is_blank(cb_cell(table, row, column))) {
        return CB_OK;
    }
    CB_TRY(cb_cell_number(table, row, column, CB_ANY_TIME, &arc.minutes, error));
    arc.minutes *= pairs->unit;
    cb_pairs_add(pairs, arc, table->line[row]);
    return CB_OK;
}

static cb_status read_id(cb_pairs *pairs, const cb_table *table, int row, int column, int role,
                         int *id, cb_error *error) {
    const char *name = cb_cell(table, row, column);
    *id = cb_pairs_number(pairs, name, role);
    return *name ? CB_OK : cb_reject_cell(table, row, column, "the id of a place", error);
}

static cb_status find_times(cb_pairs *pairs, const cb_source *source, int *column,
                            cb_error *error) {
    const cb_table *table = &source->table;
    CB_TRY(cb_long_column(source, "time", column, error));
    if (cb_is_qneat_cost(table, *column)) {
        cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                     "%s: '%.60s' is read as seconds, which QNEAT3 writes for the fastest path. "
                     "For the shortest path it writes metres.",
                     table->input.path, table->header[*column]);
    }
    return cb_check_time_unit(table, *column, pairs->unit, error);
}

static cb_status read_long(cb_pairs *pairs, const cb_source *source, cb_error *error) {
    const cb_table *table = &source->table;
    cb_drive_ends *ends = NULL;
    int from = 0;
    int to = 0;
    int time = 0;
    if (!cb_column_exists(source, "from") && !cb_column_exists(source, "to")) {
        CB_TRY(cb_arcgis_ends(pairs, table, &ends, error));
    }
    CB_TRY(ends ? CB_OK : cb_long_column(source, "from", &from, error));
    CB_TRY(ends ? CB_OK : cb_long_column(source, "to", &to, error));
    CB_TRY(find_times(pairs, source, &time, error));
    CB_TRY(cb_pairs_reserve(pairs, 2 * (size_t)table->rows, (size_t)table->rows, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        cb_arc arc = {0};
        if (ends) {
            arc.from = cb_pairs_number(pairs, ends[row].id[0], CB_IS_ORIGIN);
            arc.to = cb_pairs_number(pairs, ends[row].id[1], CB_IS_DESTINATION);
        } else {
            cb_keep_first(&status,
                          read_id(pairs, table, row, from, CB_IS_ORIGIN, &arc.from, error));
            cb_keep_first(&status,
                          read_id(pairs, table, row, to, CB_IS_DESTINATION, &arc.to, error));
        }
        cb_keep_first(&status, read_time(pairs, table, arc, row, time, error));
    }
    return status;
}

/* The number of the place that a column leads to, or -1 if it is some other column. */
static int destination_of(cb_pairs *pairs, const char *header) {
    const char *id = cb_id_in_header(&pairs->places, header);
    id = id ? id : cb_id_in_header(&pairs->matrix->ids, header);
    return id ? cb_pairs_number(pairs, id, CB_IS_DESTINATION) : -1;
}

static cb_status check_wide_header(cb_pairs *pairs, const cb_table *table, int origins,
                                   const int *to, cb_error *error) {
    if (cb_corner_is_guessed(table->header) && (origins != 0 || to[1] < 0)) {
        return cb_reject_guessed_corner(cb_header_origin(table), error);
    }
    for (int column = 0; column < table->columns; column++) {
        if (to[column] >= 0 && cb_is_osrm_header(table->header[column]) && pairs->unit != 1) {
            return CB_REJECT(error, cb_header_origin(table),
                             "R's osrm package writes '%.60s' in minutes; expected travel.unit = "
                             "min",
                             table->header[column]);
        }
    }
    if (cb_names_other_unit(table->header[origins], pairs->unit)) {
        cb_notes_add(&pairs->scenario->warnings, &pairs->scenario->pool,
                     "%s: the corner '%.60s' seems to name another unit than travel.unit, which is "
                     "the one that is used.",
                     table->input.path, table->header[origins]);
    }
    return CB_OK;
}

static cb_status read_wide(cb_pairs *pairs, const cb_table *table, cb_error *error) {
    size_t rows = (size_t)table->rows;
    size_t columns = (size_t)table->columns;
    int origins = 0;
    int *from = CB_NEW(&pairs->scratch, int, rows);
    int *to = CB_NEW(&pairs->scratch, int, columns);
    CB_TRY(cb_pairs_reserve(pairs, rows + columns, rows * columns, error));
    CB_TRY(cb_matrix_origins(table, &pairs->places, &origins, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        cb_keep_first(&status,
                      read_id(pairs, table, row, origins, CB_IS_ORIGIN, &from[row], error));
    }
    for (int column = 0; column < table->columns; column++) {
        to[column] = column == origins ? -1 : destination_of(pairs, table->header[column]);
    }
    CB_TRY(check_wide_header(pairs, table, origins, to, error));
    for (int row = 0; row < table->rows; row++) {
        for (int column = 0; column < table->columns; column++) {
            cb_arc arc = {from[row], to[column], 0};
            if (arc.to >= 0) {
                cb_keep_first(&status, read_time(pairs, table, arc, row, column, error));
            }
        }
    }
    return status;
}

cb_status cb_table_matrix_read(cb_pairs *pairs, const cb_source *source, cb_error *error) {
    return cb_matrix_is_long(source) ? read_long(pairs, source, error)
                                     : read_wide(pairs, &source->table, error);
}
