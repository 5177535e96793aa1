/* The policy of erlang_plain.c, with bases that cooperate. It adds expected coverage to the value
 * function, counts a post for less the later it is reached, and makes a few extra moves. */
#include <math.h>
#include <string.h>

#include "base/number.h"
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

/* What is known of a period's value function. An event changes the number at one base or two, so
 * most of it carries over. */
typedef struct {
    cb_cover cover;
    double busyness;
    bool *is_stale;   /* of each base: what follows must be computed again */
    double *gain;     /* from one more at each base */
    double *recovery; /* a row for each base that one could leave: what the others then gain more */
} valuation;

typedef struct {
    const cb_policy *policy;
    int bases;
    cb_relocation moves;
    valuation periods[CB_MOST_PERIODS];
    valuation *now;
    const cb_catchment *areas;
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
        work->policy->by_base[base] * cb_erlang_gain(work->areas[base], has, work->now->busyness);
    return (1 - work->policy->parameter[COOPERATION]) * gain;
}

static double *recovery_from(const scratch_space *work, int base) {
    return work->now->recovery + (size_t)base * (size_t)work->bases;
}

static void evaluate_base(const scratch_space *work, int base) {
    const cb_cover *cover = &work->now->cover;
    double cooperation = work->policy->parameter[COOPERATION];
    double own = own_gain(work, base, cover->placed[base]);
    work->now->gain[base] = own + cooperation * cb_cover_gain(cover, base);
    if (cover->placed[base] > 0) {
        double *recovery = recovery_from(work, base);
        memset(recovery, 0, (size_t)work->bases * sizeof *recovery);
        recovery[base] = own_gain(work, base, cover->placed[base] - 1) - own;
        cb_cover_overlap(cover, base, cooperation, recovery);
    }
}

static void evaluate(void *context) {
    const scratch_space *work = context;
    for (int base = 0; base < work->bases; base++) {
        if (work->now->is_stale[base]) {
            work->now->is_stale[base] = false;
            evaluate_base(work, base);
        }
    }
}

static void set_count(const scratch_space *work, int base, int count) {
    cb_cover *cover = &work->now->cover;
    if (cover->placed[base] != count) {
        cb_cover_set(cover, base, count);
        const bool *overlaps = cb_overlapping_bases(cover->model, base);
        for (int other = 0; other < work->bases; other++) {
            work->now->is_stale[other] |= overlaps[other];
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
    const double *gain = work->now->gain;
    for (int base = 0; base < work->bases; base++) {
        if (gain[base] > best->gain && cb_has_room(&work->moves, base)) {
            double net = gain[base] * left_after_drive(work, ambulance, base);
            *best = net > best->gain ? (cb_move){net, ambulance, base, CB_NOBODY} : *best;
        }
    }
}

/* Of any post but its own, to a mover that needs no time to get there. */
static double most_value(const scratch_space *work, const double *recovery, double share,
                         int post) {
    double most = -INFINITY;
    for (int base = 0; base < work->bases; base++) {
        double value = work->now->gain[base] + share * recovery[base];
        most = cb_max(most, base == post ? -INFINITY : value);
    }
    return most;
}

static void consider_moving(void *context, int mover, int relief, cb_move *best) {
    const scratch_space *work = context;
    int post = work->moves.destination[mover];
    double relieved = relief == CB_NOBODY ? 0 : left_after_drive(work, relief, post);
    const double *gain = work->now->gain;
    const double *recovery = recovery_from(work, post);
    double cost = work->policy->parameter[MOVE_COST] / work->moves.state->ambulances;
    double loss =
        (gain[post] + recovery[post]) * (left_after_drive(work, mover, post) - relieved) + cost;
    if (most_value(work, recovery, 1 - relieved, post) - loss <= best->gain) {
        return;
    }
    for (int base = 0; base < work->bases; base++) {
        double value = gain[base] + (1 - relieved) * recovery[base];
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
        set_count(work, old, work->moves.count[old]);
    }
    set_count(work, base, work->moves.count[base]);
}

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    static const cb_valuation steps = {evaluate, consider_placing, consider_moving, redirected};
    const model *made = policy->prepared;
    scratch_space *work = CB_NEW(pool, scratch_space, 1);
    if (!work) {
        return NULL;
    }
    work->policy = policy;
    work->bases = state->scenario->city.bases.count;
    work->moves = cb_relocation_new(&steps, work, (int)policy->parameter[EXTRA_MOVES], state, pool);
    for (int period = 0; period < state->scenario->week->periods; period++) {
        work->periods[period] = (valuation){
            .cover = cb_cover_new(&made->cover[period], policy->parameter[BUSY_FRACTION],
                                  state->ambulances, pool),
            .busyness = NAN,
            .is_stale = CB_NEW(pool, bool, work->bases),
            .gain = CB_NEW(pool, double, work->bases),
            .recovery = CB_NEW_TABLE(pool, double, work->bases, work->bases),
        };
    }
    return work;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    scratch_space *work = scratch;
    int period = cb_period_at(state->scenario->week, state->time);
    work->now = &work->periods[period];
    work->areas = ((const model *)policy->prepared)->areas[period];
    double busyness = cb_busyness_at(state->scenario->week, state->time);
    bool has_changed = busyness != work->now->busyness;
    work->now->busyness = busyness;
    for (int base = 0; base < work->bases; base++) {
        work->now->is_stale[base] |= has_changed;
        set_count(work, base, state->assigned[base]);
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
