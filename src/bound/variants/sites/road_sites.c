/* Lists the sites of road_sites.h. One backward shortest-path search from a point gives its times
 * from all of them. */
#include "bound/variants/sites/road_sites.h"

#include <math.h>

/* In minutes. A site is credited with at most this much more than a place on it deserves. */
static const double LONGEST_STRETCH = 0.05;

/* Infinite if there is no such arc. A slower arc between the same nodes is nowhere nearer. */
static double quickest_arc(const cb_graph *graph, int from, int to) {
    double minutes = INFINITY;
    for (int k = graph->first[from]; k < graph->first[from + 1]; k++) {
        minutes = graph->arcs[k].to == to ? cb_min(minutes, graph->arcs[k].minutes) : minutes;
    }
    return minutes;
}

/* Lists each two-way road once, as its ends and the whole time towards each, and returns their
 * number. `latest` holds, for each node, one more than the last node that was joined to it. */
static int list_two_way(const cb_roads *roads, cb_stretch *two_way, int *latest) {
    const cb_graph *graph = &roads->forward;
    int count = 0;
    for (int k = 0; k < roads->arc_count; k++) {
        int from = graph->arcs[k].from;
        int to = graph->arcs[k].to;
        if (from >= to || !roads->connected[from] || latest[to] == from + 1) {
            continue;
        }
        double back = quickest_arc(graph, to, from);
        if (isfinite(back)) {
            two_way[count++] = (cb_stretch){{from, to}, {back, quickest_arc(graph, from, to)}};
            latest[from] = from + 1;
            latest[to] = from + 1;
        }
    }
    return count;
}

static double length_of(const cb_stretch *road) {
    return cb_max(road->minutes[0], road->minutes[1]);
}

static void add_stretches(cb_road_sites *sites, const cb_roads *roads, const cb_stretch *road,
                          double longest) {
    cb_position start = roads->nodes.position[road->node[0]];
    cb_position end = roads->nodes.position[road->node[1]];
    double east = cb_east_of(roads->surface, start.x, end.x);
    int pieces = (int)(length_of(road) / longest) + 1;
    for (int k = 0; k < pieces; k++) {
        double along = (k + 0.5) / pieces;
        sites->position[sites->count] =
            (cb_position){start.x + along * east, start.y + along * (end.y - start.y)};
        sites->stretch[sites->count++] = (cb_stretch){
            {road->node[0], road->node[1]},
            {road->minutes[0] * k / pieces, road->minutes[1] * (pieces - 1 - k) / pieces}};
    }
}

/* A node on a two-way road is part of a stretch. Of the rest, one with a single way out and no
 * demand is nowhere nearer than the next node. */
static void add_nodes(cb_road_sites *sites, const cb_roads *roads, const int *on_two_way) {
    for (int node = 0; node < roads->nodes.count; node++) {
        const cb_exits *exits = &sites->junctions.exits[node];
        bool forks = roads->forward.first[node + 1] - roads->forward.first[node] > 1;
        bool has_demand = exits->minutes[0] == 0 && exits->junction[0] < sites->junctions.targets;
        if (roads->connected[node] && !on_two_way[node] && (forks || has_demand)) {
            sites->position[sites->count] = roads->nodes.position[node];
            sites->stretch[sites->count++] = (cb_stretch){{node, node}, {0, 0}};
        }
    }
}

cb_status cb_road_sites_build(cb_road_sites *sites, cb_pool *pool, const cb_roads *roads,
                              const cb_places *demand, double most_cuts, cb_error *error) {
    *sites = (cb_road_sites){0};
    CB_TRY(cb_junctions_build(&sites->junctions, pool, roads, demand, error));
    cb_stretch *two_way = CB_NEW(pool, cb_stretch, roads->arc_count / 2);
    int *on_two_way = CB_NEW(pool, int, roads->nodes.count);
    CB_TRY(cb_pool_check(pool, error));
    int count = list_two_way(roads, two_way, on_two_way);
    double length = 0;
    for (int k = 0; k < count; k++) {
        length += length_of(&two_way[k]);
    }
    double longest = cb_max(LONGEST_STRETCH, length / most_cuts);
    int most = roads->nodes.count + count + (int)(length / longest) + 1;
    sites->stretch = CB_NEW(pool, cb_stretch, most);
    sites->position = CB_NEW(pool, cb_position, most);
    CB_TRY(cb_pool_check(pool, error));
    add_nodes(sites, roads, on_two_way);
    for (int k = 0; k < count; k++) {
        add_stretches(sites, roads, &two_way[k], longest);
    }
    return CB_OK;
}

CB_VECTORISED void cb_road_sites_times(const cb_road_sites *sites, const cb_lane_paths *search,
                                       const cb_access places[CB_LANES], cb_lanes *minutes) {
    int source[CB_LANES];
    cb_lanes node;
    cb_lanes off_road;
    for (int lane = 0; lane < CB_LANES; lane++) {
        source[lane] = cb_junction_of(&sites->junctions, places[lane].node);
        node.at[lane] = places[lane].node;
        off_road.at[lane] = places[lane].minutes;
    }
    cb_lane_paths_from(search, source);
    for (int site = 0; site < sites->count; site++) {
        const cb_stretch *stretch = &sites->stretch[site];
        cb_lanes by_end[2];
        for (int end = 0; end < 2; end++) {
            cb_exits exits = sites->junctions.exits[stretch->node[end]];
            const cb_lanes *one = &search->minutes[exits.junction[0]];
            const cb_lanes *other = &search->minutes[exits.junction[1]];
            double lead = stretch->minutes[end];
            double touched = lead == 0 ? stretch->node[end] : -1;
            CB_EACH_LANE (lane) {
                double path =
                    cb_min(exits.minutes[0] + one->at[lane], exits.minutes[1] + other->at[lane]);
                by_end[end].at[lane] =
                    node.at[lane] == touched ? 0 : lead + path + off_road.at[lane];
            }
        }
        CB_EACH_LANE (lane) {
            minutes[site].at[lane] = cb_min(by_end[0].at[lane], by_end[1].at[lane]);
        }
    }
}
