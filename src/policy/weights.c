#include "policy/weights.h"

#include <string.h>

#include "base/number.h"

/* Added to shares that are divided by, since a standard may allow no late calls at all. */
static const double SMALL_SHARE = 0.005;

/* A standard that is out of reach from bases is treated as if this part of its allowance were
 * left. Otherwise it would take all the weight. */
static const double LEAST_ROOM = 0.25;

/* One update keeps at least this part of a weight, as placements change in jumps. */
static const double LEAST_FACTOR = 0.25;
static const double LEAST_WEIGHT = 1e-3;

static double allowance_of(const cb_scenario *scenario, int standard) {
    return cb_allowance_at(scenario, standard, scenario->calls_an_hour);
}

static void rescale(const cb_scenario *scenario, double *weights) {
    double largest = 0;
    for (int k = 0; k < scenario->standard_count; k++) {
        largest = cb_max(largest, weights[k]);
    }
    for (int k = 0; k < scenario->standard_count; k++) {
        weights[k] = cb_max(LEAST_WEIGHT, weights[k] / largest);
    }
}

void cb_default_weights(const cb_scenario *scenario, double *weights) {
    bool have_targets = cb_has_allowances(scenario);
    for (int k = 0; k < scenario->standard_count; k++) {
        double allowed = allowance_of(scenario, k);
        double room = cb_max(allowed - cb_least_figure(scenario, k), LEAST_ROOM * allowed);
        weights[k] = have_targets ? 1 / (room + SMALL_SHARE) : 1;
    }
    rescale(scenario, weights);
}

static double allowance_used(const cb_scenario *scenario, const double *late, int standard) {
    return (late[standard] + SMALL_SHARE) / (allowance_of(scenario, standard) + SMALL_SHARE);
}

void cb_update_weights(const cb_scenario *scenario, const double *late, double *weights) {
    double worst = 0;
    for (int k = 0; k < scenario->standard_count; k++) {
        worst = cb_max(worst, allowance_used(scenario, late, k));
    }
    for (int k = 0; k < scenario->standard_count; k++) {
        weights[k] *= cb_max(LEAST_FACTOR, allowance_used(scenario, late, k) / worst);
    }
    rescale(scenario, weights);
}

void cb_order_standards(const cb_scenario *scenario, int *order) {
    const cb_standard *standards = scenario->standards;
    for (int k = 0; k < scenario->standard_count; k++) {
        int at = k;
        for (; at > 0 && strcmp(standards[order[at - 1]].name, standards[k].name) > 0; at--) {
            order[at] = order[at - 1];
        }
        order[at] = k;
    }
}
