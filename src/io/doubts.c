#include "io/doubts.h"

#include "base/number.h"

/* In minutes: no ambulance service has a typical drive above the first, or all below the second. */
static const double LONG_DRIVE = 45;
static const double SHORT_DRIVE = 1;

static const char *likely_cause(const cb_travel *travel, bool too_long) {
    if (travel->model == CB_BY_MATRIX) {
        return too_long ? "If the matrix holds seconds, set travel.unit = s"
                        : "If the matrix holds minutes, set travel.unit = min";
    }
    if (travel->model == CB_BY_ROADS) {
        return "Check whether the arcs hold seconds or minutes, and travel.offroad_speed";
    }
    return travel->surface == CB_ON_PLANE
               ? "Check places.unit and travel.speed, and that x and y are not degrees"
               : "Check travel.speed, and that no table has lon and lat swapped";
}

static void doubt_units(cb_scenario *scenario) {
    const cb_workload *workload = &scenario->workload;
    if (scenario->median_drive > LONG_DRIVE) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The median time from the nearest base is %.1f min, which is very long. %s.",
                     scenario->median_drive, likely_cause(&scenario->travel, true));
        return;
    }
    double longest = 0;
    for (size_t k = 0; k < (size_t)workload->points * (size_t)workload->sites; k++) {
        longest = cb_max(longest, workload->response[k] - scenario->travel.turnout);
    }
    if (longest < SHORT_DRIVE) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The longest drive from any base is %.1f s, which is very short. %s.",
                     60 * longest, likely_cause(&scenario->travel, false));
    }
}

/* Without roads, nothing else would catch a failed geocode. */
static void doubt_outliers(cb_scenario *scenario) {
    double limit = cb_max(240, 20 * scenario->median_drive);
    int count = 0;
    int first = 0;
    for (int point = scenario->workload.points - 1; point >= 0; point--) {
        if (cb_least_response(&scenario->workload, point) > limit) {
            first = point;
            count++;
        }
    }
    if (count > 0) {
        const cb_places *demand = &scenario->demand;
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s, line %ld: '%s' is %.0f min from the nearest base. Points that are so far "
                     "away (%d in all) count as late, so check that they are real.",
                     demand->file, demand->line[first], demand->id[first],
                     cb_least_response(&scenario->workload, first), count);
    }
}

static void doubt_network(cb_scenario *scenario) {
    const cb_roads *roads = &scenario->travel.roads;
    if (scenario->travel.model == CB_BY_ROADS &&
        roads->connected_count < 0.8 * roads->nodes.count) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "Only %d of the %d road nodes can all reach each other, and places join only "
                     "those. Check that a two-way road has a row for each direction.",
                     roads->connected_count, roads->nodes.count);
    }
}

static void doubt_duration(cb_scenario *scenario, const cb_law *law, const char *key) {
    if (law->mean > 300) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "The mean of %s is %.0f min, which is very long. Check its unit.", key,
                     law->mean);
    }
}

cb_status cb_raise_doubts(cb_scenario *scenario, cb_error *error) {
    doubt_units(scenario);
    doubt_outliers(scenario);
    doubt_network(scenario);
    doubt_duration(scenario, &scenario->workload.scene, "service.scene");
    doubt_duration(scenario, &scenario->workload.handover, "service.handover");
    return cb_pool_check(&scenario->pool, error);
}
