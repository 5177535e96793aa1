/* What a policy plans for in one period: the weighted sum of all the standards' late shares. Calls
 * that have the same time limit, speed and mean delay form a *tier*, whichever standards score
 * them, so that many standards cost little more than one. */
#ifndef CB_POLICY_MODELS_GOAL_H
#define CB_POLICY_MODELS_GOAL_H

#include "policy/policy.h"

enum {
    /* For a policy that has one plan for all hours. It has the first period's drives. */
    CB_ALL_PERIODS = -1,
    CB_ANY_PRIORITY = -1
};

typedef struct {
    cb_measure measure;
    int priority;         /* one that has the tier's speed; CB_ANY_PRIORITY under a lone standard */
    const double *weight; /* of each point */
} cb_tier;

typedef struct {
    const cb_scenario *scenario;
    const cb_period *period;
    int tier_count;
    const cb_tier *tiers;
    const double *weight; /* of each point, over all tiers; they add up to 1 */
    double scored_share;  /* of all calls: those that any standard scores */
} cb_goal;

/* It does not depend on the order of the standards, even by rounding. The context's pool owns it.
 */
cb_status cb_goal_build(cb_goal *goal, const cb_policy_context *context, int period,
                        cb_error *error);

/* Whether a plan must consider a point in a tier. With one tier, it considers them all. */
static inline bool cb_tier_has(const cb_goal *goal, const cb_tier *tier, int point) {
    return goal->tier_count == 1 || tier->weight[point] > 0;
}

/* The number of such pairs of a tier and a point. */
int cb_goal_size(const cb_goal *goal);

/* The point in the same place whose calls have the tier's speed. */
static inline int cb_tier_point(const cb_goal *goal, const cb_tier *tier, int point) {
    int rows = goal->scenario->city.demand_rows;
    return tier->priority == CB_ANY_PRIORITY ? point : tier->priority * rows + point % rows;
}

#endif
