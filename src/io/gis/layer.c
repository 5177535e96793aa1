#include "io/gis/layer.h"

#include <errno.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

enum {
    MOST_BYTES = 1 << 30,
    LONGEST_NAME = 1000,
    MOST_GROWTH = 4 /* in bytes of UTF-8 for one of the file's */
};

void cb_layer_release(cb_layer *layer) {
    if (layer->converter) {
        iconv_close(layer->converter);
    }
    cb_text_release(&layer->features);
    cb_text_release(&layer->paths);
    cb_text_release(&layer->corners);
    cb_text_release(&layer->values);
    cb_text_release(&layer->text);
    cb_pool_release(&layer->pool);
}

static cb_status open_converter(cb_layer *layer, const char *encoding, cb_error *error) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter != -1) {
        layer->converter = converter;
        return CB_OK;
    }
    return errno == ENOMEM ? CB_OUT_OF_MEMORY(error)
                           : CB_REJECT(error, layer->origin,
                                       "the encoding '%.40s' is unknown; expected one such as "
                                       "UTF-8 or 1252",
                                       encoding);
}

cb_status cb_layer_set_encoding(cb_layer *layer, const char *encoding, cb_error *error) {
    layer->always_converts = true;
    return open_converter(layer, encoding, error);
}

/* There must be room. A byte that is no character becomes a question mark. */
static void convert(iconv_t converter, const char *bytes, size_t left, cb_text *out) {
    char *from = (char *)bytes;
    char *end = out->bytes + out->length;
    size_t room = MOST_GROWTH * left;
    while (iconv(converter, &from, &left, &end, &room) == (size_t)-1 && left > 0 && room > 0) {
        *end++ = '?';
        room--;
        from++;
        left--;
    }
    iconv(converter, NULL, NULL, &end, &room);
    out->length = (size_t)(end - out->bytes);
}

/* Appends a string in UTF-8, with its terminator. */
static cb_status keep_text(cb_layer *layer, const char *string, cb_error *error) {
    size_t length = strlen(string);
    if (layer->text.length + layer->values.length + length > MOST_BYTES) {
        return CB_REJECT(error, layer->origin, "the attributes are past the limit of 1 GiB");
    }
    if (!layer->always_converts && cb_utf8_prefix(string, length) == length) {
        cb_text_append(&layer->text, string, length);
    } else if (cb_text_reserve(&layer->text, MOST_GROWTH * length)) {
        CB_TRY(layer->converter ? CB_OK : open_converter(layer, "WINDOWS-1252", error));
        convert(layer->converter, string, length, &layer->text);
    }
    cb_text_append(&layer->text, "", 1);
    return layer->text.failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status find_attribute(cb_layer *layer, const char *name, int *number, cb_error *error) {
    cb_names *known = &layer->attributes;
    CB_TRY(known->name ? CB_OK : cb_names_init(known, &layer->pool, CB_MOST_ATTRIBUTES, error));
    size_t start = layer->text.length;
    CB_TRY(keep_text(layer, name, error));
    const char *decoded = layer->text.bytes + start;
    layer->text.length = start;
    *number = cb_names_find(known, decoded);
    if (*number >= 0) {
        return CB_OK;
    }
    if (known->count == CB_MOST_ATTRIBUTES || strlen(decoded) > LONGEST_NAME) {
        return CB_REJECT(error, layer->origin,
                         "the features are past the limit of %d attributes, or of %d bytes in the "
                         "name of one",
                         CB_MOST_ATTRIBUTES, LONGEST_NAME);
    }
    const char *copy = cb_pool_copy(&layer->pool, decoded);
    CB_TRY(cb_pool_check(&layer->pool, error));
    *number = cb_names_add(known, copy);
    return CB_OK;
}

static cb_status append(cb_text *list, const void *item, size_t size, int *count, cb_error *error) {
    cb_text_append(list, item, size);
    *count += !list->failed;
    return list->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

cb_status cb_layer_add_value(cb_layer *layer, const char *name, const char *value,
                             cb_error *error) {
    cb_attribute_value kept = {0, (int)layer->text.length};
    CB_TRY(find_attribute(layer, name, &kept.attribute, error));
    if (*value == '\0') {
        return CB_OK;
    }
    CB_TRY(keep_text(layer, value, error));
    return append(&layer->values, &kept, sizeof kept, &layer->value_count, error);
}

cb_status cb_reject_corners(const cb_layer *layer, cb_error *error) {
    return CB_REJECT(error, layer->origin,
                     "the shapes are past the limit of 1,000,000 corners in all; simplify them, or "
                     "leave out those beyond the service's area");
}

cb_status cb_layer_add_path(cb_layer *layer, cb_shape shape, bool starts_polygon, cb_error *error) {
    if (layer->path_count - layer->feature_count > CB_MOST_CORNERS) {
        return cb_reject_corners(layer, error);
    }
    cb_path path = {layer->corner_count, 0, shape, starts_polygon};
    return append(&layer->paths, &path, sizeof path, &layer->path_count, error);
}

cb_status cb_layer_add_corner(cb_layer *layer, cb_position at, cb_error *error) {
    /* One for each feature is free, so that points do not count. */
    if (layer->corner_count - layer->feature_count > CB_MOST_CORNERS) {
        return cb_reject_corners(layer, error);
    }
    if (!(fabs(at.x) <= 1e9 && fabs(at.y) <= 1e9)) {
        return CB_REJECT(error, layer->origin,
                         "a coordinate is not a number, or is absurdly large");
    }
    cb_layer_path(layer, layer->path_count - 1)->count++;
    return append(&layer->corners, &at, sizeof at, &layer->corner_count, error);
}

cb_status cb_layer_end_feature(cb_layer *layer, long line, cb_error *error) {
    if (layer->feature_count == CB_MOST_FEATURES) {
        return CB_REJECT(error, layer->origin,
                         "the file is past the limit of %d million features; save it as CSV",
                         CB_MOST_FEATURES / 1000000);
    }
    cb_feature feature = {line, layer->path_count, layer->value_count};
    return append(&layer->features, &feature, sizeof feature, &layer->feature_count, error);
}

void cb_layer_values(const cb_layer *layer, int feature, const char **cells) {
    for (int attribute = 0; attribute < layer->attributes.count; attribute++) {
        cells[attribute] = "";
    }
    const cb_attribute_value *values = (const void *)layer->values.bytes;
    int end = cb_layer_feature(layer, feature).values_end;
    for (int k = cb_layer_feature(layer, feature - 1).values_end; k < end; k++) {
        cells[values[k].attribute] = layer->text.bytes + values[k].offset;
    }
}

bool cb_layer_fits_degrees(const cb_layer *layer) {
    for (int k = 0; k < layer->corner_count; k++) {
        if (!cb_could_be_degrees(cb_layer_corners(layer)[k])) {
            return false;
        }
    }
    return true;
}
