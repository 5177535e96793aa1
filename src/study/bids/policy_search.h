/* Looks for the policy that does best with a roster.
 *
 * Candidates are compared on pilot calls, by the most that they exceed any allowance. The best of
 * several is flattered by the calls that chose it, so only figures from fresh calls leave here. */
#ifndef CB_STUDY_BIDS_POLICY_SEARCH_H
#define CB_STUDY_BIDS_POLICY_SEARCH_H

#include "sim/simulator.h"
#include "study/bids/roster_check.h"

enum {
    CB_MOST_CANDIDATES = 16,
    CB_OWN_RESERVES = -1 /* those of the scenario */
};

typedef struct {
    cb_policy policy;
    int reserve;     /* calls below rank 1 wait while at most so many are free */
    double *weights; /* of the standards, or NULL for the default ones */
    /* Each has an outcome for each standard, once its run is made. */
    cb_simulation_result *pilot;
    cb_simulation_result *fresh;
    int pilot_weeks;
    int fresh_replications;
    double *hour_costs;           /* NULL, or as for a simulation */
    const cb_window_tally *tally; /* or NULL: receives the windows of its run */
} cb_candidate;

typedef struct cb_policy_search {
    cb_roster_case one;
    /* NULL, or a search with the same numbers on duty, whose leader this one starts from. */
    const struct cb_policy_search *guide;
    int count;                /* 0 until it has begun */
    cb_candidate *candidates; /* the first is dmexclp, as the scenario has it */
    cb_candidate *leader;     /* on pilot calls; NULL until they are compared */
    const cb_candidate *best; /* NULL until it is finished */
} cb_policy_search;

/* Runs only dmexclp, and only on fresh calls. */
cb_status cb_run_default_policy(cb_policy_search *search, cb_error *error);

/* Finds the leader on pilot calls, unless that has been done. */
cb_status cb_compare_policies(cb_policy_search *search, cb_error *error);

/* Finds the best candidate and runs it on fresh calls, unless that has been done. */
cb_status cb_search_policies(cb_policy_search *search, cb_error *error);

/* Runs a candidate on fresh calls, unless that has been done. */
cb_status cb_confirm_candidate(const cb_policy_search *search, cb_candidate *candidate,
                               cb_error *error);

/* Lengthens a fresh run that was kept short because its policy is costly. */
cb_status cb_confirm_at_any_cost(const cb_policy_search *search, cb_candidate *candidate,
                                 cb_error *error);

/* Prepares a candidate of no search for a roster, and runs it. */
cb_status cb_run_candidate(const cb_roster_case *one, cb_candidate *candidate, cb_run_settings run,
                           cb_simulation_result **outcomes, cb_error *error);

/* Those of the longest fresh run that a search gives a candidate. */
int cb_ample_replications(const cb_scenario *scenario, const cb_candidate *candidate);

/* The work for a call of the costliest candidate, in units of dmexclp's. */
double cb_highest_policy_cost(const cb_roster_check *check);

/* The upper limit of a standard's figure in a fresh run. It allows for late calls that are too rare
 * to have been seen. */
double cb_limit_at_risk(const cb_roster_check *check, const cb_candidate *candidate, int standard,
                        double risk);

/* An upper limit of a confirmed candidate's late share, which holds for all standards at once. */
double cb_candidate_limit(const cb_roster_check *check, const cb_candidate *candidate,
                          int standard);

/* Whether all those limits are within the allowances. */
bool cb_meets_standards(const cb_roster_check *check, const cb_candidate *candidate);

/* The standard whose allowance some outcomes exceed by most, or come nearest to. */
int cb_most_missed(const cb_roster_check *check, const cb_simulation_result *outcomes);

#endif
