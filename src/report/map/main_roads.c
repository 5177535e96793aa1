#include "report/map/main_roads.h"

#include <math.h>

#include "base/number.h"

enum {
    ENDS = 120, /* demand points, between which routes run */
    MOST_SOURCES = 30,
    LEAST_SOURCES = 4,
    NODES_SEARCHED = 1500000, /* in all, which limits the sources on a large network */
    MOST_CANDIDATES = 4000,   /* of the ends */
    MOST_LENGTH = 9000        /* of all that is drawn, in the figure's units */
};

const cb_pen cb_road_pen = {.part = "road", .stroke = CB_GREY, .width = 0.9};

typedef struct {
    int *nodes; /* from the end back to the source */
    int count;
} route;

typedef struct {
    const cb_map_frame *frame;
    const cb_roads *roads;
    route routes[MOST_SOURCES * ENDS];
    int route_count;
    int *uses; /* of each arc; one arc counts for both directions of a road */
    double length[MOST_SOURCES * ENDS + 1]; /* of the roads with each number of uses */
} survey;

static cb_position point_of(const survey *found, int node) {
    return cb_project(found->frame, found->roads->nodes.position[node]);
}

static int arc_between(const cb_graph *graph, int from, int to) {
    for (int arc = graph->first[from]; arc < graph->first[from + 1]; arc++) {
        if (graph->arcs[arc].to == to) {
            return arc;
        }
    }
    return -1;
}

static int *uses_of(const survey *found, int a, int b) {
    const cb_graph *graph = &found->roads->forward;
    return &found->uses[cb_max_int(arc_between(graph, a, b), arc_between(graph, b, a))];
}

/* Each end is the demand point furthest from those before it, so any first few span the map. */
static int spread_ends(const survey *found, const cb_city *city, double *distance, int *ends) {
    int stride = 1 + (city->demand_rows - 1) / MOST_CANDIDATES;
    int count = 0;
    for (int next = 0; next >= 0 && count < ENDS; count++) {
        ends[count] = city->demand.access[next].node;
        cb_position last = point_of(found, ends[count]);
        double furthest = 0;
        next = -1;
        for (int row = 0; row < city->demand_rows; row += stride) {
            cb_position at = point_of(found, city->demand.access[row].node);
            double *nearest = &distance[row / stride];
            double to_last = cb_straight_distance(CB_ON_PLANE, at, last);
            *nearest = count == 0 ? to_last : cb_min(*nearest, to_last);
            next = *nearest > furthest ? row : next;
            furthest = cb_max(furthest, *nearest);
        }
    }
    return count;
}

static void add_route(survey *found, const cb_paths *paths, int source, int end, cb_pool *pool) {
    int count = 1;
    for (int node = end; node != source; node = paths->previous[node]) {
        count++;
    }
    int *nodes = CB_NEW(pool, int, count);
    if (!nodes) {
        return;
    }
    nodes[0] = end;
    for (int k = 1; k < count; k++) {
        nodes[k] = paths->previous[nodes[k - 1]];
        int *uses = uses_of(found, nodes[k - 1], nodes[k]);
        double length = cb_straight_distance(CB_ON_PLANE, point_of(found, nodes[k - 1]),
                                             point_of(found, nodes[k]));
        found->length[*uses] -= length;
        found->length[++*uses] += length;
    }
    found->routes[found->route_count++] = (route){nodes, count};
}

static void find_routes(survey *found, const cb_city *city, cb_pool *pool) {
    const cb_graph *graph = &found->roads->forward;
    double *distance = CB_NEW(pool, double, MOST_CANDIDATES);
    cb_paths paths = cb_paths_new(pool, graph);
    if (pool->failed) {
        return;
    }
    int ends[ENDS];
    int count = spread_ends(found, city, distance, ends);
    int sources = (int)cb_clamp((double)NODES_SEARCHED / graph->nodes, LEAST_SOURCES, MOST_SOURCES);
    for (int source = 0; source < cb_min_int(sources, count); source++) {
        cb_paths_from(&paths, ends[source]);
        for (int end = source + 1; end < count; end++) {
            add_route(found, &paths, ends[source], ends[end], pool);
        }
    }
}

/* The fewest uses that make a road a main road. */
static int least_uses(const survey *found) {
    int least = found->route_count + 1;
    double length = 0;
    while (least > 1 && length < MOST_LENGTH) {
        length += found->length[--least];
    }
    return least;
}

/* Draws the stretches of main road on a route, and clears their uses so that each is drawn once. */
static void draw_route(cb_drawing *drawing, const survey *found, route one, int least,
                       cb_position *points) {
    int count = 0;
    for (int k = 0; k < one.count; k++) {
        points[count++] = point_of(found, one.nodes[k]);
        int *uses = k + 1 < one.count ? uses_of(found, one.nodes[k], one.nodes[k + 1]) : NULL;
        if (uses && *uses >= least) {
            *uses = 0;
        } else {
            cb_draw_framed_line(drawing, found->frame, points, count);
            count = 0;
        }
    }
}

bool cb_draw_main_roads(cb_drawing *drawing, const cb_map_frame *frame, const cb_city *city,
                        cb_pool *pool) {
    if (city->travel.model != CB_BY_ROADS) {
        return false;
    }
    const cb_roads *roads = &city->travel.roads;
    survey *found = CB_NEW(pool, survey, 1);
    int *uses = CB_NEW(pool, int, roads->forward.first[roads->forward.nodes]);
    cb_position *points = CB_NEW(pool, cb_position, roads->forward.nodes);
    if (pool->failed) {
        return false;
    }
    found->frame = frame;
    found->roads = roads;
    found->uses = uses;
    find_routes(found, city, pool);
    int least = least_uses(found);
    cb_use_pen(drawing, cb_road_pen);
    for (int k = 0; k < found->route_count; k++) {
        draw_route(drawing, found, found->routes[k], least, points);
    }
    return found->route_count > 0;
}
