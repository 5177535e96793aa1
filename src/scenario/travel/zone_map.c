#include "scenario/travel/zone_map.h"

#include <math.h>

#include "base/number.h"

static const double KM_A_DEGREE = 111.195;

enum {
    /* Edges that a line from west to east meets, on average. Each search looks at about so many. */
    MOST_CROSSINGS = 5000
};

static cb_position next_corner(const cb_ring *ring, int corner) {
    return ring->corner[corner + 1 < ring->count ? corner + 1 : 0];
}

static double area_of(const cb_zone_map *map, const cb_ring *ring) {
    double twice = 0;
    for (int k = 0; k < ring->count; k++) {
        cb_position to = next_corner(ring, k);
        twice += (ring->corner[k].x + to.x - 2 * ring->corner[0].x) * (to.y - ring->corner[k].y);
    }
    double narrowing = cos(ring->corner[0].y * M_PI / 180);
    return fabs(twice / 2) * (map->surface == CB_ON_GLOBE ? pow(KM_A_DEGREE, 2) * narrowing : 1);
}

static int band_of(const cb_zone_map *map, double y) {
    double share = (y - map->low.y) / (map->high.y - map->low.y);
    return (int)cb_min(share * map->bands, map->bands - 1);
}

/* Counts each band's edges in `next`, and lists them there once there is room. */
static void spread_edges(cb_zone_map *map, int *next) {
    for (int k = 0; k < map->ring_count; k++) {
        const cb_ring *ring = &map->rings[k];
        for (int corner = 0; corner < ring->count; corner++) {
            int from = band_of(map, ring->corner[corner].y);
            int to = band_of(map, next_corner(ring, corner).y);
            for (int band = cb_min_int(from, to); band <= cb_max_int(from, to); band++) {
                if (map->edges) {
                    map->edges[next[band]] = (cb_ring_edge){k, corner};
                }
                next[band]++;
            }
        }
    }
}

static cb_status build_index(cb_zone_map *map, cb_pool *pool, cb_error *error) {
    int *next = CB_NEW(pool, int, map->bands);
    map->band_start = CB_NEW(pool, int, map->bands + 1);
    CB_TRY(cb_pool_check(pool, error));
    spread_edges(map, next);
    for (int band = 0; band < map->bands; band++) {
        map->band_start[band + 1] = map->band_start[band] + next[band];
        next[band] = map->band_start[band];
    }
    map->edges = CB_NEW(pool, cb_ring_edge, map->band_start[map->bands]);
    CB_TRY(cb_pool_check(pool, error));
    spread_edges(map, next);
    return CB_OK;
}

cb_status cb_zone_map_finish(cb_zone_map *map, cb_pool *pool, cb_error *error) {
    map->low = (cb_position){INFINITY, INFINITY};
    map->high = (cb_position){-INFINITY, -INFINITY};
    double edges = 0;
    double climb = 0;
    for (const cb_ring *ring = map->rings; ring < map->rings + map->ring_count; ring++) {
        cb_polygon *polygon = &map->polygons[ring->polygon];
        polygon->area = cb_max(polygon->area, area_of(map, ring));
        edges += ring->count;
        for (int k = 0; k < ring->count; k++) {
            cb_position at = ring->corner[k];
            map->low = (cb_position){cb_min(map->low.x, at.x), cb_min(map->low.y, at.y)};
            map->high = (cb_position){cb_max(map->high.x, at.x), cb_max(map->high.y, at.y)};
            climb += fabs(next_corner(ring, k).y - at.y);
        }
    }
    cb_origin file = {map->file, 0};
    if (climb == 0) {
        return CB_REJECT(error, file, "the file has no polygons with an area; expected zones");
    }
    double crossings = climb / (map->high.y - map->low.y);
    if (crossings > MOST_CROSSINGS) {
        return CB_REJECT(error, file,
                         "a line across the polygons meets %.0f edges on average, and the limit is "
                         "%d; simplify them",
                         crossings, MOST_CROSSINGS);
    }
    /* With so many bands, the index lists each edge about twice. */
    map->bands = 1 + (int)(edges / cb_max(1, crossings));
    return build_index(map, pool, error);
}

/* The ends are put in one order, so that two polygons get the same answer for a shared edge. */
static bool passes_to_the_east(const cb_ring *ring, int corner, cb_position at) {
    cb_position from = ring->corner[corner];
    cb_position to = next_corner(ring, corner);
    cb_position low = from.y < to.y ? from : to;
    cb_position high = from.y < to.y ? to : from;
    return low.y <= at.y && at.y < high.y &&
           at.x < low.x + (at.y - low.y) / (high.y - low.y) * (high.x - low.x);
}

static void search(const cb_zone_map *map, cb_position at, cb_zone_found *found, double *area) {
    if (!(at.x >= map->low.x && at.x <= map->high.x && at.y >= map->low.y && at.y <= map->high.y)) {
        return;
    }
    int band = band_of(map, at.y);
    const cb_ring_edge *end = map->edges + map->band_start[band + 1];
    for (const cb_ring_edge *edge = map->edges + map->band_start[band]; edge < end;) {
        int number = map->rings[edge->ring].polygon;
        bool inside = false;
        for (; edge < end && map->rings[edge->ring].polygon == number; edge++) {
            inside ^= passes_to_the_east(&map->rings[edge->ring], edge->corner, at);
        }
        const cb_polygon *polygon = &map->polygons[number];
        found->overlaps |= inside && found->zone > 0 && found->zone != polygon->zone;
        if (inside && polygon->area < *area) {
            *area = polygon->area;
            found->zone = polygon->zone;
        }
    }
}

cb_zone_found cb_zone_at(const cb_zone_map *map, cb_position at) {
    cb_zone_found found = {0, false};
    double area = INFINITY;
    int turns = map->surface == CB_ON_GLOBE ? 1 : 0;
    for (int turn = -turns; turn <= turns; turn++) {
        search(map, (cb_position){at.x + 360 * turn, at.y}, &found, &area);
    }
    return found;
}
