/* What host programs see of a scenario. */
#include <math.h>
#include <stdlib.h>

#include "scenario/scenario.h"

void cb_scenario_free(cb_scenario *scenario) {
    if (scenario) {
        cb_pool_release(&scenario->pool);
        free(scenario);
    }
}

int cb_scenario_ambulances(const cb_scenario *scenario) {
    return scenario ? scenario->roster.staffing.peak : 0;
}

int cb_scenario_bases(const cb_scenario *scenario) {
    return scenario ? scenario->city.bases.count : 0;
}

int cb_scenario_points(const cb_scenario *scenario) {
    return scenario ? scenario->city.demand.count : 0;
}

static bool has_base(const cb_scenario *scenario, int base) {
    return scenario && cb_places_have(&scenario->city.bases, base);
}

static bool has_point(const cb_scenario *scenario, int point) {
    return scenario && cb_places_have(&scenario->city.demand, point);
}

const char *cb_scenario_base_id(const cb_scenario *scenario, int base) {
    return has_base(scenario, base) ? scenario->city.bases.id[base] : NULL;
}

double cb_scenario_demand(const cb_scenario *scenario, int point) {
    return has_point(scenario, point) ? scenario->periods[0].workload.weight[point] : NAN;
}

double cb_scenario_response(const cb_scenario *scenario, int base, int point) {
    bool known = has_base(scenario, base) && has_point(scenario, point);
    if (!known) {
        return NAN;
    }
    size_t bases = (size_t)scenario->city.bases.count;
    return scenario->periods[0].measured_response[(size_t)point * bases + (size_t)base];
}

const char *cb_scenario_warning(const cb_scenario *scenario, size_t index) {
    return scenario ? cb_notes_at(&scenario->warnings, index) : NULL;
}
