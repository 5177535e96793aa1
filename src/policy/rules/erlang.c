/* The policy of erlang_plain.c, with bases that cooperate. It adds expected coverage to the value
 * function, counts a post for less the later it is reached, and makes a few extra moves. */
#include <math.h>
#include <string.h>

#include "policy/models/erlang_loss.h"
#include "policy/models/expected_cover.h"
#include "policy/models/relocation.h"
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

typedef struct {
    const cb_policy *policy;
    int bases;
    cb_relocation moves;
    cb_cover covers[CB_MOST_PERIODS];
    cb_cover *cover; /* of the present period */
    const cb_catchment *areas;
    double busyness;
    double *gain;    /* from one more at each base */
    double *without; /* a row of those for each base that one could leave */
} scratch_space;

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    model *made = CB_NEW(context->pool, model, 1);
    CB_TRY(cb_pool_check(context->pool, error));
    for (int period = 0; period < context->scenario->week->periods; period++) {
        cb_goal goal;
        CB_TRY(cb_goal_build(&goal, context, period, error));
        made->areas[period] = cb_catchments(&goal, context->calls_an_hour, context->pool);
        CB_TRY(cb_cover_model_build(&made->cover[period], context, period, error));
    }
    policy->prepared = made;
    if (isnan(policy->parameter[BUSY_FRACTION])) {
        policy->parameter[BUSY_FRACTION] = cb_busy_fraction(context) / 2;
    }
    return CB_OK;
}

static double own_gain(const scratch_space *work, int base, int has) {
    double gain =
        work->policy->by_base[base] * cb_erlang_gain(work->areas[base], has, work->busyness);
    return (1 - work->policy->parameter[COOPERATION]) * gain;
}

static double *gains_without(const scratch_space *work, int base) {
    return work->without + (size_t)base * (size_t)work->bases;
}

static void evaluate(void *context) {
    scratch_space *work = context;
    const int *placed = work->cover->placed;
    double cooperation = work->policy->parameter[COOPERATION];
    for (int base = 0; base < work->bases; base++) {
        work->gain[base] =
            own_gain(work, base, placed[base]) + cooperation * cb_cover_gain(work->cover, base);
    }
    for (int base = 0; base < work->bases; base++) {
        if (placed[base] > 0) {
            double *gains = gains_without(work, base);
            memcpy(gains, work->gain, (size_t)work->bases * sizeof *gains);
            gains[base] +=
                own_gain(work, base, placed[base] - 1) - own_gain(work, base, placed[base]);
            cb_cover_overlap(work->cover, base, cooperation, gains);
        }
    }
}

/* The share of a post's value that is left after the drive to it. */
static double left_after_drive(const scratch_space *work, int ambulance, int base) {
    double patience = work->policy->parameter[PATIENCE];
    return patience / (patience + cb_state_delay(work->moves.state, ambulance, base));
}

/* Drives are slow to ask for, so this and the next first check whether a move could win without
 * any. */
static void consider_placing(void *context, int ambulance, cb_move *best) {
    const scratch_space *work = context;
    for (int base = 0; base < work->bases; base++) {
        if (work->gain[base] > best->gain && cb_has_room(&work->moves, base)) {
            double net = work->gain[base] * left_after_drive(work, ambulance, base);
            *best = net > best->gain ? (cb_move){net, ambulance, base, CB_NOBODY} : *best;
        }
    }
}

static void consider_moving(void *context, int mover, int relief, cb_move *best) {
    const scratch_space *work = context;
    int post = work->moves.destination[mover];
    double relieved = relief == CB_NOBODY ? 0 : left_after_drive(work, relief, post);
    const double *gain = gains_without(work, post);
    double cost = work->policy->parameter[MOVE_COST] / work->moves.state->ambulances;
    double loss = gain[post] * (left_after_drive(work, mover, post) - relieved) + cost;
    for (int base = 0; base < work->bases; base++) {
        double value = work->gain[base] + (1 - relieved) * (gain[base] - work->gain[base]);
        if (value - loss > best->gain && base != post && cb_has_room(&work->moves, base)) {
            double net = value * left_after_drive(work, mover, base) - loss;
            *best = net > best->gain ? (cb_move){net, mover, base, relief} : *best;
        }
    }
}

static void redirected(void *context, int ambulance, int old) {
    scratch_space *work = context;
    int base = work->moves.destination[ambulance];
    if (old != CB_NO_BASE) {
        cb_cover_set(work->cover, old, work->moves.count[old]);
    }
    cb_cover_set(work->cover, base, work->moves.count[base]);
}

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    static const cb_valuation valuation = {evaluate, consider_placing, consider_moving, redirected};
    const model *made = policy->prepared;
    scratch_space *work = CB_NEW(pool, scratch_space, 1);
    if (!work) {
        return NULL;
    }
    work->policy = policy;
    work->bases = state->scenario->city.bases.count;
    work->moves =
        cb_relocation_new(&valuation, work, (int)policy->parameter[EXTRA_MOVES], state, pool);
    for (int period = 0; period < state->scenario->week->periods; period++) {
        work->covers[period] = cb_cover_new(&made->cover[period], policy->parameter[BUSY_FRACTION],
                                            state->ambulances, pool);
    }
    work->gain = CB_NEW(pool, double, work->bases);
    work->without = CB_NEW_TABLE(pool, double, work->bases, work->bases);
    return work;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    scratch_space *work = scratch;
    int period = cb_period_at(state->scenario->week, state->time);
    work->cover = &work->covers[period];
    work->areas = ((const model *)policy->prepared)->areas[period];
    work->busyness = cb_busyness_at(state->scenario->week, state->time);
    for (int base = 0; base < work->bases; base++) {
        cb_cover_set(work->cover, base, state->assigned[base]);
    }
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
            [MOVE_COST] = CB_MOVE_COST(0.05),
            [EXTRA_MOVES] = CB_EXTRA_MOVES,
        },
    .by_base = CB_ERLANG_WEIGHTS,
    .effort = 6,
    .acts_after_dispatch = true,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};
