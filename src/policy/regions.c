#include "policy/regions.h"

#include "policy/clusters.h"
#include "scenario/views.h"

/* The centres, as a list of places that drives can be measured between. */
static cb_places centres_as_places(const cb_regions *regions, cb_pool *pool) {
    const cb_places *demand = &regions->scenario->demand;
    cb_places centres = {
        .count = regions->count,
        .position = CB_NEW(pool, cb_position, regions->count),
        .access = CB_NEW(pool, cb_access, regions->count),
    };
    for (int region = 0; region < regions->count && !pool->failed; region++) {
        centres.position[region] = demand->position[regions->centre[region]];
        centres.access[region] =
            demand->access ? demand->access[regions->centre[region]] : (cb_access){0};
    }
    return centres;
}

static int nearest_region(const cb_regions *regions, cb_position position) {
    return cb_nearest_find(regions->landmarks, regions->count,
                           cb_vector_of(regions->scenario->travel.surface, position));
}

/* Sets `between`, with a row for each region: the drives to it from each centre. */
static cb_status chart_roads(cb_regions *regions, const cb_policy_context *context,
                             double **between, cb_error *error) {
    const cb_travel *travel = &regions->scenario->travel;
    int nodes = travel->model == CB_BY_ROADS ? travel->roads.nodes.count : 0;
    cb_places centres = centres_as_places(regions, context->pool);
    regions->landmarks = CB_NEW(context->pool, cb_landmark, regions->count);
    regions->of_node = nodes > 0 ? CB_NEW(context->pool, int, nodes) : NULL;
    *between = CB_NEW_TABLE(context->pool, double, regions->count, regions->count);
    CB_TRY(cb_pool_check(context->pool, error));
    for (int region = 0; region < regions->count; region++) {
        regions->landmarks[region] =
            (cb_landmark){cb_vector_of(travel->surface, centres.position[region]), region, 0};
    }
    cb_nearest_arrange(regions->landmarks, regions->count);
    for (int node = 0; node < nodes; node++) {
        regions->of_node[node] = nearest_region(regions, travel->roads.nodes.position[node]);
    }
    return cb_travel_measure(travel, (cb_drives){&centres, &centres, false, *between},
                             context->options, error);
}

static void fill_view(const cb_regions *regions, const cb_scenario *view, const double *between,
                      cb_region_view *filled) {
    int bases = view->bases.count;
    for (int point = 0; point < view->workload.points; point++) {
        filled->calls[regions->of_point[point]] += view->workload.weight[point];
        filled->scored[regions->of_point[point]] += view->scored[point] * view->scored_share;
    }
    for (int region = 0; region < regions->count; region++) {
        int point = regions->centre[region];
        for (int base = 0; base < bases; base++) {
            filled->minutes[base * regions->count + region] =
                (float)cb_responses_to(&view->workload, point)[base];
        }
        for (int from = 0; between && from < regions->count; from++) {
            filled->minutes[(bases + from) * regions->count + region] =
                (float)(cb_response_factor(view, point) * between[region * regions->count + from]);
        }
    }
}

cb_status cb_regions_build(cb_regions *regions, int wanted, const cb_policy_context *context,
                           cb_error *error) {
    const cb_scenario *scenario = context->scenario;
    cb_pool *pool = context->pool;
    cb_clusters clusters;
    CB_TRY(cb_clusters_find(&clusters, scenario, wanted, pool, error));
    bool has_roads = scenario->travel.model != CB_BY_MATRIX;
    *regions = (cb_regions){
        .scenario = scenario,
        .count = clusters.count,
        .sites = scenario->bases.count + (has_roads ? clusters.count : 0),
        .centre = clusters.centre,
        .of_point = clusters.of_point,
    };
    double *between = NULL;
    CB_TRY(has_roads ? chart_roads(regions, context, &between, error) : CB_OK);
    for (int period = 0; period < scenario->week->periods; period++) {
        regions->period[period] = (cb_region_view){
            CB_NEW(pool, double, regions->count), CB_NEW(pool, double, regions->count),
            CB_NEW_TABLE(pool, float, regions->sites, regions->count)};
        CB_TRY(cb_pool_check(pool, error));
        fill_view(regions, cb_view(scenario, period, 0), between, &regions->period[period]);
    }
    return CB_OK;
}

cb_stand cb_stand_after(const cb_regions *regions, const cb_state *state, int ambulance, int base,
                        double minutes) {
    cb_whereabouts where = state->foresee(state->world, ambulance, base, minutes);
    if (where.left == 0 || !regions->landmarks) {
        return (cb_stand){base, where.left};
    }
    int region =
        regions->of_node ? regions->of_node[where.node] : nearest_region(regions, where.position);
    return (cb_stand){regions->scenario->bases.count + region, 0};
}
