#include "import/zones_file.h"

#include <math.h>

static void write_string(const char *text, cb_text *out) {
    cb_text_add(out, "\"");
    for (; *text; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\') {
            cb_text_printf(out, "\\u%04x", (unsigned)*text);
        } else {
            cb_text_append(out, text, 1);
        }
    }
    cb_text_add(out, "\"");
}

/* With every digit, so that validate puts each call in the zone that import did. */
static void write_ring(const cb_zone_map *map, const cb_ring *ring, cb_text *out) {
    for (int k = 0; k < ring->count; k++) {
        cb_position at = ring->corner[k];
        cb_text_add(out, k ? ",[" : "[[");
        cb_text_number(out, map->surface == CB_ON_GLOBE ? remainder(at.x, 360) : at.x);
        cb_text_add(out, ",");
        cb_text_number(out, at.y);
        cb_text_add(out, "]");
    }
    cb_text_add(out, "]");
}

void cb_zones_file_write(const cb_zone_map *map, cb_text *out) {
    if (map->polygon_count == 0) {
        return;
    }
    cb_text_add(out, "{\"type\":\"FeatureCollection\",\"features\":[");
    const cb_ring *ring = map->rings;
    for (int polygon = 0; polygon < map->polygon_count; polygon++) {
        cb_text_add(out, polygon ? ",\n" : "\n");
        cb_text_add(out, "{\"type\":\"Feature\",\"properties\":{");
        write_string(map->attribute ? map->attribute : "zone", out);
        cb_text_add(out, ":");
        write_string(map->names.name[map->polygons[polygon].zone], out);
        cb_text_add(out, "},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":");
        const cb_ring *first = ring;
        for (; ring < map->rings + map->ring_count && ring->polygon == polygon; ring++) {
            cb_text_add(out, ring == first ? "[" : ",");
            write_ring(map, ring, out);
        }
        cb_text_add(out, "]}}");
    }
    cb_text_add(out, "\n]}\n");
}
