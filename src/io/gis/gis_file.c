#include "io/gis/gis_file.h"

#include <string.h>
#include <strings.h>

#include "io/gis/formats.h"

typedef cb_status (*format_reader)(cb_member member, cb_layer *layer, cb_error *error);

static bool has_any(const char *text, const char *const *signs) {
    for (; *signs; signs++) {
        if (strstr(text, *signs)) {
            return true;
        }
    }
    return false;
}

static format_reader reader_by_content(const cb_probe *file) {
    static const char *const json_signs[] = {"\"features\"",          "\"Feature\"",    "Polygon\"",
                                             "\"FeatureCollection\"", "\"esriGeometry", NULL};
    static const char *const kml_signs[] = {"<kml", ":kml", "<Placemark", NULL};
    if (cb_probe_starts_with(file, "\0\0\x27\x0A", 4)) {
        return cb_shapefile_read;
    }
    const char *text = cb_text_string(&file->start);
    text += strspn(text, "\xEF\xBB\xBF\x1E \t\r\n");
    if (*text == '<') {
        return has_any(text, kml_signs) ? cb_kml_read : NULL;
    }
    text += strspn(text, "[ \t\r\n");
    return *text == '{' && has_any(text, json_signs) ? cb_geojson_read : NULL;
}

static format_reader reader_by_name(const char *name) {
    static const format_reader readers[] = {cb_shapefile_read, cb_kml_read, cb_geojson_read};
    const char *dot = strrchr(name, '.');
    int rank = dot ? cb_word_rank(".shp .kml .geojson", dot) : -1;
    return rank < 0 ? NULL : readers[rank];
}

bool cb_is_gis_file(const cb_probe *file) {
    for (size_t k = 0; k < file->zip.count; k++) {
        if (reader_by_name(file->zip.entries[k].name)) {
            return true;
        }
    }
    return reader_by_content(file) != NULL;
}

/* A layer may be named with or without its folders and its extension. */
static bool is_called(const char *entry, const char *wanted) {
    const char *name = strrchr(entry, '/') ? strrchr(entry, '/') + 1 : entry;
    size_t stem = (size_t)(strrchr(name, '.') - name);
    return strcasecmp(entry, wanted) == 0 || strcasecmp(name, wanted) == 0 ||
           (strlen(wanted) == stem && strncasecmp(name, wanted, stem) == 0);
}

static cb_status choose_entry(const cb_probe *file, cb_layer *layer, cb_member *member,
                              cb_error *error) {
    char list[400] = "";
    int suitable = 0;
    for (size_t k = 0; k < file->zip.count; k++) {
        const char *name = file->zip.entries[k].name;
        if (!reader_by_name(name)) {
            continue;
        }
        size_t used = strlen(list);
        snprintf(list + used, sizeof list - used, "%s'%.80s'", used ? ", " : "", name);
        if (!file->part || is_called(name, file->part)) {
            *member = (cb_member){name, &file->zip};
            suitable++;
        }
    }
    if (suitable != 1) {
        return CB_REJECT(error, layer->origin,
                         "the archive has the layers %s; expected the name of one after the path, "
                         "as in FILE.zip#NAME",
                         list);
    }
    return CB_OK;
}

cb_status cb_gis_file_read(const cb_probe *file, const char *path, cb_layer *layer,
                           cb_error *error) {
    *layer = (cb_layer){.input.path = path, .origin.file = path};
    cb_member member = {file->path, NULL};
    if (file->part && !file->is_zip) {
        return CB_REJECT(
            error, layer->origin,
            "only a zip archive has layers to name after '#'; expected the path alone");
    }
    CB_TRY(file->is_zip ? choose_entry(file, layer, &member, error) : CB_OK);
    format_reader read = file->is_zip ? reader_by_name(member.name) : reader_by_content(file);
    CB_TRY(read(member, layer, error));
    layer->origin.line = 0;
    if (layer->feature_count == 0) {
        return CB_REJECT(error, layer->origin, "the file has no features; expected at least one");
    }
    if (file->is_zip || read != cb_shapefile_read) {
        CB_TRY(cb_bytes_checksum(file->path, &layer->input, error));
        layer->input.path = path;
    }
    return CB_OK;
}
