#include "scenario/travel/geometry.h"

#include <math.h>

static const double EARTH_RADIUS = 6371.0088;

static double radians(double degrees) {
    return degrees * (M_PI / 180);
}

cb_vector cb_vector_of(cb_surface surface, cb_position position) {
    if (surface == CB_ON_PLANE) {
        return (cb_vector){{position.x, position.y, 0}};
    }
    double lon = radians(position.x);
    double lat = radians(position.y);
    return (cb_vector){{cos(lat) * cos(lon), cos(lat) * sin(lon), sin(lat)}};
}

double cb_straight_distance(cb_surface surface, cb_position from, cb_position to) {
    if (surface == CB_ON_PLANE) {
        return hypot(to.x - from.x, to.y - from.y);
    }
    double north = sin(radians(to.y - from.y) / 2);
    double east = sin(radians(to.x - from.x) / 2);
    double haversine = north * north + cos(radians(from.y)) * cos(radians(to.y)) * east * east;
    return 2 * EARTH_RADIUS * asin(sqrt(fmin(1, haversine)));
}

double cb_manhattan_distance(cb_surface surface, cb_position from, cb_position to) {
    double north = fabs(to.y - from.y);
    if (surface == CB_ON_PLANE) {
        return fabs(to.x - from.x) + north;
    }
    double east = fabs(remainder(to.x - from.x, 360)) * cos(radians(from.y + to.y) / 2);
    return EARTH_RADIUS * radians(east + north);
}

double cb_east_of(cb_surface surface, double from, double to) {
    return surface == CB_ON_GLOBE ? remainder(to - from, 360) : to - from;
}
