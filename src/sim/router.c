#include "sim/router.h"

#include <math.h>

cb_status cb_router_build(cb_router *router, cb_pool *pool, const cb_scenario *scenario,
                          cb_router_plan plan, const cb_options *options, cb_error *error) {
    *router = (cb_router){
        .scenario = scenario,
        .knows_drives = scenario->city.knows_every_drive,
    };
    if (scenario->city.travel.model == CB_BY_ROADS) {
        return cb_router_of_roads(router, pool, plan, options, error);
    }
    if (scenario->city.travel.model == CB_BY_MATRIX) {
        return cb_router_of_matrix(router, pool, plan, error);
    }
    cb_router_of_lines(router);
    return CB_OK;
}

cb_search_cache cb_search_cache_new(const cb_router *router, cb_pool *pool) {
    cb_search_cache search_cache = {.target = -1};
    if (router->searched) {
        search_cache.paths = cb_paths_new(pool, router->searched);
    }
    if (router->hubs > 0) {
        search_cache.from_hub = CB_NEW(pool, double, router->hubs);
    }
    for (int hub = 0; search_cache.from_hub && hub < router->hubs; hub++) {
        search_cache.from_hub[hub] = INFINITY;
    }
    return search_cache;
}
