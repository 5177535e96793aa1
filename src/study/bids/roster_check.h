/* The tables and routes with which rosters are held against the standards, for bids and for the
 * search for a fleet. */
#ifndef CB_STUDY_BIDS_ROSTER_CHECK_H
#define CB_STUDY_BIDS_ROSTER_CHECK_H

#include "base/number.h"
#include "bound/joint/joint.h"
#include "study/precomputed.h"
#include "study/study.h"

enum {
    /* At most, for figures that rule nothing out. */
    CB_ROUGH_REPLICATIONS = 300,
    CB_ROUGH_CALLS = 400000
};

/* For one list of posts. It must stay where it is. */
typedef struct cb_roster_check {
    /* Set by the caller. */
    const cb_study *study;
    const cb_scenario *scenario; /* with those posts; its drives are then shortened by the margin */
    const cb_options *options;
    int peak;        /* of the rosters that are expected */
    bool every_rule; /* of dispatch is to be tested, where ranks make them differ */
    bool goes_on;    /* with longer runs, while a verdict is too close to call */

    cb_method_id method; /* that judges first: `bases`, or `anywhere` in a strict study */
    int most_ambulances; /* that its tables serve */
    bool instant;
    cb_precomputed precomputed;
    cb_method_tables strict; /* built when they are first needed */
    cb_method_tables fees;   /* likewise, by the first method, for fees by the minute */
    cb_weight_search weight_search;
    /* With the stated drives, for simulations only. It is this one where there is no margin. */
    struct cb_roster_check *stated;
} cb_roster_check;

/* The caller releases it, also after a failure. */
cb_status cb_roster_check_init(cb_roster_check *check, cb_error *error);
void cb_roster_check_release(cb_roster_check *check);

/* Whether the travel model allows a strict bound. */
bool cb_has_strict_bound(const cb_roster_check *check);

/* Builds a strict method's tables for so many on duty, unless they are there. */
cb_status cb_prepare_strict(cb_roster_check *check, cb_method_id method, int peak, cb_error *error);

/* Those of `bases`, or of a strict method once they are prepared. */
const cb_method_tables *cb_check_tables(const cb_roster_check *check, cb_method_id method);

/* Whether a rule of dispatch is the scenario's own, or another that can be tested. */
bool cb_check_has_rule(const cb_roster_check *check, cb_dispatch_rule rule);

/* The scenario's run, cut to that size. */
cb_run_settings cb_rough_run(const cb_roster_check *check);

/* The figure that the first method gives a standard whatever the fleet: a share, or a mean. */
double cb_check_unreachable(const cb_roster_check *check, int standard);

/* The share of a standard's calls that may be late, or the minutes that its mean may be. */
static inline double cb_allowed(const cb_roster_check *check, int standard) {
    return cb_allowance_at(check->scenario, standard, check->scenario->calls_an_hour);
}

static inline double cb_unit_of(const cb_roster_check *check, int standard) {
    return cb_excess_unit(&check->scenario->standards[standard]);
}

/* How far a figure is above its allowance, on the scale that all standards share. */
static inline double cb_excess(const cb_roster_check *check, int standard, double figure) {
    return (figure - cb_allowed(check, standard)) / cb_unit_of(check, standard);
}

/* Whether a figure is above a standard's allowance by more than rounding. */
static inline bool cb_exceeds_allowance(const cb_roster_check *check, int standard, double late) {
    return late > cb_allowed(check, standard) + 1e-9;
}

/* The mean number of calls that a standard scores in so many minutes. */
double cb_scored_calls(const cb_roster_check *check, int standard, double minutes);

/* One roster under one rule of dispatch. */
typedef struct {
    cb_roster_check *check;
    const cb_roster *roster;
    cb_dispatch_rule rule;
    cb_pool *pool;     /* owns what is found about it */
    bool verdict_only; /* no figure of its bound is reported */
} cb_roster_case;

/* Under the scenario's own rule. */
static inline cb_roster_case cb_roster_case_of(cb_roster_check *check, const cb_roster *roster,
                                               cb_pool *pool) {
    return (cb_roster_case){check, roster, check->scenario->dispatch, pool, false};
}

/* The least count from `first` to `last` that passes a test, or 0 if none does. More must never
 * make it fail. */
typedef cb_status (*cb_count_test)(void *context, int count, bool *passes, cb_error *error);
cb_status cb_least_passing(cb_count_test test, void *context, int first, int last, int *least,
                           cb_error *error);

#endif
