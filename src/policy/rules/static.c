/* Each ambulance returns to its home base. */

#include "policy/models/expected_cover.h"

/* Adds ambulances where they gain most, and then moves them one at a time while that gains. */
static void maximise_cover(cb_cover *cover, int ambulances) {
    for (int k = 0; k < ambulances; k++) {
        cb_cover_add_best(cover);
    }
    for (bool improved = true; improved;) {
        improved = false;
        for (int base = 0; base < cover->model->bases; base++) {
            if (cover->placed[base] == 0) {
                continue;
            }
            cb_cover_set(cover, base, cover->placed[base] - 1);
            double old_gain = cb_cover_gain(cover, base);
            int best = cb_cover_add_best(cover);
            cb_cover_set(cover, best, cover->placed[best] - 1);
            best = cb_cover_gain(cover, best) > old_gain * (1 + 1e-9) ? best : base;
            cb_cover_set(cover, best, cover->placed[best] + 1);
            improved |= best != base;
        }
    }
}

static cb_status choose_homes(const cb_policy_context *context, const int **homes,
                              cb_error *error) {
    cb_cover_model model;
    CB_TRY(cb_cover_model_build(&model, context, CB_ALL_PERIODS, error));
    cb_cover cover =
        cb_cover_new(&model, cb_busy_fraction(context), context->ambulances, context->pool);
    CB_TRY(cb_pool_check(context->pool, error));
    maximise_cover(&cover, context->ambulances);
    *homes = cover.placed;
    return CB_OK;
}

static cb_status list_homes(cb_plan *plan, const cb_policy_context *context, const int *homes,
                            cb_error *error) {
    const cb_scenario *scenario = context->scenario;
    *plan =
        (cb_plan){.kind = CB_PLAN_HOMES, .base = CB_NEW(context->pool, int, context->ambulances)};
    CB_TRY(cb_pool_check(context->pool, error));
    for (int base = 0; base < scenario->city.bases.count; base++) {
        if (homes[base] > scenario->city.capacity[base]) {
            return CB_REJECT(
                error, cb_place_origin(&scenario->city.bases, base),
                "'%.80s' is home to %d ambulances; expected at most its capacity of %d",
                scenario->city.bases.id[base], homes[base], scenario->city.capacity[base]);
        }
        for (int k = 0; k < homes[base]; k++) {
            plan->base[plan->size++] = base;
        }
    }
    return CB_OK;
}

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    const cb_scenario *scenario = context->scenario;
    const int *homes = scenario->city.homes;
    long housed = 0;
    for (int base = 0; base < scenario->city.bases.count; base++) {
        housed += homes[base];
    }
    if (housed > 0 && housed != context->ambulances) {
        cb_notes_add(context->warnings, context->pool,
                     "The ambulances column of %s adds up to %ld. For any other fleet, the static "
                     "policy chooses its own homes.",
                     scenario->city.bases.file, housed);
    }
    if (housed != context->ambulances) {
        CB_TRY(choose_homes(context, &homes, error));
    }
    return list_homes(&policy->plan, context, homes, error);
}

/* The roster's word counts first. Only crews that it brings can have filled a home. */
static int home_of(const cb_policy *policy, const cb_state *state, int ambulance) {
    const cb_scenario *scenario = state->scenario;
    int home = state->home[ambulance] != CB_NO_BASE ? state->home[ambulance]
                                                    : policy->plan.base[ambulance];
    while (state->assigned[home] >= scenario->city.capacity[home]) {
        home = (home + 1) % scenario->city.bases.count;
    }
    return home;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)scratch;
    for (int k = 0; k < state->unplaced_count; k++) {
        cb_send(orders, state->unplaced[k], home_of(policy, state, state->unplaced[k]));
    }
    return true;
}

const cb_policy_type cb_static_policy = {
    .name = "static",
    .summary = "each ambulance returns to its home",
    .prepare = prepare,
    .decide = decide,
};
