#include "study/sites/search.h"

#include <gsl/gsl_sort.h>
#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "bound/variants/sites/candidate_sites.h"
#include "scenario/mean_cost.h"
#include "scenario/periods.h"

enum {
    SAMPLED_SITES = 800,
    NEIGHBOURS = 200,
    PAIRS_AT_ONCE = 1000000 /* of site and point, which bounds memory */
};

/* Among sites that save as much, this weight on each minute saved favours the nearer. */
static const double TIE_BREAK = 1e-7;

static cb_status list_access_nodes(const cb_roads *roads, cb_pool *pool, cb_places *sites,
                                   cb_error *error) {
    sites->count = roads->access_node_count;
    sites->position = CB_NEW(pool, cb_position, sites->count);
    sites->access = CB_NEW(pool, cb_access, sites->count);
    CB_TRY(cb_pool_check(pool, error));
    for (int k = 0; k < sites->count; k++) {
        cb_kd_point node = roads->access_nodes[k];
        sites->position[k] = roads->nodes.position[node.number];
        /* Of nodes at one position, a base that is typed in there would join this one. */
        sites->access[k].node = cb_kd_tree_nearest(roads->access_nodes, sites->count, node.vector);
    }
    return CB_OK;
}

cb_status cb_list_anywhere(const cb_scenario *scenario, cb_pool *pool, cb_places *sites,
                           cb_error *error) {
    const cb_travel *travel = scenario->periods[0].travel;
    *sites = (cb_places){0};
    if (travel->model == CB_BY_ROADS) {
        return list_access_nodes(&travel->roads, pool, sites, error);
    }
    if (travel->model == CB_BY_MATRIX) {
        sites->count = travel->matrix.ids.count;
        sites->id = travel->matrix.ids.name;
        sites->name = sites->id;
        return CB_OK;
    }
    cb_candidate_sites cells;
    CB_TRY(cb_candidate_sites_build(&cells, pool, cb_view_of(scenario, 0, 0), error));
    sites->count = cells.count;
    sites->position = cells.position;
    return CB_OK;
}

static void *gathered(const void *items, size_t size, const int *chosen, int count, cb_pool *pool) {
    char *some = items ? cb_pool_alloc(pool, (size_t)count, size, alignof(max_align_t)) : NULL;
    for (size_t k = 0; some && k < (size_t)count; k++) {
        memcpy(some + k * size, (const char *)items + (size_t)chosen[k] * size, size);
    }
    return some;
}

cb_places cb_places_among(const cb_places *places, const int *chosen, int count, cb_pool *pool) {
    return (cb_places){
        .file = places->file,
        .count = count,
        .id = gathered(places->id, sizeof *places->id, chosen, count, pool),
        .name = gathered(places->name, sizeof *places->name, chosen, count, pool),
        .position = gathered(places->position, sizeof *places->position, chosen, count, pool),
        .access = gathered(places->access, sizeof *places->access, chosen, count, pool),
    };
}

void cb_scored_period_shares(const cb_scenario *scenario, double shares[CB_MOST_PERIODS]) {
    cb_period_shares(scenario->week, scenario->run.horizon, shares);
    double scored = cb_scored_share(scenario, 0, scenario->run.horizon);
    for (int period = 0; period < scenario->week->periods && scored > 0; period++) {
        shares[period] *= cb_view_of(scenario, period, 0)->scored_share / scored;
    }
}

/* What a point costs under a placement, and if its nearest ambulance is moved away. */
typedef struct {
    float cost;
    float otherwise;
    int nearest; /* the ambulance */
} service;

/* The gains of some sites in one period. */
typedef struct {
    const cb_site_search *search;
    const cb_view_tables *part;
    double share; /* of the period */
    int count;
    double *response;   /* a row for each point, a column for each site */
    float *cost;        /* a row for each site, a column for each point */
    bool *is_dominated; /* by a base that is as near to every point */
    double *gain;
    /* Of one placement. */
    int placed;
    bool has_spare; /* an ambulance that the placement has no use for */
    double chance;
    service *served;
    double *lost; /* a row for each worker: what moving each ambulance away would cost */
} pricing;

static service service_of(const pricing *job, int point) {
    const cb_view *view = job->part->view;
    const double *response = cb_responses_to(&view->period->workload, point);
    const int *bases = cb_coverage_sites(&job->part->coverage, job->placed);
    service found = {INFINITY, INFINITY, 0};
    for (int k = 0; k < job->placed; k++) {
        float cost = (float)cb_mean_cost(&view->standard->measure, point, 0, response[bases[k]]);
        found = cost < found.cost
                    ? (service){cost, found.cost, k}
                    : (service){found.cost, fminf(found.otherwise, cost), found.nearest};
    }
    return found;
}

static bool is_dominated(const pricing *job, size_t site) {
    const cb_workload *workload = &job->part->view->period->workload;
    int point = 0;
    for (int base = 0; base < workload->sites && point < workload->points; base++) {
        point = 0;
        while (point < workload->points &&
               cb_responses_to(workload, point)[base] <=
                   job->response[(size_t)point * (size_t)job->count + site]) {
            point++;
        }
    }
    return point == workload->points;
}

static cb_status price_alone(void *context, cb_task task) {
    const pricing *job = context;
    const cb_view *view = job->part->view;
    const cb_workload *workload = &view->period->workload;
    float *cost = job->cost + task.index * (size_t)workload->points;
    double minutes_saved = 0;
    for (int point = 0; point < workload->points; point++) {
        double response = job->response[(size_t)point * (size_t)job->count + task.index];
        cost[point] = (float)cb_mean_cost(&view->standard->measure, point, 0, response);
        minutes_saved +=
            view->scored[point] * cb_max(0, cb_least_response(workload, point) - response);
    }
    job->is_dominated[task.index] = is_dominated(job, task.index);
    job->gain[task.index] += job->share * TIE_BREAK * minutes_saved;
    return CB_OK;
}

static cb_status price_exchange(void *context, cb_task task) {
    const pricing *job = context;
    const cb_view *view = job->part->view;
    if (job->is_dominated[task.index]) {
        return CB_OK;
    }
    int points = view->period->workload.points;
    const float *cost = job->cost + task.index * (size_t)points;
    double *lost = job->lost + (size_t)task.worker * (size_t)job->part->coverage.rows;
    memset(lost, 0, (size_t)job->placed * sizeof *lost);
    double saved = 0;
    for (int point = 0; point < points; point++) {
        service now = job->served[point];
        double with_site = cb_min(now.cost, cost[point]);
        saved += view->scored[point] * (now.cost - with_site);
        lost[now.nearest] += view->scored[point] * (cb_min(now.otherwise, cost[point]) - with_site);
    }
    double least_lost = job->has_spare ? 0 : saved;
    for (int k = 0; k < job->placed; k++) {
        least_lost = cb_min(least_lost, lost[k]);
    }
    job->gain[task.index] += job->share * job->chance * (saved - least_lost);
    return CB_OK;
}

static cb_status for_each_site(pricing *job, cb_status (*run)(void *, cb_task), cb_error *error) {
    cb_job tasks = {run, job, (size_t)job->count, "Choosing a site", CB_WHOLE_STAGE};
    return cb_parallel(tasks, job->search->options, error);
}

/* A call that finds none free is taken by one. All numbers beyond the table's rows are alike. */
static cb_status price_placements(pricing *job, cb_error *error) {
    const cb_site_search *search = job->search;
    int rows = job->part->coverage.rows;
    double calls = 0;
    for (int m = 0; m <= search->tables->fleet; m++) {
        calls += (double)search->found_free[m];
    }
    for (int row = 1; row <= rows; row++) {
        job->placed = cb_min_int(row, rows - 1);
        job->has_spare = row == rows;
        job->chance = 0;
        for (int m = 0; m <= search->tables->fleet; m++) {
            bool is_row = cb_min_int(cb_max_int(m, 1), rows) == row;
            job->chance += is_row ? (double)search->found_free[m] / cb_max(1, calls) : 0;
        }
        for (int k = 0; job->chance > 0 && k < job->part->view->period->workload.points; k++) {
            job->served[k] = service_of(job, k);
        }
        CB_TRY(job->chance > 0 ? for_each_site(job, price_exchange, error) : CB_OK);
    }
    return CB_OK;
}

static cb_status price_sites(pricing *job, const cb_places *sites, cb_pool *pool, cb_error *error) {
    const cb_tables *tables = job->search->tables;
    const cb_scenario *scenario = tables->scenario;
    const cb_options *options = job->search->options;
    int points = scenario->city.demand.count;
    double shares[CB_MOST_PERIODS];
    cb_scored_period_shares(scenario, shares);
    job->response = CB_NEW_TABLE(pool, double, points, job->count);
    job->cost = CB_NEW_TABLE(pool, float, job->count, points);
    job->is_dominated = CB_NEW(pool, bool, job->count);
    job->served = CB_NEW(pool, service, points);
    for (int period = 0; period < scenario->week->periods; period++) {
        if (shares[period] == 0) {
            continue;
        }
        job->part = cb_tables_part(tables, period, 0);
        job->share = shares[period];
        job->lost =
            CB_NEW_TABLE(pool, double, cb_options_threads(options), job->part->coverage.rows);
        CB_TRY(cb_pool_check(pool, error));
        CB_TRY(cb_measure_responses(scenario, &scenario->periods[period], sites, job->response,
                                    options, error));
        CB_TRY(for_each_site(job, price_alone, error));
        CB_TRY(price_placements(job, error));
    }
    return CB_OK;
}

typedef struct {
    int site;
    double gain;
} choice;

static cb_status try_sites(const cb_site_search *search, const int *tried, int count, choice *best,
                           cb_error *error) {
    int at_once = cb_max_int(1, PAIRS_AT_ONCE / search->tables->scenario->city.demand.count);
    cb_status status = CB_OK;
    for (int first = 0; first < count && status == CB_OK; first += at_once) {
        cb_pool pool = {0};
        pricing job = {.search = search, .count = cb_min_int(at_once, count - first)};
        cb_places some = cb_places_among(search->sites, tried + first, job.count, &pool);
        job.gain = CB_NEW(&pool, double, job.count);
        status = price_sites(&job, &some, &pool, error);
        for (int k = 0; status == CB_OK && !pool.failed && k < job.count; k++) {
            *best = job.gain[k] > best->gain ? (choice){tried[first + k], job.gain[k]} : *best;
        }
        cb_pool_release(&pool);
    }
    return status;
}

static cb_status try_neighbours(const cb_site_search *search, cb_pool *pool, choice *best,
                                cb_error *error) {
    const cb_places *sites = search->sites;
    cb_surface surface = search->tables->scenario->city.travel.surface;
    double *km = CB_NEW(pool, double, sites->count);
    CB_TRY(cb_pool_check(pool, error));
    for (int k = 0; k < sites->count; k++) {
        km[k] = cb_straight_distance(surface, sites->position[best->site], sites->position[k]);
    }
    size_t nearest[NEIGHBOURS];
    int tried[NEIGHBOURS];
    gsl_sort_smallest_index(nearest, NEIGHBOURS, km, 1, (size_t)sites->count);
    for (int k = 0; k < NEIGHBOURS; k++) {
        tried[k] = (int)nearest[k];
    }
    return try_sites(search, tried, NEIGHBOURS, best, error);
}

/* Steps of the golden ratio spread a sample evenly, and fall in with no grid's rows. */
static cb_status search_sites(const cb_site_search *search, cb_pool *pool, choice *best,
                              cb_error *error) {
    int sites = search->sites->count;
    bool samples = !search->sites->id && sites > SAMPLED_SITES + NEIGHBOURS;
    int count = samples ? SAMPLED_SITES : sites;
    int *tried = CB_NEW(pool, int, count);
    CB_TRY(cb_pool_check(pool, error));
    for (int k = 0; k < count; k++) {
        tried[k] = samples ? (int)(fmod(k * (sqrt(5) - 1) / 2, 1) * sites) : k;
    }
    CB_TRY(try_sites(search, tried, count, best, error));
    return samples && best->site >= 0 ? try_neighbours(search, pool, best, error) : CB_OK;
}

cb_status cb_search_for_site(const cb_site_search *search, int *best, cb_error *error) {
    cb_pool pool = {0};
    choice found = {-1, 0};
    cb_status status = search_sites(search, &pool, &found, error);
    cb_pool_release(&pool);
    *best = found.site;
    return status;
}
