#include "policy/models/releases.h"

#include "base/number.h"
#include "scenario/views.h"

static void fill_hazard(float *chance, const cb_distribution *distribution, double minutes,
                        double share) {
    for (int elapsed = 0; elapsed < CB_ELAPSED; elapsed++) {
        double going_on = 1 - cb_distribution_cdf(distribution, elapsed);
        double still = 1 - cb_distribution_cdf(distribution, elapsed + minutes);
        chance[elapsed] =
            (float)(share * (going_on > 1e-9 ? cb_clamp(1 - still / going_on, 0, 1) : 1));
    }
}

void cb_releases_fill(cb_releases *releases, const cb_scenario *scenario, int period,
                      double minutes) {
    const cb_workload *calls = &scenario->periods[period].workload;
    releases->hospitals = &scenario->city.hospitals;
    releases->calls = calls;
    /* A chance of transport that differs by point is applied when the point is known. */
    double stays = calls->transport ? 1 : 1 - calls->transport_probability;
    for (int k = 0; k < (calls->scenes ? scenario->priority_count : 1); k++) {
        fill_hazard(releases->on_scene[k], cb_scene_at(calls, k * calls->rows), minutes, stays);
    }
    fill_hazard(releases->at_hospital, &calls->handover, minutes, 1);
}
