#include "io/scenario/places/places_reader.h"

#include <limits.h>
#include <string.h>

#include "base/text.h"

static bool has_degrees(const cb_source *source) {
    return cb_column_exists(source, "lon") || cb_column_exists(source, "lat");
}

static bool has_plane(const cb_source *source) {
    return cb_column_exists(source, "x") || cb_column_exists(source, "y");
}

cb_status cb_frame_choose(const cb_source *const *sources, size_t count, cb_frame *frame,
                          cb_error *error) {
    const cb_source *only_degrees = NULL;
    const cb_source *only_plane = NULL;
    for (size_t k = 0; k < count; k++) {
        if (has_degrees(sources[k]) && !has_plane(sources[k])) {
            only_degrees = sources[k];
        } else if (has_plane(sources[k]) && !has_degrees(sources[k])) {
            only_plane = sources[k];
        }
    }
    if (only_degrees && only_plane) {
        return CB_REJECT(error, cb_header_origin(&only_plane->table),
                         "this table has x and y, but %s has lon and lat; expected the same kind "
                         "of coordinates in every table",
                         only_degrees->table.input.path);
    }

    *frame = (cb_frame){
        .needed = true,
        .surface = only_plane ? CB_ON_PLANE : CB_ON_GLOBE,
        .unit = only_plane ? only_plane->settings->value[CB_KEY_PLACES_UNIT].number : 1,
    };
    return only_plane ? cb_settings_need(only_plane->settings, CB_KEY_PLACES_UNIT, error) : CB_OK;
}

static cb_status read_id(const cb_table *table, int row, int column, cb_names *ids,
                         const int *row_of, cb_error *error) {
    const char *id = cb_cell(table, row, column);
    if (*id == '\0') {
        return cb_reject_cell(table, row, column, "an id", error);
    }
    int known = ids->count;
    int number = cb_names_add(ids, id);
    if (number < known) {
        return CB_REJECT(error, cb_row_origin(table, row),
                         "the id '%.80s' is on line %ld too; expected each id once", id,
                         table->line[row_of[number]]);
    }
    return CB_OK;
}

static cb_status read_ids(const cb_source *source, cb_pool *pool, cb_places *places, cb_names *ids,
                          cb_error *error) {
    const cb_table *table = &source->table;
    int id = 0;
    int name = 0;

    CB_TRY(cb_column_need(source, "id", &id, error));
    CB_TRY(cb_column_find(source, "name", &name, error));
    int *row_of = CB_NEW(pool, int, table->rows);
    places->name = CB_NEW(pool, const char *, table->rows);
    CB_TRY(cb_names_init(ids, pool, (size_t)table->rows, error));
    places->id = ids->name;
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        row_of[ids->count] = row;
        cb_keep_first(&status, read_id(table, row, id, ids, row_of, error));
        bool named = name >= 0 && *cb_cell(table, row, name);
        places->name[row] = cb_cell(table, row, named ? name : id);
    }
    return status;
}

static cb_status read_positions(const cb_source *source, cb_frame frame, cb_pool *pool,
                                cb_places *places, cb_error *error) {
    static const cb_range any = {-1e9, 1e9, "a coordinate, as a plain number"};
    static const cb_range longitude = {-180, 360, "a longitude in degrees, from -180 to 180"};
    static const cb_range latitude = {-90, 90, "a latitude in degrees, from -90 to 90"};
    const cb_table *table = &source->table;
    bool globe = frame.surface == CB_ON_GLOBE;
    int x = 0;
    int y = 0;
    CB_TRY(cb_column_need(source, globe ? "lon" : "x", &x, error));
    CB_TRY(cb_column_need(source, globe ? "lat" : "y", &y, error));
    places->position = CB_NEW(pool, cb_position, table->rows);
    CB_TRY(cb_pool_check(pool, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        cb_position at = {0, 0};
        cb_keep_first(&status,
                      cb_cell_number(table, row, x, globe ? longitude : any, &at.x, error));
        cb_keep_first(&status, cb_cell_number(table, row, y, globe ? latitude : any, &at.y, error));
        places->position[row] = (cb_position){at.x * frame.unit, at.y * frame.unit};
    }
    return status;
}

int cb_most_rows(const char *role) {
    static const int limits[] = {CB_MOST_POINTS, CB_MOST_BASES, CB_MOST_HOSPITALS, CB_MOST_NODES};
    int rank = cb_word_rank("demand bases hospitals nodes", role);
    return rank < 0 ? INT_MAX : limits[rank];
}

static cb_status check_count(const cb_source *source, cb_error *error) {
    int most = cb_most_rows(source->role);
    if (source->table.rows <= most) {
        return CB_OK;
    }
    /* If it is the wrong table altogether, that is the more useful thing to say. */
    int id = 0;
    CB_TRY(cb_column_need(source, "id", &id, error));
    return CB_REJECT(error, ((cb_origin){source->table.input.path, 0}),
                     "the table of %s has too many rows; the limit is %d", source->role, most);
}

cb_status cb_places_read(const cb_source *source, cb_frame frame, cb_pool *pool, cb_places *places,
                         cb_names *ids, cb_error *error) {
    const cb_table *table = &source->table;
    *places = (cb_places){.file = table->input.path, .count = table->rows, .line = table->line};
    CB_TRY(check_count(source, error));
    cb_status status = read_ids(source, pool, places, ids, error);
    if (frame.needed) {
        cb_keep_first(&status, read_positions(source, frame, pool, places, error));
    }
    return status;
}

static void borrow_positions(cb_scenario *scenario) {
    cb_places *bases = &scenario->city.bases;
    bases->position = CB_NEW(&scenario->pool, cb_position, bases->count);
    for (int base = 0; bases->position && base < bases->count; base++) {
        int point = cb_place_called(&scenario->city.demand, bases->id[base]);
        if (point < 0) {
            bases->position = NULL;
        } else {
            bases->position[base] = scenario->city.demand.position[point];
        }
    }
}

void cb_places_locate_for_maps(const cb_source *demand, const cb_source *bases,
                               cb_scenario *scenario) {
    cb_frame frame = {true, has_degrees(demand) ? CB_ON_GLOBE : CB_ON_PLANE, 1};
    scenario->city.travel.surface = frame.surface;
    if (read_positions(demand, frame, &scenario->pool, &scenario->city.demand, NULL) != CB_OK) {
        scenario->city.demand.position = NULL;
    } else if (read_positions(bases, frame, &scenario->pool, &scenario->city.bases, NULL) !=
               CB_OK) {
        borrow_positions(scenario);
    }
}

cb_status cb_places_check_header(const cb_table *table, const cb_names *known, cb_error *error) {
    const char *header = table->header[0];
    bool is_a_place = known->count > 0 && cb_names_find(known, header) >= 0;
    if (table->columns > 1 || !is_a_place) {
        return CB_OK;
    }
    return CB_REJECT(
        error, cb_header_origin(table),
        "the first row is '%.80s', which is a place in the matrix; expected a header, such as id",
        header);
}

cb_status cb_weights_in_column(const cb_table *table, int index, cb_pool *pool, double **weights,
                               double *total, cb_error *error) {
    static const cb_range range = {0, 1e100, "a plain number, zero or more"};
    double *weight = CB_NEW(pool, double, table->rows);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_column_numbers(table, index, range, weight, error));
    *total = 0;
    for (int row = 0; row < table->rows; row++) {
        *total += weight[row];
    }
    if (*total == 0) {
        return CB_REJECT(error, cb_header_origin(table),
                         "column '%.60s' is 0 in every row; expected at least one above zero",
                         table->header[index]);
    }
    for (int row = 0; row < table->rows; row++) {
        weight[row] /= *total;
    }
    *weights = weight;
    return CB_OK;
}

cb_status cb_weights_read(const cb_source *source, const char *column, cb_pool *pool,
                          double **weights, double *total, cb_error *error) {
    int index = 0;
    CB_TRY(cb_column_need(source, column, &index, error));
    return cb_weights_in_column(&source->table, index, pool, weights, total, error);
}

cb_status cb_cell_share(const cb_table *table, int row, int column, cb_range range, double *value,
                        cb_error *error) {
    const char *text = cb_cell(table, row, column);
    if (!strchr(text, '%')) {
        return cb_cell_number(table, row, column, range, value, error);
    }
    bool valid =
        cb_parse_quantity(text, CB_SHARE, value) && *value >= range.least && *value <= range.most;
    return valid ? CB_OK : cb_reject_cell(table, row, column, range.expected, error);
}

cb_status cb_counts_read(const cb_source *source, const char *column, int otherwise, cb_pool *pool,
                         int **counts, cb_error *error) {
    const cb_table *table = &source->table;
    int index = 0;
    CB_TRY(cb_column_find(source, column, &index, error));
    *counts = CB_NEW(pool, int, table->rows);
    CB_TRY(cb_pool_check(pool, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        (*counts)[row] = otherwise;
        if (index >= 0 && *cb_cell(table, row, index)) {
            cb_keep_first(&status, cb_cell_count(table, row, index, &(*counts)[row], error));
        }
    }
    return status;
}
