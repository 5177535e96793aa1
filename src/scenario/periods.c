#include "scenario/periods.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* Minutes. It only has to break ties. */
static const double BEHIND_THE_LAST = 1e-6;

/* Beyond so many, drives are measured again and not kept. */
static const size_t MOST_KEPT_DRIVES = (size_t)1 << 22;

/* All periods have the same roads, and so do the scenarios that borrow this one's city. */
static cb_status measure_drives(cb_scenario *scenario, const cb_period *period, cb_drives drives,
                                const cb_options *options, cb_error *error) {
    const double **kept = &scenario->city.road_drives[drives.towards_few];
    size_t cells = (size_t)drives.many->count * (size_t)drives.few->count;
    if (*kept) {
        memcpy(drives.minutes, *kept, cells * sizeof **kept);
        return CB_OK;
    }
    CB_TRY(cb_travel_measure(period->travel, drives, options, error));
    if (period->travel->model == CB_BY_ROADS && cells <= MOST_KEPT_DRIVES) {
        double *copy = CB_NEW(&scenario->pool, double, cells);
        CB_TRY(cb_pool_check(&scenario->pool, error));
        *kept = memcpy(copy, drives.minutes, cells * sizeof *copy);
    }
    return CB_OK;
}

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

static void drives_to_responses(const cb_scenario *scenario, const cb_period *period,
                                const cb_places *sites, double *response) {
    for (int point = 0; point < scenario->city.demand.count; point++) {
        double factor = cb_response_factor(scenario, period, point);
        for (int site = 0; site < sites->count; site++, response++) {
            *response = *response * factor + period->travel->turnout;
        }
    }
}

cb_status cb_measure_responses(const cb_scenario *scenario, const cb_period *period,
                               const cb_places *sites, double *response, const cb_options *options,
                               cb_error *error) {
    cb_drives drives = {&scenario->city.demand, sites, false, response};
    CB_TRY(cb_travel_measure(period->travel, drives, options, error));
    drives_to_responses(scenario, period, sites, response);
    return CB_OK;
}

static cb_trip trip_to(const cb_city *city, const cb_period *period, const double *drive,
                       int hospital, double chance) {
    double own = city->handover_minutes ? city->handover_minutes[hospital] : NAN;
    double usual = period->workload.handover.mean;
    return (cb_trip){hospital, drive[hospital] * cb_routine_factor(period), chance,
                     isnan(own) || usual == 0 ? 1 : own / usual};
}

static int count_trips(const cb_city *city, int row) {
    if (city->destinations && city->destinations[row].count > 0) {
        return city->destinations[row].count;
    }
    return city->hospital_rule == CB_HOSPITAL_BY_SHARES ? city->hospitals.count : 1;
}

/* Keeps a row's own destinations, or every hospital under the shares rule, or else the nearest. */
static void choose_trips(const cb_city *city, const cb_period *period, int row, const double *drive,
                         cb_trip *trips) {
    const cb_destinations *own = city->destinations ? &city->destinations[row] : NULL;
    if (own && own->count > 0) {
        for (int k = 0; k < own->count; k++) {
            trips[k] = trip_to(city, period, drive, own->hospital[k], own->share[k]);
        }
        return;
    }
    bool by_shares = city->hospital_rule == CB_HOSPITAL_BY_SHARES;
    for (int hospital = 0; hospital < city->hospitals.count; hospital++) {
        cb_trip trip =
            trip_to(city, period, drive, hospital, by_shares ? city->hospital_share[hospital] : 1);
        if (by_shares) {
            trips[hospital] = trip;
        } else if (hospital == 0 || trip.minutes < trips[0].minutes) {
            trips[0] = trip;
        }
    }
}

static cb_status measure_trips(cb_scenario *scenario, cb_period *period, cb_pool *scratch,
                               const cb_options *options, cb_error *error) {
    const cb_city *city = &scenario->city;
    int per_point = 0;
    for (int row = 0; row < city->demand_rows; row++) {
        per_point = cb_max_int(per_point, count_trips(city, row));
    }
    double *drive = CB_NEW_TABLE(scratch, double, city->demand.count, city->hospitals.count);
    cb_trip *trips = CB_NEW_TABLE(&scenario->pool, cb_trip, city->demand.count, per_point);
    CB_TRY(cb_pool_check(scratch, error));
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_drives drives = {&city->demand, &city->hospitals, true, drive};
    CB_TRY(measure_drives(scenario, period, drives, options, error));
    period->workload.trips_per_point = per_point;
    period->workload.trips = trips;
    for (int point = 0; point < city->demand.count; point++) {
        int row = point % city->demand_rows;
        choose_trips(city, period, row, drive, trips);
        for (int k = count_trips(city, row); k < per_point; k++) {
            trips[k] = trips[0];
            trips[k].chance = 0;
        }
        drive += city->hospitals.count;
        trips += per_point;
    }
    return CB_OK;
}

/* A priority's own value comes before that of a place or a period. */
static void assign_laws(cb_scenario *scenario, cb_workload *workload) {
    int count = scenario->priority_count;
    cb_distribution *delays = CB_NEW(&scenario->pool, cb_distribution, count);
    cb_distribution *scenes = CB_NEW(&scenario->pool, cb_distribution, count);
    workload->rows = scenario->city.demand_rows;
    workload->delays = delays;
    for (int k = 0; k < count && !scenario->pool.failed; k++) {
        const cb_priority *priority = &scenario->priorities[k];
        delays[k] = priority->delay;
        scenes[k] = priority->scene ? *priority->scene : workload->scene;
        workload->scenes = priority->scene ? scenes : workload->scenes;
    }
}

static void assign_transport(cb_scenario *scenario, cb_workload *workload) {
    const cb_city *city = &scenario->city;
    bool differs = city->transport_probability;
    for (int k = 0; k < scenario->priority_count; k++) {
        differs |= scenario->priorities[k].transport_probability != NULL;
    }
    double *transport = differs ? CB_NEW(&scenario->pool, double, city->demand.count) : NULL;
    for (int point = 0; transport && point < city->demand.count; point++) {
        const double *own = cb_priority_of(scenario, point)->transport_probability;
        if (!own && city->transport_probability) {
            own = &city->transport_probability[point % city->demand_rows];
        }
        transport[point] = own && !isnan(*own) ? *own : workload->transport_probability;
    }
    workload->transport = transport;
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

cb_status cb_period_respond(cb_period *period, const cb_city *city, const double *response,
                            cb_pool *pool, cb_error *error) {
    period->workload.points = city->demand.count;
    period->workload.sites = city->bases.count;
    period->workload.response = response;
    period->measured_response = response;
    if (city->closed_bases > 0) {
        CB_TRY(demote_closed_bases(city, &period->workload, pool, error));
    }
    period->least_busy_time = cb_least_mean_busy_time(&period->workload);
    cb_pool scratch = {0};
    cb_status status = find_median_drive(period, &scratch, error);
    cb_pool_release(&scratch);
    return status;
}

static cb_status measure(cb_scenario *scenario, cb_period *period, cb_pool *scratch,
                         const cb_options *options, cb_error *error) {
    const cb_city *city = &scenario->city;
    double *weight = CB_NEW(&scenario->pool, double, city->demand.count);
    double *response = CB_NEW_TABLE(&scenario->pool, double, city->demand.count, city->bases.count);
    assign_laws(scenario, &period->workload);
    assign_transport(scenario, &period->workload);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    for (int point = 0; point < city->demand.count; point++) {
        weight[point] =
            period->row_weight[point % city->demand_rows] * cb_priority_of(scenario, point)->share;
    }
    period->workload.weight = weight;
    cb_drives drives = {&city->demand, &city->bases, false, response};
    CB_TRY(measure_drives(scenario, period, drives, options, error));
    drives_to_responses(scenario, period, &city->bases, response);
    if (city->hospitals.count > 0) {
        CB_TRY(measure_trips(scenario, period, scratch, options, error));
    }
    return cb_period_respond(period, city, response, &scenario->pool, error);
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
