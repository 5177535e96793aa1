#include "import/travel/modelled_drives.h"

#include <math.h>

#include "base/number.h"
#include "import/fit/sample.h"
#include "sim/simulator.h"

enum {
    ROAD_TABLE_BYTES = 64 << 20, /* a larger table would not pay for itself in so few calls */
    REPLICATIONS = 4,
    CALLS_A_REPLICATION = 4000,      /* about, since it takes whole weeks */
    MOST_CALLS_A_REPLICATION = 40000 /* for which it is cut short of a week */
};

static const double WEEK = 60.0 * CB_HOURS_A_WEEK;

static double drive_to_cell(const cb_scenario *scenario, int base, int cell) {
    const cb_period *period = &scenario->periods[0];
    size_t entry = (size_t)cell * (size_t)period->workload.sites + (size_t)base;
    double drive = period->measured_response[entry] - scenario->city.travel.turnout;
    return drive / cb_response_factor(scenario, period, cell);
}

static double km_from(const cb_city *city, int base, cb_position place) {
    return cb_straight_distance(city->travel.surface, city->bases.position[base], place);
}

/* The scenario knows only the drive to a cell's point. The rest of the way to a call is taken at
 * the mean pace of those drives. Otherwise the spread of places within a cell would pass for
 * variation. */
static cb_ways ways_from(const cb_scenario *scenario, const cb_recorded_drives *list,
                         const int *base, cb_pool *pool) {
    const cb_city *city = &scenario->city;
    cb_ways ways = {CB_NEW(pool, double, list->count), CB_NEW(pool, double, list->count)};
    double total_minutes = 0;
    double total_km = 0;
    for (int k = 0; k < list->count && !pool->failed; k++) {
        const cb_recorded_drive *drive = &list->drives[k];
        ways.minutes[k] = base[k] < 0 ? NAN : drive_to_cell(scenario, base[k], drive->cell);
        if (base[k] >= 0 && city->bases.position && city->demand.position) {
            double km = km_from(city, base[k], city->demand.position[drive->cell]);
            ways.beyond[k] = km_from(city, base[k], drive->place) - km;
            total_minutes += ways.minutes[k];
            total_km += km;
        }
    }
    for (int k = 0; k < list->count && !pool->failed; k++) {
        ways.beyond[k] *= total_km > 0 ? total_minutes / total_km : 0;
        ways.minutes[k] += ways.beyond[k];
    }
    return ways;
}

static int nearest_base(const cb_workload *workload, int cell) {
    const double *response = cb_responses_to(workload, cell);
    int nearest = 0;
    for (int base = 1; base < workload->sites; base++) {
        nearest = response[base] < response[nearest] ? base : nearest;
    }
    return nearest;
}

cb_ways cb_ways_from_nearest(const cb_scenario *scenario, const cb_recorded_drives *list,
                             cb_pool *pool) {
    int *base = CB_NEW(pool, int, list->count);
    for (int k = 0; k < list->count && !pool->failed; k++) {
        base[k] = nearest_base(&scenario->periods[0].workload, list->drives[k].cell);
    }
    return ways_from(scenario, list, base, pool);
}

cb_ways cb_ways_from_origins(const cb_scenario *scenario, const cb_recorded_drives *list,
                             const cb_column_values *origins, cb_pool *pool) {
    int *base = CB_NEW(pool, int, list->count);
    for (int k = 0; k < list->count && !pool->failed; k++) {
        int origin = list->drives[k].origin;
        base[k] = origin ? cb_place_called(&scenario->city.bases, origins->names.name[origin]) : -1;
    }
    return ways_from(scenario, list, base, pool);
}

cb_status cb_drive_simulation_prepare(cb_drive_simulation *simulation, const cb_scenario *scenario,
                                      cb_error *error) {
    cb_pool *pool = simulation->pool;
    simulation->nearest = cb_ways_from_nearest(scenario, simulation->list, pool);
    CB_TRY(cb_pool_check(pool, error));
    simulation->banded = cb_band_drives(simulation->list, simulation->nearest.minutes, pool);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_check_routes(&scenario->city, error));
    cb_router_plan plan = {scenario->city.knows_every_drive, ROAD_TABLE_BYTES};
    return cb_router_build(&simulation->router, pool, scenario, plan, simulation->options, error);
}

/* Each simulated call takes the place of one of its cell's recorded calls, in turn. */
typedef struct {
    const cb_drive_simulation *simulation;
    int *following; /* for each recorded drive: another in its cell, in a ring */
    int *next;      /* a row for each replication, and a column for each cell; -1 if it has none */
    cb_simulated_drives *of_replication;
} collection;

static void link_cells(const collection *collected, int cells) {
    const cb_recorded_drives *list = collected->simulation->list;
    for (int cell = 0; cell < cells; cell++) {
        collected->next[cell] = -1;
    }
    for (int k = 0; k < list->count; k++) {
        int *first = &collected->next[list->drives[k].cell];
        *first = *first < 0 ? k : *first;
        collected->following[k] = k;
        collected->following[k] = collected->following[*first];
        collected->following[*first] = k;
    }
    for (size_t k = (size_t)cells; k < (size_t)cells * REPLICATIONS; k++) {
        collected->next[k] = collected->next[k - (size_t)cells];
    }
}

/* How much sooner the model sets out than the crews did. The recorded turnout is that of all crews,
 * but the simulator spares those on the road. Stamps without seconds get an allowance in both the
 * delay and the turnout. Only one of the two is made up for, so that the model still errs low. */
static double minutes_spared(const cb_drive_simulation *simulation,
                             const cb_dispatched_call *call) {
    double turnout = call->turned_out ? 0 : simulation->router.scenario->city.travel.turnout;
    return turnout + (simulation->list->resolution < 1 ? 0 : CB_MINUTE_ALLOWANCE / 60);
}

static void collect(void *context, size_t replication, void *scratch, const cb_state *state,
                    const cb_dispatched_call *call) {
    (void)scratch;
    const collection *collected = context;
    const cb_drive_simulation *simulation = collected->simulation;
    int cells = state->scenario->city.demand_rows;
    int *recorded = &collected->next[replication * (size_t)cells + (size_t)(call->point % cells)];
    if (*recorded < 0) {
        return;
    }
    double factor = cb_priority_of(state->scenario, call->point)->travel_factor;
    double drive = call->mean_drive / factor;
    double spared = minutes_spared(simulation, call) / factor;
    cb_simulated_drives *drives = &collected->of_replication[replication];
    int band = simulation->banded.band[*recorded];
    cb_model_drives_add(&drives->to_points, band, drive - spared);
    cb_model_drives_add(&drives->to_calls, band,
                        fabs(drive + simulation->nearest.beyond[*recorded]));
    *recorded = collected->following[*recorded];
}

static cb_run_settings run_for(const cb_scenario *scenario) {
    double calls_a_minute = scenario->calls_an_hour / 60;
    cb_run_settings run = cb_pilot_run(scenario->run, REPLICATIONS);
    run.replications = REPLICATIONS;
    run.horizon = cb_min(WEEK * ceil(CALLS_A_REPLICATION / calls_a_minute / WEEK),
                         MOST_CALLS_A_REPLICATION / calls_a_minute);
    return run;
}

static cb_status run_policy(const cb_drive_simulation *simulation, const cb_policy_type *type,
                            bool instant, const cb_dispatch_observer *observer, cb_error *error) {
    const cb_scenario *scenario = simulation->router.scenario;
    cb_notes ignored = {0};
    cb_policy policy = cb_policy_of_type(type, type->name);
    cb_policy_context context = {.scenario = scenario,
                                 .calls_an_hour = scenario->calls_an_hour,
                                 .ambulances = scenario->roster.staffing.peak,
                                 .mean_on_duty = scenario->roster.mean_on_duty,
                                 .options = simulation->options,
                                 .pool = simulation->pool,
                                 .warnings = &ignored};
    CB_TRY(cb_policy_prepare(&policy, &context, error));
    cb_simulation_config config = {.router = &simulation->router,
                                   .policy = &policy,
                                   .instant = instant || !scenario->city.knows_every_drive,
                                   .calls_an_hour = scenario->calls_an_hour,
                                   .roster = &scenario->roster,
                                   .run = run_for(scenario),
                                   .observer = observer};
    cb_simulation_result *outcomes =
        CB_NEW(simulation->pool, cb_simulation_result, scenario->standard_count);
    CB_TRY(cb_pool_check(simulation->pool, error));
    return cb_simulate(&config, outcomes, CB_WHOLE_STAGE, simulation->options, error);
}

static void add_counts(cb_model_drives *sum, const cb_model_drives *more) {
    for (int band = 0; band < CB_MOST_BANDS; band++) {
        for (int bin = 0; bin < CB_DRIVE_BINS; bin++) {
            sum->count[band][bin] += more->count[band][bin];
        }
    }
}

cb_status cb_simulate_drives(const cb_drive_simulation *simulation, const cb_policy_type *type,
                             bool instant, cb_simulated_drives **drives, cb_error *error) {
    cb_pool *pool = simulation->pool;
    int cells = simulation->router.scenario->city.demand_rows;
    collection collected = {simulation, CB_NEW(pool, int, simulation->list->count),
                            CB_NEW_TABLE(pool, int, REPLICATIONS, cells),
                            CB_NEW(pool, cb_simulated_drives, REPLICATIONS)};
    CB_TRY(cb_pool_check(pool, error));
    link_cells(&collected, cells);
    CB_TRY(
        run_policy(simulation, type, instant, &(cb_dispatch_observer){collect, &collected}, error));
    cb_simulated_drives *runs = collected.of_replication;
    for (int k = 1; k < REPLICATIONS; k++) {
        add_counts(&runs->to_points, &runs[k].to_points);
        add_counts(&runs->to_calls, &runs[k].to_calls);
    }
    *drives = runs;
    return CB_OK;
}
