/* A matrix knows nothing of the way between two places, so a drive to a base is always finished,
 * and a response from there needs turnout. */
#include "sim/router.h"

/* A route point's node counts through the bases, the hospitals and the demand points, in that
 * order. Each period has its matrix's number for all of them. */
typedef struct {
    const int *id[CB_MOST_PERIODS];
} numbering;

static cb_route_point route_point_of(const cb_router *router, const cb_places *places, int index) {
    const cb_scenario *scenario = router->scenario;
    int node = index + (places != &scenario->city.bases ? scenario->city.bases.count : 0);
    return (cb_route_point){
        .node = node + (places == &scenario->city.demand ? scenario->city.hospitals.count : 0)};
}

static double time_from(const cb_router *router, const cb_route_point *route_point, int node) {
    const int *id = ((const numbering *)router->data)->id[route_point->period];
    const cb_matrix *matrix = &router->scenario->periods[route_point->period].travel->matrix;
    return route_point->lead +
           (router->knows_drives ? cb_matrix_time(matrix, id[route_point->node], id[node]) : 0);
}

static double to_base(const cb_router *router, const cb_route_point *route_point, int base) {
    return time_from(router, route_point, base);
}

static cb_route_point locate(const cb_router *router, cb_journey *journey, double left) {
    double turnout = router->scenario->city.travel.turnout;
    double last_stage = journey->minutes - journey->start.lead;
    if (left > last_stage && journey->start.lead > 0) {
        return (cb_route_point){
            .node = journey->start.node, .lead = left - last_stage, .turnout = turnout};
    }
    return (cb_route_point){.node = journey->base, .lead = left, .turnout = turnout};
}

static double to_point(const cb_router *router, cb_search_cache *search_cache,
                       const cb_route_point *route_point, int point, double limit) {
    (void)search_cache;
    (void)limit;
    return time_from(router, route_point,
                     route_point_of(router, &router->scenario->city.demand, point).node);
}

static const int *number(const cb_view *view, cb_pool *pool) {
    const cb_places *lists[] = {&view->scenario->city.bases, &view->scenario->city.hospitals,
                                &view->scenario->city.demand};
    int *ids = CB_NEW(pool, int,
                      view->scenario->city.bases.count + view->scenario->city.hospitals.count +
                          view->scenario->city.demand.count);
    int count = 0;
    for (size_t list = 0; ids && list < CB_COUNT(lists); list++) {
        for (int k = 0; k < lists[list]->count; k++) {
            ids[count++] = cb_names_find(&view->period->travel->matrix.ids, lists[list]->id[k]);
        }
    }
    return ids;
}

cb_status cb_router_of_matrix(cb_router *router, cb_pool *pool, cb_error *error) {
    static const cb_router_type type = {route_point_of, to_base, locate, to_point};
    numbering *ids = CB_NEW(pool, numbering, 1);
    for (int period = 0; ids && period < router->scenario->week->periods; period++) {
        ids->id[period] = number(cb_view_of(router->scenario, period, 0), pool);
    }
    router->type = &type;
    router->data = ids;
    return cb_pool_check(pool, error);
}
