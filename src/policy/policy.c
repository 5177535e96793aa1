#include "policy/policy.h"

#include <math.h>
#include <strings.h>

static const struct {
    const cb_policy_type *type;
    const char *entries;
} plans[] = {
    [CB_PLAN_HOMES] = {&cb_static_policy, "homes for"},
    [CB_PLAN_PRIORITY] = {&cb_priority_policy, "posts for"},
    [CB_PLAN_TABLE] = {&cb_maxcover_policy, "rows for up to"},
    [CB_PLAN_NESTED] = {&cb_nested_policy, "rows for up to"},
};

int cb_parameter_count(const cb_policy_type *type) {
    int count = 0;
    while (count < CB_MOST_PARAMETERS && type->parameters[count].name) {
        count++;
    }
    return count;
}

int cb_parameter_named(const cb_policy_type *type, const char *name) {
    for (int k = 0; k < CB_MOST_PARAMETERS && type->parameters[k].name; k++) {
        if (strcasecmp(type->parameters[k].name, name) == 0) {
            return k;
        }
    }
    return -1;
}

bool cb_parameter_allows(const cb_policy_parameter *parameter, double value) {
    return value >= parameter->least && value <= parameter->most &&
           (!parameter->is_whole || value == floor(value));
}

const char *cb_value_name(const cb_policy_type *type, int index) {
    if (type->value_names) {
        return type->value_names[index];
    }
    return index == 0 ? type->by_base.name : NULL;
}

size_t cb_values_by_base(const cb_policy_type *type, int bases) {
    int names = 0;
    while (cb_value_name(type, names)) {
        names++;
    }
    return (size_t)names * (size_t)bases;
}

void *cb_new_counts(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    (void)policy;
    return CB_NEW(pool, int, state->scenario->city.bases.count);
}

cb_policy cb_policy_of_type(const cb_policy_type *type, const char *label) {
    cb_policy policy = {.type = type, .label = label};
    for (int k = 0; k < CB_MOST_PARAMETERS; k++) {
        policy.parameter[k] = type->parameters[k].usual;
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
    long room = cb_total_capacity(&scenario->city);
    if (room >= context->ambulances) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){scenario->city.bases.file, 0}),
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
    if (policy->type->needs_drives && !context->scenario->city.knows_every_drive) {
        return CB_REJECT(error, ((cb_origin){context->scenario->periods[0].travel->matrix.file, 0}),
                         "the matrix is not square; expected a time from every place to every "
                         "other, for the policy %s",
                         policy->type->name);
    }
    if (policy->plan.kind != CB_NO_PLAN) {
        for (int period = 0; period < context->scenario->week->periods; period++) {
            CB_TRY(check_plan(cb_plan_in(&policy->plan, period), context->ambulances, error));
        }
        return CB_OK;
    }
    if (policy->type->by_base.name && !policy->by_base) {
        size_t values = cb_values_by_base(policy->type, context->scenario->city.bases.count);
        policy->by_base = CB_NEW(context->pool, double, values);
        CB_TRY(cb_pool_check(context->pool, error));
        for (size_t k = 0; k < values; k++) {
            policy->by_base[k] = policy->type->by_base.usual;
        }
    }
    if (policy->type->prepare) {
        CB_TRY(policy->type->prepare(policy, context, error));
    }
    return cb_pool_check(context->pool, error);
}
