/* The one-step look-ahead of van Barneveld, Bhulai and van der Mei. It gives the free ambulances
 * the bases that minimise the expected penalty of one new call, a step from now, over the scenarios
 * of which busy crews have come free by then. */
#include <math.h>

#include "policy/models/next_call_cost.h"
#include "policy/models/releases.h"

enum {
    STEP,
    RELUCTANCE
};

enum {
    MOST_SWEEPS = 2
};

/* In minutes. With a matrix it plans as if each move had to be finished, and a long step would hide
 * that cost. */
static const double SHORT_STEP = 5;
static const double LONG_STEP = 10;

typedef struct {
    cb_regions regions;
    cb_next_call_costs period[CB_MOST_PERIODS];
} model;

typedef struct {
    cb_release_scenarios crews;
    cb_by_region before; /* the least costs of those that a sweep has passed */
    cb_by_region others;
    const cb_policy *policy;
    const cb_regions *regions;
    const cb_next_call_costs *next_call_costs; /* of the present period */
    const cb_state *state;
    cb_releases releases[CB_MOST_PERIODS];
    int count; /* of the free ambulances, with the freed ones first */
    int *ambulance;
    int *base;
    const cb_by_region **costs;
    cb_by_region *after; /* the least costs of those from each on */
    int *assigned;
} scratch_space;

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    model *map = CB_NEW(context->pool, model, 1);
    CB_TRY(cb_pool_check(context->pool, error));
    CB_TRY(cb_regions_build(&map->regions, CB_COST_REGIONS, context, error));
    for (int period = 0; period < context->scenario->week->periods; period++) {
        map->period[period] = cb_next_call_costs_new(&map->regions, period, context->pool);
    }
    policy->prepared = map;
    if (isnan(policy->parameter[STEP])) {
        policy->parameter[STEP] =
            context->scenario->city.travel.model == CB_BY_MATRIX ? SHORT_STEP : LONG_STEP;
    }
    return CB_OK;
}

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    scratch_space *work = CB_NEW(pool, scratch_space, 1);
    if (!work) {
        return NULL;
    }
    work->policy = policy;
    work->regions = &((const model *)policy->prepared)->regions;
    work->state = state;
    work->ambulance = CB_NEW(pool, int, state->ambulances);
    work->base = CB_NEW(pool, int, state->ambulances);
    work->costs = CB_NEW(pool, const cb_by_region *, state->ambulances);
    work->after = CB_NEW(pool, cb_by_region, state->ambulances + 1);
    work->assigned = cb_new_counts(policy, state, pool);
    for (int period = 0; period < state->scenario->week->periods; period++) {
        cb_releases_fill(&work->releases[period], state->scenario, period, policy->parameter[STEP]);
    }
    return work;
}

/* Under instant moves, nobody responds from a scene or a hospital. */
static void project_crews(scratch_space *work, const cb_releases *releases) {
    const cb_state *state = work->state;
    cb_release_scenarios_clear(&work->crews);
    for (int ambulance = 0; ambulance < state->ambulances && !state->instant; ambulance++) {
        cb_call_progress call_progress = state->call_progress(state->world, ambulance);
        if (call_progress.places) {
            cb_site_position position = {
                cb_site_of(work->regions, call_progress.places, call_progress.place), 0};
            cb_release_scenarios_add(&work->crews, cb_costs_from(work->next_call_costs, position),
                                     cb_release_chance(releases, call_progress));
        }
    }
    cb_release_scenarios_weigh(&work->crews, &work->next_call_costs->weight);
}

static const cb_by_region *costs_if_sent(const scratch_space *work, int ambulance, int base) {
    return cb_costs_from(work->next_call_costs,
                         cb_site_position_after(work->regions, work->state, ambulance, base,
                                                work->policy->parameter[STEP]));
}

static void add_free(scratch_space *work, int ambulance) {
    int base = work->state->destination[ambulance];
    work->ambulance[work->count] = ambulance;
    work->base[work->count] = base;
    work->costs[work->count++] = base == CB_NO_BASE ? NULL : costs_if_sent(work, ambulance, base);
}

/* Gives one ambulance its best base, and says whether that is a change. Among equals, an emptier
 * base wins, since the look-ahead sees no value in a second ambulance at one place. */
static bool reconsider(scratch_space *work, int k) {
    const cb_scenario *scenario = work->state->scenario;
    int old = work->base[k];
    double least = INFINITY;
    if (old != CB_NO_BASE) {
        least = cb_expected_cost(&work->crews, &work->others, work->costs[k]) *
                (1 - work->policy->parameter[RELUCTANCE]);
        work->assigned[old]--;
    }
    for (int base = 0; base < scenario->city.bases.count; base++) {
        if (base == old || work->assigned[base] >= scenario->city.capacity[base]) {
            continue;
        }
        const cb_by_region *costs = costs_if_sent(work, work->ambulance[k], base);
        double cost =
            cb_expected_cost(&work->crews, &work->others, costs) + 1e-12 * work->assigned[base];
        if (cost < least) {
            least = cost;
            work->base[k] = base;
            work->costs[k] = costs;
        }
    }
    work->assigned[work->base[k]]++;
    return work->base[k] != old;
}

static bool sweep(scratch_space *work) {
    cb_costs_clear(&work->before);
    cb_costs_clear(&work->after[work->count]);
    for (int k = work->count - 1; k > 0; k--) {
        cb_costs_lower(&work->after[k], &work->after[k + 1],
                       work->costs[k] ? work->costs[k] : &work->before);
    }
    bool changed = false;
    for (int k = 0; k < work->count; k++) {
        cb_costs_lower(&work->others, &work->before, &work->after[k + 1]);
        changed |= reconsider(work, k) && (k > 0 || work->state->unplaced_count == 0);
        cb_costs_lower(&work->before, &work->before, work->costs[k]);
    }
    return changed;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    scratch_space *work = scratch;
    int period = cb_period_at(state->scenario->week, state->time);
    work->next_call_costs = &((const model *)policy->prepared)->period[period];
    project_crews(work, &work->releases[period]);
    cb_copy_counts(work->assigned, state);
    work->count = 0;
    for (int k = 0; k < state->unplaced_count; k++) {
        add_free(work, state->unplaced[k]);
    }
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (state->destination[ambulance] != CB_NO_BASE) {
            add_free(work, ambulance);
        }
    }
    for (int sweeps = 1; sweep(work) && sweeps < MOST_SWEEPS;) {
        sweeps++;
    }
    for (int k = 0; k < work->count; k++) {
        cb_send(orders, work->ambulance[k], work->base[k]);
    }
    return true;
}

const cb_policy_type cb_lookahead_policy = {
    .name = "lookahead",
    .summary = "free ambulances move so that one new call, a step from now, costs least",
    .parameters =
        {
            [STEP] = {"step", 0.1, 120, "the minutes that it looks ahead, from 0.1 to 120",
                      .usual = NAN, .step = 0.6, .in_proportion = true},
            [RELUCTANCE] = {"reluctance", 1e-5, 1,
                            "the share of the penalty that a move must save, from 0.00001 to 1",
                            .usual = 0.01, .step = 1, .in_proportion = true, .curbs_moves = true},
        },
    .effort = 20,
    .acts_after_dispatch = true,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};
