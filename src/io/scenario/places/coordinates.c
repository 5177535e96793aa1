#include "io/scenario/places/coordinates.h"

#include <stdio.h>
#include <string.h>

#include "base/spelling.h"
#include "io/parse/location.h"

static const cb_coordinate_columns NONE = {-1, -1};

/* Whether a word of the header is listed. Words end at any other character than a letter. */
static bool has_word(const char *header, const char *words) {
    static const char LETTERS[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    while (*header) {
        char word[32];
        size_t length = strspn(header, LETTERS);
        snprintf(word, sizeof word, "%.*s", (int)length, header);
        if (length > 0 && cb_word_rank(words, word) >= 0) {
            return true;
        }
        header += length > 0 ? length : 1;
    }
    return false;
}

static bool holds_coordinates(const cb_table *table, int column) {
    double value = 0;
    for (int row = 0; row < table->rows; row++) {
        if (*cb_cell(table, row, column)) {
            return cb_parse_coordinate(cb_cell(table, row, column), &value);
        }
    }
    return false;
}

/* The column by its usual names, or else the only one with such a word. */
static int find_axis(const cb_source *source, const char *name, const char *words) {
    const cb_table *table = &source->table;
    int found = -1;
    if (cb_column_exists(source, name)) {
        cb_column_find(source, name, &found, NULL);
        return found;
    }
    int count = 0;
    for (int column = 0; column < table->columns; column++) {
        if (has_word(table->header[column], words) && holds_coordinates(table, column)) {
            found = column;
            count++;
        }
    }
    return count == 1 ? found : -1;
}

/* Under another header, two whole numbers could be anything. */
static bool holds_pairs(const cb_table *table, int column) {
    bool named = has_word(table->header[column],
                          "location coordinates coords geometry geom wkt point position latlon "
                          "latlng latlong lat geolocation georeference");
    for (int row = 0; row < table->rows; row++) {
        const char *cell = cb_cell(table, row, column);
        cb_position at;
        bool assumed = false;
        /* A whole collection of features would pass for its last point. */
        if (strstr(cell, "features")) {
            return false;
        }
        if (*cell) {
            return (named || strchr(cell, '.') != strrchr(cell, '.')) && strpbrk(cell, " ,;") &&
                   cb_parse_location(cell, &at, &assumed) && cb_could_be_degrees(at);
        }
    }
    return false;
}

static cb_coordinate_columns both_or_none(int x, int y) {
    return x >= 0 && y >= 0 && x != y ? (cb_coordinate_columns){x, y} : NONE;
}

cb_coordinate_columns cb_degree_columns(const cb_source *source) {
    cb_coordinate_columns found =
        both_or_none(find_axis(source, "lon", "lon lng long longitude longitud longitudine"),
                     find_axis(source, "lat", "lat latitude latitud latitudine"));
    for (int column = 0; found.x < 0 && column < source->table.columns; column++) {
        found.x = holds_pairs(&source->table, column) ? column : -1;
    }
    return found;
}

cb_coordinate_columns cb_plane_columns(const cb_source *source) {
    return both_or_none(find_axis(source, "x", "x xcoord coordx easting"),
                        find_axis(source, "y", "y ycoord coordy northing"));
}

/* A header such as "lon, lat" gives the order of a pair. */
static bool puts_longitude_first(const char *header) {
    const char *lon =
        strcasestr(header, "lon") ? strcasestr(header, "lon") : strcasestr(header, "lng");
    const char *lat = strcasestr(header, "lat");
    return lon && lat && lon < lat;
}

bool cb_row_position(const cb_table *table, int row, cb_coordinate_columns columns, cb_position *at,
                     bool *assumed) {
    const char *first = cb_cell(table, row, columns.x);
    *assumed = false;
    if (columns.y >= 0) {
        return cb_parse_coordinate(first, &at->x) &&
               cb_parse_coordinate(cb_cell(table, row, columns.y), &at->y);
    }
    bool read = cb_parse_location(first, at, assumed);
    if (read && *assumed && puts_longitude_first(table->header[columns.x])) {
        *at = (cb_position){at->y, at->x};
        *assumed = false;
    }
    return read;
}

bool cb_first_position(const cb_table *table, cb_coordinate_columns columns, cb_position *at) {
    bool assumed = false;
    for (int row = 0; columns.x >= 0 && row < table->rows; row++) {
        if (cb_row_position(table, row, columns, at, &assumed)) {
            return true;
        }
    }
    return false;
}

bool cb_columns_fit_degrees(const cb_table *table, cb_coordinate_columns columns) {
    cb_position at;
    bool fits = cb_first_position(table, columns, &at);
    for (int row = 0; fits && row < table->rows; row++) {
        bool assumed = false;
        fits = !cb_row_position(table, row, columns, &at, &assumed) || cb_could_be_degrees(at);
    }
    return fits;
}
