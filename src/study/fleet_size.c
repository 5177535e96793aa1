#include "study/fleet_size.h"

#include <string.h>

static cb_roster round_the_clock(cb_roster_check *check, int ambulances) {
    return cb_roster_plus(&check->precomputed.pool, NULL, ambulances, check->study->relief);
}

/* The search closes in from both sides, so the last results of each kind are the nearest. */
static cb_status is_possible(void *context, int ambulances, bool *passes, cb_error *error) {
    cb_fleet_size *sizing = context;
    cb_roster roster = round_the_clock(&sizing->check, ambulances);
    cb_standard_result results[CB_MOST_STANDARDS];
    cb_verdict verdict = CB_RULED_OUT;
    CB_TRY(cb_pool_check(&sizing->check.precomputed.pool, error));
    CB_TRY(cb_roster_check_run(&sizing->check, &roster, results, &verdict, error));
    *passes = verdict != CB_RULED_OUT;
    memcpy(*passes ? sizing->at_fewest : sizing->below_fewest, results,
           (size_t)sizing->check.standard_count * sizeof *results);
    return CB_OK;
}

static cb_status is_achieved(void *context, int ambulances, bool *passes, cb_error *error) {
    cb_fleet_size *sizing = context;
    cb_roster roster = round_the_clock(&sizing->check, ambulances);
    cb_simulation_result outcomes[CB_MOST_STANDARDS];
    CB_TRY(cb_pool_check(&sizing->check.precomputed.pool, error));
    CB_TRY(cb_roster_check_simulate(&sizing->check, &roster, outcomes, error));
    *passes = true;
    for (int k = 0; k < sizing->check.standard_count; k++) {
        *passes &= outcomes[k].late.high <= sizing->at_fewest[k].allowed;
    }
    if (*passes) {
        memcpy(sizing->achieved, outcomes, (size_t)sizing->check.standard_count * sizeof *outcomes);
    }
    return CB_OK;
}

cb_status cb_size_fleet(cb_fleet_size *sizing, const cb_study *study, const cb_options *options,
                        cb_error *error) {
    const cb_scenario *scenario = study->scenario;
    *sizing = (cb_fleet_size){0};
    CB_TRY(cb_roster_check_init(&sizing->check, study, scenario, scenario->roster.staffing.peak,
                                options, error));
    if (cb_geography_forbids(&sizing->check)) {
        return CB_OK;
    }
    CB_TRY(cb_least_passing(is_possible, sizing, 1, sizing->check.most_ambulances, &sizing->fewest,
                            error));
    if (sizing->fewest == 0) {
        return CB_OK;
    }
    long room = cb_total_capacity(&scenario->city);
    int ample = cb_min_int(4 * sizing->fewest + 2 * scenario->city.bases.count, CB_MOST_AMBULANCES);
    sizing->tried = room < ample ? (int)room : ample;
    return cb_least_passing(is_achieved, sizing, sizing->fewest, sizing->tried, &sizing->practical,
                            error);
}
