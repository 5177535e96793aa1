#include "io/scenario/places/places_reader.h"

#include <limits.h>
#include <string.h>

#include "base/text.h"
#include "io/scenario/places/coordinates.h"

/* In km. x and y that lie so near another table's degrees, when read as degrees, are degrees. */
static const double SAME_REGION = 300;

static bool names_degrees(const cb_source *source) {
    return cb_column_exists(source, "lon") || cb_column_exists(source, "lat");
}

static bool names_plane(const cb_source *source) {
    return cb_column_exists(source, "x") || cb_column_exists(source, "y");
}

/* Columns that were only recognised give way to x and y with a unit. */
static bool has_degrees(const cb_source *source) {
    bool is_on_plane = names_plane(source) && source->settings->value[CB_KEY_PLACES_UNIT].given;
    return names_degrees(source) || (!is_on_plane && cb_degree_columns(source).x >= 0);
}

static bool has_plane(const cb_source *source) {
    return names_plane(source) || (!has_degrees(source) && cb_plane_columns(source).x >= 0);
}

static bool lies_beside(const cb_source *plane, const cb_source *degrees) {
    cb_coordinate_columns columns = cb_plane_columns(plane);
    cb_position own;
    cb_position other;
    return cb_columns_fit_degrees(&plane->table, columns) &&
           cb_first_position(&plane->table, columns, &own) &&
           cb_first_position(&degrees->table, cb_degree_columns(degrees), &other) &&
           cb_straight_distance(CB_ON_GLOBE, own, other) <= SAME_REGION;
}

static bool x_and_y_are_degrees(const cb_source *source, const cb_source *const *sources,
                                size_t count) {
    for (size_t k = 0; k < count; k++) {
        if (has_degrees(sources[k]) && lies_beside(source, sources[k])) {
            return true;
        }
    }
    /* A map is in degrees, and refuses places that are far from its roads. */
    return cb_settings_uses(source->settings, CB_KEY_OSM) &&
           !source->settings->value[CB_KEY_PLACES_UNIT].given &&
           cb_columns_fit_degrees(&source->table, cb_plane_columns(source));
}

static cb_status check_plane(const cb_source *plane, const cb_source *degrees, cb_error *error) {
    const char *role = plane->role;
    cb_origin header = cb_header_origin(&plane->table);
    if (cb_settings_uses(plane->settings, CB_KEY_OSM)) {
        return CB_REJECT(error, header,
                         "this table has x and y; expected lon and lat, as travel.osm is in "
                         "degrees. If x and y are degrees, put %s.lon = x and %s.lat = y "
                         "under [columns]",
                         role, role);
    }
    if (degrees) {
        return CB_REJECT(error, header,
                         "this table has x and y, but %s has lon and lat; expected the same kind "
                         "of coordinates in every table. A GIS file is converted if it names its "
                         "system, in a .prj or a crs",
                         degrees->table.input.path);
    }
    if (!plane->settings->value[CB_KEY_PLACES_UNIT].given &&
        cb_columns_fit_degrees(&plane->table, cb_plane_columns(plane))) {
        return CB_REJECT(error, ((cb_origin){plane->settings->path, 0}),
                         "places.unit is missing; expected %s. If they are degrees, put %s.lon = x "
                         "and %s.lat = y under [columns]",
                         cb_keys[CB_KEY_PLACES_UNIT].meaning, role, role);
    }
    return cb_settings_need(plane->settings, CB_KEY_PLACES_UNIT, error);
}

static void note_reading(const cb_source *source, cb_frame frame, cb_scenario *scenario) {
    const cb_table *table = &source->table;
    const char *note = NULL;
    cb_coordinate_columns columns = cb_degree_columns(source);
    if (frame.surface == CB_ON_PLANE) {
        note = table->is_gis_layer && has_degrees(source)
                   ? "its own x and y were used, as another table has nothing "
                     "else. Check that all are in one system, and in places.unit"
                   : NULL;
    } else if (!has_degrees(source) && has_plane(source)) {
        note = "x and y were read as longitude and latitude";
    } else if (columns.x >= 0 && columns.y < 0) {
        cb_position at;
        bool assumed = false;
        cb_row_position(table, 0, columns, &at, &assumed);
        note = assumed ? "the pairs of coordinates were read with the latitude first" : NULL;
    }
    if (note) {
        cb_notes_add(&scenario->warnings, &scenario->pool, "%s: %s.", table->input.path, note);
    }
}

cb_status cb_frame_choose(const cb_source *const *sources, size_t count, cb_scenario *scenario,
                          cb_frame *frame, cb_error *error) {
    const cb_source *only_degrees = NULL;
    const cb_source *only_plane = NULL;
    for (size_t k = 0; k < count; k++) {
        bool degrees = has_degrees(sources[k]);
        bool plane = has_plane(sources[k]);
        if (degrees && !plane) {
            only_degrees = sources[k];
        } else if (plane && !degrees && !x_and_y_are_degrees(sources[k], sources, count)) {
            only_plane = sources[k];
        }
    }
    CB_TRY(only_plane ? check_plane(only_plane, only_degrees, error) : CB_OK);
    *frame = (cb_frame){
        .needed = true,
        .surface = only_plane ? CB_ON_PLANE : CB_ON_GLOBE,
        .unit = only_plane ? only_plane->settings->value[CB_KEY_PLACES_UNIT].number : 1,
    };
    for (size_t k = 0; k < count; k++) {
        note_reading(sources[k], *frame, scenario);
    }
    return CB_OK;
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

static cb_status find_coordinates(const cb_source *source, bool globe,
                                  cb_coordinate_columns *columns, cb_error *error) {
    *columns = globe && has_degrees(source) ? cb_degree_columns(source) : cb_plane_columns(source);
    bool is_named = globe ? names_degrees(source) : names_plane(source);
    if (columns->x >= 0 && (!is_named || columns->y < 0)) {
        return CB_OK;
    }
    CB_TRY(cb_column_need(source, globe ? "lon" : "x", &columns->x, error));
    return cb_column_need(source, globe ? "lat" : "y", &columns->y, error);
}

static cb_status read_position(const cb_table *table, int row, cb_coordinate_columns columns,
                               bool globe, cb_position *at, cb_error *error) {
    static const cb_range any = {-1e9, 1e9, "a coordinate, as a plain number"};
    static const cb_range longitude = {-180, 360, "a longitude in degrees, from -180 to 180"};
    static const cb_range latitude = {-90, 90, "a latitude in degrees, from -90 to 90"};
    bool assumed = false;
    if (columns.y < 0) {
        return cb_row_position(table, row, columns, at, &assumed) && cb_could_be_degrees(*at)
                   ? CB_OK
                   : cb_reject_cell(table, row, columns.x, "coordinates, such as (37.73, -122.43)",
                                    error);
    }
    bool in_words = globe && strpbrk(cb_cell(table, row, columns.y), "NS\xC2");
    if (in_words && cb_row_position(table, row, columns, at, &assumed) &&
        cb_could_be_degrees(*at)) {
        return CB_OK;
    }
    cb_status status =
        cb_cell_number(table, row, columns.x, globe ? longitude : any, &at->x, error);
    cb_keep_first(&status,
                  cb_cell_number(table, row, columns.y, globe ? latitude : any, &at->y, error));
    return status;
}

static cb_status read_positions(const cb_source *source, cb_frame frame, cb_pool *pool,
                                cb_places *places, cb_error *error) {
    const cb_table *table = &source->table;
    bool globe = frame.surface == CB_ON_GLOBE;
    cb_coordinate_columns columns;
    CB_TRY(find_coordinates(source, globe, &columns, error));
    places->position = CB_NEW(pool, cb_position, table->rows);
    CB_TRY(cb_pool_check(pool, error));
    cb_status status = CB_OK;
    for (int row = 0; row < table->rows; row++) {
        cb_position at = {0, 0};
        cb_keep_first(&status, read_position(table, row, columns, globe, &at, error));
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

cb_frame cb_frame_for_maps(const cb_source *source, cb_surface surface) {
    const cb_setting *unit = &source->settings->value[CB_KEY_PLACES_UNIT];
    return (cb_frame){true, surface, surface == CB_ON_PLANE && unit->given ? unit->number : 1};
}

void cb_sites_locate_for_maps(const cb_source *source, cb_scenario *scenario, cb_places *sites) {
    const cb_places *demand = &scenario->city.demand;
    cb_frame frame = cb_frame_for_maps(source, scenario->city.travel.surface);
    if (!demand->position || sites->count == 0 ||
        read_positions(source, frame, &scenario->pool, sites, NULL) == CB_OK) {
        return;
    }
    sites->position = CB_NEW(&scenario->pool, cb_position, sites->count);
    for (int k = 0; sites->position && k < sites->count; k++) {
        int point = cb_place_called(demand, sites->id[k]);
        if (point < 0) {
            sites->position = NULL;
        } else {
            sites->position[k] = demand->position[point];
        }
    }
}

void cb_demand_locate_for_maps(const cb_source *demand, cb_scenario *scenario) {
    cb_city *city = &scenario->city;
    cb_frame frame = cb_frame_for_maps(demand, has_degrees(demand) ? CB_ON_GLOBE : CB_ON_PLANE);
    city->travel.surface = frame.surface;
    city->lacks_unit =
        frame.surface == CB_ON_PLANE && !demand->settings->value[CB_KEY_PLACES_UNIT].given;
    if (read_positions(demand, frame, &scenario->pool, &city->demand, NULL) != CB_OK) {
        city->demand.position = NULL;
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
