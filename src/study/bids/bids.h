/* Judges a study's bids, and finds what would change each verdict. */
#ifndef CB_STUDY_BIDS_BIDS_H
#define CB_STUDY_BIDS_BIDS_H

#include "study/bids/added_hours.h"
#include "study/bids/fees.h"
#include "study/bids/what_ifs.h"
#include "study/bids/windows.h"
#include "study/bids/worst_hours.h"

/* A bid has the first that fits. */
typedef enum {
    CB_RULED_OUT_ANYWHERE,
    CB_RULED_OUT_FROM_POSTS,
    CB_SHOWN_POSSIBLE,
    CB_NEEDS_SHIFTS,
    CB_IN_DOUBT
} cb_outcome;

typedef struct {
    const cb_bid_request *request;
    cb_roster_check *check;
    cb_input input;
    cb_roster roster;
    cb_roster simulated; /* the same, or a grid's net changes */

    cb_outcome outcome;
    cb_ruling ruling;
    cb_ruling netted;        /* of a grid's net changes; otherwise empty */
    cb_policy_search search; /* with the stated drives */
    cb_windows windows;      /* under its best policy */
    cb_fees fees;
    /* Under rules other than the scenario's, by the check's first method alone. */
    bool ruled_out_under[CB_DISPATCH_RULES];

    double away;       /* the least mean number away from base with which it could escape, or NAN */
    int away_standard; /* which asks for that many */
    int hardest;       /* the standard of `worst` */
    cb_worst_hours worst;
    cb_what_ifs what_if;
    cb_added_hours added; /* sought only for a bid in doubt */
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

static inline double cb_unit_hours(const cb_bid *bid) {
    return bid->roster.mean_on_duty * CB_HOURS_A_WEEK;
}

static inline double cb_calls_per_unit_hour(const cb_bid *bid) {
    return bid->check->scenario->calls_an_hour / bid->roster.mean_on_duty;
}

cb_verdict cb_bid_verdict(const cb_bid *bid);
cb_verdict cb_bid_standard_verdict(const cb_bid *bid, int standard);

#endif
