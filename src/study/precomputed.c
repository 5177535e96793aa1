#include "study/precomputed.h"

#include "bound/tables/max_coverage.h"
#include "policy/models/goal.h"

/* The minutes from a base of capacity 0. Some penalties would make infinity infinite. */
static const double CLOSED = 20000;

cb_status cb_precomputed_build(cb_precomputed *precomputed, cb_error *error) {
    const cb_scenario *simulated = precomputed->simulated;
    CB_TRY(simulated ? cb_check_routes(&simulated->city, error) : CB_OK);
    CB_TRY(cb_methods_build(&precomputed->tables, precomputed->methods, error));
    if (!simulated) {
        return CB_OK;
    }
    cb_router_plan plan = {precomputed->on_road, CB_ROAD_TABLE_BYTES};
    return cb_router_build(&precomputed->router, &precomputed->pool, simulated, plan,
                           precomputed->tables.options, error);
}

void cb_precomputed_release(cb_precomputed *precomputed) {
    cb_pool_release(&precomputed->tables.pool);
    cb_pool_release(&precomputed->pool);
}

static const cb_measure *longest_limit(const cb_goal *goal) {
    const cb_measure *longest = &goal->tiers[0].measure;
    for (int k = 1; k < goal->tier_count; k++) {
        const cb_measure *measure = &goal->tiers[k].measure;
        longest = cb_allowance(measure) > cb_allowance(longest) ? measure : longest;
    }
    return longest;
}

/* A point for each of a tier's. Its responses are lengthened by as much as its limit is short of
 * the longest, so that one limit serves all. A failed allocation is recorded in the pool. */
static cb_workload flatten(const cb_goal *goal, cb_pool *pool) {
    const cb_workload *workload = &goal->period->workload;
    const int *capacity = goal->scenario->city.capacity;
    int points = cb_goal_size(goal);
    double *response = CB_NEW_TABLE(pool, double, points, workload->sites);
    double *weight = CB_NEW(pool, double, points);
    cb_workload flat = {
        .points = points, .sites = workload->sites, .weight = weight, .response = response};
    for (int k = 0; k < goal->tier_count && !pool->failed; k++) {
        const cb_tier *tier = &goal->tiers[k];
        double extra = cb_allowance(longest_limit(goal)) - cb_allowance(&tier->measure);
        for (int point = 0; point < workload->points; point++) {
            if (!cb_tier_has(goal, tier, point)) {
                continue;
            }
            *weight++ = tier->weight[point];
            for (int base = 0; base < workload->sites; base++) {
                *response++ =
                    capacity[base] > 0 ? cb_responses_to(workload, point)[base] + extra : CLOSED;
            }
        }
    }
    return flat;
}

static cb_measure counting_late(const cb_measure *measure, cb_pool *pool) {
    cb_mean_costs *costs = measure->random ? CB_NEW(pool, cb_mean_costs, 1) : NULL;
    if (costs) {
        *costs = *measure->random;
        for (cb_priority_costs *one = costs->priority; one < costs->priority + CB_MOST_PRIORITIES;
             one++) {
            one->from_base = one->late_from_base;
            one->without_turnout = one->late_without_turnout;
        }
    }
    return (cb_measure){.within = measure->within,
                        .delay = measure->delay,
                        .random = costs,
                        .clock = measure->clock};
}

/* A longer drive varies more, so with random times each tier keeps its own limit. */
static cb_objective term_for_each_tier(const cb_goal *goal, bool by_penalty, cb_pool *pool) {
    cb_objective *terms = CB_NEW(pool, cb_objective, goal->tier_count);
    for (int k = 0; terms && k < goal->tier_count; k++) {
        const cb_tier *tier = &goal->tiers[k];
        terms[k] = (cb_objective){
            .weight = tier->weight,
            .measure = by_penalty ? tier->measure : counting_late(&tier->measure, pool),
            .next = k + 1 < goal->tier_count ? &terms[k + 1] : NULL,
        };
    }
    return terms ? terms[0] : (cb_objective){0};
}

static bool mixes_penalties(const cb_goal *goal) {
    bool mixes = false;
    for (int k = 1; k < goal->tier_count; k++) {
        mixes |= goal->tiers[k].measure.penalty.kind != goal->tiers[0].measure.penalty.kind;
    }
    return mixes;
}

static cb_status cover_open_bases(const cb_policy_context *context, bool by_penalty,
                                  cb_coverage *coverage, cb_pool *pool, cb_pool *scratch,
                                  cb_error *error) {
    const cb_method_tables *tables = &((const cb_precomputed *)context->host)->tables;
    cb_goal goal;
    CB_TRY(cb_goal_build(&goal, context, CB_ALL_PERIODS, error));
    const cb_measure *longest = longest_limit(&goal);
    bool by_tier = longest->random || (by_penalty && mixes_penalties(&goal));
    cb_workload workload = by_tier ? goal.period->workload : flatten(&goal, scratch);
    cb_objective objective = {.weight = workload.weight,
                              .measure = by_penalty ? *longest : counting_late(longest, scratch)};
    if (by_tier) {
        objective = term_for_each_tier(&goal, by_penalty, scratch);
    }
    CB_TRY(cb_pool_check(scratch, error));
    cb_coverage_plan plan = {objective, tables->fleet, CB_THOROUGH_SEARCH};
    cb_ranking ranking;
    CB_TRY(cb_ranking_build(&ranking, scratch, &workload, tables->options, error));
    return cb_max_coverage_build(coverage, pool, &ranking, plan, tables->options, error);
}

cb_status cb_precomputed_cover(const cb_policy_context *context, bool by_penalty,
                               const cb_coverage **coverage, cb_error *error) {
    cb_precomputed *precomputed = context->host;
    bool is_kept = !context->weights || context->scenario->standard_count == 1;
    cb_pool *pool = is_kept ? &precomputed->pool : context->pool;
    cb_coverage *found =
        is_kept ? &precomputed->open_bases[by_penalty] : CB_NEW(pool, cb_coverage, 1);
    CB_TRY(cb_pool_check(pool, error));
    *coverage = found;
    cb_pool scratch = {0};
    cb_status status =
        found->v ? CB_OK : cover_open_bases(context, by_penalty, found, pool, &scratch, error);
    cb_pool_release(&scratch);
    return status;
}
