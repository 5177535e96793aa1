/* Judges a study's bids, and finds what would change each verdict. */
#ifndef CB_STUDY_BIDS_H
#define CB_STUDY_BIDS_H

#include "study/roster_check.h"

typedef struct {
    const cb_bid_request *request;
    cb_roster_check *check;
    cb_input input;
    cb_roster roster;
    cb_verdict verdict;
    cb_standard_result *results; /* these three for each judged standard */
    cb_standard_result *netted;  /* for a grid, without hidden reliefs; otherwise NULL */
    cb_simulation_result *policy;
    int to_add;        /* the fewest round the clock to escape being ruled out, or else 0 */
    double calls_flip; /* the factor at which the bound meets its allowance, or NAN */
    double handover_flip;
} cb_bid;

typedef struct {
    cb_pool pool;
    const cb_study *study;
    cb_bid *bids;
    int check_count;
    cb_roster_check *checks;
    cb_scenario **loaded; /* for each check with posts of its own */
} cb_bid_results;

/* The caller releases the results, also after a failure. */
cb_status cb_bid_results_make(cb_bid_results *results, const cb_study *study,
                              const cb_options *options, cb_error *error);
void cb_bid_results_release(cb_bid_results *results);

#endif
