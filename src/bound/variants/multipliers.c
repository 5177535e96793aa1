/* The search of multipliers.h, in single precision. */
#include "bound/variants/multipliers.h"

#include <math.h>
#include <string.h>

#include "base/lanes.h"
#include "bound/variants/sites/rho_order.h"

enum {
    WIDTH = 32,
    LEAST_COLUMNS = 600,
    STEPS_BETWEEN_FULL_PRICINGS = 12,
    PLACING_ROUNDS = 2
};

static const float FIRST_STEP_SIZE = 0.05F;
static const float LAST_STEP_SIZE = 0.003F;
static const float MOMENTUM = 0.8F;

/* A step is in proportion to the multiplier, whatever the scale of the costs. This share of the
 * mean multiplier is added, so that one of 0 can rise again. */
static const float LEAST_STEP_SHARE = 0.3F;

static float *costs_of(const cb_multipliers *search, const cb_columns *kind, int column) {
    return kind->cost + (size_t)column * (size_t)search->padded;
}

static cb_columns new_columns(cb_pool *pool, int count, int padded) {
    cb_columns kind = {
        .count = count,
        .site = CB_NEW(pool, int, count),
        .cost = CB_NEW_TABLE(pool, float, count, padded),
        .ranked = CB_NEW(pool, int, count),
        .rho = CB_NEW(pool, float, count),
    };
    for (int column = 0; column < count && !pool->failed; column++) {
        kind.site[column] = column;
        kind.ranked[column] = column;
    }
    return kind;
}

/* The cost from a point's cluster of some rank. */
static double ranked_cost(const cb_site_costs *costs, int place, int rank) {
    size_t row = cb_site_times_row(costs->site_times, place);
    size_t cluster = costs->nearest[row + (size_t)rank];
    return cb_site_cost(costs, place, costs->site_times->least[row + cluster]);
}

static void describe_point(cb_multipliers *search, int place) {
    const cb_site_costs *costs = search->costs;
    double least = ranked_cost(costs, place, 0);
    search->least_cost[place] = least;
    search->span[place] =
        (float)(ranked_cost(costs, place, costs->site_times->clusters - 1) - least);
    for (int term = 0; term < costs->terms; term++) {
        search->weight[place] += (float)costs->weight[place * costs->terms + term];
    }
    for (int base = 0; base < costs->bases; base++) {
        size_t row = (size_t)base * (size_t)costs->site_times->points;
        costs_of(search, &search->bases, base)[place] =
            (float)(costs->from_base[row + (size_t)place] - least);
    }
}

/* Of the columns of clusters from some rank on. */
static void fill_costs(cb_multipliers *search, int first_rank) {
    const cb_site_times *site_times = search->costs->site_times;
    const cb_columns *kind = &search->clusters;
    for (int place = 0; place < site_times->points; place++) {
        const uint16_t *ticks = site_times->least + cb_site_times_row(site_times, place);
        for (int rank = first_rank; rank < kind->count; rank++) {
            int column = kind->ranked[rank];
            double cost = cb_site_cost(search->costs, place, ticks[kind->site[column]]);
            costs_of(search, kind, column)[place] = (float)(cost - search->least_cost[place]);
        }
    }
}

cb_multipliers cb_multipliers_new(cb_pool *pool, const cb_site_costs *costs, int fleet) {
    const cb_groups *districts = &costs->site_times->districts;
    int padded = (costs->site_times->points + WIDTH - 1) / WIDTH * WIDTH;
    int columns = cb_min_int(districts->count, LEAST_COLUMNS + 4 * fleet);
    cb_multipliers search = {
        .costs = costs,
        .padded = padded,
        .bases = new_columns(pool, costs->bases, padded),
        .clusters = new_columns(pool, columns, padded),
        .least_cost = CB_NEW(pool, double, padded),
        .span = CB_NEW(pool, float, padded),
        .weight = CB_NEW(pool, float, padded),
        .multiplier = CB_NEW(pool, float, padded),
        .best = CB_NEW(pool, float, padded),
        .slope = CB_NEW(pool, float, padded),
    };
    if (pool->failed) {
        return search;
    }
    for (int place = 0; place < costs->site_times->points; place++) {
        describe_point(&search, place);
    }
    for (int column = 0; column < columns; column++) {
        search.clusters.site[column] = districts->first[column * districts->count / columns];
    }
    fill_costs(&search, 0);
    return search;
}

void cb_multipliers_reset(cb_multipliers *search, int ambulances) {
    const cb_site_times *site_times = search->costs->site_times;
    int rank = (site_times->clusters - 1) / ambulances;
    for (int place = 0; place < site_times->points; place++) {
        search->multiplier[place] =
            (float)(ranked_cost(search->costs, place, rank) - search->least_cost[place]);
    }
}

/* What some costs are below some levels, over all the points. */
CB_VECTORISED static float saving(const float *cost, const float *level, int padded) {
    float sums[WIDTH] = {0};
    for (int first = 0; first < padded; first += WIDTH) {
#pragma omp simd
        for (int k = 0; k < WIDTH; k++) {
            float below = level[first + k] - cost[first + k];
            sums[k] += below > 0 ? below : 0;
        }
    }
    CB_EACH_LANE (lane) {
        sums[lane] += sums[lane + CB_LANES] + sums[lane + 2 * CB_LANES] + sums[lane + 3 * CB_LANES];
    }
    float sum = 0;
    for (int lane = 0; lane < CB_LANES; lane++) {
        sum += sums[lane];
    }
    return sum;
}

/* Between full pricings, only the columns that are likely to be among the best are priced. */
static int likely_count(const cb_columns *kind, int chosen) {
    return chosen > 0 ? cb_min_int(kind->count, 40 + 4 * chosen) : 0;
}

/* Prices columns and puts them in order. Returns the rho of the `chosen` best. */
static double price(const cb_multipliers *search, cb_columns *kind, int chosen, bool prices_all) {
    int count = prices_all ? kind->count : likely_count(kind, chosen);
    for (int k = 0; k < count; k++) {
        int column = kind->ranked[k];
        float rho = saving(costs_of(search, kind, column), search->multiplier, search->padded);
        cb_rank_by_rho(kind->ranked, kind->rho, k, rho);
    }
    double sum = 0;
    for (int k = 0; k < cb_min_int(chosen, count); k++) {
        sum += kind->rho[k];
    }
    return sum;
}

CB_VECTORISED static void count_cheaper(cb_multipliers *search, const cb_columns *kind,
                                        int chosen) {
    float *slope = search->slope;
    const float *multiplier = search->multiplier;
    for (int k = 0; k < cb_min_int(chosen, kind->count); k++) {
        const float *cost = costs_of(search, kind, kind->ranked[k]);
#pragma omp simd
        for (int place = 0; place < search->padded; place++) {
            slope[place] -= cost[place] < multiplier[place] ? 1 - MOMENTUM : 0;
        }
    }
}

CB_VECTORISED static void move(cb_multipliers *search, cb_budget budget, float step_size,
                               float total) {
#pragma omp simd
    for (int place = 0; place < search->padded; place++) {
        search->slope[place] = MOMENTUM * search->slope[place] + (1 - MOMENTUM);
    }
    count_cheaper(search, &search->bases, budget.at_bases);
    count_cheaper(search, &search->clusters, budget.elsewhere);
#pragma omp simd
    for (int place = 0; place < search->padded; place++) {
        float scale = search->multiplier[place] + LEAST_STEP_SHARE * total * search->weight[place];
        float moved = search->multiplier[place] + step_size * scale * search->slope[place];
        moved = moved > 0 ? moved : 0;
        search->multiplier[place] = moved < search->span[place] ? moved : search->span[place];
    }
}

static double total_multiplier(const cb_multipliers *search) {
    double total = 0;
    for (int place = 0; place < search->padded; place++) {
        total += search->multiplier[place];
    }
    return total;
}

void cb_multipliers_improve(cb_multipliers *search, cb_budget budget, int steps, float step_scale) {
    size_t bytes = (size_t)search->padded * sizeof(float);
    double best = -INFINITY;
    double total = 0;
    memset(search->slope, 0, bytes);
    for (int step = 0; step <= steps; step++) {
        bool prices_all = step % STEPS_BETWEEN_FULL_PRICINGS == 0;
        double rho = price(search, &search->bases, budget.at_bases, prices_all) +
                     price(search, &search->clusters, budget.elsewhere, prices_all);
        total = prices_all ? total_multiplier(search) : total;
        if (prices_all && total - rho > best) {
            best = total - rho;
            memcpy(search->best, search->multiplier, bytes);
        }
        float decay = powf(LAST_STEP_SIZE / FIRST_STEP_SIZE, (float)step / (float)steps);
        /* The small constant starts a search whose multipliers are all 0. */
        move(search, budget, step_scale * FIRST_STEP_SIZE * decay, (float)total + 1e-4F);
    }
    memcpy(search->multiplier, search->best, bytes);
}

static bool has_site(const cb_columns *kind, int site) {
    bool found = false;
    for (int column = 0; column < kind->count; column++) {
        found |= kind->site[column] == site;
    }
    return found;
}

void cb_multipliers_admit(cb_multipliers *search, const int *clusters, int count) {
    cb_columns *kind = &search->clusters;
    int rank = kind->count;
    for (int k = 0; k < count && rank > kind->count / 2; k++) {
        if (!has_site(kind, clusters[k])) {
            kind->site[kind->ranked[--rank]] = clusters[k];
        }
    }
    fill_costs(search, rank);
}

/* A placement has its clusters first, and then its bases. */
static const cb_columns *kind_at(const cb_multipliers *search, cb_budget budget, int k) {
    return k < budget.elsewhere ? &search->clusters : &search->bases;
}

/* Sets `level` to the least costs of the first `count` columns of a placement, but for one. */
CB_VECTORISED static void serve_without(const cb_multipliers *search, cb_budget budget,
                                        const int *columns, int count, int left_out, float *level) {
    memcpy(level, search->span, (size_t)search->padded * sizeof *level);
    for (int k = 0; k < count; k++) {
        const float *cost = costs_of(search, kind_at(search, budget, k), columns[k]);
        int end = k == left_out ? 0 : search->padded;
#pragma omp simd
        for (int place = 0; place < end; place++) {
            level[place] = cost[place] < level[place] ? cost[place] : level[place];
        }
    }
}

static int best_column(const cb_multipliers *search, const cb_columns *kind, const float *level) {
    int best = 0;
    float most = -1;
    for (int column = 0; column < kind->count; column++) {
        float saved = saving(costs_of(search, kind, column), level, search->padded);
        best = saved > most ? column : best;
        most = saved > most ? saved : most;
    }
    return best;
}

static double real_cost(const cb_multipliers *search, cb_budget budget, const int *columns,
                        int place) {
    const cb_site_costs *costs = search->costs;
    const uint16_t *ticks =
        costs->site_times->sampled + cb_site_times_row(costs->site_times, place);
    double least = INFINITY;
    for (int k = 0; k < budget.elsewhere; k++) {
        least = cb_min(least, cb_site_cost(costs, place, ticks[search->clusters.site[columns[k]]]));
    }
    for (int k = 0; k < budget.at_bases; k++) {
        size_t row = (size_t)columns[budget.elsewhere + k] * (size_t)costs->site_times->points;
        least = cb_min(least, costs->from_base[row + (size_t)place]);
    }
    return least;
}

double cb_multipliers_place(cb_multipliers *search, cb_budget budget, int *columns) {
    int count = budget.at_bases + budget.elsewhere;
    float *level = search->best;
    for (int turn = 0; turn < PLACING_ROUNDS * count; turn++) {
        int k = turn % count;
        serve_without(search, budget, columns, cb_min_int(turn, count), k, level);
        columns[k] = best_column(search, kind_at(search, budget, k), level);
    }
    double cost = 0;
    for (int place = 0; place < search->costs->site_times->points; place++) {
        cost += real_cost(search, budget, columns, place);
    }
    return cost;
}
