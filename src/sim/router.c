#include "sim/router.h"

cb_status cb_terrain_build(cb_terrain *terrain, cb_pool *pool, const cb_scenario *scenario,
                           cb_terrain_plan plan, const cb_options *options, cb_error *error) {
    *terrain = (cb_terrain){
        .scenario = scenario,
        .knows_drives = scenario->knows_every_drive,
    };
    if (scenario->travel.model == CB_BY_ROADS) {
        return cb_terrain_of_roads(terrain, pool, plan, options, error);
    }
    if (scenario->travel.model == CB_BY_MATRIX) {
        return cb_terrain_of_matrix(terrain, pool, error);
    }
    cb_terrain_of_lines(terrain);
    return CB_OK;
}

cb_lookout cb_lookout_new(const cb_terrain *terrain, cb_pool *pool) {
    cb_lookout lookout = {.target = -1};
    if (terrain->searched) {
        lookout.paths = cb_paths_new(pool, terrain->searched);
    }
    return lookout;
}
