#include "io/scenario/places/zone_map_reader.h"

#include <math.h>
#include <string.h>

#include "base/spelling.h"
#include "io/file/bytes.h"
#include "io/gis/gis_file.h"
#include "io/gis/projection.h"

enum {
    LONGEST_NAME = 80
};

typedef struct {
    cb_probe file;
    cb_layer layer;
    int attribute; /* that names the zones, or -1 */
    const char **cells;
    cb_zone_map *map;
    cb_pool *pool;
} reading;

static bool is_zone(const char *name) {
    return cb_name_listed("zone zone_name response_zone", name);
}

static bool is_name(const char *name) {
    return cb_name_listed("name nom naam nombre nome navn namn label", name);
}

static bool is_area(const char *name) {
    return strcasestr(name, "zone") || strcasestr(name, "district") || strcasestr(name, "name");
}

/* A GIS adds these itself. */
static bool is_row_number(const char *name) {
    return cb_name_listed("id fid gid objectid feature_id", name);
}

static bool is_owners_attribute(const char *name) {
    return !is_row_number(name) && !strcasestr(name, "shape") &&
           !cb_name_listed("folder description globalid area perimeter", name);
}

static cb_status reject_attributes(const cb_layer *layer, cb_error *error) {
    char list[300] = "";
    for (int k = 0; k < layer->attributes.count; k++) {
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s'%.40s'", k ? ", " : "",
                 layer->attributes.name[k]);
    }
    return CB_REJECT(error, layer->origin,
                     "cannot tell which attribute names the zones; expected one of %s. Choose it "
                     "with --set columns.zones.name=NAME, or zones.name = NAME under [columns]",
                     list);
}

/* KML gives every feature a name, often a blank one. */
static bool has_values(const cb_layer *layer, int attribute) {
    const cb_attribute_value *values = (const void *)layer->values.bytes;
    for (int k = 0; k < layer->value_count; k++) {
        if (values[k].attribute == attribute) {
            return true;
        }
    }
    return false;
}

/* The first test that any attribute passes must leave just one. */
static cb_status choose_attribute(reading *work, const cb_settings *settings, cb_error *error) {
    static bool (*const tests[])(const char *) = {is_zone, is_name, is_area, is_owners_attribute,
                                                  is_row_number};
    const cb_layer *layer = &work->layer;
    const cb_setting *chosen = cb_settings_header(settings, "zones", "name");
    if (chosen) {
        cb_table head = {.input = layer->input,
                         .columns = layer->attributes.count,
                         .header = layer->attributes.name};
        return cb_column_headed(&head, chosen->text, chosen->origin, &work->attribute, error);
    }
    work->attribute = -1;
    for (size_t test = 0; test < CB_COUNT(tests) && work->attribute < 0; test++) {
        for (int k = 0; k < layer->attributes.count; k++) {
            if (tests[test](layer->attributes.name[k]) && has_values(layer, k)) {
                CB_TRY(work->attribute < 0 ? CB_OK : reject_attributes(layer, error));
                work->attribute = k;
            }
        }
    }
    return CB_OK;
}

static cb_status convert_corners(cb_layer *layer, cb_frame frame, cb_error *error) {
    cb_position *corners = cb_layer_corners(layer);
    if (frame.surface == CB_ON_PLANE) {
        if (layer->system && cb_layer_is_in_degrees(layer)) {
            return CB_REJECT(error, layer->origin,
                             "the polygons are in degrees, but the places have x and y; expected "
                             "the same kind of coordinates");
        }
        for (int k = 0; k < layer->corner_count; k++) {
            corners[k] = (cb_position){corners[k].x * frame.unit, corners[k].y * frame.unit};
        }
        return CB_OK;
    }
    if (layer->system && !cb_layer_is_in_degrees(layer)) {
        return cb_to_degrees(layer, corners, layer->corner_count, error);
    }
    if (!cb_layer_fits_degrees(layer)) {
        return CB_REJECT(error, layer->origin,
                         "the polygons are not in longitude and latitude, and the file does not "
                         "name their system; expected a .prj or a crs, or degrees");
    }
    return CB_OK;
}

/* Polygons of one name are one zone. */
static cb_status number_zone(reading *work, int feature, int *zone, cb_error *error) {
    cb_layer *layer = &work->layer;
    cb_names *names = &work->map->names;
    cb_origin origin = {layer->input.path, cb_layer_feature(layer, feature).line};
    cb_layer_values(layer, feature, work->cells);
    char *copy = work->attribute < 0 ? cb_pool_printf(work->pool, "%d", feature + 1)
                                     : cb_pool_copy(work->pool, work->cells[work->attribute]);
    CB_TRY(cb_pool_check(work->pool, error));
    const char *name = cb_trim(copy);
    if (*name == '\0' || strlen(name) > LONGEST_NAME) {
        return CB_REJECT(error, origin,
                         "feature %d has '%.80s' for '%.60s'; expected a zone's name, of up to %d "
                         "bytes. To use another attribute, set columns.zones.name",
                         feature + 1, name, work->map->attribute, LONGEST_NAME);
    }
    *zone = cb_names_find_any_case(names, name);
    if (*zone < 0 && names->count > CB_MOST_ZONES) {
        return CB_REJECT(error, origin, "the file is past the limit of %d zones", CB_MOST_ZONES);
    }
    *zone = *zone < 0 ? cb_names_add(names, name) : *zone;
    return CB_OK;
}

/* An edge takes the short way round, unless it spans the whole globe. */
static void run_past_date_line(cb_position *corner, int count) {
    for (int k = 1; k < count; k++) {
        double step = corner[k].x - corner[k - 1].x;
        bool spans_globe = fabs(step) == 360 && fabs(corner[0].x) == 180 && count <= 5;
        corner[k].x -= fabs(step) > 180 && !spans_globe ? copysign(360, step) : 0;
    }
}

static void add_ring(cb_zone_map *map, cb_position *corner, int count) {
    if (map->surface == CB_ON_GLOBE) {
        run_past_date_line(corner, count);
        double first = map->ring_count > 0 ? map->rings[0].corner[0].x : corner[0].x;
        double turns = round((first - corner[0].x) / 360);
        for (int k = 0; k < count; k++) {
            corner[k].x += 360 * turns;
        }
    }
    map->rings[map->ring_count++] = (cb_ring){corner, count, map->polygon_count - 1};
}

/* Points and lines beside the polygons are labels and roads. */
static cb_status add_feature(reading *work, int feature, cb_position *corners, cb_error *error) {
    const cb_layer *layer = &work->layer;
    int zone = 0;
    int end = cb_layer_feature(layer, feature).paths_end;
    for (int k = cb_layer_feature(layer, feature - 1).paths_end; k < end; k++) {
        const cb_path *path = cb_layer_path(layer, k);
        if (path->shape != CB_SHAPE_RING || path->count < 3) {
            continue;
        }
        if (zone == 0 || path->starts_polygon) {
            CB_TRY(zone == 0 ? number_zone(work, feature, &zone, error) : CB_OK);
            work->map->polygons[work->map->polygon_count++].zone = zone;
        }
        add_ring(work->map, corners + path->first, path->count);
    }
    return CB_OK;
}

static cb_status gather(reading *work, cb_error *error) {
    cb_layer *layer = &work->layer;
    cb_zone_map *map = work->map;
    cb_position *corners = CB_NEW(work->pool, cb_position, layer->corner_count);
    map->polygons = CB_NEW(work->pool, cb_polygon, layer->path_count);
    map->rings = CB_NEW(work->pool, cb_ring, layer->path_count);
    if (work->attribute >= 0) {
        map->attribute = cb_pool_copy(work->pool, layer->attributes.name[work->attribute]);
    }
    CB_TRY(cb_pool_check(work->pool, error));
    CB_TRY(cb_names_init(&map->names, work->pool, CB_MOST_ZONES + 1, error));
    work->cells = CB_NEW(&layer->pool, const char *, layer->attributes.count + 1);
    CB_TRY(cb_pool_check(&layer->pool, error));
    cb_names_add(&map->names, "");
    memcpy(corners, cb_layer_corners(layer), layer->corners.length);
    for (int feature = 0; feature < layer->feature_count; feature++) {
        CB_TRY(add_feature(work, feature, corners, error));
    }
    return cb_zone_map_finish(map, work->pool, error);
}

static bool has_rings(const cb_layer *layer) {
    for (int k = 0; k < layer->path_count; k++) {
        if (cb_layer_path(layer, k)->shape == CB_SHAPE_RING && cb_layer_path(layer, k)->count > 0) {
            return true;
        }
    }
    return false;
}

static cb_status read_file(reading *work, cb_table_location location, cb_error *error) {
    CB_TRY(cb_probe_file(&work->file, location.path, error));
    if (!cb_is_gis_file(&work->file)) {
        cb_bytes file;
        cb_status opened = cb_bytes_open(&file, work->file.path, location.named_at, error);
        cb_bytes_close(&file);
        CB_TRY(opened);
        return CB_REJECT(error, ((cb_origin){location.path, 0}),
                         "expected the polygons of zones, as GeoJSON, KML or a shapefile");
    }
    CB_TRY(cb_gis_file_read(&work->file, location.path, &work->layer, error));
    if (!has_rings(&work->layer)) {
        return CB_REJECT(error, work->layer.origin,
                         "the file has only points or lines; expected the polygons of zones");
    }
    return CB_OK;
}

cb_status cb_zone_map_read(cb_table_location location, const cb_settings *settings, cb_frame frame,
                           cb_pool *pool, cb_zone_map *map, cb_input *input, cb_error *error) {
    *map = (cb_zone_map){.file = location.path, .surface = frame.surface};
    reading work = {.map = map, .pool = pool};
    cb_status status = read_file(&work, location, error);
    status = status == CB_OK ? choose_attribute(&work, settings, error) : status;
    status = status == CB_OK ? convert_corners(&work.layer, frame, error) : status;
    status = status == CB_OK ? gather(&work, error) : status;
    *input = work.layer.input;
    cb_layer_release(&work.layer);
    cb_probe_release(&work.file);
    return status;
}
