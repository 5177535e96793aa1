#include "import/export/site_list.h"

#include "base/number.h"
#include "import/export/location.h"
#include "io/scenario/places/places_reader.h"

const char *const cb_site_extras[CB_SITE_EXTRAS] = {"ambulances", "capacity", "share"};

/* The first that suits, or -1. No [columns] entry could settle a doubt here. */
static int column_for(const cb_source *source, const char *name) {
    int column = -1;
    cb_column_find(source, name, &column, NULL);
    return column;
}

static cb_status read_position(const cb_table *table, int row, const int *column, cb_position *at,
                               bool *assumed, cb_error *error) {
    if (column[1] < 0) {
        return cb_parse_location(cb_cell(table, row, column[0]), at, assumed)
                   ? CB_OK
                   : cb_reject_cell(table, row, column[0], "coordinates, such as (37.73, -122.43)",
                                    error);
    }
    double *value[] = {&at->x, &at->y};
    for (int k = 0; k < 2; k++) {
        if (!cb_parse_coordinate(cb_cell(table, row, column[k]), value[k])) {
            return cb_reject_cell(table, row, column[k], "a coordinate", error);
        }
    }
    return CB_OK;
}

static cb_status read_positions(const cb_source *source, const cb_fields *export,
                                cb_site_list *sites, cb_error *error) {
    const cb_table *table = &source->table;
    bool globe = export->surface == CB_ON_GLOBE;
    int column[2] = {column_for(source, globe ? "lon" : "x"),
                     column_for(source, globe ? "lat" : "y")};
    if (column[0] < 0 || column[1] < 0) {
        column[0] = globe ? column_for(source, "location") : -1;
        column[1] = -1;
    }
    if (column[0] < 0) {
        return CB_REJECT(
            error, cb_header_origin(table),
            "no columns hold coordinates; expected the headers %s, to go with the calls",
            globe ? "lon and lat" : "x and y");
    }
    cb_status status = CB_OK;
    sites->order_assumed = true;
    for (int row = 0; row < table->rows; row++) {
        cb_position at = {0, 0};
        bool assumed = false;
        cb_status read = read_position(table, row, column, &at, &assumed, error);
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

cb_status cb_site_list_read(const char *path, const cb_fields *export, cb_pool *pool,
                            cb_site_list *sites, cb_error *error) {
    static const cb_settings no_settings;
    *sites = (cb_site_list){.extra = {-1, -1, -1}};
    if (!path) {
        return CB_OK;
    }
    cb_source source = {.role = "bases", .settings = &no_settings};
    cb_status status = cb_table_read(&source.table, path, CB_NOWHERE, error);
    cb_pool_adopt(pool, &source.table.pool);
    CB_TRY(status);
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
