/* Judges a study's bids, and finds what would change each verdict. */
#ifndef CB_STUDY_BIDS_H
#define CB_STUDY_BIDS_H

#include "study/roster_check.h"

typedef struct {
    const cb_bid_request *request;
    cb_court *court;
    cb_input input;
    cb_roster roster;
    cb_verdict verdict;
    cb_ruling *rulings; /* these three for each judged standard */
    cb_ruling *netted;  /* for a grid, without hidden reliefs; otherwise NULL */
    cb_outcome *policy;
    int to_add; /* the fewest round the clock that lift a ruling out; 0 if none would, or none is
                   needed */
    double calls_flip; /* the factor at which the bound meets its allowance, or NAN */
    double handover_flip;
} cb_bid;

typedef struct {
    cb_pool pool;
    const cb_study *study;
    cb_bid *bids;
    int court_count;
    cb_court *courts;
    cb_scenario **loaded; /* for each court with posts of its own */
} cb_tender;

/* The caller releases the tender, also after a failure. */
cb_status cb_tender_judge(cb_tender *tender, const cb_study *study, const cb_options *options,
                          cb_error *error);
void cb_tender_release(cb_tender *tender);

#endif
