/* Erlang's loss formula, and the basis functions that section 3.4.2 of Maxwell's thesis makes of
 * it: each base is a loss system for the calls that are nearer to it than to any other. */
#ifndef CB_POLICY_MODELS_ERLANG_LOSS_H
#define CB_POLICY_MODELS_ERLANG_LOSS_H

#include "policy/models/goal.h"

/* The share of calls that find all servers busy. */
static inline double cb_erlang_loss(int servers, double load) {
    double term = 1;
    double sum = 1;
    for (int k = 1; k <= servers && term > 0; k++) {
        term *= load / k;
        sum += term;
        /* Only the ratio counts, and a large load would overflow. */
        if (sum > 1e100) {
            term /= sum;
            sum = 1;
        }
    }
    return term / sum;
}

typedef struct {
    double share; /* of the goal's weight */
    double load;  /* ambulances that its calls keep busy, at the week's mean rate */
} cb_catchment;

/* One for each base, in a period. A base of capacity 0 has none of the calls. NULL if memory is
 * short. */
cb_catchment *cb_catchments(const cb_goal *goal, double calls_an_hour, cb_pool *pool);

/* `busyness` is the present rate over the week's mean. */
static inline double cb_erlang_basis(cb_catchment area, int ambulances, double busyness) {
    return area.share * cb_erlang_loss(ambulances, busyness * area.load);
}

/* How far it falls if the base gets one more. */
static inline double cb_erlang_gain(cb_catchment area, int ambulances, double busyness) {
    return cb_erlang_basis(area, ambulances, busyness) -
           cb_erlang_basis(area, ambulances + 1, busyness);
}

/* The parameter that weighs each base's basis function. */
#define CB_ERLANG_WEIGHTS                                                                          \
    {                                                                                              \
        "weight", 1e-3, 1e3, "of one base's Erlang loss, from 0.001 to 1000",                      \
            .usual = 1, .step = 0.7, .in_proportion = true                                         \
    }

#endif
