/* Where an ambulance is, and how far that is from bases and calls, under each travel model. All
 * times here are those of a drive with sirens. */
#ifndef CB_SIM_ROUTER_H
#define CB_SIM_ROUTER_H

#include "scenario/views.h"

/* The next place where an ambulance can change course, and the minutes until it is there. */
typedef struct {
    int node;   /* a road node, or a place of the matrix */
    int period; /* whose matrix the drive from there uses; set by the fleet */
    cb_position position;
    double lead;
    double turnout; /* due at that place before a response */
} cb_route_point;

typedef struct {
    cb_route_point start;
    int base;
    double minutes;
    int passed;         /* on roads: the node that the ambulance was last seen to head for */
    double passed_left; /* and the minutes that remain from there */
} cb_journey;

static inline cb_journey cb_journey_from(cb_route_point start, int base, double minutes) {
    return (cb_journey){start, base, minutes, start.node, minutes - start.lead};
}

/* One thread's memory of its latest search. */
typedef struct {
    double *from_hub; /* to the target, or infinity; or NULL where `paths` serves */
    cb_paths paths;
    int target;
} cb_search_cache;

typedef struct cb_router cb_router;

typedef struct {
    cb_route_point (*route_point_of)(const cb_router *router, const cb_places *places, int index);
    double (*to_base)(const cb_router *router, const cb_route_point *route_point, int base);
    /* Where a journey has got to when `left` of its minutes remain, which never rises. */
    cb_route_point (*locate)(const cb_router *router, cb_journey *journey, double left);
    /* Exact up to `limit`, and otherwise something above it. */
    double (*to_point)(const cb_router *router, cb_search_cache *search_cache,
                       const cb_route_point *route_point, int point, double limit);
    /* At most that time from where a journey has got to. It is much quicker than locating. */
    double (*least_to_point)(const cb_router *router, const cb_journey *journey, double left,
                             int point);
} cb_router_type;

struct cb_router {
    const cb_router_type *type;
    const cb_scenario *scenario;
    const void *data;
    bool knows_drives;        /* false for a matrix that is not square; then every drive takes 0 */
    const cb_graph *searched; /* the graph that search caches need, or NULL */
    int hubs;                 /* where they hold a label instead */
};

typedef struct {
    bool for_road_moves; /* otherwise locate and to_point are never called */
    size_t table_bytes;  /* the most that the hub labels of roads may take */
} cb_router_plan;

cb_status cb_router_build(cb_router *router, cb_pool *pool, const cb_scenario *scenario,
                          cb_router_plan plan, const cb_options *options, cb_error *error);

/* The three kinds, for cb_router_build. */
void cb_router_of_lines(cb_router *router);
cb_status cb_router_of_matrix(cb_router *router, cb_pool *pool, cb_router_plan plan,
                              cb_error *error);
cb_status cb_router_of_roads(cb_router *router, cb_pool *pool, cb_router_plan plan,
                             const cb_options *options, cb_error *error);

/* A failed allocation is recorded in the pool. */
cb_search_cache cb_search_cache_new(const cb_router *router, cb_pool *pool);

#endif
