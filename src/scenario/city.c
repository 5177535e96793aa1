#include "scenario/city.h"

#include <string.h>

static void *repeat(cb_pool *pool, const void *items, size_t bytes, int times) {
    char *copies = items ? cb_pool_alloc(pool, (size_t)times, bytes, alignof(max_align_t)) : NULL;
    for (size_t k = 0; copies && k < (size_t)times; k++) {
        memcpy(copies + k * bytes, items, bytes);
    }
    return copies;
}

static void repeat_demand(cb_places *demand, int times, cb_pool *pool) {
    size_t rows = (size_t)demand->count;
    demand->count *= times;
    demand->id = repeat(pool, demand->id, rows * sizeof *demand->id, times);
    demand->name = repeat(pool, demand->name, rows * sizeof *demand->name, times);
    demand->line = repeat(pool, demand->line, rows * sizeof *demand->line, times);
    demand->position = repeat(pool, demand->position, rows * sizeof *demand->position, times);
}

static cb_status attach_places(cb_city *city, cb_pool *pool, const cb_options *options,
                               cb_error *error) {
    cb_places *lists[] = {&city->demand, &city->bases, &city->hospitals};
    cb_status status = CB_OK;
    for (size_t k = 0; k < CB_COUNT(lists) && (status == CB_OK || status == CB_BAD_INPUT); k++) {
        cb_keep_first(&status,
                      cb_roads_attach(&city->travel.roads, pool, lists[k], options, error));
    }
    return status;
}

static cb_status count_closed_bases(cb_city *city, cb_error *error) {
    for (int base = 0; base < city->bases.count; base++) {
        city->closed_bases += !cb_base_is_open(city, base);
    }
    if (city->closed_bases == city->bases.count) {
        return CB_REJECT(error, ((cb_origin){city->bases.file, 0}),
                         "every base has a capacity of 0; expected at least one that is open");
    }
    return CB_OK;
}

cb_status cb_city_finish(cb_city *city, int priorities, cb_pool *pool, const cb_options *options,
                         cb_error *error) {
    CB_TRY(count_closed_bases(city, error));
    if (priorities > 1) {
        repeat_demand(&city->demand, priorities, pool);
    }
    CB_TRY(cb_pool_check(pool, error));
    return city->travel.model == CB_BY_ROADS ? attach_places(city, pool, options, error) : CB_OK;
}

long cb_total_capacity(const cb_city *city) {
    long room = 0;
    for (int base = 0; base < city->bases.count; base++) {
        room += city->capacity[base];
    }
    return room;
}

cb_status cb_check_routes(const cb_city *city, cb_error *error) {
    const cb_places *nodes = &city->travel.roads.nodes;
    double steps = (double)nodes->count * city->bases.count;
    if (steps <= CB_MOST_ROUTE_STEPS) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){nodes->file, 0}),
                     "%d road nodes and %d bases make %.0f steps of routes; the limit for "
                     "simulating a policy is %d. Cut the map to the service's area",
                     nodes->count, city->bases.count, steps, CB_MOST_ROUTE_STEPS);
}
