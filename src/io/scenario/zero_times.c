#include "io/scenario/zero_times.h"

#include <math.h>

/* Minutes. A matrix may be of zones, or rounded. */
static const double MOST_APART = 3;

/* For each base and then each hospital, the first point that is no time from it, plus one. */
typedef struct {
    cb_scenario *scenario;
    int *first_point;
    bool *compared; /* of each base: with another that is no time from the same point */
} zero_search;

static bool differ(const double *one, const double *other, int count, size_t stride) {
    for (size_t k = 0; k < (size_t)count; k++) {
        if (fabs(one[k * stride] - other[k * stride]) > MOST_APART) {
            return true;
        }
    }
    return false;
}

static bool warn(cb_scenario *scenario, const char *place, const char *one, const char *other) {
    cb_notes_add(&scenario->warnings, &scenario->pool,
                 "%s: '%.60s' is no time from both '%.60s' and '%.60s', though their other times "
                 "show that they lie apart. The router that made the file may have failed there.",
                 scenario->periods[0].travel->matrix.file, place, one, other);
    return true;
}

/* Each of these returns true once it has warned. */

static bool warn_of_points(cb_scenario *scenario, const char *place, int *first_point, int point) {
    const cb_workload *workload = &scenario->periods[0].workload;
    *first_point = *first_point ? *first_point : point + 1;
    return differ(cb_responses_to(workload, *first_point - 1), cb_responses_to(workload, point),
                  workload->sites, 1) &&
           warn(scenario, place, scenario->city.demand.id[*first_point - 1],
                scenario->city.demand.id[point]);
}

static bool warn_of_responses(const zero_search *work, int point) {
    cb_scenario *scenario = work->scenario;
    const cb_workload *workload = &scenario->periods[0].workload;
    const char *const *id = scenario->city.bases.id;
    int first = -1;
    for (int base = 0; base < workload->sites; base++) {
        if (cb_responses_to(workload, point)[base] > scenario->city.travel.turnout) {
            continue;
        }
        if (first < 0) {
            first = base;
        } else if (!work->compared[base]) {
            work->compared[base] = true;
            if (differ(workload->response + first, workload->response + base,
                       scenario->city.demand_rows, (size_t)workload->sites)) {
                return warn(scenario, scenario->city.demand.id[point], id[first], id[base]);
            }
        }
    }
    return first >= 0 && warn_of_points(scenario, id[first], &work->first_point[first], point);
}

static bool warn_of_trips(const zero_search *work, int point) {
    cb_scenario *scenario = work->scenario;
    const cb_workload *workload = &scenario->periods[0].workload;
    for (int k = 0; k < workload->trips_per_point; k++) {
        cb_trip trip = cb_trips_from(workload, point)[k];
        if (trip.minutes == 0) {
            return warn_of_points(scenario, scenario->city.hospitals.id[trip.hospital],
                                  &work->first_point[workload->sites + trip.hospital], point);
        }
    }
    return false;
}

void cb_warn_of_zero_times(cb_scenario *scenario) {
    if (scenario->city.travel.model != CB_BY_MATRIX) {
        return;
    }
    int bases = scenario->city.bases.count;
    zero_search work = {scenario,
                        CB_NEW(&scenario->pool, int, bases + scenario->city.hospitals.count),
                        CB_NEW(&scenario->pool, bool, bases)};
    bool done = scenario->pool.failed;
    for (int point = 0; point < scenario->city.demand_rows && !done; point++) {
        done = warn_of_responses(&work, point) || warn_of_trips(&work, point);
    }
}
