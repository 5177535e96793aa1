/* The sites of candidate_sites.h on a road network.
 *
 * An ambulance on a one-way arc must go on to its end, so it is nowhere nearer than that node. On
 * a two-way road it may turn round, and can be nearer to two calls at once than either node is. So
 * such roads are cut into short stretches. A stretch is credited with the time from its one end in
 * one direction, and from its other end in the other, which no part of it can beat.
 *
 * A site that touches a node reaches the points that join there in no time. Scenes, hospitals,
 * bases and the off-road legs to them are then no nearer than it is. */
#ifndef CB_BOUND_VARIANTS_SITES_ROAD_SITES_H
#define CB_BOUND_VARIANTS_SITES_ROAD_SITES_H

#include "scenario/travel/junctions.h"
#include "scenario/travel/lane_paths.h"

/* The nodes at the two ends of a site's road, and the least time to each. A node is its own two
 * ends. */
typedef struct {
    int node[2];
    double minutes[2];
} cb_stretch;

typedef struct {
    cb_junctions junctions;
    int count;
    cb_stretch *stretch;
    cb_position *position;
} cb_road_sites;

/* Cutting the roads adds at most `most_cuts` sites. The pool owns the result. */
cb_status cb_road_sites_build(cb_road_sites *sites, cb_pool *pool, const cb_roads *roads,
                              const cb_places *demand, double most_cuts, cb_error *error);

/* The least driving times from each site to some places that have demand, one in each lane. */
void cb_road_sites_times(const cb_road_sites *sites, const cb_lane_paths *search,
                         const cb_access places[CB_LANES], cb_lanes *minutes);

#endif
