/* The policies that can be chosen by name. */
#include <math.h>
#include <strings.h>

#include "policy/policy.h"

const cb_policy_type *const cb_named_policies[] = {
    &cb_static_policy,       &cb_dmexclp_policy,
    &cb_maxcover_policy,     &cb_pmedian_policy,
    &cb_nested_policy,       &cb_erlang_policy,
    &cb_plain_erlang_policy, &cb_enroute_policy,
    &cb_adp_policy,          &cb_lookahead_policy,
    &cb_schmid_policy,       &cb_closest_policy,
    &cb_random_policy,       NULL,
};

const cb_policy_type *cb_policy_named(const char *name) {
    const cb_policy_type *const *type = cb_named_policies;
    while (*type && strcasecmp((*type)->name, name) != 0) {
        type++;
    }
    return *type;
}

static const cb_policy_type *listed(size_t index) {
    static const cb_policy_type none = {0};
    return index + 1 < CB_COUNT(cb_named_policies) ? cb_named_policies[index] : &none;
}

const char *cb_policy_name(size_t index) {
    return listed(index)->name;
}

const char *cb_policy_summary(size_t index) {
    return listed(index)->summary;
}

const char *cb_policy_parameter_name(size_t index, size_t parameter) {
    return parameter < CB_MOST_PARAMETERS ? listed(index)->parameters[parameter].name : NULL;
}

const char *cb_policy_parameter_meaning(size_t index, size_t parameter) {
    return parameter < CB_MOST_PARAMETERS ? listed(index)->parameters[parameter].meaning : NULL;
}

double cb_policy_parameter_default(size_t index, size_t parameter) {
    return cb_policy_parameter_name(index, parameter) ? listed(index)->parameters[parameter].usual
                                                      : NAN;
}
