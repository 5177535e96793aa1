/* Sums the weights of busy_weights.h over the points, for a run of grid times at once. */
#include "bound/tables/busy_weights.h"

#include <string.h>

cb_busy_weights cb_busy_weights_new(cb_pool *pool, const cb_family *family) {
    cb_busy_weights weights = {0};
    for (int block = 0; block < CB_RUN_BLOCKS; block++) {
        weights.weight[block] = CB_NEW(pool, cb_lanes, family->count);
    }
    return weights;
}

/* The set of a point's first k sites carries what the point loses by falling to the next site. */
static inline __attribute__((always_inline)) void add_losses(cb_busy_weights *weights,
                                                             const cb_ranking *ranking,
                                                             cb_mixture mixture, int point,
                                                             int first) {
    const double *response = cb_responses_to(ranking->workload, point);
    const int *site = ranking->site + cb_ranking_row(ranking, point);
    const int *set = ranking->set + cb_ranking_row(ranking, point);
    double demand = ranking->workload->weight[point];
    alignas(cb_lanes) double further[CB_RUN] = {0};
    alignas(cb_lanes) double chance[CB_RUN];
    for (int rank = ranking->family.sites - 1; rank >= 0; rank--) {
        cb_mixture_run(mixture, response[site[rank]], first, CB_RUN, chance);
#pragma GCC unroll 4
        for (int block = 0; block < CB_RUN_BLOCKS; block++) {
            cb_lanes *weight = &weights->weight[block][set[rank]];
            CB_EACH_LANE (lane) {
                int n = block * CB_LANES + lane;
                weight->at[lane] += demand * (chance[n] - further[n]);
                further[n] = chance[n];
            }
        }
    }
    for (int n = 0; n < CB_RUN; n++) {
        weights->total[n] += demand * further[n];
    }
}

/* The commonest mixture gets a copy of the loop without the rest, which is far faster. */
CB_VECTORISED static void add_point(cb_busy_weights *weights, const cb_ranking *ranking,
                                    const cb_completion *completion, int point, int first) {
    cb_mixture mixture = cb_mixture_at(completion, point);
    // NOLINTNEXTLINE(bugprone-branch-clone): the compiler knows more in the first branch
    if (!mixture.drives_vary && mixture.trip_count == 1 && !(mixture.cancelled > 0)) {
        add_losses(weights, ranking, mixture, point, first);
    } else {
        add_losses(weights, ranking, mixture, point, first);
    }
}

/* The sums are taken in order of time, in which the chances lie in memory. */
static void order_for_solver(cb_busy_weights *weights, int sets) {
    for (int set = 0; set < sets; set++) {
        double by_time[CB_RUN];
        for (size_t block = 0; block < CB_RUN_BLOCKS; block++) {
            memcpy(by_time + block * CB_LANES, &weights->weight[block][set], sizeof(cb_lanes));
        }
        cb_order_by_block(by_time, weights->weight, set);
    }
}

void cb_busy_weights_fill(cb_busy_weights *weights, const cb_ranking *ranking,
                          const cb_completion *completion, int first,
                          const cb_cancel_flag *cancelled) {
    memset(weights->total, 0, sizeof weights->total);
    for (int block = 0; block < CB_RUN_BLOCKS; block++) {
        memset(weights->weight[block], 0, (size_t)ranking->family.count * sizeof(cb_lanes));
    }
    for (int point = 0; point < ranking->workload->points && !cb_is_cancelled(cancelled); point++) {
        add_point(weights, ranking, completion, point, first);
    }
    order_for_solver(weights, ranking->family.count);
}
