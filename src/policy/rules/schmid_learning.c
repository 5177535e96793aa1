/* Learns the values of Schmid's policy from the calls that it serves. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "policy/rules/schmid_values.h"

enum {
    PRACTICES_A_TEST = 8
};

/* The calls over which a running mean is taken. */
static const double MEMORY = 1e4;

/* What has been learnt so far. Replications use it one after another. */
typedef struct {
    cb_policy policy; /* its values are the present ones */
    double level[INTERVALS];
    double mean_cost;
    double mean_size; /* of a state: the sum of its squared features */
    double calls;
    double days;
    size_t replication;
    double time;
    /* The state after the last dispatch. */
    int interval;
    int *count;
    double driving;
} learner;

double cb_schmid_days(const cb_policy *policy) {
    return ((const learner *)policy->learner)->days;
}

static double value_of(const learner *learning, int bases) {
    double value = learning->level[learning->interval] +
                   learning->policy.parameter[DRIVING] * learning->driving;
    for (int base = 0; base < bases; base++) {
        for (int has = 0; has < cb_min_int(learning->count[base], LEVELS); has++) {
            value -= *value_at(&learning->policy, bases, learning->interval, base, has);
        }
    }
    return value;
}

static void nudge(double *value, double step, double least) {
    *value = cb_clamp(*value + step, least, LARGEST_VALUE);
}

/* The parts of a state share its correction. The share follows the mean size of states, since
 * giving small states larger steps makes the values diverge. It only never overshoots. */
static double share_of_error(learner *learning, int bases) {
    double size = 1 + learning->driving * learning->driving;
    for (int base = 0; base < bases; base++) {
        size += cb_min_int(learning->count[base], LEVELS);
    }
    learning->mean_size += (size - learning->mean_size) / cb_min(learning->calls, MEMORY);
    return cb_min(learning->policy.parameter[STEP_SIZE] / cb_max(learning->mean_size, bases),
                  1 / size);
}

/* Moves the value of the remembered state by the step size times its error. Driving never counts
 * as a gain, or ambulances would learn to stay on the road. */
static void correct(learner *learning, int bases, double error) {
    double step = share_of_error(learning, bases) * error;
    nudge(&learning->level[learning->interval], step, -LARGEST_VALUE);
    nudge(&learning->policy.parameter[DRIVING], step * learning->driving, 0);
    for (int base = 0; base < bases; base++) {
        for (int has = 0; has < cb_min_int(learning->count[base], LEVELS); has++) {
            nudge(value_at(&learning->policy, bases, learning->interval, base, has), -step,
                  -LARGEST_VALUE);
        }
    }
}

/* Her equations 17 and 18, from one dispatch to the next. Days run on without end, so costs count
 * from their mean. */
static void observe(void *context, size_t replication, void *scratch, const cb_state *state,
                    const cb_dispatched_call *call) {
    (void)scratch;
    learner *learning = context;
    int bases = state->scenario->city.bases.count;
    learner after = *learning;
    after.interval = interval_at(state->time);
    after.count = state->assigned;
    after.driving = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        int base = state->destination[ambulance];
        after.driving +=
            base == CB_NO_BASE ? 0 : cb_state_delay(state, ambulance, base) / DRIVE_UNIT;
    }
    double cost = call->scored ? cost_of(state->scenario, call->response) : 0;
    learning->mean_cost += (cost - learning->mean_cost) / cb_min(++learning->calls, MEMORY);
    if (replication == learning->replication) {
        correct(learning, bases,
                cost - learning->mean_cost + value_of(&after, bases) - value_of(learning, bases));
        learning->days += (state->time - learning->time) / CB_MINUTES_A_DAY;
    }
    learning->replication = replication;
    learning->time = state->time;
    learning->interval = after.interval;
    learning->driving = after.driving;
    cb_copy_counts(learning->count, state);
}

typedef struct {
    learner learning;
    size_t values;
    cb_policy mean; /* over the latest stretches */
    double samples;
    int evaluations_left;
} training_state;

/* A constant step size never settles, so it is the mean of the values that is tested and kept. */
static void observe_and_average(void *context, size_t replication, void *scratch,
                                const cb_state *state, const cb_dispatched_call *call) {
    training_state *all = context;
    const cb_policy *now = &all->learning.policy;
    observe(&all->learning, replication, scratch, state, call);
    if (fmod(all->learning.calls, 16) == 1) {
        double share = 1 / ++all->samples;
        all->mean.parameter[DRIVING] +=
            share * (now->parameter[DRIVING] - all->mean.parameter[DRIVING]);
        for (size_t k = 0; k < all->values; k++) {
            all->mean.by_base[k] += share * (now->by_base[k] - all->mean.by_base[k]);
        }
    }
}

/* More figures would only clutter the file. */
static void round_off(training_state *all) {
    all->mean.parameter[DRIVING] = cb_round_figures(all->mean.parameter[DRIVING], 4);
    for (size_t k = 0; k < all->values; k++) {
        all->mean.by_base[k] = cb_round_figures(all->mean.by_base[k], 4);
    }
}

static bool goes_on(const training_state *all) {
    return all->evaluations_left > 1 && all->learning.days < all->mean.parameter[DAYS];
}

static cb_status train_on_new_calls(training_state *all, const cb_trainer *trainer,
                                    cb_error *error) {
    for (int k = 0; k < PRACTICES_A_TEST && goes_on(all); k++) {
        all->evaluations_left--;
        all->learning.replication = SIZE_MAX;
        CB_TRY(trainer->train_on_new_calls(trainer->host, &all->learning.policy,
                                           &(cb_dispatch_observer){observe_and_average, all},
                                           error));
    }
    return CB_OK;
}

/* A base's value ignores its neighbours, which can overstate the gain from sparing its ambulance.
 * So the choice of ambulance is also tested with less trust in the values. */
static cb_status test(training_state *all, const cb_trainer *trainer, cb_error *error) {
    static const double trusts[] = {0.25, 1, 0.5, 0};
    size_t tests = all->mean.parameter[ANY_AMBULANCE] > 0 ? CB_COUNT(trusts) : 1;
    round_off(all);
    cb_policy candidate = all->mean;
    for (size_t k = 0; k < tests && all->evaluations_left > 0; k++) {
        all->evaluations_left--;
        candidate.parameter[TRUST] = trusts[k];
        CB_TRY(trainer->evaluate(trainer->host, &candidate, NULL, error));
    }
    return CB_OK;
}

static cb_status train(training_state *all, const cb_trainer *trainer, cb_error *error) {
    CB_TRY(trainer->evaluate(trainer->host, &all->mean, NULL, error));
    all->evaluations_left = trainer->evaluations - 1;
    for (unsigned stretch = 1; goes_on(all); stretch++) {
        /* The mean starts afresh each time that the training has doubled. */
        all->samples = stretch & (stretch - 1) ? all->samples : 0;
        CB_TRY(train_on_new_calls(all, trainer, error));
        CB_TRY(test(all, trainer, error));
    }
    return CB_OK;
}

cb_status cb_schmid_learn(const cb_policy *start, const cb_trainer *trainer, cb_error *error) {
    cb_pool pool = {0};
    cb_policy_type in_turn = *start->type;
    in_turn.single_threaded = true;
    training_state all = {.learning.policy = *start,
                          .values = cb_values_by_base(start->type, trainer->bases),
                          .mean = *start};
    all.learning.policy.type = &in_turn;
    all.learning.policy.learner = &all.learning;
    all.learning.count = CB_NEW(&pool, int, trainer->bases);
    all.learning.policy.by_base = CB_NEW(&pool, double, all.values);
    all.mean.by_base = CB_NEW(&pool, double, all.values);
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        memcpy(all.learning.policy.by_base, start->by_base, all.values * sizeof(double));
        memcpy(all.mean.by_base, start->by_base, all.values * sizeof(double));
        status = train(&all, trainer, error);
    }
    cb_pool_release(&pool);
    return status;
}
