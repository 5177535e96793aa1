/* A freed ambulance goes where it adds the most expected coverage (Jagtenberg, Bhulai and van der
 * Mei, 2015). The others count at their destinations. */
#include <math.h>

#include "policy/models/expected_cover.h"

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    cb_cover_model *model = CB_NEW(context->pool, cb_cover_model, 1);
    CB_TRY(cb_pool_check(context->pool, error));
    policy->prepared = model;
    if (isnan(policy->parameter[0])) {
        policy->parameter[0] = cb_busy_fraction(context);
    }
    return cb_cover_model_build(model, context, CB_ALL_PERIODS, error);
}

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {

    cb_cover *cover = CB_NEW(pool, cb_cover, 1);
    if (cover) {
        *cover = cb_cover_new(policy->prepared, policy->parameter[0], state->ambulances, pool);
    }
    return cover;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)policy;
    cb_cover *cover = scratch;
    for (int base = 0; base < cover->model->bases; base++) {
        cb_cover_set(cover, base, state->assigned[base]);
    }
    for (int k = 0; k < state->unplaced_count; k++) {
        cb_send(orders, state->unplaced[k], cb_cover_add_best(cover));
    }
    return true;
}

const cb_policy_type cb_dmexclp_policy = {
    .name = "dmexclp",
    .summary = "a freed ambulance goes where it adds the most expected coverage",
    .parameters = {{"q", 0, 0.999, "the busy fraction, from 0 to 0.999", .usual = NAN,
                    .step = 0.15}},
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};
