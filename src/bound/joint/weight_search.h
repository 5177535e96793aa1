/* Chooses the weights of joint.h, by cutting planes on a pilot run.
 *
 * The queue does not depend on the weights, so it runs once, and its calls are counted by period
 * and by what they found. The calls of each such cell have the best placement for the weights. That
 * makes the excess concave in the weights, and any placement gives a plane that lies above it.
 *
 * Nothing here is part of a proof: a poor choice can only make the test weaker. */
#ifndef CB_BOUND_JOINT_WEIGHT_SEARCH_H
#define CB_BOUND_JOINT_WEIGHT_SEARCH_H

#include "bound/queue/queue_bound.h"

/* What one search leaves for the next: each standard's costs, and the placements found so far.
 * Start from {0}, and release the pool. It serves any cases whose tables outlive it. */
typedef struct {
    cb_pool pool;
    struct cb_known_period *periods;
} cb_weight_search;

/* `weights` receives one for each standard. The tables must have their rankings. */
cb_status cb_choose_weights(cb_weight_search *search, const cb_queue_case *one, double *weights,
                            cb_error *error);

/* What a call that a standard scores adds to its mean, against a call among all calls: one over the
 * share that it scores in the whole run. A mean is also divided by its limit. It is 0 if the
 * standard scores no calls. */
double cb_call_weight(const cb_queue_case *one, int standard);

/* A standard's allowance on that scale: its share, or 1 for a mean. */
double cb_joint_allowance(const cb_queue_case *one, int standard);

#endif
