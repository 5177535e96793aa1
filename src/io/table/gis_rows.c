/* The rows of a GIS file: one for each point, with its coordinates and then its attributes.
 *
 * The coordinates are lon and lat wherever the file shows what they are. Those of another system
 * are also x and y, and those of an unknown system are only x and y, so that a reader asks for a
 * unit.
 */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/spelling.h"
#include "io/gis/gis_file.h"
#include "io/gis/projection.h"
#include "io/table/aliases.h"
#include "io/table/rows.h"

/* In km. A polygon that is no wider is a building or its grounds, and stands for its middle. */
static const double WIDEST_SITE = 2;

typedef struct {
    cb_layer layer;
    /* Two opposite corners of each feature's box, or NAN. Either list may be NULL. */
    cb_position *degrees;
    cb_position *plane;
    bool *is_place;
    const char **cells;
    bool numbers_rows; /* since nothing else could be an id */
    int next;          /* -1 for the header */
    cb_text number;
} features;

/* Returns how many corners of this shape the feature has. */
static int find_box(const cb_layer *layer, int feature, cb_shape shape, cb_position *box) {
    int corners = 0;
    int end = cb_layer_feature(layer, feature).paths_end;
    for (int k = cb_layer_feature(layer, feature - 1).paths_end; k < end; k++) {
        const cb_path *path = cb_layer_path(layer, k);
        for (int corner = 0; path->shape == shape && corner < path->count; corner++) {
            cb_position at = cb_layer_corners(layer)[path->first + corner];
            box[0] = corners ? (cb_position){fmin(box[0].x, at.x), fmin(box[0].y, at.y)} : at;
            box[1] = corners ? (cb_position){fmax(box[1].x, at.x), fmax(box[1].y, at.y)} : at;
            corners++;
        }
    }
    return corners;
}

static cb_status find_boxes(features *file, cb_position *boxes, cb_error *error) {
    const cb_layer *layer = &file->layer;
    for (int feature = 0; feature < layer->feature_count; feature++) {
        cb_position *box = boxes + 2 * (size_t)feature;
        cb_position line[2];
        box[0] = box[1] = (cb_position){NAN, NAN};
        int points = find_box(layer, feature, CB_SHAPE_POINTS, box);
        if (points > 1) {
            return CB_REJECT(
                error, ((cb_origin){layer->input.path, cb_layer_feature(layer, feature).line}),
                "feature %d has %d points; expected one for each place", feature + 1, points);
        }
        file->is_place[feature] = points > 0 || find_box(layer, feature, CB_SHAPE_RING, box) > 0 ||
                                  find_box(layer, feature, CB_SHAPE_LINE, line) == 0;
    }
    return CB_OK;
}

static bool is_wide(const features *file, int feature) {
    if (!file->degrees) {
        const cb_position *box = file->plane + 2 * (size_t)feature;
        return box[0].x < box[1].x;
    }
    const cb_position *box = file->degrees + 2 * (size_t)feature;
    return cb_straight_distance(CB_ON_GLOBE, box[0], box[1]) > WIDEST_SITE && !isnan(box[0].x);
}

/* A map may show borders and roads beside its points. Without any point, it is the wrong file. */
static cb_status leave_out_areas(features *file, cb_error *error) {
    const cb_layer *layer = &file->layer;
    bool has_points = false;
    for (int k = 0; k < layer->path_count; k++) {
        has_points |= cb_layer_path(layer, k)->shape == CB_SHAPE_POINTS;
    }
    for (int feature = 0; feature < layer->feature_count; feature++) {
        file->is_place[feature] &= !is_wide(file, feature);
        if (!file->is_place[feature] && !has_points) {
            return CB_REJECT(
                error, ((cb_origin){layer->input.path, cb_layer_feature(layer, feature).line}),
                "feature %d is a line or an area; expected points. Polygons of zones "
                "go in places.zones, or --zones",
                feature + 1);
        }
    }
    return CB_OK;
}

static cb_status locate(features *file, cb_error *error) {
    cb_layer *layer = &file->layer;
    int count = 2 * layer->feature_count;
    bool in_degrees = cb_layer_is_in_degrees(layer);
    bool converts = layer->system && !in_degrees;
    cb_position *boxes = CB_NEW(&layer->pool, cb_position, count);
    file->degrees = converts ? CB_NEW(&layer->pool, cb_position, count) : in_degrees ? boxes : NULL;
    /* Degrees on another datum are no plane. */
    file->plane = in_degrees || (converts && cb_layer_fits_degrees(layer)) ? NULL : boxes;
    file->is_place = CB_NEW(&layer->pool, bool, layer->feature_count);
    CB_TRY(cb_pool_check(&layer->pool, error));
    CB_TRY(find_boxes(file, boxes, error));
    if (converts) {
        memcpy(file->degrees, boxes, (size_t)count * sizeof *boxes);
        CB_TRY(cb_to_degrees(layer, file->degrees, count, error));
    }
    return leave_out_areas(file, error);
}

static bool has_attribute_for(const cb_layer *layer, const char *column) {
    for (int k = 0; k < layer->attributes.count; k++) {
        const char *name = layer->attributes.name[k];
        if (cb_same_name(column, name) || cb_name_listed(cb_aliases_of(column), name)) {
            return true;
        }
    }
    return false;
}

static cb_status open_file(cb_rows *rows, const cb_table_location *location, cb_error *error) {
    features *file = rows->state;
    cb_layer *layer = &file->layer;
    CB_TRY(cb_gis_file_read(&rows->file, location->path, layer, error));
    rows->input = layer->input;
    file->next = -1;
    file->cells = CB_NEW(&layer->pool, const char *, layer->attributes.count + 1);
    file->numbers_rows =
        !has_attribute_for(layer, "id") && !has_attribute_for(layer, "name") &&
        (layer->attributes.count == 0 || cb_names_find(&layer->attributes, CB_FEATURE_ID) < 0);
    return locate(file, error);
}

static void add(cb_row *row, const char *cell) {
    cb_row_add(row, cell, strlen(cell));
}

static void add_header(features *file, cb_row *row) {
    static const char *const axes[] = {"lon", "lat", "x", "y"};
    for (size_t k = file->degrees ? 0 : 2; k < (file->plane ? 4 : 2); k++) {
        add(row, axes[k]);
    }
    for (int k = 0; k < file->layer.attributes.count; k++) {
        const char *name = file->layer.attributes.name[k];
        /* A copy of the coordinates goes stale when a point is moved. */
        if ((file->degrees && cb_name_listed("lon lat", name)) ||
            (file->plane && cb_name_listed("x y", name))) {
            name = cb_pool_printf(&file->layer.pool, "%s attribute", name);
        } else if (strcmp(name, CB_FEATURE_ID) == 0 && !has_attribute_for(&file->layer, "id")) {
            name = "id";
        }
        add(row, name ? name : "");
    }
    if (file->numbers_rows) {
        add(row, "id");
    }
}

static void add_number(features *file, cb_row *row, double value) {
    file->number.length = 0;
    if (!isnan(value)) {
        cb_text_number(&file->number, value);
    }
    cb_row_add(row, cb_text_string(&file->number), file->number.length);
}

static void add_feature(features *file, cb_row *row) {
    const cb_position *lists[] = {file->degrees, file->plane};
    for (size_t k = 0; k < CB_COUNT(lists); k++) {
        if (lists[k]) {
            const cb_position *box = lists[k] + 2 * (size_t)file->next;
            add_number(file, row, (box[0].x + box[1].x) / 2);
            add_number(file, row, (box[0].y + box[1].y) / 2);
        }
    }
    cb_layer_values(&file->layer, file->next, file->cells);
    for (int k = 0; k < file->layer.attributes.count; k++) {
        add(row, file->cells[k]);
    }
    if (file->numbers_rows) {
        add_number(file, row, file->next + 1);
    }
}

static cb_status next_row(cb_rows *rows, cb_error *error) {
    features *file = rows->state;
    cb_row_clear(&rows->row);
    for (; rows->row.filled == 0 && file->next < file->layer.feature_count; file->next++) {
        cb_row_clear(&rows->row);
        rows->origin.line = cb_layer_feature(&file->layer, file->next).line;
        if (file->next < 0) {
            add_header(file, &rows->row);
        } else if (file->is_place[file->next]) {
            add_feature(file, &rows->row);
        }
        if (cb_row_failed(&rows->row) || file->number.failed) {
            return CB_OUT_OF_MEMORY(error);
        }
    }
    rows->ended = rows->row.filled == 0;
    return cb_pool_check(&file->layer.pool, error);
}

static double share_read(const cb_rows *rows) {
    const features *file = rows->state;
    return cb_max(0, (double)file->next / file->layer.feature_count);
}

static void close_file(cb_rows *rows) {
    features *file = rows->state;
    cb_layer_release(&file->layer);
    cb_text_release(&file->number);
}

const cb_rows_type cb_gis_rows = {
    .state_size = sizeof(features),
    .accepts = cb_is_gis_file,
    .open = open_file,
    .next = next_row,
    .share_read = share_read,
    .close = close_file,
};
