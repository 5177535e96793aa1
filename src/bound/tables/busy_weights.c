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
CB_VECTORISED static void add_point(cb_busy_weights *weights, const cb_ranking *ranking,
                                    const cb_completion *completion, int point, int first) {
    const double *response = cb_responses_to(ranking->workload, point);
    const int *site = ranking->site + cb_ranking_row(ranking, point);
    const int *set = ranking->set + cb_ranking_row(ranking, point);
    double demand = ranking->workload->weight[point];
    alignas(cb_lanes) double further[CB_RUN] = {0};
    alignas(cb_lanes) double chance[CB_RUN];
    for (int rank = ranking->family.sites - 1; rank >= 0; rank--) {
        cb_completion_run(completion, point, response[site[rank]], first, CB_RUN, chance);
        for (int block = 0; block < CB_RUN_BLOCKS; block++) {
            cb_lanes *weight = &weights->weight[block][set[rank]];
            CB_EACH_LANE (lane) {
                int n = block * CB_LANES + lane;
                weight->at[lane] += demand * (chance[n] - further[n]);
                further[n] = chance[n];
            }
        }
    }
    for (int block = 0; block < CB_RUN_BLOCKS; block++) {
        CB_EACH_LANE (lane) {
            weights->total[block].at[lane] += demand * further[block * CB_LANES + lane];
        }
    }
}

void cb_busy_weights_fill(cb_busy_weights *weights, const cb_ranking *ranking,
                          const cb_completion *completion, int first,
                          const cb_cancel_flag *cancelled) {
    for (int block = 0; block < CB_RUN_BLOCKS; block++) {
        memset(weights->weight[block], 0, (size_t)ranking->family.count * sizeof(cb_lanes));
        weights->total[block] = (cb_lanes){{0}};
    }
    for (int point = 0; point < ranking->workload->points && !cb_is_cancelled(cancelled); point++) {
        add_point(weights, ranking, completion, point, first);
    }
}
