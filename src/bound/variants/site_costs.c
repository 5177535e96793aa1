/* Tabulates the costs of site_costs.h. After a wait, the best cluster is found by branch and bound:
 * a district's least drives bound the cost of all its clusters. */
#include "bound/variants/site_costs.h"

#include <math.h>
#include <string.h>

enum {
    WAIT_STEPS = 64
};

/* A district that could save no more than this is scored by its bound, and is not searched. */
static const double WAIT_TOLERANCE = 1e-4;

static void tabulate(cb_site_costs *costs, double wait) {
    const cb_view *view = costs->site_times->view;
    double *cost = costs->by_tick;
    for (int priority = 0; priority < view->scenario->priority_count; priority++) {
        int point = priority * view->scenario->city.demand_rows;
        for (int ticks = 0; ticks < costs->ticks; ticks++) {
            double drive = cb_tick_minutes(ticks);
            for (const cb_objective *term = costs->objective; term; term = term->next, cost++) {
                *cost = cb_mean_cost_without_turnout(&term->measure, point, wait, drive);
                /* Pricing stops at the first cluster that is too dear, so none may fall. */
                *cost = ticks > 0 ? cb_max(*cost, cost[-costs->terms]) : *cost;
            }
        }
    }
}

static void describe_point(cb_site_costs *costs, int place) {
    const cb_site_times *site_times = costs->site_times;
    const cb_view *view = site_times->view;
    int point = site_times->point[place];
    const double *response = cb_responses_to(&view->period->workload, point);
    double *weight = costs->weight + (size_t)place * (size_t)costs->terms;
    costs->priority[place] = cb_priority_index(view->scenario, point);
    for (const cb_objective *term = costs->objective; term; term = term->next) {
        *weight++ = term->weight[point];
    }
    for (int base = 0; base < costs->bases; base++) {
        costs->from_base[(size_t)base * (size_t)site_times->points + (size_t)place] =
            cb_point_cost(costs->objective, point, response[base]);
    }
}

static int longest_drive(const cb_site_times *site_times) {
    int longest = 0;
    for (size_t k = 0; k < cb_site_times_row(site_times, site_times->points); k++) {
        longest = cb_max_int(longest, site_times->sampled[k]);
    }
    return longest;
}

cb_status cb_site_costs_build(cb_site_costs *costs, cb_pool *pool, const cb_site_times *site_times,
                              const cb_objective *objective, const cb_options *options,
                              cb_error *error) {
    const cb_view *view = site_times->view;
    *costs = (cb_site_costs){
        .site_times = site_times,
        .objective = objective,
        .ticks = longest_drive(site_times) + 1,
        .bases = view->period->workload.sites,
    };
    for (const cb_objective *term = objective; term; term = term->next) {
        costs->terms++;
    }
    costs->weight = CB_NEW_TABLE(pool, double, site_times->points, costs->terms);
    costs->priority = CB_NEW(pool, int, site_times->points);
    costs->by_tick =
        CB_NEW_TABLE(pool, double, view->scenario->priority_count * costs->terms, costs->ticks);
    costs->from_base = CB_NEW_TABLE(pool, double, costs->bases, site_times->points);
    CB_TRY(cb_pool_check(pool, error));
    tabulate(costs, 0);
    for (int place = 0; place < site_times->points; place++) {
        describe_point(costs, place);
    }
    return cb_rank_clusters(&costs->nearest, pool, site_times, options, error);
}

typedef struct {
    cb_site_costs costs; /* after the wait at hand */
    uint16_t *least;     /* a row for each district: its least ticks to each point */
    double *bound;       /* of each district */
    int *members;        /* the clusters of the districts that are searched */
    double *cost;        /* of each of those */
} median_search;

static void measure_districts(median_search *search) {
    const cb_site_times *site_times = search->costs.site_times;
    size_t points = (size_t)site_times->points;
    memset(search->least, 0xFF, points * (size_t)site_times->districts.count * sizeof(uint16_t));
    for (size_t place = 0; place < points; place++) {
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, (int)place);
        for (int cluster = 0; cluster < site_times->clusters; cluster++) {
            uint16_t *least =
                &search->least[(size_t)site_times->districts.group[cluster] * points + place];
            *least = ticks[cluster] < *least ? ticks[cluster] : *least;
        }
    }
}

/* Returns the least bound. */
static double bound_districts(median_search *search) {
    const cb_site_times *site_times = search->costs.site_times;
    const uint16_t *ticks = search->least;
    double least = INFINITY;
    for (int district = 0; district < site_times->districts.count; district++) {
        double bound = 0;
        for (int place = 0; place < site_times->points; place++) {
            bound += cb_site_cost(&search->costs, place, *ticks++);
        }
        search->bound[district] = bound;
        least = cb_min(least, bound);
    }
    return least;
}

/* The least cost of any cluster in the districts whose bounds are at most `limit`. */
static double search_districts(median_search *search, double limit) {
    const cb_site_times *site_times = search->costs.site_times;
    int count = 0;
    for (int cluster = 0; cluster < site_times->clusters; cluster++) {
        if (search->bound[site_times->districts.group[cluster]] <= limit) {
            search->cost[count] = 0;
            search->members[count++] = cluster;
        }
    }
    for (int place = 0; place < site_times->points; place++) {
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
        for (int k = 0; k < count; k++) {
            search->cost[k] += cb_site_cost(&search->costs, place, ticks[search->members[k]]);
        }
    }
    double least = INFINITY;
    for (int k = 0; k < count; k++) {
        least = cb_min(least, search->cost[k]);
    }
    return least;
}

static double least_after(median_search *search, double wait) {
    tabulate(&search->costs, wait);
    double lowest = bound_districts(search);
    double limit = search_districts(search, lowest) - WAIT_TOLERANCE;
    return cb_max(lowest, cb_min(limit, search_districts(search, limit)));
}

/* From a wait this long on, every term's cost rises by at least its own slope. */
static cb_cost_tail tail_of(const cb_site_costs *costs) {
    cb_cost_tail whole = {0, 0};
    for (const cb_objective *term = costs->objective; term; term = term->next) {
        cb_cost_tail tail = cb_cost_tail_of(&term->measure);
        double slope = cb_wait_slope(&term->measure);
        whole.minutes = cb_max(whole.minutes, tail.minutes);
        for (int place = 0; place < costs->site_times->points; place++) {
            whole.slope += term->weight[costs->site_times->point[place]] * slope;
        }
    }
    return whole;
}

cb_status cb_price_waits_at_sites(cb_coverage *coverage, const cb_site_costs *costs,
                                  cb_pool *scratch, cb_error *error) {
    const cb_site_times *site_times = costs->site_times;
    int rows = site_times->view->scenario->priority_count * costs->terms;
    median_search search = {
        .costs = *costs,
        .least = CB_NEW_TABLE(scratch, uint16_t, site_times->districts.count, site_times->points),
        .bound = CB_NEW(scratch, double, site_times->districts.count),
        .members = CB_NEW(scratch, int, site_times->clusters),
        .cost = CB_NEW(scratch, double, site_times->clusters),
    };
    search.costs.by_tick = CB_NEW_TABLE(scratch, double, rows, costs->ticks);
    CB_TRY(cb_pool_check(scratch, error));
    measure_districts(&search);
    cb_cost_tail tail = tail_of(costs);
    double cost = coverage->v[1];
    for (int band = 0; band < CB_WAIT_BANDS; band++) {
        if (band % (CB_WAIT_BANDS / WAIT_STEPS) == 0) {
            cost = cb_max(cost, least_after(&search, tail.minutes * band / CB_WAIT_BANDS));
        }
        coverage->after_wait[band] = cost;
    }
    double last = least_after(&search, tail.minutes);
    coverage->bands_per_minute = CB_WAIT_BANDS / tail.minutes;
    coverage->after_bands = cb_max(cost, last);
    coverage->slope = last >= cost ? tail.slope : 0;
    return CB_OK;
}
