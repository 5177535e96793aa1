/* Positions and the distances between them, in kilometres. */
#ifndef CB_SCENARIO_TRAVEL_GEOMETRY_H
#define CB_SCENARIO_TRAVEL_GEOMETRY_H

#include <stdbool.h>

typedef enum {
    CB_ON_GLOBE, /* x and y are longitude and latitude, in degrees */
    CB_ON_PLANE  /* x and y are in kilometres */
} cb_surface;

typedef struct {
    double x;
    double y;
} cb_position;

/* A position in space, where the nearer of two positions is also the nearer along the surface. */
typedef struct {
    double at[3];
} cb_vector;

/* Longitudes run from -180 to 180, or from 0 to 360. Rounding may put a border just outside. */
static inline bool cb_could_be_degrees(cb_position at) {
    return at.x >= -180.001 && at.x <= 360 && at.y >= -90 && at.y <= 90;
}

cb_vector cb_vector_of(cb_surface surface, cb_position position);

double cb_straight_distance(cb_surface surface, cb_position from, cb_position to);

/* East-west plus north-south. */
double cb_manhattan_distance(cb_surface surface, cb_position from, cb_position to);

/* How far east `to` is, the short way round. */
double cb_east_of(cb_surface surface, double from, double to);

#endif
