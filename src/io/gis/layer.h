/* A layer is what one GIS file holds: features, each with a geometry and named attributes. The
 * reader of each format fills one in, a feature at a time. Start from {0}. */
#ifndef CB_IO_GIS_LAYER_H
#define CB_IO_GIS_LAYER_H

#include <iconv.h>

#include "base/names.h"
#include "base/text.h"
#include "scenario/sources.h"
#include "scenario/travel/geometry.h"

enum {
    CB_MOST_CORNERS = 1000000, /* of all lines and polygons together */
    CB_MOST_FEATURES = 5000000,
    CB_MOST_ATTRIBUTES = 1000
};

typedef enum {
    CB_SHAPE_POINTS,
    CB_SHAPE_LINE,
    CB_SHAPE_RING /* the outline of a polygon, or of a hole in it */
} cb_shape;

/* A run of corners within a geometry. */
typedef struct {
    int first;
    int count;
    cb_shape shape;
    bool starts_polygon;
} cb_path;

/* A feature's paths and values run up to the `end`s, from those of the feature before. */
typedef struct {
    long line; /* or its number, in a shapefile */
    int paths_end;
    int values_end;
} cb_feature;

typedef struct {
    int attribute;
    int offset; /* in the layer's text */
} cb_attribute_value;

typedef struct {
    cb_pool pool;
    cb_input input;
    cb_origin origin;        /* where the reader is */
    const char *system;      /* of coordinates, as the file names it; or NULL */
    bool usually_in_degrees; /* what the format means where it names none */
    cb_names attributes;
    iconv_t converter; /* of text that is not UTF-8; NULL until it is needed */
    bool always_converts;
    int feature_count;
    int path_count;
    int corner_count;
    int value_count;
    cb_text features;
    cb_text paths;
    cb_text corners;
    cb_text values;
    cb_text text;
} cb_layer;

/* The attribute that holds a GeoJSON feature's own id, which is not among its properties. */
#define CB_FEATURE_ID "feature id"

void cb_layer_release(cb_layer *layer);

/* Text is UTF-8, or else Windows-1252, unless this names another encoding as iconv spells it. */
cb_status cb_layer_set_encoding(cb_layer *layer, const char *encoding, cb_error *error);

/* These add to the present feature. A corner goes to the last path. */
cb_status cb_layer_add_value(cb_layer *layer, const char *name, const char *value, cb_error *error);
cb_status cb_layer_add_path(cb_layer *layer, cb_shape shape, bool starts_polygon, cb_error *error);
cb_status cb_layer_add_corner(cb_layer *layer, cb_position at, cb_error *error);
cb_status cb_layer_end_feature(cb_layer *layer, long line, cb_error *error);

cb_status cb_reject_corners(const cb_layer *layer, cb_error *error);

/* Feature -1 ends where the first starts. */
static inline cb_feature cb_layer_feature(const cb_layer *layer, int index) {
    return index < 0 ? (cb_feature){0} : ((const cb_feature *)(void *)layer->features.bytes)[index];
}

static inline cb_path *cb_layer_path(const cb_layer *layer, int index) {
    return (cb_path *)(void *)layer->paths.bytes + index;
}

static inline cb_position *cb_layer_corners(const cb_layer *layer) {
    return (cb_position *)(void *)layer->corners.bytes;
}

/* Sets a cell for each attribute, which is "" where the feature has no value. */
void cb_layer_values(const cb_layer *layer, int feature, const char **cells);

/* Whether every corner could be a longitude and a latitude. */
bool cb_layer_fits_degrees(const cb_layer *layer);

#endif
