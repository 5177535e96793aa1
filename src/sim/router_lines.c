/* An ambulance follows the straight line, or goes east or west and then north or south. It can turn
 * anywhere. */
#include <math.h>

#include "base/number.h"
#include "sim/router.h"

static cb_spot spot_of(const cb_terrain *terrain, const cb_places *places, int index) {
    (void)terrain;
    return (cb_spot){.position = places->position[index]};
}

static double to_base(const cb_terrain *terrain, const cb_spot *spot, int base) {
    const cb_scenario *scenario = terrain->scenario;
    return cb_line_time(&scenario->travel, spot->position, scenario->bases.position[base]);
}

static cb_spot locate(const cb_terrain *terrain, cb_journey *journey, double left) {
    const cb_travel *travel = &terrain->scenario->travel;
    cb_position from = journey->start.position;
    cb_position to = terrain->scenario->bases.position[journey->base];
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
    return (cb_spot){.position = {from.x + east * cb_clamp(east_share, 0, 1),
                                  from.y + (to.y - from.y) * cb_clamp(north_share, 0, 1)}};
}

static double to_point(const cb_terrain *terrain, cb_lookout *lookout, const cb_spot *spot,
                       int point, double limit) {
    (void)lookout;
    (void)limit;
    const cb_scenario *scenario = terrain->scenario;
    return cb_line_time(&scenario->travel, spot->position, scenario->demand.position[point]);
}

void cb_terrain_of_lines(cb_terrain *terrain) {
    static const cb_terrain_type type = {spot_of, to_base, locate, to_point};
    terrain->type = &type;
}
