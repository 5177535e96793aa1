/* What Schmid's policy shares with its learning. Only those two files include this. */
#ifndef CB_POLICY_RULES_SCHMID_VALUES_H
#define CB_POLICY_RULES_SCHMID_VALUES_H

#include "policy/policy.h"

enum {
    DRIVING,
    ANY_AMBULANCE,
    TRUST,
    STEP_SIZE,
    DECAY,
    DAYS
};

enum {
    INTERVALS = 4, /* of a day */
    LEVELS = 3     /* the ambulances at a base that have a value */
};

/* That a file may hold, and that learning may reach. */
#define LARGEST_VALUE 1e15

/* Driving counts in units of this many minutes, so that it learns at the pace of the rest. */
static const double DRIVE_UNIT = 10;

static inline int interval_at(double time) {
    return cb_minute_of_week(time) % CB_MINUTES_A_DAY * INTERVALS / CB_MINUTES_A_DAY;
}

static inline double *value_at(const cb_policy *policy, int bases, int interval, int base,
                               int has) {
    return &policy->by_base[(interval * LEVELS + has) * bases + base];
}

/* A count of late calls would not tell a near ambulance from a far one. Any other penalty is
 * that of the shortest time limit. */
static inline double cost_of(const cb_scenario *scenario, double response) {
    const cb_measure *measure = cb_main_measure(scenario);
    if (cb_counts_late_calls(measure)) {
        return response;
    }
    for (int k = 1; k < scenario->standard_count; k++) {
        const cb_measure *other = &scenario->standards[k].measure;
        measure = other->within < measure->within ? other : measure;
    }
    return cb_response_cost(measure, response);
}

cb_status cb_schmid_learn(const cb_policy *start, const cb_trainer *trainer, cb_error *error);

/* The days for which a policy that is being trained has learnt. */
double cb_schmid_days(const cb_policy *policy);

#endif
