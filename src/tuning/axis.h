/* One tunable value of a policy. A search sees it in units of its step. */
#ifndef CB_TUNING_AXIS_H
#define CB_TUNING_AXIS_H

#include <math.h>

#include "base/number.h"
#include "policy/policy.h"

typedef struct {
    const cb_policy_parameter *spec;
    bool by_base;
    int index; /* of the parameter, or of the base */
} cb_tuning_axis;

static inline double cb_in_steps(cb_tuning_axis axis, double value) {
    return (axis.spec->in_proportion ? log(value) : value) / axis.spec->step;
}

static inline double cb_within_axis(cb_tuning_axis axis, double steps) {
    return cb_clamp(steps, cb_in_steps(axis, axis.spec->least), cb_in_steps(axis, axis.spec->most));
}

static inline double cb_steps_of(cb_tuning_axis axis, const cb_policy *policy) {
    return cb_in_steps(axis, (axis.by_base ? policy->by_base : policy->parameter)[axis.index]);
}

/* To four figures, which is finer than a search can tell, and keeps the file readable. */
static inline void cb_set_steps(cb_tuning_axis axis, cb_policy *policy, double steps) {
    const cb_policy_parameter *spec = axis.spec;
    double scaled = cb_within_axis(axis, steps) * spec->step;
    double value = cb_round_figures(spec->in_proportion ? exp(scaled) : scaled, 4);
    double *values = axis.by_base ? policy->by_base : policy->parameter;
    values[axis.index] = cb_clamp(value, spec->least, spec->most);
}

#endif
