/* A compliance table: whenever the number free changes, they all move to that number's row. Unless
 * the user brings a table, each row is the max-coverage solution, or for pmedian the best for the
 * penalty. */

#include "base/lanes.h"
#include "base/number.h"
#include "policy/models/assignment.h"
#include "policy/models/expected_cover.h"

/* Minutes added to every change of destination, so that ties leave ambulances as they are. */
static const float RELUCTANCE = 1e-4F;

/* Ambulances that have no open base of their own go where they add most expected coverage. */
static void fill_row(int *row, int free_count, const cb_coverage *coverage, cb_cover *cover) {
    int solved = cb_min_int(free_count, coverage->rows - 1);
    int count = 0;
    for (int base = 0; base < cover->model->bases; base++) {
        cb_cover_set(cover, base, 0);
    }
    for (int k = 0; k < solved; k++) {
        int base = cb_coverage_sites(coverage, solved)[k];
        if (cover->model->capacity[base] > 0) {
            cb_cover_set(cover, base, 1);
            row[count++] = base;
        }
    }
    while (count < free_count) {
        row[count++] = cb_cover_add_best(cover);
    }
}

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    const cb_coverage *coverage = NULL;
    cb_cover_model model;
    CB_TRY(context->cover(context, policy->type == &cb_pmedian_policy, &coverage, error));
    CB_TRY(cb_cover_model_build(&model, context, CB_ALL_PERIODS, error));
    cb_cover cover =
        cb_cover_new(&model, cb_busy_fraction(context), context->ambulances, context->pool);
    int *table = CB_NEW(context->pool, int, cb_plan_row(context->ambulances + 1));
    CB_TRY(cb_pool_check(context->pool, error));
    for (int free_count = 1; free_count <= context->ambulances; free_count++) {
        fill_row(table + cb_plan_row(free_count), free_count, coverage, &cover);
    }
    policy->plan = (cb_plan){.kind = CB_PLAN_TABLE, .size = context->ambulances, .base = table};
    return CB_OK;
}

typedef struct {
    const cb_state *state;
    const int *posts;
    int *movers;
    float *drives; /* a row of posts for each mover */
    cb_held_post *held;
    int *next_post;  /* at the same base */
    int *first_post; /* at each base that nobody holds yet */
    cb_assignment assignment;
} scratch_space;

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    (void)policy;
    scratch_space *work = CB_NEW(pool, scratch_space, 1);
    if (work) {
        work->movers = CB_NEW(pool, int, state->ambulances);
        work->drives = CB_NEW_TABLE(pool, float, state->ambulances, state->ambulances);
        work->held = CB_NEW(pool, cb_held_post, state->ambulances);
        work->next_post = CB_NEW(pool, int, state->ambulances);
        work->first_post = CB_NEW(pool, int, state->scenario->city.bases.count);
        work->assignment = cb_assignment_new(pool, state->ambulances);
    }
    return work;
}

CB_VECTORISED static void costs_of(void *context, int mover, float *costs) {
    const scratch_space *work = context;
    const cb_state *state = work->state;
    int count = state->free_count;
    int destination = state->destination[work->movers[mover]];
    float left = work->held[mover].cost;
    const float *drives = work->drives + (size_t)mover * (size_t)count;
#pragma omp simd
    for (int post = 0; post < count; post++) {
        float afresh = drives[post] + RELUCTANCE;
        costs[post] = work->posts[post] == destination ? left : afresh;
    }
}

static void find_held_posts(scratch_space *work, const cb_state *state) {
    for (int base = 0; base < state->scenario->city.bases.count; base++) {
        work->first_post[base] = -1;
    }
    for (int post = 0; post < state->free_count; post++) {
        work->next_post[post] = work->first_post[work->posts[post]];
        work->first_post[work->posts[post]] = post;
    }
    for (int mover = 0; mover < state->free_count; mover++) {
        int ambulance = work->movers[mover];
        int base = state->destination[ambulance];
        int post = base == CB_NO_BASE ? -1 : work->first_post[base];
        double left = base == CB_NO_BASE ? 0 : state->drive(state->world, ambulance, base);
        work->held[mover] = (cb_held_post){post, (float)left};
        if (post >= 0) {
            work->first_post[base] = work->next_post[post];
        }
    }
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    scratch_space *work = scratch;
    work->state = state;
    int period = cb_period_at(state->scenario->week, state->time);
    work->posts = cb_plan_in(&policy->plan, period)->base + cb_plan_row(state->free_count);
    for (int ambulance = 0, count = 0; ambulance < state->ambulances; ambulance++) {
        if (state->is_free[ambulance]) {
            work->movers[count++] = ambulance;
        }
    }
    find_held_posts(work, state);
    state->drives(state->world, work->movers, work->posts, state->free_count, work->drives);
    cb_assign(&work->assignment, state->free_count, work->held, costs_of, work);
    for (int mover = 0; mover < state->free_count; mover++) {
        cb_send(orders, work->movers[mover], work->posts[work->assignment.post[mover]]);
    }
    return true;
}

const cb_policy_type cb_maxcover_policy = {
    .name = "maxcover",
    .summary = "all free ambulances keep to the bases that cover the most",
    .effort = 6,
    .acts_after_dispatch = true,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};

const cb_policy_type cb_pmedian_policy = {
    .name = "pmedian",
    .summary = "all free ambulances keep to the bases that are best for the penalty",
    .effort = 6,
    .acts_after_dispatch = true,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};
