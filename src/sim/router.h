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
} cb_spot;

typedef struct {
    cb_spot start;
    int base;
    double minutes;
    int passed; /* on roads: a node that the ambulance has not gone beyond */
} cb_journey;

/* One thread's memory of its latest search. */
typedef struct {
    cb_paths paths;
    int target;
} cb_lookout;

typedef struct cb_terrain cb_terrain;

typedef struct {
    cb_spot (*spot_of)(const cb_terrain *terrain, const cb_places *places, int index);
    double (*to_base)(const cb_terrain *terrain, const cb_spot *spot, int base);
    /* Where a journey has got to when `left` of its minutes remain, which never rises. */
    cb_spot (*locate)(const cb_terrain *terrain, cb_journey *journey, double left);
    /* Exact up to `limit`, and otherwise something above it. */
    double (*to_point)(const cb_terrain *terrain, cb_lookout *lookout, const cb_spot *spot,
                       int point, double limit);
} cb_terrain_type;

struct cb_terrain {
    const cb_terrain_type *type;
    const cb_scenario *scenario;
    const void *data;
    bool knows_drives;        /* false for a matrix that is not square; then every drive takes 0 */
    const cb_graph *searched; /* the graph that lookouts need, or NULL */
};

typedef struct {
    bool for_road_moves; /* otherwise locate and to_point are never called */
    size_t table_bytes;  /* the most that a table of road times may take */
} cb_terrain_plan;

cb_status cb_terrain_build(cb_terrain *terrain, cb_pool *pool, const cb_scenario *scenario,
                           cb_terrain_plan plan, const cb_options *options, cb_error *error);

/* The three kinds, for cb_terrain_build. */
void cb_terrain_of_lines(cb_terrain *terrain);
cb_status cb_terrain_of_matrix(cb_terrain *terrain, cb_pool *pool, cb_error *error);
cb_status cb_terrain_of_roads(cb_terrain *terrain, cb_pool *pool, cb_terrain_plan plan,
                              const cb_options *options, cb_error *error);

/* A failed allocation is recorded in the pool. */
cb_lookout cb_lookout_new(const cb_terrain *terrain, cb_pool *pool);

#endif
