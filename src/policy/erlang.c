/* The post-decision policy of Maxwell's thesis, sections 3.4 to 3.6. Its value function is a
 * weighted sum of each base's Erlang loss, and a freed ambulance goes where that falls most.
 *
 * That is `erlang-plain`, whose bases do not cooperate. `erlang` adds expected coverage to the
 * value function, and moves as relocation.h describes. */
#include <math.h>

#include "policy/erlang_loss.h"
#include "policy/expected_cover.h"
#include "policy/relocation.h"
#include "policy/value_form.h"
#include "scenario/views.h"

enum {
    COOPERATION,
    BUSY_FRACTION,
    PATIENCE,
    MOVE_COST,
    EXTRA_MOVES
};

typedef struct {
    const cb_catchment *areas[CB_MOST_PERIODS];
    cb_cover_model cover[CB_MOST_PERIODS];
} model;

static cb_status prepare_plain(cb_policy *policy, const cb_policy_context *context,
                               cb_error *error) {
    model *made = CB_NEW(context->pool, model, 1);
    for (int period = 0; made && period < context->scenario->week->periods; period++) {
        made->areas[period] = cb_catchments(cb_view(context->scenario, period, 0),
                                            context->calls_an_hour, context->pool);
    }
    policy->prepared = made;
    return cb_pool_check(context->pool, error);
}

/* How far the value function falls if a base that has some ambulances gets one more. */
static double basis_gain(const cb_policy *policy, int period, double busyness, int base, int has) {
    cb_catchment area = ((const model *)policy->prepared)->areas[period][base];
    return policy->by_base[base] *
           (cb_erlang_basis(area, has, busyness) - cb_erlang_basis(area, has + 1, busyness));
}

static bool decide_plain(const cb_policy *policy, void *scratch, const cb_state *state,
                         cb_orders *orders) {
    const cb_scenario *scenario = state->scenario;
    int period = cb_period_at(scenario->week, state->time);
    double busyness = cb_busyness_at(scenario->week, state->time);
    int *count = cb_copy_counts(scratch, state);
    for (int k = 0; k < state->unplaced_count; k++) {
        cb_post best = CB_NO_POST;
        for (int base = 0; base < scenario->bases.count; base++) {
            cb_post post = {base, count[base],
                            basis_gain(policy, period, busyness, base, count[base])};
            best = count[base] < scenario->capacity[base] && cb_post_precedes(post, best) ? post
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
    cb_value_form form =
        cb_value_form_new(scenario->bases.count, context->ambulances, context->pool);
    for (int base = 0; form.gain && base < form.bases; base++) {
        for (int has = 0; has < form.depth; has++) {
            *cb_value_gain(&form, base, has) =
                has < scenario->capacity[base] ? basis_gain(policy, 0, 1, base, has) : -INFINITY;
        }
    }
    return cb_list_of_values(&form, CB_PLAN_PRIORITY, context->pool);
}

#define WEIGHTS                                                                                    \
    { "weight", 1e-3, 1e3, "from 0.001 to 1000", .usual = 1, .step = 0.7, .in_proportion = true }

const cb_policy_type cb_plain_erlang_policy = {
    .name = "erlang-plain",
    .summary = "each base's Erlang loss alone; only a freed ambulance moves",
    .by_base = WEIGHTS,
    .prepare = prepare_plain,
    .new_scratch = cb_new_counts,
    .decide = decide_plain,
    .as_list = as_list,
};

typedef struct {
    const cb_policy *policy;
    int period;
    double busyness;
    cb_cover cover[CB_MOST_PERIODS];
    cb_relocation moves;
} appraisal;

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    CB_TRY(prepare_plain(policy, context, error));
    model *made = (model *)policy->prepared;
    for (int period = 0; period < context->scenario->week->periods; period++) {
        CB_TRY(cb_cover_model_build(&made->cover[period], cb_view(context->scenario, period, 0),
                                    context->pool, error));
    }
    if (isnan(policy->parameter[BUSY_FRACTION])) {
        policy->parameter[BUSY_FRACTION] = cb_busy_fraction(context) / 2;
    }
    return CB_OK;
}

static void set_count(void *context, int base, int ambulances) {
    appraisal *work = context;
    cb_cover_set(&work->cover[work->period], base, ambulances);
}

static double own_gain(const appraisal *work, int base, int has) {
    double share = 1 - work->policy->parameter[COOPERATION];
    return share * basis_gain(work->policy, work->period, work->busyness, base, has);
}

static void list_gains(void *context, double *gains) {
    const appraisal *work = context;
    const cb_cover *cover = &work->cover[work->period];
    for (int base = 0; base < cover->model->bases; base++) {
        gains[base] = own_gain(work, base, cover->placed[base]) +
                      work->policy->parameter[COOPERATION] * cb_cover_gain(cover, base);
    }
}

static void take_one_away(void *context, int base, double *gains) {
    const appraisal *work = context;
    const cb_cover *cover = &work->cover[work->period];
    gains[base] +=
        own_gain(work, base, cover->placed[base] - 1) - own_gain(work, base, cover->placed[base]);
    cb_cover_overlap(cover, base, work->policy->parameter[COOPERATION], gains);
}

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    const model *made = policy->prepared;
    const double *parameter = policy->parameter;
    appraisal *work = CB_NEW(pool, appraisal, 1);
    if (!work) {
        return NULL;
    }
    work->policy = policy;
    for (int period = 0; period < state->scenario->week->periods; period++) {
        work->cover[period] =
            cb_cover_new(&made->cover[period], parameter[BUSY_FRACTION], state->ambulances, pool);
    }
    work->moves = cb_relocation_new(state, pool);
    work->moves.worth = (cb_worth){set_count, list_gains, take_one_away, work};
    work->moves.patience = parameter[PATIENCE];
    /* One ambulance's share of the calls is the scale of all gains. */
    work->moves.move_cost = parameter[MOVE_COST] / state->ambulances;
    work->moves.extra_moves = (int)parameter[EXTRA_MOVES];
    return work;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)policy;
    appraisal *work = scratch;
    work->period = cb_period_at(state->scenario->week, state->time);
    work->busyness = cb_busyness_at(state->scenario->week, state->time);
    cb_relocate(&work->moves, orders);
    return true;
}

const cb_policy_type cb_erlang_policy = {
    .name = "erlang",
    .summary = "Erlang loss and expected coverage, with a few extra moves",
    .parameters =
        {
            [COOPERATION] = {"cooperation", 0, 1,
                             "the share of expected coverage in the value function, from 0 to 1",
                             .usual = 0.9, .step = 0.15},
            [BUSY_FRACTION] = {"q", 0, 0.999, "the busy fraction, from 0 to 0.999", .usual = NAN,
                               .step = 0.12},
            [PATIENCE] = {"patience", 0.1, 1e4,
                          "the minutes of driving that halve a post's worth, from 0.1 to 10000",
                          .usual = 50, .step = 0.8, .in_proportion = true},
            [MOVE_COST] = {"move_cost", 1e-4, 1e4,
                           "what an extra move must gain, from 0.0001 to 10000", .usual = 0.05,
                           .step = 0.6, .in_proportion = true},
            [EXTRA_MOVES] = {"extra_moves", 0, 100,
                             "the most after one event, a whole number from 0 to 100", .usual = 2,
                             .is_whole = true},
        },
    .by_base = WEIGHTS,
    .effort = 6,
    .acts_after_dispatch = true,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};
