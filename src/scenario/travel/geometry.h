/* Positions and the distances between them, in kilometres. */
#ifndef CB_SCENARIO_TRAVEL_GEOMETRY_H
#define CB_SCENARIO_TRAVEL_GEOMETRY_H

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

cb_vector cb_vector_of(cb_surface surface, cb_position position);

double cb_straight_distance(cb_surface surface, cb_position from, cb_position to);

/* East-west plus north-south. */
double cb_manhattan_distance(cb_surface surface, cb_position from, cb_position to);

/* How far east `to` is, the short way round. */
double cb_east_of(cb_surface surface, double from, double to);

#endif
