/* Finds the nearest of a fixed set of positions, with a k-d tree. */
#ifndef CB_SCENARIO_TRAVEL_KD_TREE_H
#define CB_SCENARIO_TRAVEL_KD_TREE_H

#include "scenario/travel/geometry.h"

typedef struct {
    cb_vector vector;
    int number; /* the caller's name for the position */
    int axis;   /* set by cb_kd_tree_build */
} cb_kd_point;

/* Reorders the landmarks into a tree. */
void cb_kd_tree_build(cb_kd_point *kd_points, int count);

/* The number of the nearest landmark, and the lowest number among equals. */
int cb_kd_tree_nearest(const cb_kd_point *kd_points, int count, cb_vector target);

#endif
