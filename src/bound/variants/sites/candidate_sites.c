/* Lists and measures the sites of candidate_sites.h. A cell counts from its nearest part. */
#include "bound/variants/sites/candidate_sites.h"

#include <math.h>

#include "scenario/views.h"

enum {
    MOST_POINTS = 25000,
    MOST_MATRIX_PLACES = 8000,
    MOST_CELLS = 120000,
    MOST_CLUSTERS = 16000,
    CLUSTER_PAIRS = 27000000 /* clusters times points, which bounds memory and work */
};

/* Cells times points, which bounds the work of measuring them. */
static const double MOST_CELL_PAIRS = 2e8;

const char *cb_candidate_sites_refusal(const cb_scenario *scenario) {
    if (!scenario->city.knows_every_drive) {
        return "it needs the time from every place to every other, and the matrix is not square";
    }
    if (scenario->city.demand.count > MOST_POINTS) {
        return "it can take at most 25,000 demand points, so merge them into larger cells";
    }
    if (scenario->periods[0].travel->matrix.ids.count > MOST_MATRIX_PLACES) {
        return "it can take a matrix of at most 8,000 places";
    }
    return NULL;
}

int cb_most_clusters(const cb_scenario *scenario) {
    return cb_min_int(MOST_CLUSTERS, CLUSTER_PAIRS / scenario->city.demand.count);
}

cb_workload cb_workload_off_base(const cb_view *view) {
    cb_workload workload = view->period->workload;
    workload.turnout = cb_distribution_constant(0);
    return workload;
}

static double most_cells(const cb_scenario *scenario) {
    return cb_min(MOST_CELLS, MOST_CELL_PAIRS / scenario->city.demand.count);
}

static cb_status list_roads(cb_candidate_sites *sites, cb_pool *pool, cb_error *error) {
    const cb_scenario *scenario = sites->view->scenario;
    CB_TRY(cb_road_sites_build(&sites->on_roads, pool, &scenario->city.travel.roads,
                               &scenario->city.demand, most_cells(scenario), error));
    sites->count = sites->on_roads.count;
    sites->position = sites->on_roads.position;
    return CB_OK;
}

static void set_turnout(cb_candidate_sites *sites, const cb_places *places, double turnout) {
    for (int k = 0; k < places->count; k++) {
        if (cb_is_closed(&sites->view->scenario->city, places, k)) {
            continue;
        }
        int id = cb_names_find(&sites->view->period->travel->matrix.ids, places->id[k]);
        if (id >= 0) {
            sites->turnout[id] = turnout;
        }
    }
}

static cb_status list_matrix_places(cb_candidate_sites *sites, cb_pool *pool, cb_error *error) {
    const cb_scenario *scenario = sites->view->scenario;
    sites->count = sites->view->period->travel->matrix.ids.count;
    sites->turnout = CB_NEW(pool, double, sites->count);
    CB_TRY(cb_pool_check(pool, error));
    /* A site's time is scored as a drive, which a turnout can be part of only if both are fixed. */
    const cb_workload *calls = &sites->view->period->workload;
    bool is_fixed = calls->variation == 0 && cb_distribution_is_constant(&calls->turnout);
    set_turnout(sites, &scenario->city.bases, is_fixed ? scenario->city.travel.turnout : 0);
    set_turnout(sites, &scenario->city.demand, 0);
    set_turnout(sites, &scenario->city.hospitals, 0);
    return CB_OK;
}

/* Drives between places stay inside the box round them all. */
static void find_box(const cb_scenario *scenario, cb_position *low, cb_position *high) {
    const cb_places *lists[] = {&scenario->city.demand, &scenario->city.bases,
                                &scenario->city.hospitals};
    cb_position origin = scenario->city.demand.position[0];
    *low = origin;
    *high = origin;
    for (size_t list = 0; list < CB_COUNT(lists); list++) {
        for (int k = 0; k < lists[list]->count; k++) {
            if (cb_is_closed(&scenario->city, lists[list], k)) {
                continue;
            }
            cb_position at = lists[list]->position[k];
            at.x = origin.x + cb_east_of(scenario->city.travel.surface, origin.x, at.x);
            *low = (cb_position){cb_min(low->x, at.x), cb_min(low->y, at.y)};
            *high = (cb_position){cb_max(high->x, at.x), cb_max(high->y, at.y)};
        }
    }
}

static cb_status list_cells(cb_candidate_sites *sites, cb_pool *pool, cb_error *error) {
    const cb_scenario *scenario = sites->view->scenario;
    bool globe = scenario->city.travel.surface == CB_ON_GLOBE;
    cb_position low;
    cb_position high;
    find_box(scenario, &low, &high);
    /* Only max-coverage tells apart the cells of one cluster. */
    double cells = cb_times_are_fixed(scenario) ? most_cells(scenario) : cb_most_clusters(scenario);
    double width = (high.x - low.x) * (globe ? cos((low.y + high.y) * M_PI / 360) : 1);
    double shape = (width + 1e-12) / (high.y - low.y + 1e-12);
    int columns = (int)cb_clamp(sqrt(cells * shape), 1, cells);
    int rows = (int)(cells / columns);
    sites->half_cell = (cb_position){(high.x - low.x) / columns / 2, (high.y - low.y) / rows / 2};
    /* A degree of longitude is shortest at a cell's edge nearer the pole. */
    double steepness = tan(cb_max(fabs(low.y), fabs(high.y)) * M_PI / 180);
    sites->shrink = globe ? cb_max(0, 1 - 4 * steepness * sites->half_cell.y * M_PI / 180) : 1;
    sites->count = rows * columns;
    sites->position = CB_NEW(pool, cb_position, sites->count);
    CB_TRY(cb_pool_check(pool, error));
    for (int row = 0; row < rows; row++) {
        for (int column = 0; column < columns; column++) {
            sites->position[row * columns + column] =
                (cb_position){low.x + (2 * column + 1) * sites->half_cell.x,
                              low.y + (2 * row + 1) * sites->half_cell.y};
        }
    }
    return CB_OK;
}

cb_status cb_candidate_sites_build(cb_candidate_sites *sites, cb_pool *pool, const cb_view *view,
                                   cb_error *error) {
    const cb_scenario *scenario = view->scenario;
    *sites = (cb_candidate_sites){.view = view};
    if (scenario->city.travel.model == CB_BY_ROADS) {
        return list_roads(sites, pool, error);
    }
    return scenario->city.travel.model == CB_BY_MATRIX ? list_matrix_places(sites, pool, error)
                                                       : list_cells(sites, pool, error);
}

cb_site_router cb_site_router_new(cb_pool *pool, const cb_candidate_sites *sites) {
    cb_site_router search = {.sites = sites, .minutes = CB_NEW(pool, cb_lanes, sites->count)};
    if (sites->on_roads.stretch) {
        search.paths = cb_lane_paths_new(pool, &sites->on_roads.junctions.backward);
    }
    return search;
}

static void column_in_matrix(const cb_candidate_sites *sites, int point, cb_lanes *minutes,
                             int lane) {
    const cb_matrix *matrix = &sites->view->period->travel->matrix;
    int to = cb_names_find(&matrix->ids, sites->view->scenario->city.demand.id[point]);
    for (int site = 0; site < sites->count; site++) {
        minutes[site].at[lane] = cb_matrix_time(matrix, site, to);
    }
}

static void column_of_cells(const cb_candidate_sites *sites, int point, cb_lanes *minutes,
                            int lane) {
    const cb_travel *travel = &sites->view->scenario->city.travel;
    cb_position target = sites->view->scenario->city.demand.position[point];
    cb_position half = sites->half_cell;
    double middle = sites->position[sites->count / 2].x;
    target.x = middle + cb_east_of(travel->surface, middle, target.x);
    for (int site = 0; site < sites->count; site++) {
        cb_position centre = sites->position[site];
        cb_position nearest = {cb_clamp(target.x, centre.x - half.x, centre.x + half.x),
                               cb_clamp(target.y, centre.y - half.y, centre.y + half.y)};
        minutes[site].at[lane] = sites->shrink * cb_line_time(travel, nearest, target);
    }
}

CB_VECTORISED static void make_responses(const cb_site_router *search, const cb_lanes *factors) {
    cb_lanes factor = *factors;
    const cb_candidate_sites *sites = search->sites;
    for (int site = 0; site < sites->count; site++) {
        double turnout = sites->turnout ? sites->turnout[site] : 0;
        cb_lanes *minutes = &search->minutes[site];
        CB_EACH_LANE (lane) {
            minutes->at[lane] = factor.at[lane] * minutes->at[lane] + turnout;
        }
    }
}

void cb_site_router_run(const cb_site_router *search, const int *points, int count) {
    const cb_candidate_sites *sites = search->sites;
    const cb_view *view = sites->view;
    cb_access places[CB_LANES];
    cb_lanes factor;
    for (int lane = 0; lane < CB_LANES; lane++) {
        int point = points[cb_min_int(lane, count - 1)];
        factor.at[lane] = cb_response_factor(view->scenario, view->period, point);
        if (sites->on_roads.stretch) {
            places[lane] = view->scenario->city.demand.access[point];
        } else {
            (sites->turnout ? column_in_matrix : column_of_cells)(sites, point, search->minutes,
                                                                  lane);
        }
    }
    if (sites->on_roads.stretch) {
        cb_road_sites_times(&sites->on_roads, &search->paths, places, search->minutes);
    }
    make_responses(search, &factor);
}
