#include "moveup/model.h"

#include "moveup/node_rewards.h"

static cb_status lay_roads(cb_moveup_model *model, cb_pool *pool, const cb_view *view,
                           cb_error *error) {
    const cb_roads *roads = &view->scenario->city.travel.roads;
    cb_arc *arcs = CB_NEW(pool, cb_arc, roads->arc_count);
    CB_TRY(cb_pool_check(pool, error));
    int count = 0;
    for (int k = 0; k < roads->arc_count; k++) {
        cb_arc arc = roads->forward.arcs[k];
        if (roads->connected[arc.from] && roads->connected[arc.to]) {
            arcs[count++] =
                (cb_arc){arc.from, arc.to, arc.minutes * cb_routine_factor(view->period)};
        }
    }
    CB_TRY(cb_graph_build(&model->forward, pool, roads->nodes.count, arcs, count, false, error));
    return cb_graph_build(&model->backward, pool, roads->nodes.count, arcs, count, true, error);
}

/* Returns this place's part in the mean drive back to the road. */
static double release_at(cb_moveup_model *model, const cb_view *view, cb_access place,
                         double chance) {
    model->release[place.node] += chance;
    return chance * place.minutes * cb_routine_factor(view->period);
}

/* Finds where calls end. Returns the mean time from reaching the scene to being free on the road.
 */
static double follow_calls(cb_moveup_model *model, const cb_view *view) {
    const cb_workload *calls = &view->period->workload;
    double minutes = 0;
    for (int point = 0; point < calls->points; point++) {
        double weight = calls->weight[point];
        double carried = weight * cb_transport_at(calls, point);
        minutes += weight * cb_mean_service_time(calls, point);
        minutes +=
            release_at(model, view, view->scenario->city.demand.access[point], weight - carried);
        for (int k = 0; k < calls->trips_per_point; k++) {
            cb_access hospital =
                view->scenario->city.hospitals.access[cb_trips_from(calls, point)[k].hospital];
            minutes +=
                release_at(model, view, hospital, carried * cb_trips_from(calls, point)[k].chance);
        }
    }
    return minutes;
}

cb_status cb_moveup_model_build(cb_moveup_model *model, cb_pool *pool, const cb_view *view,
                                const cb_options *options, cb_error *error) {
    int nodes = view->scenario->city.travel.roads.nodes.count;
    *model = (cb_moveup_model){
        .rate = view->scenario->calls_an_hour / 60,
        .answer = CB_NEW(pool, cb_answer, nodes),
        .release = CB_NEW(pool, double, nodes),
    };
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(lay_roads(model, pool, view, error));
    CB_TRY(cb_measure_answers(view, model->answer, options, error));
    double service = follow_calls(model, view);
    for (int node = 0; node < nodes; node++) {
        model->answer[node].busy += service;
    }
    return CB_OK;
}
