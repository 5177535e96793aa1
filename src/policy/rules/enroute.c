/* Moves the ambulances that add most to the forecast of coverage. A drive takes longer than the
 * time between calls, so what an ambulance covers on its way counts as much as where it ends. */
#include <math.h>

#include "base/lanes.h"
#include "base/number.h"
#include "policy/models/forecast.h"
#include "policy/models/relocation.h"

enum {
    FIRST_LOOK,
    SPACING,
    BUSY_FRACTION,
    FADING,
    MOVE_COST,
    EXTRA_MOVES
};

enum {
    FEWEST_REGIONS = 256,
    MOST_REGIONS = 1024,
    REGIONS_A_BASE = 12,
    /* Only the neediest bases are tried as gaps, and only the nearest ambulances for each. */
    FEWEST_GAPS = 5,
    MOST_GAPS = 12,
    BASES_A_GAP = 8,
    MOVERS_A_GAP = 5
};

/* Of a base's need. It settles the choice where no drive ends before the last moment. */
static const double TIE_BREAK = 0.01;

typedef struct {
    cb_regions regions;
    cb_coverage_rows period[CB_MOST_PERIODS];
} model;

/* The gaps that an ambulance is among the nearest to. */
typedef struct {
    int count;
    int base[MOST_GAPS];
} gap_list;

typedef struct {
    cb_forecast forecast;
    cb_relocation moves;
    double move_cost;
    cb_route *routes; /* of each ambulance that has a post */
    gap_list *gaps;   /* likewise */
    double *need;     /* of each base */
    int mover_count;
    int *movers;   /* the ambulances that have posts */
    int *payers;   /* scratch: the places in that list of those whose move may pay */
    double *order; /* scratch, for bases */
    double *drive; /* and for movers */
} scratch_space;

static cb_status prepare(cb_policy *policy, const cb_policy_context *context, cb_error *error) {
    model *map = CB_NEW(context->pool, model, 1);
    CB_TRY(cb_pool_check(context->pool, error));
    double wanted = cb_clamp(REGIONS_A_BASE * context->scenario->city.bases.count, FEWEST_REGIONS,
                             MOST_REGIONS);
    CB_TRY(cb_regions_build(&map->regions, (int)wanted, context, error));
    for (int period = 0; period < context->scenario->week->periods; period++) {
        map->period[period] = cb_coverage_rows_new(&map->regions, period, context->pool);
    }
    policy->prepared = map;
    return CB_OK;
}

/* Finds the least of some values, and strikes it out. Returns -1 once none is finite. */
static int take_least(double *values, int count) {
    int place = -1;
    double least = INFINITY;
    for (int k = 0; k < count; k++) {
        place = values[k] < least ? k : place;
        least = cb_min(values[k], least);
    }
    if (place >= 0) {
        values[place] = INFINITY;
    }
    return place;
}

/* A move seldom gains more than the excess of the gap's need over that of the post it leaves. */
static bool may_pay(const scratch_space *work, int mover, int base) {
    double excess = work->need[base] - work->need[work->moves.destination[mover]];
    return excess > work->move_cost;
}

/* Whether fewer than MOVERS_A_GAP are nearer than one mover, where the first of equals is. */
static inline bool is_among_nearest(const double *drive, int count, int own) {
    int nearer = 0;
    for (int k = 0; k < count; k++) {
        nearer += (drive[k] < drive[own]) | ((drive[k] == drive[own]) & (k < own));
    }
    return nearer < MOVERS_A_GAP && drive[own] < INFINITY;
}

/* Returns false if the gap's need is too small for any move to pay. */
CB_VECTORISED static bool offer_gap(scratch_space *work, int base) {
    int payers = 0;
    for (int k = 0; k < work->mover_count; k++) {
        work->payers[payers] = k;
        payers += may_pay(work, work->movers[k], base);
    }
    if (payers == 0) {
        return false;
    }
    cb_forecast_drives(&work->forecast, work->movers, work->mover_count, base, work->drive);
    for (int k = 0; k < work->mover_count && work->moves.count[base] > 0; k++) {
        work->drive[k] =
            work->moves.destination[work->movers[k]] == base ? INFINITY : work->drive[k];
    }
    for (const int *payer = work->payers; payer < work->payers + payers; payer++) {
        gap_list *gaps = &work->gaps[work->movers[*payer]];
        gaps->base[gaps->count] = base;
        gaps->count += is_among_nearest(work->drive, work->mover_count, *payer);
    }
    return true;
}

static void list_movers(scratch_space *work) {
    work->mover_count = 0;
    for (int ambulance = 0; ambulance < work->moves.state->ambulances; ambulance++) {
        work->gaps[ambulance].count = 0;
        work->movers[work->mover_count] = ambulance;
        work->mover_count += work->moves.destination[ambulance] != CB_NO_BASE;
    }
}

static void evaluate(void *context) {
    scratch_space *work = context;
    int bases = work->moves.state->scenario->city.bases.count;
    for (int base = 0; base < bases; base++) {
        work->need[base] = cb_forecast_need(&work->forecast, base);
        work->order[base] = cb_has_room(&work->moves, base) ? -work->need[base] : INFINITY;
    }
    list_movers(work);
    int gaps = cb_min_int(cb_max_int(bases / BASES_A_GAP, FEWEST_GAPS), MOST_GAPS);
    for (int k = 0; k < gaps && work->moves.extra_moves > 0; k++) {
        int base = take_least(work->order, bases);
        if (base < 0 || !offer_gap(work, base)) {
            break;
        }
    }
}

static void consider_placing(void *context, int ambulance, cb_move *best) {
    const scratch_space *work = context;
    for (int base = 0; base < work->moves.state->scenario->city.bases.count; base++) {
        if (cb_has_room(&work->moves, base)) {
            cb_route route = cb_route_to(&work->forecast, ambulance, base);
            double gain = cb_forecast_gain(&work->forecast, work->forecast.planned, &route) +
                          TIE_BREAK * work->need[base];
            *best = gain > best->gain ? (cb_move){gain, ambulance, base, CB_NOBODY} : *best;
        }
    }
}

/* Leaves the tentative shortfalls as they would be once a mover has left its post, and returns what
 * that gains. */
static double vacate(const scratch_space *work, int mover, int relief) {
    const cb_forecast *forecast = &work->forecast;
    cb_forecast_remove(forecast, forecast->tentative, forecast->planned, &work->routes[mover]);
    double gain = -cb_forecast_gain(forecast, forecast->tentative, &work->routes[mover]);
    if (relief != CB_NOBODY) {
        cb_route route = cb_route_to(forecast, relief, work->moves.destination[mover]);
        gain += cb_forecast_gain(forecast, forecast->tentative, &route);
        cb_forecast_add(forecast, forecast->tentative, forecast->tentative, &route);
    }
    return gain;
}

static void consider_moving(void *context, int mover, int relief, cb_move *best) {
    const scratch_space *work = context;
    const gap_list *gaps = &work->gaps[mover];
    double start = gaps->count > 0 ? vacate(work, mover, relief) - work->move_cost : 0;
    for (int k = 0; k < gaps->count; k++) {
        cb_route route = cb_route_to(&work->forecast, mover, gaps->base[k]);
        double gain = start + cb_forecast_gain(&work->forecast, work->forecast.tentative, &route);
        *best = gain > best->gain ? (cb_move){gain, mover, gaps->base[k], relief} : *best;
    }
}

static void add_to_plan(scratch_space *work, int ambulance, int base) {
    const cb_forecast *forecast = &work->forecast;
    work->routes[ambulance] = cb_route_to(forecast, ambulance, base);
    cb_forecast_add(forecast, forecast->planned, forecast->planned, &work->routes[ambulance]);
}

static void redirected(void *context, int ambulance, int old) {
    scratch_space *work = context;
    const cb_forecast *forecast = &work->forecast;
    if (old != CB_NO_BASE) {
        cb_forecast_remove(forecast, forecast->planned, forecast->planned,
                           &work->routes[ambulance]);
    }
    add_to_plan(work, ambulance, work->moves.destination[ambulance]);
}

static void *new_scratch(const cb_policy *policy, const cb_state *state, cb_pool *pool) {
    static const cb_valuation valuation = {evaluate, consider_placing, consider_moving, redirected};
    const model *map = policy->prepared;
    const double *parameter = policy->parameter;
    scratch_space *work = CB_NEW(pool, scratch_space, 1);
    if (!work) {
        return NULL;
    }
    work->forecast =
        (cb_forecast){.regions = &map->regions, .periods = map->period, .state = state};
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        double minutes = parameter[FIRST_LOOK] * pow(parameter[SPACING], moment);
        work->forecast.minutes[moment] = minutes;
        work->forecast.chance[moment] =
            (float)((1 - parameter[BUSY_FRACTION]) * exp(-parameter[FADING] * minutes / 60));
    }
    cb_forecast_init(&work->forecast, pool);
    work->moves = cb_relocation_new(&valuation, work, (int)parameter[EXTRA_MOVES], state, pool);
    work->move_cost = parameter[MOVE_COST] / state->ambulances;
    work->routes = CB_NEW(pool, cb_route, state->ambulances);
    work->gaps = CB_NEW(pool, gap_list, state->ambulances);
    work->movers = CB_NEW(pool, int, state->ambulances);
    work->payers = CB_NEW(pool, int, state->ambulances + 1);
    work->need = CB_NEW(pool, double, state->scenario->city.bases.count);
    work->order = CB_NEW(pool, double, state->scenario->city.bases.count);
    work->drive = CB_NEW(pool, double, state->ambulances);
    return work;
}

static bool decide(const cb_policy *policy, void *scratch, const cb_state *state,
                   cb_orders *orders) {
    (void)policy;
    scratch_space *work = scratch;
    cb_forecast_reset(&work->forecast);
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        if (state->destination[ambulance] != CB_NO_BASE) {
            add_to_plan(work, ambulance, state->destination[ambulance]);
        }
    }
    cb_relocate(&work->moves, orders);
    return true;
}

const cb_policy_type cb_enroute_policy = {
    .name = "enroute",
    .summary = "expected coverage all along the drives, with a few extra moves",
    .parameters =
        {
            [FIRST_LOOK] = {"first_look", 0.1, 120,
                            "the minutes to the first moment, from 0.1 to 120", .usual = 5.5,
                            .step = 0.3, .in_proportion = true},
            [SPACING] = {"spacing", 1, 10, "the factor to each later one, from 1 to 10",
                         .usual = 2.2, .step = 0.25, .in_proportion = true},
            [BUSY_FRACTION] = {"q", 0.01, 0.99, "the busy fraction at first, from 0.01 to 0.99",
                               .usual = 0.1, .step = 0.7, .in_proportion = true},
            [FADING] = {"fading", 0, 10, "how often an hour it is called away, from 0 to 10",
                        .usual = 0.5, .step = 0.4},
            [MOVE_COST] = CB_MOVE_COST(0.085),
            [EXTRA_MOVES] = CB_EXTRA_MOVES,
        },
    .effort = 24,
    .acts_after_dispatch = true,
    .prepare = prepare,
    .new_scratch = new_scratch,
    .decide = decide,
};
