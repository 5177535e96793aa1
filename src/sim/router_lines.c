/* An ambulance follows the straight line, or goes east or west and then north or south. It can turn
 * anywhere. */
#include <math.h>

#include "base/number.h"
#include "sim/router.h"

static cb_route_point route_point_of(const cb_router *router, const cb_places *places, int index) {
    (void)router;
    return (cb_route_point){.position = places->position[index]};
}

static double to_base(const cb_router *router, const cb_route_point *route_point, int base) {
    const cb_scenario *scenario = router->scenario;
    return cb_line_time(&scenario->city.travel, route_point->position,
                        scenario->city.bases.position[base]);
}

static cb_route_point locate(const cb_router *router, cb_journey *journey, double left) {
    const cb_travel *travel = &router->scenario->city.travel;
    cb_position from = journey->start.position;
    cb_position to = router->scenario->city.bases.position[journey->base];
    double east = travel->surface == CB_ON_GLOBE ? remainder(to.x - from.x, 360) : to.x - from.x;
    double done = journey->minutes - left;
    double east_share = done / journey->minutes;
    double north_share = east_share;
    if (travel->model == CB_BY_MANHATTAN) {
        double north_time = cb_line_time(travel, (cb_position){to.x, from.y}, to);
        double east_time = journey->minutes - north_time;
        east_share = done < east_time ? done / east_time : 1;
        north_share = left < north_time ? 1 - left / north_time : 0;
    }
    return (cb_route_point){.position = {from.x + east * cb_clamp(east_share, 0, 1),
                                         from.y + (to.y - from.y) * cb_clamp(north_share, 0, 1)}};
}

static double to_point(const cb_router *router, cb_search_cache *search_cache,
                       const cb_route_point *route_point, int point, double limit) {
    (void)search_cache;
    (void)limit;
    const cb_scenario *scenario = router->scenario;
    return cb_line_time(&scenario->city.travel, route_point->position,
                        scenario->city.demand.position[point]);
}

/* By the triangle inequality with its base. On the globe, routes are only nearly the shortest, so
 * there is a wide margin. */
static double least_to_point(const cb_router *router, const cb_journey *journey, double left,
                             int point) {
    const cb_city *city = &router->scenario->city;
    double share = city->travel.surface == CB_ON_GLOBE ? 0.8 : 1;
    return share * cb_line_time(&city->travel, city->bases.position[journey->base],
                                city->demand.position[point]) -
           left / share;
}

void cb_router_of_lines(cb_router *router) {
    static const cb_router_type type = {route_point_of, to_base, locate, to_point, least_to_point};
    router->type = &type;
}
