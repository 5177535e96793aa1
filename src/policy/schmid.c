/* Schmid's policy. It learns the value of the state that follows a decision, by place and time of
 * day, and with it chooses both whom to dispatch and where a freed ambulance goes.
 *
 * A state's value is the cost that is still to come. It falls by a learnt amount for the first,
 * second and third ambulance of each base, and rises with the driving that free ambulances have
 * before them. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "policy/policy.h"

enum {
    DRIVING,
    ANY_AMBULANCE,
    STEP_SIZE,
    DECAY,
    DAYS
};

enum {
    INTERVALS = 4,
    LEVELS = 3,
    PRACTICES_A_TEST = 8
};

static const char *const value_names[] = {
    "first_00h",  "second_00h", "third_00h", "first_06h",  "second_06h", "third_06h", "first_12h",
    "second_12h", "third_12h",  "first_18h", "second_18h", "third_18h",  NULL};

/* Driving counts in units of this many minutes, so that it learns at the pace of the rest. */
static const double DRIVE_UNIT = 10;

/* What has been learnt so far. Replications use it one after another. */
typedef struct {
    cb_policy policy; /* its values are the present ones */
    double level[INTERVALS];
    double mean_cost;
    double calls;
    double days;
    size_t replication;
    double time;
    /* The state after the last dispatch. */
    int interval;
    int *count;
    double driving;
} learner;

static int interval_at(double time) {
    return cb_minute_of_week(time) % CB_MINUTES_A_DAY * INTERVALS / CB_MINUTES_A_DAY;
}

static double *value_at(const cb_policy *policy, int bases, int interval, int base, int has) {
    return &policy->by_base[(interval * LEVELS + has) * bases + base];
}

/* Of one more ambulance at a base that has some. */
static double worth(const cb_policy *policy, const cb_state *state, int base, int has) {
    return has < LEVELS ? *value_at(policy, state->scenario->bases.count, interval_at(state->time),
                                    base, has)
                        : 0;
}

/* While it learns, it decides myopically with a chance that decays by the day. */
static bool is_myopic(const cb_policy *policy, const cb_state *state) {
    const learner *pupil = policy->function_context;
    cb_stream stream;
    if (!pupil) {
        return false;
    }
    cb_state_stream(state, &stream);
    return cb_stream_next(&stream) < exp(-policy->parameter[DECAY] * pupil->days);
}

/* Ties go to the nearest base, and then to the emptiest. That is also the myopic choice. */
static int best_base(const cb_policy *policy, const cb_state *state, const int *count,
                     int ambulance) {
    bool myopic = is_myopic(policy, state);
    int best = CB_NO_BASE;
    double least = INFINITY;
    for (int base = 0; base < state->scenario->bases.count; base++) {
        double drive = state->drive(state->world, ambulance, base);
        double learnt = policy->parameter[DRIVING] * !state->instant * drive / DRIVE_UNIT -
                        worth(policy, state, base, count[base]);
        double value = (myopic ? 0 : learnt) + 1e-9 * drive + 1e-13 * count[base];
        if (value < least && count[base] < state->scenario->capacity[base]) {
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

/* A count of late calls would not tell a near ambulance from a far one. */
static double cost_of(const cb_scenario *view, double response) {
    return cb_counts_late_calls(&view->penalty) ? response
                                                : cb_penalty_at(&view->penalty, response);
}

static int dispatch(const cb_policy *policy, const cb_state *state, const double *response) {
    double trust = policy->parameter[ANY_AMBULANCE] > 0 && !is_myopic(policy, state);
    int best = 0;
    double least = INFINITY;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        int base = state->destination[ambulance];
        if (base == CB_NO_BASE) {
            continue;
        }
        double missed =
            worth(policy, state, base, state->assigned[base] - 1) -
            policy->parameter[DRIVING] * cb_state_delay(state, ambulance, base) / DRIVE_UNIT;
        double value = cost_of(state->scenario, response[ambulance]) + trust * missed +
                       1e-9 * response[ambulance];
        best = value < least ? ambulance : best;
        least = cb_min(least, value);
    }
    return best;
}

static double value_of(const learner *pupil, int bases) {
    double value =
        pupil->level[pupil->interval] + pupil->policy.parameter[DRIVING] * pupil->driving;
    for (int base = 0; base < bases; base++) {
        for (int has = 0; has < cb_min_int(pupil->count[base], LEVELS); has++) {
            value -= *value_at(&pupil->policy, bases, pupil->interval, base, has);
        }
    }
    return value;
}

/* Moves the value of the remembered state by the step size times its error. All its parts share
 * that. */
static void correct(learner *pupil, int bases, double error) {
    double size = 1 + pupil->driving * pupil->driving;
    for (int base = 0; base < bases; base++) {
        size += cb_min_int(pupil->count[base], LEVELS);
    }
    double step = pupil->policy.parameter[STEP_SIZE] * error / cb_max(size, bases);
    pupil->level[pupil->interval] += step;
    pupil->policy.parameter[DRIVING] += step * pupil->driving;
    for (int base = 0; base < bases; base++) {
        for (int has = 0; has < cb_min_int(pupil->count[base], LEVELS); has++) {
            *value_at(&pupil->policy, bases, pupil->interval, base, has) -= step;
        }
    }
}

/* Her equations 17 and 18, from one dispatch to the next. Days run on without end, so costs count
 * from their mean. */
static void observe(void *context, size_t replication, void *scratch, const cb_state *state,
                    const cb_served *call) {
    (void)scratch;
    learner *pupil = context;
    int bases = state->scenario->bases.count;
    learner after = *pupil;
    after.interval = interval_at(state->time);
    after.count = state->assigned;
    after.driving = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        int base = state->destination[ambulance];
        after.driving +=
            base == CB_NO_BASE ? 0 : cb_state_delay(state, ambulance, base) / DRIVE_UNIT;
    }
    double cost = call->scored ? cost_of(state->scenario, call->response) : 0;
    pupil->mean_cost += (cost - pupil->mean_cost) / cb_min(++pupil->calls, 1e4);
    if (replication == pupil->replication) {
        correct(pupil, bases,
                cost - pupil->mean_cost + value_of(&after, bases) - value_of(pupil, bases));
        pupil->days += (state->time - pupil->time) / CB_MINUTES_A_DAY;
    }
    pupil->replication = replication;
    pupil->time = state->time;
    pupil->interval = after.interval;
    pupil->driving = after.driving;
    cb_copy_counts(pupil->count, state);
}

typedef struct {
    learner pupil;
    size_t values;
    cb_policy mean; /* over the dispatches since the last test */
    double samples;
} school;

/* A constant step size never settles, so it is the mean of the values that is tested and kept. */
static void observe_and_average(void *context, size_t replication, void *scratch,
                                const cb_state *state, const cb_served *call) {
    school *all = context;
    const cb_policy *now = &all->pupil.policy;
    observe(&all->pupil, replication, scratch, state, call);
    if (fmod(all->pupil.calls, 16) == 1) {
        double share = 1 / ++all->samples;
        all->mean.parameter[DRIVING] +=
            share * (now->parameter[DRIVING] - all->mean.parameter[DRIVING]);
        for (size_t k = 0; k < all->values; k++) {
            all->mean.by_base[k] += share * (now->by_base[k] - all->mean.by_base[k]);
        }
    }
}

/* More figures would only clutter the file. */
static void round_off(school *all) {
    all->mean.parameter[DRIVING] = cb_round_figures(all->mean.parameter[DRIVING], 4);
    for (size_t k = 0; k < all->values; k++) {
        all->mean.by_base[k] = cb_round_figures(all->mean.by_base[k], 4);
    }
}

static cb_status train(school *all, const cb_trainer *trainer, cb_error *error) {
    const cb_policy *start = &all->mean;
    CB_TRY(trainer->evaluate(trainer->host, start, NULL, error));
    for (int left = trainer->evaluations - 1; left > 1 && all->pupil.days < start->parameter[DAYS];
         left--) {
        all->samples = 0;
        for (int k = 0;
             k < PRACTICES_A_TEST && left > 1 && all->pupil.days < start->parameter[DAYS];
             k++, left--) {
            all->pupil.replication = SIZE_MAX;
            CB_TRY(trainer->practise(trainer->host, &all->pupil.policy,
                                     &(cb_watch){observe_and_average, all}, error));
        }
        round_off(all);
        CB_TRY(trainer->evaluate(trainer->host, &all->mean, NULL, error));
    }
    return CB_OK;
}

static cb_status learn(const cb_policy *start, const cb_trainer *trainer, cb_error *error) {
    cb_pool pool = {0};
    cb_policy_type in_turn = *start->type;
    in_turn.single_threaded = true;
    school all = {.pupil.policy = *start,
                  .values = cb_values_by_base(start->type, trainer->bases),
                  .mean = *start};
    all.pupil.policy.type = &in_turn;
    all.pupil.policy.function_context = &all.pupil;
    all.pupil.count = CB_NEW(&pool, int, trainer->bases);
    all.pupil.policy.by_base = CB_NEW(&pool, double, all.values);
    all.mean.by_base = CB_NEW(&pool, double, all.values);
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        memcpy(all.pupil.policy.by_base, start->by_base, all.values * sizeof(double));
        memcpy(all.mean.by_base, start->by_base, all.values * sizeof(double));
        status = train(&all, trainer, error);
    }
    cb_pool_release(&pool);
    return status;
}

const cb_policy_type cb_schmid_policy = {
    .name = "schmid",
    .summary = "learnt values by base and time of day choose whom to send, and where to return",
    .parameters =
        {
            [DRIVING] = {"driving", -1e15, 1e15,
                         "the learnt cost of ten minutes of driving to a base"},
            [ANY_AMBULANCE] = {"any_ambulance", 0, 1,
                               "1 to choose whom to dispatch, or 0 for the nearest", .usual = 1,
                               .is_whole = true},
            [STEP_SIZE] = {"alpha", 1e-4, 1, "the step size of learning, from 0.0001 to 1",
                           .usual = 0.2},
            [DECAY] = {"delta", 0, 100, "how fast myopic choices die out each day, from 0 to 100",
                       .usual = 0.001},
            [DAYS] = {"days", 1, 1e9, "the days of training, from 1 to a billion", .usual = 1e5},
        },
    .by_base = {"value", -1e15, 1e15, "a learnt value"},
    .value_names = value_names,
    .effort = 2,
    .new_scratch = cb_new_counts,
    .decide = decide,
    .dispatch = dispatch,
    .learn = learn,
};
