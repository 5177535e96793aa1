#include "policy/models/goal.h"

#include "policy/weights.h"

typedef struct {
    const cb_scenario *scenario;
    cb_pool *pool;
    int period;
    int points;
    double shares[CB_MOST_PERIODS]; /* of all calls, in each period */
    double *calls;                  /* each point's share of those that are planned for */
    int tier_count;
    cb_tier *tiers;
    double **weights; /* of each tier */
} building;

static void weigh_calls(const building *job) {
    for (int period = 0; period < job->scenario->week->periods; period++) {
        double share = job->period == CB_ALL_PERIODS ? job->shares[period] : period == job->period;
        for (int point = 0; point < job->points; point++) {
            job->calls[point] += share * job->scenario->periods[period].workload.weight[point];
        }
    }
}

/* Over the whole week, as a standard is judged on all its calls together. */
static double share_scored_by(const building *job, int standard) {
    double share = 0;
    for (int period = 0; period < job->scenario->week->periods; period++) {
        share += job->shares[period] * cb_view_of(job->scenario, period, standard)->scored_share;
    }
    return share;
}

static bool are_alike(const cb_priority *one, const cb_priority *other) {
    return one->travel_factor == other->travel_factor && one->delay.mean == other->delay.mean;
}

/* Adds the tier if it is new. NULL if memory is short. */
static double *weights_of_tier(building *job, const cb_measure *measure, int priority) {
    const cb_priority *priorities = job->scenario->priorities;
    for (int k = 0; k < job->tier_count; k++) {
        if (job->tiers[k].measure.within == measure->within &&
            job->tiers[k].measure.clock == measure->clock &&
            job->tiers[k].measure.penalty.kind == measure->penalty.kind &&
            are_alike(&priorities[job->tiers[k].priority], &priorities[priority])) {
            return job->weights[k];
        }
    }
    double *weight = CB_NEW(job->pool, double, job->points);
    job->weights[job->tier_count] = weight;
    job->tiers[job->tier_count++] = (cb_tier){*measure, priority, weight};
    return weight;
}

static cb_status add_standard(building *job, int index, double weight, cb_error *error) {
    const cb_standard *standard = &job->scenario->standards[index];
    double share = share_scored_by(job, index);
    for (int point = 0; point < job->points; point++) {
        if (cb_standard_scores(standard, point)) {
            double *tier =
                weights_of_tier(job, &standard->measure, cb_priority_index(job->scenario, point));
            if (!tier) {
                return CB_OUT_OF_MEMORY(error);
            }
            tier[point] += share > 0 ? weight * job->calls[point] / share : 0;
        }
    }
    return CB_OK;
}

static cb_status add_standards(building *job, const double *weights, cb_error *error) {
    double usual[CB_MOST_NAMED_STANDARDS];
    int order[CB_MOST_NAMED_STANDARDS];
    if (!weights) {
        cb_default_weights(job->scenario, usual);
        weights = usual;
    }
    cb_order_standards(job->scenario, order);
    for (int k = 0; k < job->scenario->standard_count; k++) {
        CB_TRY(add_standard(job, order[k], weights[order[k]], error));
    }
    return CB_OK;
}

/* Scales the weights to add up to 1, and returns the share of calls that have any. */
static double add_up(const building *job, double *weight) {
    double total = 0;
    for (int tier = 0; tier < job->tier_count; tier++) {
        for (int point = 0; point < job->points; point++) {
            total += job->weights[tier][point];
        }
    }
    double scored = 0;
    for (int point = 0; point < job->points && total > 0; point++) {
        for (int tier = 0; tier < job->tier_count; tier++) {
            job->weights[tier][point] /= total;
            weight[point] += job->weights[tier][point];
        }
        scored += weight[point] > 0 ? job->calls[point] : 0;
    }
    return scored;
}

static cb_status mix_standards(cb_goal *goal, const cb_policy_context *context, int period,
                               cb_error *error) {
    const cb_scenario *scenario = context->scenario;
    int points = goal->period->workload.points;
    int most_tiers = scenario->standard_count * scenario->priority_count;
    building job = {
        .scenario = scenario,
        .pool = context->pool,
        .period = period,
        .points = points,
        .calls = CB_NEW(context->pool, double, points),
        .tiers = CB_NEW(context->pool, cb_tier, most_tiers),
        .weights = CB_NEW(context->pool, double *, most_tiers),
    };
    double *weight = CB_NEW(context->pool, double, points);
    CB_TRY(cb_pool_check(context->pool, error));
    cb_period_shares(scenario->week, CB_MINUTES_A_WEEK, job.shares);
    weigh_calls(&job);
    CB_TRY(add_standards(&job, context->weights, error));
    goal->scored_share = add_up(&job, weight);
    goal->weight = weight;
    goal->tier_count = job.tier_count;
    goal->tiers = job.tiers;
    return CB_OK;
}

cb_status cb_goal_build(cb_goal *goal, const cb_policy_context *context, int period,
                        cb_error *error) {
    const cb_view *view = cb_view_of(context->scenario, period == CB_ALL_PERIODS ? 0 : period, 0);
    *goal = (cb_goal){view->scenario, view->period, 1, NULL, view->scored, view->scored_share};
    if (context->scenario->standard_count > 1) {
        return mix_standards(goal, context, period, error);
    }
    cb_tier *tier = CB_NEW(context->pool, cb_tier, 1);
    CB_TRY(cb_pool_check(context->pool, error));
    *tier = (cb_tier){view->standard->measure, CB_ANY_PRIORITY, view->scored};
    goal->tiers = tier;
    return CB_OK;
}

int cb_goal_size(const cb_goal *goal) {
    int size = 0;
    for (int k = 0; k < goal->tier_count; k++) {
        for (int point = 0; point < goal->period->workload.points; point++) {
            size += cb_tier_has(goal, &goal->tiers[k], point);
        }
    }
    return size;
}
