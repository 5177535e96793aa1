#include "study/fleet_size.h"

#include <string.h>

static cb_roster round_the_clock(cb_court *court, int ambulances) {
    return cb_roster_plus(&court->ground.pool, NULL, ambulances, court->study->relief);
}

/* The search closes in from both sides, so the last rulings of each kind are the nearest. */
static cb_status is_possible(void *context, int ambulances, bool *passes, cb_error *error) {
    cb_sizing *sizing = context;
    cb_roster roster = round_the_clock(&sizing->court, ambulances);
    cb_ruling rulings[CB_MOST_STANDARDS];
    cb_verdict verdict = CB_RULED_OUT;
    CB_TRY(cb_pool_check(&sizing->court.ground.pool, error));
    CB_TRY(cb_court_judge(&sizing->court, &roster, rulings, &verdict, error));
    *passes = verdict != CB_RULED_OUT;
    memcpy(*passes ? sizing->at_floor : sizing->below_floor, rulings,
           (size_t)sizing->court.standard_count * sizeof *rulings);
    return CB_OK;
}

static cb_status is_achieved(void *context, int ambulances, bool *passes, cb_error *error) {
    cb_sizing *sizing = context;
    cb_roster roster = round_the_clock(&sizing->court, ambulances);
    cb_outcome outcomes[CB_MOST_STANDARDS];
    CB_TRY(cb_pool_check(&sizing->court.ground.pool, error));
    CB_TRY(cb_court_try_policy(&sizing->court, &roster, outcomes, error));
    *passes = true;
    for (int k = 0; k < sizing->court.standard_count; k++) {
        *passes &= outcomes[k].late.high <= sizing->at_floor[k].allowed;
    }
    if (*passes) {
        memcpy(sizing->achieved, outcomes, (size_t)sizing->court.standard_count * sizeof *outcomes);
    }
    return CB_OK;
}

cb_status cb_size_fleet(cb_sizing *sizing, const cb_study *study, const cb_options *options,
                        cb_error *error) {
    const cb_scenario *scenario = study->scenario;
    *sizing = (cb_sizing){0};
    CB_TRY(cb_court_open(&sizing->court, study, scenario, scenario->ambulances, options, error));
    if (cb_geography_forbids(&sizing->court)) {
        return CB_OK;
    }
    CB_TRY(cb_least_passing(is_possible, sizing, 1, sizing->court.most_ambulances, &sizing->floor,
                            error));
    if (sizing->floor == 0) {
        return CB_OK;
    }
    long room = cb_total_capacity(scenario);
    int ample = cb_min_int(4 * sizing->floor + 2 * scenario->bases.count, CB_MOST_AMBULANCES);
    sizing->tried = room < ample ? (int)room : ample;
    return cb_least_passing(is_achieved, sizing, sizing->floor, sizing->tried, &sizing->practical,
                            error);
}
