/* Each placemark is a feature. Its attributes are its name, description, folder and extended data.
 */
#include <string.h>

#include "base/number.h"
#include "io/file/xml.h"
#include "io/gis/formats.h"

static const char BLANKS[] = " \t\r\n";

typedef struct {
    cb_xml xml;
    cb_layer *layer;
    int depth;
    int placemark_depth; /* 0 outside one */
    int folder_depth;
    long line; /* of the placemark */
    cb_shape shape;
    bool starts_polygon;
    bool has_links;
    cb_text folder;
    cb_text name; /* of the extended data that are being read */
} reading;

static bool is(const char *tag, const char *name) {
    return strcmp(tag, name) == 0;
}

static cb_status set_text(cb_text *text, const char *string, cb_error *error) {
    cb_text_clear(text);
    cb_text_add(text, string ? string : "");
    return text->failed ? CB_OUT_OF_MEMORY(error) : CB_OK;
}

static cb_status start(void *context, const char *tag, const char **attributes, cb_error *error) {
    reading *file = context;
    file->depth++;
    file->layer->origin.line = cb_xml_line(&file->xml);
    file->has_links |= is(tag, "NetworkLink");
    if (is(tag, "Placemark")) {
        file->placemark_depth = file->depth;
        file->line = file->layer->origin.line;
    } else if (is(tag, "Folder")) {
        file->folder_depth = file->depth;
    } else if (is(tag, "Point") || is(tag, "LineString")) {
        file->shape = is(tag, "Point") ? CB_SHAPE_POINTS : CB_SHAPE_LINE;
    } else if (is(tag, "Polygon")) {
        file->starts_polygon = true;
    } else if (is(tag, "LinearRing")) {
        file->shape = CB_SHAPE_RING;
    } else if (is(tag, "Data") || is(tag, "SimpleData")) {
        return set_text(&file->name, cb_xml_attribute(attributes, "name"), error);
    }
    return CB_OK;
}

/* Returns the rest, or NULL. Many writers put blanks round the commas, which KML forbids. */
static const char *scan_corner(const char *text, cb_position *at) {
    double height = 0;
    double *value[] = {&at->x, &at->y, &height};
    for (size_t k = 0; k < CB_COUNT(value); k++) {
        text = cb_scan_number(text + strspn(text, BLANKS), value[k]);
        text = text ? text + strspn(text, BLANKS) : NULL;
        if (!text || *text != ',') {
            return k > 0 ? text : NULL;
        }
        text++;
    }
    return NULL;
}

static cb_status read_corners(reading *file, const char *text, cb_error *error) {
    CB_TRY(cb_layer_add_path(file->layer, file->shape, file->starts_polygon, error));
    file->starts_polygon = false;
    for (text += strspn(text, BLANKS); *text;) {
        cb_position at = {0, 0};
        text = scan_corner(text, &at);
        if (!text) {
            return CB_REJECT(error, file->layer->origin,
                             "the coordinates cannot be read; expected such as -93.12,41.6");
        }
        CB_TRY(cb_layer_add_corner(file->layer, at, error));
    }
    return CB_OK;
}

/* An element's text may stand on a line of its own. */
static cb_status add_value(reading *file, const char *name, const char *text, cb_error *error) {
    cb_text value = {0};
    cb_text_add(&value, text + strspn(text, BLANKS));
    while (value.length > 0 && strchr(BLANKS, value.bytes[value.length - 1])) {
        value.bytes[--value.length] = '\0';
    }
    cb_status status = value.failed
                           ? CB_OUT_OF_MEMORY(error)
                           : cb_layer_add_value(file->layer, name, cb_text_string(&value), error);
    cb_text_release(&value);
    return status;
}

static cb_status end_placemark(reading *file, cb_error *error) {
    file->placemark_depth = 0;
    if (file->folder.length > 0) {
        CB_TRY(add_value(file, "folder", file->folder.bytes, error));
    }
    return cb_layer_end_feature(file->layer, file->line, error);
}

static cb_status end(void *context, const char *tag, const cb_text *content, cb_error *error) {
    reading *file = context;
    const char *text = cb_text_string(content);
    int parent = --file->depth;
    if (file->placemark_depth == 0) {
        bool names_folder = is(tag, "name") && parent == file->folder_depth;
        return names_folder || is(tag, "Folder")
                   ? set_text(&file->folder, names_folder ? text : "", error)
                   : CB_OK;
    }
    if (is(tag, "Placemark")) {
        return end_placemark(file, error);
    }
    if (is(tag, "coordinates")) {
        return read_corners(file, text, error);
    }
    if (is(tag, "value") || is(tag, "SimpleData")) {
        return add_value(file, cb_text_string(&file->name), text, error);
    }
    bool is_own = parent == file->placemark_depth && (is(tag, "name") || is(tag, "description"));
    return is_own ? add_value(file, tag, text, error) : CB_OK;
}

static cb_status parse(reading *file, cb_member_stream *stream, cb_text *block, cb_error *error) {
    cb_xml_handlers handlers = {start, end, file};
    CB_TRY(cb_xml_open(&file->xml, file->layer->origin.file, handlers, error));
    while (!stream->ended) {
        CB_TRY(cb_member_read(stream, block, error));
        CB_TRY(cb_xml_feed(&file->xml, block, stream->ended, error));
    }
    if (file->has_links) {
        return CB_REJECT(error, ((cb_origin){file->layer->origin.file, 0}),
                         "the KML links to other files (NetworkLink), which are not fetched; "
                         "expected it to hold the places itself. Export it again without links");
    }
    return CB_OK;
}

cb_status cb_kml_read(cb_member member, cb_layer *layer, cb_error *error) {
    reading file = {.layer = layer};
    layer->usually_in_degrees = true;
    cb_member_stream stream;
    cb_text block = {0};
    cb_status status = cb_member_open(&stream, member, error);
    if (status == CB_OK) {
        status = parse(&file, &stream, &block, error);
    }
    cb_xml_close(&file.xml);
    cb_member_close(&stream);
    cb_text_release(&block);
    cb_text_release(&file.folder);
    cb_text_release(&file.name);
    return status;
}
