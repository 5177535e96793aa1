/* The members of an object may come in any order. So one reader takes collections, features and
 * geometries alike, and paths get their shape when their object ends. */
#include <string.h>

#include "base/number.h"
#include "io/gis/formats.h"
#include "io/gis/json_stream.h"

typedef struct {
    cb_json_stream json;
    cb_layer *layer;
    cb_text name; /* of the property that is being read */
} reading;

typedef struct {
    reading *file;
    bool is_collection;
    bool has_coordinates;
    cb_shape shape;
    int axes; /* of Esri's x and y, that were given */
    cb_position point;
} object;

/* One of the nested arrays of coordinates. */
typedef struct nest {
    reading *file;
    struct nest *outer;
    int numbers;
    cb_position at;
    bool has_corners;
    bool has_paths;
} nest;

static const char *word_of(const reading *file) {
    return cb_text_string(&file->json.word);
}

static cb_status add_position(const nest *position, cb_error *error) {
    cb_layer *layer = position->file->layer;
    if (position->numbers < 2) {
        return CB_REJECT(error, layer->origin, "a position has one coordinate; expected two");
    }
    nest *path = position->outer;
    if (!path || !path->has_corners) {
        nest *polygon = path ? path->outer : NULL;
        CB_TRY(cb_layer_add_path(layer, CB_SHAPE_LINE, !polygon || !polygon->has_paths, error));
        if (polygon) {
            polygon->has_paths = true;
        }
    }
    if (path) {
        path->has_corners = true;
    }
    return cb_layer_add_corner(layer, position->at, error);
}

static cb_status read_nest(reading *file, nest *outer, cb_error *error);

static cb_status read_coordinate(void *context, cb_error *error) {
    nest *array = context;
    reading *file = array->file;
    char next = 0;
    CB_TRY(cb_json_peek(&file->json, &next, error));
    if (next == '[') {
        return read_nest(file, array, error);
    }
    CB_TRY(cb_json_scalar(&file->json, error));
    if (array->numbers == 2 || *word_of(file) == '\0') {
        return CB_OK;
    }
    if (!cb_parse_number(word_of(file), array->numbers++ ? &array->at.y : &array->at.x)) {
        return CB_REJECT(error, file->layer->origin, "a coordinate is not a number");
    }
    return CB_OK;
}

static cb_status read_nest(reading *file, nest *outer, cb_error *error) {
    nest array = {.file = file, .outer = outer};
    CB_TRY(cb_json_array(&file->json, read_coordinate, &array, error));
    return array.numbers > 0 ? add_position(&array, error) : CB_OK;
}

static cb_status read_value(reading *file, const char *name, cb_error *error) {
    CB_TRY(cb_json_scalar(&file->json, error));
    return cb_layer_add_value(file->layer, name, word_of(file), error);
}

static cb_status read_property(void *context, cb_error *error) {
    reading *file = context;
    cb_text_clear(&file->name);
    cb_text_add(&file->name, word_of(file));
    CB_TRY(file->name.failed ? CB_OUT_OF_MEMORY(error) : CB_OK);
    return read_value(file, cb_text_string(&file->name), error);
}

static cb_status name_system(reading *file, const char *authority, cb_error *error) {
    cb_layer *layer = file->layer;
    const char *name = word_of(file);
    size_t length = strlen(authority);
    if (layer->system && strncmp(layer->system, authority, length) == 0 &&
        strcmp(layer->system + length, name) == 0) {
        return CB_OK;
    }
    if (layer->system && layer->feature_count > 0) {
        return CB_REJECT(error, layer->origin,
                         "the file names two systems of coordinates; expected one");
    }
    layer->system = cb_pool_printf(&layer->pool, "%s%s", authority, name);
    return cb_pool_check(&layer->pool, error);
}

static cb_status read_system_member(void *context, cb_error *error) {
    reading *file = context;
    if (strcmp(word_of(file), "properties") == 0) {
        return cb_json_object(&file->json, read_system_member, file, error);
    }
    bool names_it = cb_word_rank("name href wkt code wkid", word_of(file)) >= 0;
    CB_TRY(cb_json_scalar(&file->json, error));
    if (!names_it || *word_of(file) == '\0') {
        return CB_OK;
    }
    /* Esri's own codes have six digits. */
    int digits = cb_digits_at(word_of(file));
    return name_system(file, digits == 0 ? "" : digits < 6 ? "EPSG:" : "ESRI:", error);
}

static cb_status read_system(reading *file, cb_error *error) {
    char next = 0;
    CB_TRY(cb_json_peek(&file->json, &next, error));
    if (next != '"') {
        return cb_json_object(&file->json, read_system_member, file, error);
    }
    CB_TRY(cb_json_scalar(&file->json, error));
    return name_system(file, "", error);
}

static cb_status read_type(object *self, cb_error *error) {
    CB_TRY(cb_json_scalar(&self->file->json, error));
    const char *type = word_of(self->file);
    if (cb_word_rank("Point MultiPoint", type) >= 0) {
        self->shape = CB_SHAPE_POINTS;
    } else if (cb_word_rank("Polygon MultiPolygon", type) >= 0) {
        self->shape = CB_SHAPE_RING;
    } else if (strcmp(type, "Topology") == 0) {
        return CB_REJECT(error, self->file->layer->origin,
                         "the file is TopoJSON; expected GeoJSON, KML or a shapefile");
    }
    return CB_OK;
}

/* A server sends so many features at a time, and marks a reply that is not the last. */
static cb_status check_complete(reading *file, cb_error *error) {
    CB_TRY(cb_json_scalar(&file->json, error));
    if (strcmp(word_of(file), "true") == 0) {
        return CB_REJECT(error, file->layer->origin,
                         "the server cut this reply short (exceededTransferLimit); expected all "
                         "the features. Download the whole layer");
    }
    return CB_OK;
}

static cb_status read_collection_property(void *context, cb_error *error) {
    reading *file = context;
    return strcmp(word_of(file), "exceededTransferLimit") == 0 ? check_complete(file, error)
                                                               : cb_json_scalar(&file->json, error);
}

static cb_status read_own_property(void *context, cb_error *error) {
    return strcmp(word_of(context), "exceededTransferLimit") == 0 ? check_complete(context, error)
                                                                  : read_property(context, error);
}

static cb_status read_axis(object *self, double *value, cb_error *error) {
    CB_TRY(cb_json_scalar(&self->file->json, error));
    self->axes += cb_parse_number(word_of(self->file), value);
    return CB_OK;
}

static cb_status read_feature(void *context, cb_error *error);
static cb_status read_geometry(void *context, cb_error *error);

static cb_status read_features(object *self, cb_error *error) {
    cb_layer *layer = self->file->layer;
    self->is_collection = true;
    /* Values that came before were the collection's own. */
    layer->value_count = cb_layer_feature(layer, layer->feature_count - 1).values_end;
    layer->values.length = (size_t)layer->value_count * sizeof(cb_attribute_value);
    return cb_json_array(&self->file->json, read_feature, self->file, error);
}

static cb_status read_member(void *context, cb_error *error) {
    object *self = context;
    reading *file = self->file;
    const char *key = word_of(file);
    if (cb_word_rank("properties attributes", key) >= 0) {
        return cb_json_object(&file->json,
                              self->is_collection ? read_collection_property : read_own_property,
                              file, error);
    }
    if (cb_word_rank("coordinates rings points paths", key) >= 0) {
        self->has_coordinates = true;
        self->shape = strcmp(key, "rings") == 0    ? CB_SHAPE_RING
                      : strcmp(key, "points") == 0 ? CB_SHAPE_POINTS
                                                   : self->shape;
        return read_nest(file, NULL, error);
    }
    if (cb_word_rank("x y", key) >= 0) {
        return read_axis(self, cb_word_rank("x", key) == 0 ? &self->point.x : &self->point.y,
                         error);
    }
    if (cb_word_rank("crs spatialReference", key) >= 0) {
        return read_system(file, error);
    }
    if (strcmp(key, "type") == 0) {
        return read_type(self, error);
    }
    if (strcmp(key, "id") == 0 && !self->is_collection) {
        return read_value(file, CB_FEATURE_ID, error);
    }
    if (strcmp(key, "features") == 0) {
        return read_features(self, error);
    }
    if (strcmp(key, "geometry") == 0) {
        return read_geometry(file, error);
    }
    if (strcmp(key, "geometries") == 0) {
        return cb_json_array(&file->json, read_geometry, file, error);
    }
    return read_collection_property(file, error);
}

static cb_status read_object(object *self, cb_error *error) {
    cb_layer *layer = self->file->layer;
    int first = layer->path_count;
    self->shape = CB_SHAPE_LINE;
    CB_TRY(cb_json_object(&self->file->json, read_member, self, error));
    for (int path = first; self->has_coordinates && path < layer->path_count; path++) {
        cb_layer_path(layer, path)->shape = self->shape;
    }
    return CB_OK;
}

static cb_status read_geometry(void *context, cb_error *error) {
    object self = {.file = context};
    CB_TRY(read_object(&self, error));
    if (self.axes != 2 || self.has_coordinates) {
        return CB_OK;
    }
    CB_TRY(cb_layer_add_path(self.file->layer, CB_SHAPE_POINTS, false, error));
    return cb_layer_add_corner(self.file->layer, self.point, error);
}

static cb_status read_feature(void *context, cb_error *error) {
    object self = {.file = context};
    cb_layer *layer = self.file->layer;
    char next = 0;
    CB_TRY(cb_json_peek(&self.file->json, &next, error));
    if (next == '[') {
        return read_features(&self, error);
    }
    long line = layer->origin.line;
    CB_TRY(read_object(&self, error));
    return self.is_collection ? CB_OK : cb_layer_end_feature(layer, line, error);
}

static cb_status read_all(reading *file, cb_member member, cb_error *error) {
    CB_TRY(cb_json_open(&file->json, member, &file->layer->origin, error));
    for (;;) {
        char next = 0;
        CB_TRY(cb_json_peek(&file->json, &next, error));
        if (next == '\0') {
            return CB_OK;
        }
        CB_TRY(read_feature(file, error));
    }
}

cb_status cb_geojson_read(cb_member member, cb_layer *layer, cb_error *error) {
    reading file = {.layer = layer};
    layer->usually_in_degrees = true;
    cb_status status = read_all(&file, member, error);
    cb_json_close(&file.json);
    cb_text_release(&file.name);
    return status;
}
