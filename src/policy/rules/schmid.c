/* Schmid's policy. It learns the value of the state that follows a decision, by place and time of
 * day, and with it chooses both whom to dispatch and where a freed ambulance goes.
 *
 * A state's value is the cost that is still to come. It falls by a learnt amount for the first,
 * second and third ambulance of each base, and rises with the driving that free ambulances have
 * before them. */
#include <math.h>

#include "base/number.h"
#include "policy/rules/schmid_values.h"

static const char *const value_names[] = {
    "first_00h",  "second_00h", "third_00h", "first_06h",  "second_06h", "third_06h", "first_12h",
    "second_12h", "third_12h",  "first_18h", "second_18h", "third_18h",  NULL};

/* Of one more ambulance at a base that has some. */
static double marginal_value(const cb_policy *policy, const cb_state *state, int base, int has) {
    return has < LEVELS ? *value_at(policy, state->scenario->city.bases.count,
                                    interval_at(state->time), base, has)
                        : 0;
}

/* While it learns, it decides myopically with a chance that decays by the day. */
static bool is_myopic(const cb_policy *policy, const cb_state *state) {
    cb_stream stream;
    if (!policy->learner) {
        return false;
    }
    cb_state_stream(state, &stream);
    return cb_stream_next(&stream) < exp(-policy->parameter[DECAY] * cb_schmid_days(policy));
}

/* Ties go to the nearest base, and then to the emptiest. That is also the myopic choice. */
static int best_base(const cb_policy *policy, const cb_state *state, const int *count,
                     int ambulance) {
    bool myopic = is_myopic(policy, state);
    int best = CB_NO_BASE;
    double least = INFINITY;
    for (int base = 0; base < state->scenario->city.bases.count; base++) {
        double drive = state->drive(state->world, ambulance, base);
        double learnt = policy->parameter[DRIVING] * !state->instant * drive / DRIVE_UNIT -
                        marginal_value(policy, state, base, count[base]);
        double value = (myopic ? 0 : learnt) + 1e-9 * drive + 1e-13 * count[base];
        if (value < least && count[base] < state->scenario->city.capacity[base]) {
            best = base;
            least = value;
        }
    }
    return best;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    int *count = cb_copy_counts(scratch, state);
    for (int k = 0; k < state->unplaced_count; k++) {
        int base = best_base(policy, state, count, state->unplaced[k]);
        count[base]++;
        cb_send(orders, state->unplaced[k], base);
    }
    return true;
}

static bool dispatch(const cb_policy *policy, const cb_state *state, const double *response,
                     int *chosen) {
    bool chooses = policy->parameter[ANY_AMBULANCE] > 0 && !is_myopic(policy, state);
    int best = 0;
    double least = INFINITY;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        int base = state->destination[ambulance];
        if (base == CB_NO_BASE) {
            continue;
        }
        double missed =
            marginal_value(policy, state, base, state->assigned[base] - 1) -
            policy->parameter[DRIVING] * cb_state_delay(state, ambulance, base) / DRIVE_UNIT;
        double cost = cost_of(state->scenario, response[ambulance]);
        double value = chooses ? cost + policy->parameter[TRUST] * missed : 0;
        if (value < least || (value == least && response[ambulance] < response[best])) {
            best = ambulance;
            least = value;
        }
    }
    *chosen = best;
    return true;
}

const cb_policy_type cb_schmid_policy = {
    .name = "schmid",
    .summary = "learnt values by base and time of day choose whom to send, and where to return",
    .parameters =
        {
            [DRIVING] = {"driving", -LARGEST_VALUE, LARGEST_VALUE,
                         "the learnt cost of ten minutes of driving to a base", .usual = 0},
            [ANY_AMBULANCE] = {"any_ambulance", 0, 1,
                               "1 to choose whom to dispatch, or 0 for the nearest", .usual = 1,
                               .is_whole = true},
            [TRUST] = {"trust", 0, 1, "the weight of the values in that choice, from 0 to 1",
                       .usual = 1},
            [STEP_SIZE] = {"alpha", 1e-4, 1, "the step size of learning, from 0.0001 to 1",
                           .usual = 0.2},
            [DECAY] = {"delta", 0, 100, "how fast myopic choices die out each day, from 0 to 100",
                       .usual = 0.001},
            [DAYS] = {"days", 1, 1e9, "the days of training, from 1 to a billion", .usual = 1e5},
        },
    .by_base = {"value", -LARGEST_VALUE, LARGEST_VALUE, "a learnt value", .usual = 0},
    .value_names = value_names,
    .effort = 2,
    .needs_training = true,
    .new_scratch = cb_new_counts,
    .decide = decide,
    .dispatch = dispatch,
    .learn = cb_schmid_learn,
};
