#include "io/scenario/input_warnings.h"

#include <math.h>

#include "base/number.h"
#include "io/scenario/zero_times.h"
#include "scenario/views.h"

/* In minutes, beyond what any ambulance service has: for a typical drive, for the longest drive in
 * the area, and for any one drive that is needed. */
static const double LONG_DRIVE = 45;
static const double SHORT_DRIVE = 1;
static const double FAR_DRIVE = 240;

static const double FAR_FROM_ROADS = 2; /* km */

static const char *likely_cause(const cb_travel *travel, bool too_long) {
    if (travel->model == CB_BY_MATRIX) {
        return too_long ? "If the matrix holds seconds, set travel.unit = s"
                        : "If the matrix holds minutes, set travel.unit = min";
    }
    if (travel->model == CB_BY_ROADS && travel->roads.from_osm) {
        return "Check travel.speed_factor, [speeds] and travel.offroad_speed";
    }
    if (travel->model == CB_BY_ROADS) {
        return "Check whether the arcs hold seconds or minutes, and travel.offroad_speed";
    }
    return travel->surface == CB_ON_PLANE
               ? "Check places.unit and travel.speed, and that x and y are not degrees"
               : "Check travel.speed, and that no table has lon and lat swapped";
}

static void warn_of_units(cb_scenario *scenario) {
    const cb_workload *workload = &scenario->periods[0].workload;
    if (scenario->periods[0].median_drive > LONG_DRIVE) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The median time from the nearest base is %.1f min, which is very long. %s.",
                     scenario->periods[0].median_drive, likely_cause(&scenario->city.travel, true));
        return;
    }
    double longest = 0;
    for (size_t k = 0; k < (size_t)workload->points * (size_t)workload->sites; k++) {
        longest = cb_max(longest, workload->response[k] - scenario->city.travel.turnout);
    }
    if (longest < SHORT_DRIVE) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The longest drive from any base is %.1f s, which is very short. %s.",
                     60 * longest, likely_cause(&scenario->city.travel, false));
    }
}

/* Each list of places gets one warning, about its first outlier. */
typedef struct {
    const cb_places *places;
    const char *from; /* what the time is measured to */
    int count;
    int first;
    double minutes;
} outliers;

static void count_if_outlier(const cb_scenario *scenario, outliers *found, int place,
                             double minutes) {
    if (minutes > cb_max(FAR_DRIVE, 20 * scenario->periods[0].median_drive) &&
        found->count++ == 0) {
        found->first = place;
        found->minutes = minutes;
    }
}

static void report_outliers(cb_scenario *scenario, const outliers *found) {
    const cb_places *places = found->places;
    if (found->count > 0) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s, line %ld: '%s' is %.0f min from %s (%d such in all). A wrong position or "
                     "time can raise the bound, so check it.",
                     places->file, places->line[found->first], places->id[found->first],
                     found->minutes, found->from, found->count);
    }
}

/* Catches failed geocodes, and the huge times that routers give in place of an error. */
static void warn_of_outliers(cb_scenario *scenario) {
    const cb_workload *workload = &scenario->periods[0].workload;
    outliers points = {.places = &scenario->city.demand, .from = "the nearest base"};
    outliers trips = {.places = &scenario->city.demand, .from = "a hospital that it uses"};
    outliers bases = {.places = &scenario->city.bases, .from = "the nearest demand point"};
    for (int point = 0; point < workload->points; point++) {
        count_if_outlier(scenario, &points, point, cb_least_response(workload, point));
        for (int k = 0; k < workload->trips_per_point; k++) {
            count_if_outlier(scenario, &trips, point, cb_trips_from(workload, point)[k].minutes);
        }
    }
    for (int site = 0; site < workload->sites; site++) {
        double least = INFINITY;
        for (int point = 0; point < workload->points && least > FAR_DRIVE; point++) {
            least = cb_min(least, cb_responses_to(workload, point)[site]);
        }
        count_if_outlier(scenario, &bases, site, least);
    }
    report_outliers(scenario, &points);
    report_outliers(scenario, &bases);
    report_outliers(scenario, &trips);
}

static void warn_of_threshold(cb_scenario *scenario) {
    double beyond = cb_scenario_unreachable(scenario, 0);
    if (beyond > 0.9 && !scenario->standards[0].on_mean &&
        scenario->periods[0].median_drive <= LONG_DRIVE) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%.0f%% of calls are out of reach of every base. Check calls.threshold, which "
                     "reads as %.3g min, and the dispatch delay and turnout.",
                     100 * beyond, cb_main_measure(scenario)->within);
    }
}

static void warn_of_cutoff(cb_scenario *scenario) {
    for (int k = 0; k < scenario->week->periods; k++) {
        const cb_travel *travel = scenario->periods[k].travel;
        double response =
            travel->turnout + travel->matrix.cutoff * scenario->periods[k].travel_factor;
        for (int standard = 0; standard < scenario->standard_count; standard++) {
            const cb_measure *measure = &scenario->standards[standard].measure;
            if (travel->matrix.lacks_responses && !cb_is_late(measure, response)) {
                cb_notes_add(&scenario->warnings, &scenario->pool,
                             "A drive of travel.cutoff is within the limit of %.3g min, so the "
                             "drives that %s lacks count as on time. Make it with a longer cutoff.",
                             measure->within, travel->matrix.file);
                return;
            }
        }
    }
}

static void warn_of_network(cb_scenario *scenario) {
    const cb_roads *roads = &scenario->city.travel.roads;
    if (scenario->city.travel.model == CB_BY_ROADS &&
        roads->connected_count < 0.8 * roads->nodes.count) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "Only %d of the %d road nodes can all reach each other, and places join only "
                     "those. Check that %s.",
                     roads->connected_count, roads->nodes.count,
                     roads->from_osm ? "the map includes the roads that link its parts"
                                     : "a two-way road has a row for each direction");
    }
    /* An extract that was clipped at its border lacks a few. */
    if (roads->absent_count > 0.1 * roads->nodes.count) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s lacks %d of the %d nodes that its roads name. Check that it is complete.",
                     roads->nodes.file, roads->absent_count,
                     roads->absent_count + roads->nodes.count);
    }
}

/* A map that ends short of the service's area leaves places far from its roads. */
static void warn_of_extent(cb_scenario *scenario) {
    const cb_places *demand = &scenario->city.demand;
    double share = 0;
    for (int point = 0; scenario->city.travel.roads.from_osm && point < demand->count; point++) {
        share += demand->access[point].km > FAR_FROM_ROADS
                     ? scenario->periods[0].workload.weight[point]
                     : 0;
    }
    if (share > 0.05) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%.0f%% of calls are more than %g km from the connected roads. Check that %s "
                     "covers the whole area.",
                     100 * share, FAR_FROM_ROADS, scenario->city.travel.roads.nodes.file);
    }
}

static void warn_of_duration(cb_scenario *scenario, const cb_distribution *distribution,
                             const char *key) {
    if (distribution->mean > 300) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The mean of %s is %.0f min, which is very long. Check its unit.", key,
                     distribution->mean);
    }
}

cb_status cb_warn_of_inputs(cb_scenario *scenario, cb_error *error) {
    if (scenario->roster.from_grid) {
        cb_notes_add(&scenario->warnings, &scenario->pool, "%s", CB_GRID_WARNING);
    }
    const cb_roster_account *account = scenario->roster.account;
    for (size_t k = 0; account && k < account->warnings.count; k++) {
        cb_notes_add(&scenario->warnings, &scenario->pool, "%s", account->warnings.text[k]);
    }
    warn_of_units(scenario);
    warn_of_outliers(scenario);
    cb_warn_of_zero_times(scenario);
    warn_of_threshold(scenario);
    warn_of_cutoff(scenario);
    warn_of_network(scenario);
    warn_of_extent(scenario);
    warn_of_duration(scenario, &scenario->periods[0].workload.scene, "service.scene");
    warn_of_duration(scenario, &scenario->periods[0].workload.handover, "service.handover");
    return cb_pool_check(&scenario->pool, error);
}
