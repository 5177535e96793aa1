/* The local search of placements.h, on the sets of standard_sets.h. */
#include "bound/joint/placements.h"

#include <math.h>
#include <string.h>

#include "bound/joint/standard_sets.h"

enum {
    MOST_EXCHANGE_ROUNDS = 8
};

/* A smaller gain may be only rounding. */
static const double LEAST_GAIN = 1e-12;

typedef struct placement {
    const int *sites;
    const double *costs; /* of each standard */
    struct placement *next;
} placement;

struct cb_placements {
    const cb_view_tables *parts;
    cb_standard_sets list;
    placement **kept; /* for each number of sites */
    const double *weights;
    double *costs;

    /* The placement at hand. */
    int count;
    int *sites;
    bool *taken;
    double *set_weight;
    int *cover;            /* of each set */
    double *marginal_gain; /* of each site */
};

cb_placements *cb_placements_new(cb_pool *pool, const cb_view_tables *parts) {
    cb_placements *search = CB_NEW(pool, cb_placements, 1);
    cb_standard_sets list = cb_standard_sets_new(pool, parts);
    if (search) {
        *search = (cb_placements){
            .parts = parts,
            .list = list,
            .kept = CB_NEW(pool, placement *, list.sites + 1),
            .costs = CB_NEW(pool, double, list.standards),
            .sites = CB_NEW(pool, int, list.sites),
            .taken = CB_NEW(pool, bool, list.sites),
            .set_weight = CB_NEW(pool, double, list.count),
            .cover = CB_NEW(pool, int, list.count),
            .marginal_gain = CB_NEW(pool, double, list.sites),
        };
    }
    return search;
}

static void add_gain(cb_placements *search, int set, double sign) {
    cb_site_set members = search->list.sets[set];
    double gain = sign * search->set_weight[set];
    for (int k = 0; k < members.size && gain != 0; k++) {
        search->marginal_gain[members.site[k]] += gain;
    }
}

void cb_placements_weigh(cb_placements *search, const double *weights) {
    const cb_standard_sets *list = &search->list;
    search->weights = weights;
    search->count = 0;
    memset(search->taken, 0, (size_t)list->sites * sizeof *search->taken);
    memset(search->marginal_gain, 0, (size_t)list->sites * sizeof *search->marginal_gain);
    memset(search->set_weight, 0, (size_t)list->count * sizeof *search->set_weight);
    for (size_t k = 0; k < list->weight_count; k++) {
        cb_set_weight own = list->weights[k];
        search->set_weight[own.set] += weights[own.standard] * own.weight;
    }
    for (int set = 0; set < list->count; set++) {
        search->cover[set] = 0;
        add_gain(search, set, 1);
    }
}

/* Takes a site that is free, and frees one that is taken. */
static void toggle(cb_placements *search, int site) {
    int change = search->taken[site] ? -1 : 1;
    search->taken[site] = change > 0;
    for (size_t k = search->list.first[site]; k < search->list.first[site + 1]; k++) {
        int set = search->list.holding[k];
        search->cover[set] += change;
        if (search->cover[set] == (change > 0)) {
            add_gain(search, set, -change);
        }
    }
}

/* Takes the free site that gains most. `best` is the one to take if none gains more, or -1. */
static int take_best(cb_placements *search, int best) {
    const double *gain = search->marginal_gain;
    for (int site = 0; site < search->list.sites; site++) {
        if (!search->taken[site] && (best < 0 || gain[site] > gain[best] + LEAST_GAIN)) {
            best = site;
        }
    }
    toggle(search, best);
    return best;
}

static void exchange(cb_placements *search) {
    for (int k = 0, unmoved = 0;
         unmoved < search->count && k < MOST_EXCHANGE_ROUNDS * search->count; k++) {
        int *site = &search->sites[k % search->count];
        int old = *site;
        toggle(search, old);
        *site = take_best(search, old);
        unmoved = *site == old ? unmoved + 1 : 1;
    }
}

static bool is_among(int site, const int *sites, int count) {
    bool found = false;
    for (int k = 0; k < count; k++) {
        found |= sites[k] == site;
    }
    return found;
}

static void move_to(cb_placements *search, const int *sites, int m) {
    for (int k = 0; k < search->count; k++) {
        if (!is_among(search->sites[k], sites, m)) {
            toggle(search, search->sites[k]);
        }
    }
    for (int k = 0; k < m; k++) {
        search->sites[k] = sites[k];
        if (!search->taken[sites[k]]) {
            toggle(search, sites[k]);
        }
    }
    search->count = m;
}

static void find_costs(cb_placements *search) {
    const cb_standard_sets *list = &search->list;
    memcpy(search->costs, list->least, (size_t)list->standards * sizeof *search->costs);
    for (size_t k = 0; k < list->weight_count; k++) {
        cb_set_weight own = list->weights[k];
        search->costs[own.standard] += search->cover[own.set] == 0 ? own.weight : 0;
    }
}

static double weighted_cost(const cb_placements *search, const double *costs) {
    double sum = 0;
    for (int standard = 0; standard < search->list.standards; standard++) {
        sum += search->weights[standard] * costs[standard];
    }
    return sum;
}

/* Keeps the placement at hand, with its costs, and returns it. Without memory it returns `other`.
 */
static const placement *keep(cb_placements *search, cb_pool *pool, const placement *other) {
    placement *kept = CB_NEW(pool, placement, 1);
    int *sites = CB_NEW(pool, int, search->count);
    double *costs = CB_NEW(pool, double, search->list.standards);
    if (pool->failed) {
        return other;
    }
    memcpy(sites, search->sites, (size_t)search->count * sizeof *sites);
    memcpy(costs, search->costs, (size_t)search->list.standards * sizeof *costs);
    *kept = (placement){sites, costs, search->kept[search->count]};
    search->kept[search->count] = kept;
    return kept;
}

static void keep_single_standards(cb_placements *search, cb_pool *pool, int m) {
    for (int standard = 0; standard < search->list.standards; standard++) {
        const cb_view_tables *part = &search->parts[standard];
        if (standard == 0 || part->view->scored_share > 0) {
            move_to(search, cb_coverage_sites(&part->coverage, m), m);
            find_costs(search);
            keep(search, pool, NULL);
        }
    }
}

static const placement *best_kept(const cb_placements *search, int m) {
    const placement *best = NULL;
    double least = INFINITY;
    for (const placement *kept = search->kept[m]; kept; kept = kept->next) {
        double cost = weighted_cost(search, kept->costs);
        if (!best || cost < least) {
            best = kept;
            least = cost;
        }
    }
    return best;
}

/* Improves the placement at hand, and returns the better of it and `best`. */
static const placement *challenge(cb_placements *search, cb_pool *pool, const placement *best) {
    exchange(search);
    find_costs(search);
    double gain = weighted_cost(search, best->costs) - weighted_cost(search, search->costs);
    return gain > LEAST_GAIN ? keep(search, pool, best) : best;
}

/* One start adds sites to the placement for the last m, and the other is the best that was kept. */
void cb_placements_improve(cb_placements *search, cb_pool *pool, int m, double *costs) {
    if (!search->kept[m]) {
        keep_single_standards(search, pool, m);
    }
    const placement *start = best_kept(search, m);
    if (!start) {
        return;
    }
    while (search->count < m) {
        search->sites[search->count++] = take_best(search, -1);
    }
    const placement *best = challenge(search, pool, start);
    move_to(search, start->sites, m);
    best = challenge(search, pool, best);
    move_to(search, best->sites, m);
    memcpy(costs, best->costs, (size_t)search->list.standards * sizeof *costs);
}
