#include "scenario/scenario.h"

#include <math.h>

#include "base/number.h"

static cb_status attach_places(cb_scenario *scenario, const cb_options *options, cb_error *error) {
    cb_places *lists[] = {&scenario->demand, &scenario->bases, &scenario->hospitals};
    cb_status status = CB_OK;
    for (size_t k = 0; k < CB_COUNT(lists) && (status == CB_OK || status == CB_BAD_INPUT); k++) {
        const cb_roads *roads = &scenario->travel.roads;
        cb_keep_first(&status, cb_roads_attach(roads, &scenario->pool, lists[k], options, error));
    }
    return status;
}

static cb_status measure_responses(cb_scenario *scenario, const cb_options *options,
                                   cb_error *error) {
    size_t cells = (size_t)scenario->demand.count * (size_t)scenario->bases.count;
    double *response = CB_NEW(&scenario->pool, double, cells);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_drives drives = {&scenario->demand, &scenario->bases, false, response};
    CB_TRY(cb_travel_measure(&scenario->travel, drives, options, error));
    double *next = response;
    for (int point = 0; point < scenario->demand.count; point++) {
        double factor = cb_response_factor(scenario, point);
        for (int base = 0; base < scenario->bases.count; base++, next++) {
            *next = *next * factor + scenario->travel.turnout;
        }
    }
    scenario->workload.points = scenario->demand.count;
    scenario->workload.sites = scenario->bases.count;
    scenario->workload.response = response;
    return CB_OK;
}

/* Keeps every hospital's trip under the shares rule, and otherwise only the shortest. */
static void choose_trips(const cb_scenario *scenario, const double *drive, cb_trip *trips) {
    for (int hospital = 0; hospital < scenario->hospitals.count; hospital++) {
        double pace = scenario->travel.routine_factor * scenario->travel.factor;
        cb_trip trip = {hospital, drive[hospital] * pace};
        if (scenario->hospital_rule == CB_HOSPITAL_BY_SHARES) {
            trips[hospital] = trip;
        } else if (hospital == 0 || trip.minutes < trips[0].minutes) {
            trips[0] = trip;
        }
    }
}

static cb_status measure_trips(cb_scenario *scenario, cb_pool *scratch, const cb_options *options,
                               cb_error *error) {
    static const double certain = 1;
    bool by_shares = scenario->hospital_rule == CB_HOSPITAL_BY_SHARES;
    size_t points = (size_t)scenario->demand.count;
    size_t hospitals = (size_t)scenario->hospitals.count;
    size_t per_point = by_shares ? hospitals : 1;
    double *drive = CB_NEW_TABLE(scratch, double, points, hospitals);
    cb_trip *trips = CB_NEW(&scenario->pool, cb_trip, points * per_point);
    CB_TRY(cb_pool_check(scratch, error));
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_drives drives = {&scenario->demand, &scenario->hospitals, true, drive};
    CB_TRY(cb_travel_measure(&scenario->travel, drives, options, error));
    for (size_t point = 0; point < points; point++) {
        choose_trips(scenario, drive + point * hospitals, trips + point * per_point);
    }
    scenario->workload.trips_per_point = (int)per_point;
    scenario->workload.trips = trips;
    scenario->workload.trip_chance = by_shares ? scenario->hospital_share : &certain;
    return CB_OK;
}

/* By bisection on the time, which is quicker than sorting a large city. */
static cb_status find_median_drive(cb_scenario *scenario, cb_pool *scratch, cb_error *error) {
    const cb_workload *workload = &scenario->workload;
    double *least = CB_NEW(scratch, double, workload->points);
    CB_TRY(cb_pool_check(scratch, error));
    double low = INFINITY;
    double high = 0;
    for (int point = 0; point < workload->points; point++) {
        least[point] = cb_least_response(workload, point);
        low = cb_min(low, least[point]);
        high = cb_max(high, least[point]);
    }
    while (low < high) {
        double middle = cb_min((low + high) / 2, nextafter(high, low));
        double share = 0;
        double below = low;
        double above = high;
        for (int point = 0; point < workload->points; point++) {
            bool within = least[point] <= middle;
            share += within ? workload->weight[point] : 0;
            below = cb_max(below, within ? least[point] : low);
            above = cb_min(above, within ? high : least[point]);
        }
        high = share >= 0.5 ? below : high;
        low = share >= 0.5 ? low : above;
    }
    scenario->median_drive = high - scenario->travel.turnout;
    return CB_OK;
}

cb_status cb_scenario_measure(cb_scenario *scenario, const cb_options *options, cb_error *error) {
    if (scenario->travel.model == CB_BY_ROADS) {
        CB_TRY(attach_places(scenario, options, error));
    }
    CB_TRY(measure_responses(scenario, options, error));
    cb_pool scratch = {0};
    cb_status status = find_median_drive(scenario, &scratch, error);
    if (status == CB_OK && scenario->workload.transport_probability > 0) {
        status = measure_trips(scenario, &scratch, options, error);
    }
    cb_pool_release(&scratch);
    return status;
}

long cb_total_capacity(const cb_scenario *scenario) {
    long room = 0;
    for (int base = 0; base < scenario->bases.count; base++) {
        room += scenario->capacity[base];
    }
    return room;
}

static cb_status check_drives_to(const cb_scenario *scenario, int count, const char *kind,
                                 cb_error *error) {
    int copies = scenario->priority_count * scenario->week->periods;
    double drives = (double)scenario->demand_rows * copies * count;
    if (drives <= CB_MOST_DRIVES) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){scenario->demand.file, 0}),
                     "%d demand points and %d %s make %.0f drives%s; the limit is %d. Merge the "
                     "points into larger cells",
                     scenario->demand_rows, count, kind, drives,
                     copies > 1 ? " over all priorities and periods" : "", CB_MOST_DRIVES);
}

cb_status cb_check_drives(const cb_scenario *scenario, cb_error *error) {
    bool transports = scenario->workload.transport_probability > 0;
    CB_TRY(check_drives_to(scenario, scenario->bases.count, "bases", error));
    return check_drives_to(scenario, transports ? scenario->hospitals.count : 0, "hospitals",
                           error);
}

cb_status cb_check_routes(const cb_scenario *scenario, cb_error *error) {
    const cb_places *nodes = &scenario->travel.roads.nodes;
    double steps = (double)nodes->count * scenario->bases.count;
    if (steps <= CB_MOST_ROUTE_STEPS) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){nodes->file, 0}),
                     "%d road nodes and %d bases make %.0f steps of routes; the limit for "
                     "simulating a policy is %d. Cut the map to the service's area",
                     nodes->count, scenario->bases.count, steps, CB_MOST_ROUTE_STEPS);
}

cb_status cb_check_fleet(int ambulances, cb_error *error) {
    if (ambulances >= 1 && ambulances <= CB_MOST_AMBULANCES) {
        return CB_OK;
    }
    return CB_REJECT(error, CB_NOWHERE, "a fleet of %d; expected from 1 to %d ambulances",
                     ambulances, CB_MOST_AMBULANCES);
}

cb_status cb_check_rate(const cb_run_settings *run, double calls_an_hour, cb_error *error) {
    if (!(calls_an_hour >= 1e-9 && calls_an_hour <= CB_HIGHEST_RATE)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a rate of %g calls an hour; expected above 0 and at most %d",
                         calls_an_hour, CB_HIGHEST_RATE);
    }
    double calls = calls_an_hour / 60 * run->horizon * run->replications;
    if (calls > 1e11) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the rate, run.horizon and run.replications ask for %.2g calls; expected "
                         "at most 1e11",
                         calls);
    }
    return CB_OK;
}
