/* The polygons of a scenario's zones, and the search for the zone that holds a position. */
#ifndef CB_SCENARIO_TRAVEL_ZONE_MAP_H
#define CB_SCENARIO_TRAVEL_ZONE_MAP_H

#include "base/names.h"
#include "scenario/travel/geometry.h"

enum {
    CB_MOST_ZONES = 2000
};

/* The last corner joins the first. On the globe, longitudes run on past the date line. */
typedef struct {
    const cb_position *corner;
    int count;
    int polygon;
} cb_ring;

/* A position is in a polygon if it is inside an odd number of its rings, which makes the holes. */
typedef struct {
    int zone;
    double area; /* of its largest ring, in square km */
} cb_polygon;

typedef struct {
    int ring;
    int corner; /* at which it starts */
} cb_ring_edge;

typedef struct {
    const char *file;
    const char *attribute; /* that gave the names, or NULL if the zones were numbered */
    cb_surface surface;
    cb_names names; /* zone 0 is "", and stands for none */
    cb_polygon *polygons;
    int polygon_count;
    cb_ring *rings; /* those of a polygon stand together */
    int ring_count;
    /* The index cuts the box round all rings into bands from west to east, and lists the edges that
     * meet each. */
    cb_position low;
    cb_position high;
    int bands;
    int *band_start;
    cb_ring_edge *edges;
} cb_zone_map;

/* Measures the polygons and builds the index, once the rings are in place. */
cb_status cb_zone_map_finish(cb_zone_map *map, cb_pool *pool, cb_error *error);

typedef struct {
    int zone;      /* that of the smallest polygon round the position, or 0 */
    bool overlaps; /* a polygon of another zone is round it too */
} cb_zone_found;

/* A position on a border between two polygons is in just one of them. */
cb_zone_found cb_zone_at(const cb_zone_map *map, cb_position at);

#endif
