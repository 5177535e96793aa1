#include "scenario/periods.h"

#include <math.h>

#include "base/number.h"

/* Minutes. It only has to break ties. */
static const double BEHIND_THE_LAST = 1e-6;

/* A closed base keeps its column, so that bases keep their numbers. It is put behind every open
 * base for every point. Any open base is then at least as good, so no optimum depends on it. */
static cb_status demote_closed_bases(const cb_city *city, cb_workload *workload, cb_pool *pool,
                                     cb_error *error) {
    double *response = CB_NEW_TABLE(pool, double, workload->points, workload->sites);
    CB_TRY(cb_pool_check(pool, error));
    double *next = response;
    for (int point = 0; point < workload->points; point++) {
        const double *measured = cb_responses_to(workload, point);
        double last = 0;
        for (int base = 0; base < workload->sites; base++) {
            last = cb_base_is_open(city, base) ? cb_max(last, measured[base]) : last;
        }
        for (int base = 0; base < workload->sites; base++) {
            *next++ = cb_base_is_open(city, base) ? measured[base] : last + BEHIND_THE_LAST;
        }
    }
    workload->response = response;
    return CB_OK;
}

static cb_status measure_responses(cb_scenario *scenario, cb_period *period,
                                   const cb_options *options, cb_error *error) {
    size_t cells = (size_t)scenario->city.demand.count * (size_t)scenario->city.bases.count;
    double *response = CB_NEW(&scenario->pool, double, cells);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_drives drives = {&scenario->city.demand, &scenario->city.bases, false, response};
    CB_TRY(cb_travel_measure(period->travel, drives, options, error));
    double *next = response;
    for (int point = 0; point < scenario->city.demand.count; point++) {
        double factor = cb_response_factor(scenario, period, point);
        for (int base = 0; base < scenario->city.bases.count; base++, next++) {
            *next = *next * factor + period->travel->turnout;
        }
    }
    period->workload.points = scenario->city.demand.count;
    period->workload.sites = scenario->city.bases.count;
    period->workload.response = response;
    period->measured_response = response;
    return scenario->city.closed_bases > 0
               ? demote_closed_bases(&scenario->city, &period->workload, &scenario->pool, error)
               : CB_OK;
}

/* Keeps every hospital's trip under the shares rule, and otherwise only the shortest. */
static void choose_trips(const cb_scenario *scenario, const cb_period *period, const double *drive,
                         cb_trip *trips) {
    for (int hospital = 0; hospital < scenario->city.hospitals.count; hospital++) {
        cb_trip trip = {hospital, drive[hospital] * cb_routine_factor(period)};
        if (scenario->city.hospital_rule == CB_HOSPITAL_BY_SHARES) {
            trips[hospital] = trip;
        } else if (hospital == 0 || trip.minutes < trips[0].minutes) {
            trips[0] = trip;
        }
    }
}

static cb_status measure_trips(cb_scenario *scenario, cb_period *period, cb_pool *scratch,
                               const cb_options *options, cb_error *error) {
    static const double certain = 1;
    bool by_shares = scenario->city.hospital_rule == CB_HOSPITAL_BY_SHARES;
    size_t points = (size_t)scenario->city.demand.count;
    size_t hospitals = (size_t)scenario->city.hospitals.count;
    size_t per_point = by_shares ? hospitals : 1;
    double *drive = CB_NEW_TABLE(scratch, double, points, hospitals);
    cb_trip *trips = CB_NEW(&scenario->pool, cb_trip, points * per_point);
    CB_TRY(cb_pool_check(scratch, error));
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_drives drives = {&scenario->city.demand, &scenario->city.hospitals, true, drive};
    CB_TRY(cb_travel_measure(period->travel, drives, options, error));
    for (size_t point = 0; point < points; point++) {
        choose_trips(scenario, period, drive + point * hospitals, trips + point * per_point);
    }
    period->workload.trips_per_point = (int)per_point;
    period->workload.trips = trips;
    period->workload.trip_chance = by_shares ? scenario->city.hospital_share : &certain;
    return CB_OK;
}

/* By bisection on the time, which is quicker than sorting a large city. */
static cb_status find_median_drive(cb_period *period, cb_pool *scratch, cb_error *error) {
    const cb_workload *workload = &period->workload;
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
    period->median_drive = high - period->travel->turnout;
    return CB_OK;
}

static cb_status measure(cb_scenario *scenario, cb_period *period, cb_pool *scratch,
                         const cb_options *options, cb_error *error) {
    const cb_city *city = &scenario->city;
    double *weight = CB_NEW(&scenario->pool, double, city->demand.count);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    for (int point = 0; point < city->demand.count; point++) {
        weight[point] =
            period->row_weight[point % city->demand_rows] * cb_priority_of(scenario, point)->share;
    }
    period->workload.weight = weight;
    CB_TRY(measure_responses(scenario, period, options, error));
    CB_TRY(find_median_drive(period, scratch, error));
    if (period->workload.transport_probability > 0) {
        CB_TRY(measure_trips(scenario, period, scratch, options, error));
    }
    period->least_busy_time = cb_least_mean_busy_time(&period->workload);
    return CB_OK;
}

cb_status cb_periods_measure(cb_scenario *scenario, cb_period *periods, const cb_options *options,
                             cb_error *error) {
    cb_city *city = &scenario->city;

    city->knows_every_drive = true;
    for (cb_period *period = periods; period < periods + scenario->week->periods; period++) {
        cb_pool scratch = {0};
        cb_status status = measure(scenario, period, &scratch, options, error);
        cb_pool_release(&scratch);
        CB_TRY(status);
        city->knows_every_drive = city->knows_every_drive && cb_travel_is_complete(period->travel);
    }
    return CB_OK;
}
