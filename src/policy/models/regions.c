#include "policy/models/regions.h"

#include <math.h>

#include "policy/models/clusters.h"
#include "scenario/views.h"

/* The centres and then the hospitals, as a list of places that drives can be measured between. */
static cb_places list_stops(const cb_regions *regions, cb_pool *pool) {
    const cb_scenario *scenario = regions->scenario;
    int count = regions->count + scenario->city.hospitals.count;
    cb_places stops = {.count = count,
                       .id = CB_NEW(pool, const char *, count),
                       .position = CB_NEW(pool, cb_position, count),
                       .access = CB_NEW(pool, cb_access, count)};
    for (int stop = 0; stop < count && !pool->failed; stop++) {
        const cb_places *list =
            stop < regions->count ? &scenario->city.demand : &scenario->city.hospitals;
        int place = stop < regions->count ? regions->centre[stop] : stop - regions->count;
        stops.id[stop] = list->id[place];
        stops.position[stop] = list->position ? list->position[place] : (cb_position){0, 0};
        stops.access[stop] = list->access ? list->access[place] : (cb_access){0};
    }
    return stops;
}

static int nearest_region(const cb_regions *regions, cb_position position) {
    return cb_kd_tree_nearest(regions->kd_points, regions->count,
                              cb_vector_of(regions->scenario->city.travel.surface, position));
}

static void index_centres(cb_regions *regions, const cb_places *stops, cb_pool *pool) {
    const cb_travel *travel = &regions->scenario->city.travel;
    int nodes = travel->model == CB_BY_ROADS ? travel->roads.nodes.count : 0;
    regions->kd_points = CB_NEW(pool, cb_kd_point, regions->count);
    regions->of_node = nodes > 0 ? CB_NEW(pool, int, nodes) : NULL;
    if (pool->failed) {
        return;
    }
    for (int region = 0; region < regions->count; region++) {
        regions->kd_points[region] =
            (cb_kd_point){cb_vector_of(travel->surface, stops->position[region]), region, 0};
    }
    cb_kd_tree_build(regions->kd_points, regions->count);
    for (int node = 0; node < nodes; node++) {
        regions->of_node[node] = nearest_region(regions, travel->roads.nodes.position[node]);
    }
}

/* `between` has a row for each region: the drives to it from each stop. */
static void fill_view(const cb_regions *regions, const double *between, cb_region_view *filled) {
    const cb_goal *goal = &filled->goal;
    int bases = goal->scenario->city.bases.count;
    int stops = regions->sites - bases;
    for (int point = 0; point < goal->period->workload.points; point++) {
        filled->calls[regions->of_point[point]] += goal->period->workload.weight[point];
        filled->scored[regions->of_point[point]] += goal->weight[point] * goal->scored_share;
    }
    for (int region = 0; region < regions->count; region++) {
        int point = regions->centre[region];
        for (int base = 0; base < bases; base++) {
            filled->minutes[base * regions->count + region] =
                (float)cb_responses_to(&goal->period->workload, point)[base];
        }
        for (int from = 0; from < stops; from++) {
            filled->minutes[(bases + from) * regions->count + region] =
                (float)(cb_response_factor(goal->scenario, goal->period, point) *
                        between[region * stops + from]);
        }
    }
}

cb_status cb_regions_build(cb_regions *regions, int wanted, const cb_policy_context *context,
                           cb_error *error) {
    const cb_scenario *scenario = context->scenario;
    cb_pool *pool = context->pool;
    cb_clusters clusters;
    cb_goal all_week;
    CB_TRY(cb_goal_build(&all_week, context, CB_ALL_PERIODS, error));
    CB_TRY(cb_clusters_find(&clusters, &all_week, wanted, pool, error));
    *regions = (cb_regions){.scenario = scenario,
                            .count = clusters.count,
                            .centre = clusters.centre,
                            .of_point = clusters.of_point};
    cb_places stops = list_stops(regions, pool);
    cb_places centres = stops;
    centres.count = regions->count;
    regions->sites =
        scenario->city.bases.count + (scenario->city.knows_every_drive ? stops.count : 0);
    double *between = CB_NEW_TABLE(pool, double, centres.count, stops.count);
    if (scenario->city.travel.model != CB_BY_MATRIX) {
        index_centres(regions, &stops, pool);
    }
    for (int period = 0; period < scenario->week->periods; period++) {
        cb_goal goal;
        CB_TRY(cb_goal_build(&goal, context, period, error));
        regions->period[period] = (cb_region_view){
            goal, CB_NEW(pool, double, regions->count), CB_NEW(pool, double, regions->count),
            CB_NEW_TABLE(pool, float, regions->sites, regions->count)};
        CB_TRY(cb_pool_check(pool, error));
        /* Only a matrix can differ between periods by more than a factor. */
        if (scenario->city.knows_every_drive &&
            (period == 0 || scenario->city.travel.model == CB_BY_MATRIX)) {
            CB_TRY(cb_travel_measure(goal.period->travel,
                                     (cb_drives){&centres, &stops, false, between},
                                     context->options, error));
        }
        fill_view(regions, between, &regions->period[period]);
    }
    return CB_OK;
}

static void add_point(const cb_regions *regions, const cb_goal *goal, int point,
                      cb_region_tier *calls) {
    const cb_workload *workload = &goal->period->workload;
    int centre = cb_tier_point(goal, calls->tier, regions->centre[calls->region]);
    const double *own = cb_responses_to(workload, point);
    const double *central = cb_responses_to(workload, centre);
    double scored = calls->tier->weight[point] * goal->scored_share;
    calls->scored += scored;
    for (int base = 0; base < workload->sites; base++) {
        calls->spread += scored * pow(own[base] - central[base], 2) / workload->sites;
    }
}

static void list_tier(const cb_regions *regions, const cb_goal *goal, int number,
                      cb_region_tiers *all) {
    const cb_tier *tier = &goal->tiers[number];
    int points = goal->period->workload.points;
    int *index = all->index + (size_t)number * (size_t)regions->count;
    for (int point = 0; point < points; point++) {
        index[regions->of_point[point]] |= cb_tier_has(goal, tier, point);
    }
    for (int region = 0; region < regions->count; region++) {
        index[region] = index[region] ? all->count++ : -1;
        if (index[region] >= 0) {
            int centre = cb_tier_point(goal, tier, regions->centre[region]);
            all->list[index[region]] = (cb_region_tier){tier, region, centre, 0, 0};
        }
    }
    for (int point = 0; point < points; point++) {
        if (cb_tier_has(goal, tier, point)) {
            add_point(regions, goal, point, &all->list[index[regions->of_point[point]]]);
        }
    }
}

cb_region_tiers cb_region_tiers_new(const cb_regions *regions, int period, cb_pool *pool) {
    const cb_goal *goal = &regions->period[period].goal;
    cb_region_tiers all = {0, CB_NEW_TABLE(pool, cb_region_tier, goal->tier_count, regions->count),
                           CB_NEW_TABLE(pool, int, goal->tier_count, regions->count)};
    for (int tier = 0; tier < goal->tier_count && !pool->failed; tier++) {
        list_tier(regions, goal, tier, &all);
    }
    for (int k = 0; k < all.count; k++) {
        all.list[k].spread = sqrt(all.list[k].spread / (all.list[k].scored + 1e-300));
    }
    return all;
}

double cb_region_tier_minutes(const cb_regions *regions, int period, int site,
                              const cb_region_tier *calls) {
    const cb_scenario *scenario = regions->scenario;
    const cb_goal *goal = &regions->period[period].goal;
    int centre = regions->centre[calls->region];
    int point = cb_tier_point(goal, calls->tier, centre);
    if (site < scenario->city.bases.count) {
        return (float)cb_responses_to(&goal->period->workload, point)[site];
    }
    double slower = cb_priority_of(scenario, point)->travel_factor /
                    cb_priority_of(scenario, centre)->travel_factor;
    return slower * cb_region_minutes(regions, period, site)[calls->region];
}

static cb_site_position position_at(const cb_regions *regions, cb_projected_position where,
                                    int base) {
    if (where.left == 0 || !regions->kd_points) {
        return (cb_site_position){base, where.left};
    }
    int region =
        regions->of_node ? regions->of_node[where.node] : nearest_region(regions, where.position);
    return (cb_site_position){regions->scenario->city.bases.count + region, 0};
}

cb_site_position cb_site_position_after(const cb_regions *regions, const cb_state *state,
                                        int ambulance, int base, double minutes) {
    return position_at(regions, state->project(state->world, ambulance, base, minutes), base);
}

static cb_projected_position project_from(const cb_regions *regions, const cb_state *state,
                                          int site, int base, double minutes) {
    const cb_scenario *scenario = regions->scenario;
    int region = site - scenario->city.bases.count;
    const cb_places *places = region < 0 ? &scenario->city.bases : &scenario->city.demand;
    int place = region < 0 ? site : regions->centre[region];
    return state->project_from(state->world, places, place, base, minutes);
}

cb_site_position cb_site_position_from(const cb_regions *regions, const cb_state *state, int site,
                                       int base, double minutes) {
    return position_at(regions, project_from(regions, state, site, base, minutes), base);
}

double cb_site_drive(const cb_regions *regions, const cb_state *state, int site, int base) {
    return project_from(regions, state, site, base, 0).left;
}
