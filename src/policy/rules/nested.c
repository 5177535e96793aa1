/* A nested compliance table: each row is the one before and one more base, so that one move after
 * each event keeps to it. It is run in its value-function form, which also finds the way back when
 * a change of shift has left the table. */
#include "policy/models/expected_cover.h"
#include "policy/models/value_function.h"

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    cb_cover_model model;
    CB_TRY(cb_cover_model_build(&model, context, CB_ALL_PERIODS, error));
    /* A table refills its best posts at once, so they are empty less than the fleet is busy. */
    cb_cover cover =
        cb_cover_new(&model, cb_busy_fraction(context) / 2, context->ambulances, context->pool);
    int *list = CB_NEW(context->pool, int, context->ambulances);
    CB_TRY(cb_pool_check(context->pool, error));
    for (int k = 0; k < context->ambulances; k++) {
        list[k] = cb_cover_add_best(&cover);
    }
    policy->plan = (cb_plan){.kind = CB_PLAN_NESTED, .size = context->ambulances, .base = list};
    return CB_OK;
}

typedef struct {
    cb_value_function forms[CB_MOST_PERIODS]; /* only the first, if one table serves all */
    int *count;
} scratch_space;

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    scratch_space *work = CB_NEW(pool, scratch_space, 1);
    if (work) {
        int tables = policy->plan.by_period ? state->scenario->week->periods : 1;
        for (int k = 0; k < tables; k++) {
            work->forms[k] = cb_values_of_list(cb_plan_in(&policy->plan, k),
                                               state->scenario->city.bases.count, pool);
        }
        work->count = CB_NEW(pool, int, state->scenario->city.bases.count);
    }
    return work;
}

/* Of those that are assigned to one base, the nearest to another. */
static int nearest_of(const cb_state *state, int from, int to) {
    int nearest = 0;
    double least = INFINITY;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (state->destination[ambulance] == from) {
            double drive = state->drive(state->world, ambulance, to);
            nearest = drive < least ? ambulance : nearest;
            least = drive < least ? drive : least;
        }
    }
    return nearest;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    scratch_space *work = scratch;
    int period = policy->plan.by_period ? cb_period_at(state->scenario->week, state->time) : 0;
    const cb_value_function *form = &work->forms[period];
    cb_copy_counts(work->count, state);
    for (int k = 0; k < state->unplaced_count; k++) {
        int base = cb_best_post(form, work->count).base;
        work->count[base]++;
        cb_send(orders, state->unplaced[k], base);
    }
    if (state->unplaced_count == 0) {
        cb_post from = cb_worst_post(form, work->count);
        cb_post to = cb_best_post(form, work->count);
        if (to.gain > from.gain) {
            cb_send(orders, nearest_of(state, from.base, to.base), to.base);
        }
    }
    return true;
}

const cb_policy_type cb_nested_policy = {
    .name = "nested",
    .summary = "a compliance table that needs at most one move after each event",
    .acts_after_dispatch = true,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};
