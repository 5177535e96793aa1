/* The post-decision policy of Maxwell's thesis, sections 3.4 to 3.6. Its value function is a
 * weighted sum of each base's Erlang loss, and a freed ambulance goes where that falls most. */
#include <math.h>

#include "policy/models/erlang_loss.h"
#include "policy/models/value_function.h"
#include "scenario/views.h"

typedef struct {
    const cb_catchment *areas[CB_MOST_PERIODS];
} model;

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    model *made = CB_NEW(context->pool, model, 1);
    for (int period = 0; made && period < context->scenario->week->periods; period++) {
        cb_goal goal;
        CB_TRY(cb_goal_build(&goal, context, period, error));
        made->areas[period] = cb_catchments(&goal, context->calls_an_hour, context->pool);
    }
    policy->prepared = made;
    return cb_pool_check(context->pool, error);
}

/* How far the value function falls if a base that has some ambulances gets one more. */
static double basis_gain(const cb_policy *policy, int period, double busyness, int base, int has) {
    cb_catchment area = ((const model *)policy->prepared)->areas[period][base];
    return policy->by_base[base] * cb_erlang_gain(area, has, busyness);
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    const cb_scenario *scenario = state->scenario;
    int period = cb_period_at(scenario->week, state->time);
    double busyness = cb_busyness_at(scenario->week, state->time);
    int *count = cb_copy_counts(scratch, state);
    for (int k = 0; k < state->unplaced_count; k++) {
        cb_post best = CB_NO_POST;
        for (int base = 0; base < scenario->city.bases.count; base++) {
            cb_post post = {base, count[base],
                            basis_gain(policy, period, busyness, base, count[base])};
            best = count[base] < scenario->city.capacity[base] && cb_post_precedes(post, best)
                       ? post
                       : best;
        }
        count[best.base]++;
        cb_send(orders, state->unplaced[k], best.base);
    }
    return true;
}

static cb_plan as_list(const cb_policy *policy, const cb_policy_context *context) {
    const cb_scenario *scenario = context->scenario;
    if (scenario->week->has_profile || scenario->week->periods > 1) {
        return (cb_plan){0};
    }
    cb_value_function form =
        cb_value_function_new(scenario->city.bases.count, context->ambulances, context->pool);
    for (int base = 0; form.gain && base < form.bases; base++) {
        for (int has = 0; has < form.depth; has++) {
            *cb_value_gain(&form, base, has) = has < scenario->city.capacity[base]
                                                   ? basis_gain(policy, 0, 1, base, has)
                                                   : -INFINITY;
        }
    }
    return cb_list_of_values(&form, CB_PLAN_PRIORITY, context->pool);
}

const cb_policy_type cb_plain_erlang_policy = {
    .name = "erlang-plain",
    .summary = "each base's Erlang loss alone; only a freed ambulance moves",
    .by_base = CB_ERLANG_WEIGHTS,
    .prepare = prepare,
    .new_scratch = cb_new_counts,
    .decide = decide,
    .as_list = as_list,
};
