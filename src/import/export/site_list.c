#include "import/export/site_list.h"

#include "base/number.h"
#include "io/parse/location.h"
#include "io/scenario/places/coordinates.h"
#include "io/scenario/places/places_reader.h"
#include "io/scenario/places/site_status.h"

const char *const cb_site_extras[CB_SITE_EXTRAS] = {"ambulances", "capacity", "share"};

/* The first that suits, or -1. */
static int column_for(const cb_source *source, const char *name) {
    int column = -1;
    cb_column_find(source, name, &column, NULL);
    return column;
}

static cb_status check_chosen_columns(const cb_source *source, cb_error *error) {
    static const char *const names[] = {"id", "name",       "lon",      "lat",  "x",
                                        "y",  "ambulances", "capacity", "share"};
    for (size_t k = 0; k < CB_COUNT(names); k++) {
        int column = -1;
        if (cb_settings_header(source->settings, source->role, names[k])) {
            CB_TRY(cb_column_find(source, names[k], &column, error));
        }
    }
    return CB_OK;
}

/* x and y may pass for degrees, since the bases must then turn out to be near the calls. */
static cb_status find_coordinates(const cb_source *source, bool globe,
                                  cb_coordinate_columns *columns, cb_error *error) {
    cb_origin header = cb_header_origin(&source->table);
    cb_coordinate_columns plane = cb_plane_columns(source);
    *columns = globe ? cb_degree_columns(source) : plane;
    if (columns->x >= 0) {
        return CB_OK;
    }
    if (plane.x < 0) {
        return CB_REJECT(error, header,
                         "no columns hold coordinates; expected the headers %s, to go with the "
                         "calls. Name others as in --set columns.%s.%s=NAME",
                         globe ? "lon and lat" : "x and y", source->role, globe ? "lon" : "x");
    }
    *columns = plane;
    if (!cb_columns_fit_degrees(&source->table, plane)) {
        return CB_REJECT(error, header,
                         "x and y are not degrees; expected lon and lat, to go with the calls. A "
                         "GIS file is converted if it names its system, in a .prj or a crs");
    }
    return CB_OK;
}

static cb_status reject_position(const cb_table *table, int row, cb_coordinate_columns columns,
                                 cb_error *error) {
    double x = 0;
    bool x_is_good = columns.y >= 0 && cb_parse_coordinate(cb_cell(table, row, columns.x), &x);
    return cb_reject_cell(table, row, x_is_good ? columns.y : columns.x,
                          columns.y < 0 ? "coordinates, such as (37.73, -122.43)" : "a coordinate",
                          error);
}

static cb_status read_positions(const cb_source *source, const cb_fields *export,
                                cb_site_list *sites, cb_error *error) {
    const cb_table *table = &source->table;
    bool globe = export->surface == CB_ON_GLOBE;
    cb_coordinate_columns columns;
    CB_TRY(find_coordinates(source, globe, &columns, error));
    cb_status status = CB_OK;
    sites->order_assumed = true;
    for (int row = 0; row < table->rows; row++) {
        cb_position at = {0, 0};
        bool assumed = false;
        cb_status read = cb_row_position(table, row, columns, &at, &assumed)
                             ? CB_OK
                             : reject_position(table, row, columns, error);
        sites->order_assumed &= assumed;
        if (read == CB_OK && globe && (at.y > 90 || at.y < -90 || (at.x == 0 && at.y == 0))) {
            read = CB_REJECT(error, cb_row_origin(table, row),
                             "the place is at longitude %g and latitude %g; expected a real place, "
                             "with the two not swapped",
                             at.x, at.y);
        }
        cb_keep_first(&status, read);
        sites->places.position[row] = (cb_position){at.x * export->unit, at.y * export->unit};
    }
    return status;
}

static cb_status read_labels(const cb_source *source, cb_pool *pool, cb_places *places,
                             cb_error *error) {
    const cb_table *table = &source->table;
    int id = column_for(source, "id");
    int name = column_for(source, "name");
    cb_names ids;
    CB_TRY(cb_names_init(&ids, pool, (size_t)table->rows, error));
    for (int row = 0; row < table->rows && id >= 0; row++) {
        id = *cb_cell(table, row, id) && cb_names_add(&ids, cb_cell(table, row, id)) == row ? id
                                                                                            : -1;
    }
    for (int row = 0; row < table->rows; row++) {
        places->id[row] = id >= 0 ? cb_cell(table, row, id) : cb_pool_printf(pool, "%d", row + 1);
        places->name[row] = name >= 0 ? cb_cell(table, row, name) : "";
    }
    return cb_pool_check(pool, error);
}

static cb_status apply_filter(cb_table *table, const char *text, bool *filtered, cb_pool *pool,
                              cb_notes *notes, cb_error *error) {
    cb_filter filter = {0};
    bool *keeps = CB_NEW(pool, bool, table->rows);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_filter_read(table, text, pool, &filter, error));
    filtered[filter.column] = true;
    const char *example = cb_cell(table, 0, filter.column);
    for (int row = 0; row < table->rows; row++) {
        keeps[row] = cb_filter_passes(&filter, cb_cell(table, row, filter.column));
    }
    cb_table_keep_rows(table, keeps);
    if (table->rows == 0) {
        return CB_REJECT(error, ((cb_origin){table->input.path, 0}),
                         "no row passes --bases-where '%.80s'; expected a value of that column, "
                         "such as '%.60s'",
                         text, example);
    }
    for (size_t k = 0; k < filter.values.count; k++) {
        if (!filter.met[k]) {
            cb_notes_add(notes, pool,
                         "No base has the value '%s' of --bases-where. Check its spelling.",
                         filter.values.text[k]);
        }
    }
    return CB_OK;
}

static cb_status choose_rows(cb_source *source, const cb_notes *filters, cb_pool *pool,
                             cb_notes *notes, cb_error *error) {
    bool *filtered = CB_NEW(pool, bool, source->table.columns);
    CB_TRY(cb_pool_check(pool, error));
    for (size_t k = 0; k < filters->count; k++) {
        CB_TRY(apply_filter(&source->table, filters->text[k], filtered, pool, notes, error));
    }
    return cb_drop_closed_sites(source, filtered, notes, pool, error);
}

cb_status cb_site_list_read(cb_site_request request, const cb_fields *export, cb_pool *pool,
                            cb_site_list *sites, cb_error *error) {
    const char *path = request.path;
    *sites = (cb_site_list){.extra = {-1, -1, -1}};
    if (!path) {
        return CB_OK;
    }
    cb_source source = {.role = request.role, .settings = request.settings};
    cb_status status = cb_table_read(&source.table, path, request.role, error);
    cb_pool_adopt(pool, &source.table.pool);
    CB_TRY(status);
    CB_TRY(check_chosen_columns(&source, error));
    CB_TRY(choose_rows(&source, &request.filters, pool, &sites->notes, error));
    int count = source.table.rows;
    sites->table = source.table;
    sites->places = (cb_places){.file = path,
                                .count = count,
                                .id = CB_NEW(pool, const char *, count),
                                .name = CB_NEW(pool, const char *, count),
                                .position = CB_NEW(pool, cb_position, count)};
    int *homes = NULL;
    CB_TRY(cb_counts_read(&source, "ambulances", 0, pool, &homes, error));
    for (int row = 0; row < count; row++) {
        sites->ambulances = cb_min_int(sites->ambulances + homes[row], 1000000);
    }
    for (int k = 0; k < CB_SITE_EXTRAS; k++) {
        sites->extra[k] = column_for(&source, cb_site_extras[k]);
    }
    CB_TRY(read_labels(&source, pool, &sites->places, error));
    return read_positions(&source, export, sites, error);
}
