/* The policy of chapter 2 of Maxwell's thesis. A freed ambulance tries each base in a few short
 * simulations, up to the next event, and takes the one after which the value function is lowest.
 * The function is linear in six features, whose coefficients come from approximate policy
 * iteration. */
#include <math.h>
#include <string.h>

#include "base/number.h"
#include "base/random.h"
#include "policy/models/adp_basis.h"
#include "policy/models/least_squares.h"
#include "scenario/views.h"

/* The first six parameters are the coefficients of the features. */
enum {
    BASELINE,
    LATE_CALLS,
    UNCOVERED,
    MISSED,
    FUTURE_UNCOVERED,
    FUTURE_MISSED,
    KAPPA,
    SAMPLES
};

enum {
    REGIONS = 128,
    MOST_ITERATIONS = 10,
    NOBODY = -1
};

/* Of one minute: 0.8 an hour. */
static const double DISCOUNT = 0.9962878;

typedef struct {
    cb_regions regions;
    cb_covered_regions covered_regions[CB_MOST_PERIODS];
    double calls_a_minute;
} model;

typedef struct {
    const cb_policy *policy;
    const model *map;
    const cb_state *state;
    const cb_covered_regions *covered_regions; /* of the present period */
    double rate;                               /* calls a minute now */
    int count;                                 /* of the free ambulances that have a base */
    int *ambulance;
    cb_site_position *posts;     /* their bases */
    cb_site_position *positions; /* where they are at the next event */
    cb_deployment now[2]; /* all of them, and those that are left if the nearest takes a call */
    cb_deployment future[2];
    int *assigned;
    double *value; /* of each base */
} scratch_space;

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    model *map = CB_NEW(context->pool, model, 1);
    CB_TRY(cb_pool_check(context->pool, error));
    CB_TRY(cb_regions_build(&map->regions, REGIONS, context, error));
    for (int period = 0; period < context->scenario->week->periods; period++) {
        map->covered_regions[period] = cb_covered_regions_new(&map->regions, period, context->pool);
    }
    map->calls_a_minute = context->calls_an_hour / 60;
    policy->prepared = map;
    return CB_OK;
}

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    const model *map = policy->prepared;
    scratch_space *work = CB_NEW(pool, scratch_space, 1);
    if (work) {
        *work = (scratch_space){
            .policy = policy,
            .map = map,
            .state = state,
            .ambulance = CB_NEW(pool, int, state->ambulances),
            .posts = CB_NEW(pool, cb_site_position, state->ambulances),
            .positions = CB_NEW(pool, cb_site_position, state->ambulances),
            .assigned = CB_NEW(pool, int, state->scenario->city.bases.count),
            .value = CB_NEW(pool, double, state->scenario->city.bases.count),
        };
    }
    for (int k = 0; work && k < 2; k++) {
        work->now[k] = cb_deployment_new(map->regions.count, pool);
        work->future[k] = cb_deployment_new(map->regions.count, pool);
    }
    return work;
}

static void add_free(scratch_space *work, int ambulance, int base) {
    work->ambulance[work->count] = ambulance;
    work->posts[work->count++] = (cb_site_position){base, 0};
}

static void list_free(scratch_space *work) {
    const cb_state *state = work->state;
    work->covered_regions =
        &work->map->covered_regions[cb_period_at(state->scenario->week, state->time)];
    /* Without calls every base would tie, and the first would hold the fleet when they resume. */
    double busyness = cb_busyness_at(state->scenario->week, state->time);
    work->rate = work->map->calls_a_minute * (busyness > 0 ? busyness : 1);
    work->count = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (state->destination[ambulance] != CB_NO_BASE) {
            add_free(work, ambulance, state->destination[ambulance]);
        }
    }
}

static void deploy(const scratch_space *work, cb_deployment *line,
                   const cb_site_position *positions, int absent) {
    double rate = work->policy->parameter[KAPPA] * work->rate;
    cb_deployment_set(line, work->covered_regions, rate, positions, work->count, absent);
}

static void drive_on(scratch_space *work, double minutes) {
    for (int k = 0; k < work->count; k++) {
        work->positions[k] = cb_site_position_after(
            &work->map->regions, work->state, work->ambulance[k], work->posts[k].site, minutes);
    }
}

/* Rates are in calls an hour. */
static void list_features(const scratch_space *work, double late_calls, cb_miss_shares now,
                          cb_miss_shares future, double *features) {
    double rate = 60 * work->rate;
    features[BASELINE] = 1;
    features[LATE_CALLS] = late_calls;
    features[UNCOVERED] = rate * now.uncovered;
    features[MISSED] = rate * now.missed;
    features[FUTURE_UNCOVERED] = rate * future.uncovered;
    features[FUTURE_MISSED] = rate * future.missed;
}

static double value_of(const scratch_space *work, double late_calls, cb_miss_shares now,
                       cb_miss_shares future) {
    double features[CB_FEATURES];
    list_features(work, late_calls, now, future, features);
    double value = 0;
    for (int k = 0; k < CB_FEATURES; k++) {
        value += work->policy->parameter[k] * features[k];
    }
    return value;
}

/* The next event: a call in a region, or else a busy crew's coming free. */
typedef struct {
    double minutes;
    int region;  /* or NOBODY */
    int nearest; /* of the others to it, or NOBODY */
    double response;
} event;

static double response_from(const scratch_space *work, cb_site_position position, int region) {
    return position.lead + cb_region_minutes(&work->map->regions, work->covered_regions->period,
                                             position.site)[region];
}

static int region_at(const scratch_space *work, double uniform) {
    const cb_regions *regions = &work->map->regions;
    int region = 0;
    while (region + 1 < regions->count &&
           (uniform -= regions->period[work->covered_regions->period].calls[region]) > 0) {
        region++;
    }
    return region;
}

static event play_event(scratch_space *work, double for_time, double for_kind) {
    const cb_state *state = work->state;
    double any = work->rate + (state->on_duty - state->free_count + CB_TIE) /
                                  (work->covered_regions->busy_time + CB_TIE);
    event next = {-log(for_time) / any, NOBODY, NOBODY, INFINITY};
    drive_on(work, next.minutes);
    deploy(work, &work->now[0], work->positions, NOBODY);
    if (for_kind * any < work->rate) {
        next.region = region_at(work, for_kind * any / work->rate);
        for (int k = 0; k < work->count; k++) {
            double response = response_from(work, work->positions[k], next.region);
            next.nearest = response < next.response ? k : next.nearest;
            next.response = cb_min(response, next.response);
        }
        deploy(work, &work->now[1], work->positions, next.nearest);
        deploy(work, &work->future[1], work->posts, next.nearest);
    }
    return next;
}

/* Calls that are late already add the same to every base's value, and so are left out. */
static double value_after(const scratch_space *work, const event *next, int ambulance, int base) {
    cb_site_position position =
        cb_site_position_after(&work->map->regions, work->state, ambulance, base, next->minutes);
    bool called = next->region != NOBODY;
    double late = 0;
    if (called) {
        const cb_region_view *view = &work->map->regions.period[work->covered_regions->period];
        double own = response_from(work, position, next->region);
        bool in_time =
            cb_min(own, next->response) <= work->covered_regions->allowance[next->region];
        late = in_time ? 0 : view->scored[next->region] / (view->calls[next->region] + CB_TIE);
        if (own < next->response) {
            return value_of(work, late, work->now[0].total, work->future[0].total);
        }
    }
    return value_of(work, late, cb_deployment_with(&work->now[called], position),
                    cb_deployment_with(&work->future[called], (cb_site_position){base, 0}));
}

/* Every base meets the same samples, and each sample has its own stratum of times and of places. */
static int best_base(scratch_space *work, int ambulance, cb_stream *stream) {
    const cb_scenario *scenario = work->state->scenario;
    int samples = (int)work->policy->parameter[SAMPLES];
    double for_time = cb_stream_next(stream);
    memset(work->value, 0, (size_t)scenario->city.bases.count * sizeof *work->value);
    deploy(work, &work->future[0], work->posts, NOBODY);
    for (int sample = 0; sample < samples; sample++) {
        for_time = fmod(for_time + (sqrt(5) - 1) / 2, 1);
        event next = play_event(work, 1 - for_time, (sample + cb_stream_next(stream)) / samples);
        double discount = pow(DISCOUNT, next.minutes);
        for (int base = 0; base < scenario->city.bases.count; base++) {
            bool has_room = work->assigned[base] < scenario->city.capacity[base];
            work->value[base] +=
                has_room ? discount * value_after(work, &next, ambulance, base) : INFINITY;
        }
    }
    int best = 0;
    for (int base = 1; base < scenario->city.bases.count; base++) {
        best = work->value[base] < work->value[best] ? base : best;
    }
    return best;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)policy;
    scratch_space *work = scratch;
    cb_stream stream;
    cb_state_stream(state, &stream);
    list_free(work);
    cb_copy_counts(work->assigned, state);
    for (int k = 0; k < state->unplaced_count; k++) {
        int base = best_base(work, state->unplaced[k], &stream);
        work->assigned[base]++;
        add_free(work, state->unplaced[k], base);
        cb_send(orders, state->unplaced[k], base);
    }
    return true;
}

/* A late call costs 1 when it is reached. */
static void record(void *context, size_t replication, void *scratch, const cb_state *state,
                   const cb_dispatched_call *call) {
    cb_fit *fit = (cb_fit *)context + replication;
    scratch_space *work = scratch;
    cb_fit_advance(fit, state->time, DISCOUNT);
    cb_fit_add_cost(fit, call->late * pow(DISCOUNT, call->minutes_to_scene));
    double late_calls = 0;
    double pending = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        double left = state->late_until[ambulance] - state->time;
        late_calls += left > 0;
        pending += left > 0 ? pow(DISCOUNT, left) : 0;
    }
    list_free(work);
    drive_on(work, 0);
    deploy(work, &work->now[0], work->positions, NOBODY);
    deploy(work, &work->future[0], work->posts, NOBODY);
    double features[CB_FEATURES];
    list_features(work, late_calls, work->now[0].total, work->future[0].total, features);
    cb_fit_add_state(fit, features, pending);
}

static cb_status learn(const cb_policy *start, const cb_trainer *trainer, cb_error *error) {
    cb_policy policy = *start;
    cb_pool pool = {0};
    cb_fit *fits = CB_NEW(&pool, cb_fit, trainer->replications);
    cb_status status = cb_pool_check(&pool, error);
    for (int k = 0; k < cb_min_int(trainer->evaluations, MOST_ITERATIONS) && status == CB_OK; k++) {
        memset(fits, 0, trainer->replications * sizeof *fits);
        status =
            trainer->evaluate(trainer->host, &policy, &(cb_dispatch_observer){record, fits}, error);
        cb_fit_solve(fits, trainer->replications, policy.parameter);
    }
    cb_pool_release(&pool);
    return status;
}

#define COEFFICIENT(name, first, first_step)                                                       \
    { name, -1e6, 1e6, "a coefficient, from -1e6 to 1e6", .usual = (first), .step = (first_step) }

const cb_policy_type cb_adp_policy = {
    .name = "adp",
    .summary = "short simulations of each choice, and a learnt value function; slow",
    .parameters =
        {
            [BASELINE] = COEFFICIENT("baseline", 0, 0),
            [LATE_CALLS] = COEFFICIENT("late_calls", 1, 0.4),
            [UNCOVERED] = COEFFICIENT("uncovered", 0.1, 0.15),
            [MISSED] = COEFFICIENT("missed", 0.1, 0.15),
            [FUTURE_UNCOVERED] = COEFFICIENT("future_uncovered", 0.1, 0.15),
            [FUTURE_MISSED] = COEFFICIENT("future_missed", 0.1, 0.15),
            [KAPPA] = {"kappa", 0.01, 100, "a factor on call rates, from 0.01 to 100", .usual = 0.5,
                       .step = 0.8, .in_proportion = true},
            [SAMPLES] = {"samples", 1, 1000,
                         "the simulations for each base, a whole number from 1 to 1000",
                         .usual = 10, .is_whole = true},
        },
    .effort = 50,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
    .learn = learn,
};
