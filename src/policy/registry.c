#include <math.h>

#include "policy/policy.h"

const cb_policy_type *const cb_named_policies[] = {
    &cb_static_policy,
    &cb_dmexclp_policy,
    &cb_maxcover_policy,
    NULL,
};

static const struct {
    const cb_policy_type *type;
    const char *entries;
} plans[] = {
    [CB_PLAN_HOMES] = {&cb_static_policy, "homes for"},
    [CB_PLAN_PRIORITY] = {&cb_priority_policy, "posts for"},
    [CB_PLAN_TABLE] = {&cb_maxcover_policy, "rows for up to"},
};

cb_policy cb_policy_of_type(const cb_policy_type *type, const char *label) {
    cb_policy policy = {.type = type, .label = label};
    for (int k = 0; k < CB_MOST_PARAMETERS; k++) {
        policy.parameter[k] = NAN;
    }
    return policy;
}

cb_policy cb_policy_of_plan(cb_plan plan, const char *label) {
    cb_policy policy = cb_policy_of_type(plans[plan.kind].type, label);
    policy.plan = plan;
    return policy;
}

static cb_status check_room(const cb_policy_context *context, cb_error *error) {
    const cb_scenario *scenario = context->scenario;
    long room = cb_total_capacity(scenario);
    if (room >= context->ambulances) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){scenario->bases.file, 0}),
                     "the capacities add up to %ld; expected room for all %d ambulances", room,
                     context->ambulances);
}

/* A list or table for a larger fleet still says what to do. Homes for a larger one do not. */
static cb_status check_plan(const cb_plan *plan, int ambulances, cb_error *error) {
    if (plan->size == ambulances || (plan->size > ambulances && plan->kind != CB_PLAN_HOMES)) {
        return CB_OK;
    }
    return CB_REJECT(error, plan->end, "the file ends with %s %d; expected %s the fleet of %d",
                     plans[plan->kind].entries, plan->size, plans[plan->kind].entries, ambulances);
}

cb_status cb_policy_prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    CB_TRY(check_room(context, error));
    if (policy->plan.kind != CB_NO_PLAN) {
        return check_plan(&policy->plan, context->ambulances, error);
    }
    if (policy->type->prepare) {
        CB_TRY(policy->type->prepare(policy, context, error));
    }
    return cb_pool_check(context->pool, error);
}
