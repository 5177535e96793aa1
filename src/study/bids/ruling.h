/* Decides whether a roster is ruled out.
 *
 * A bases-only bound is no theorem for ambulances that respond from the road. So where it would
 * rule a roster out, policies on the road first try to beat it. The strict bound, which no policy
 * can beat, then decides alone. */
#ifndef CB_STUDY_BIDS_RULING_H
#define CB_STUDY_BIDS_RULING_H

#include "study/bids/bound_test.h"
#include "study/bids/policy_search.h"

typedef struct {
    cb_bound_test first;  /* by the check's first method */
    cb_bound_test strict; /* its count is 0 unless it was computed */
} cb_ruling;

/* Rules on the search's case. It searches for policies, and computes the strict bound, only where
 * they could change the verdict. */
cb_status cb_rule_on(cb_policy_search *search, cb_ruling *ruling, cb_error *error);

/* Under instant moves the bases-only bound is a theorem, and a fleet that the bases have no room
 * for cannot be simulated. */
bool cb_can_be_beaten(const cb_roster_case *one);

/* Takes the verdict `ruled out` from each part of a bases-only test that a policy beats. */
cb_status cb_try_to_refute(cb_policy_search *search, cb_bound_test *test, cb_error *error);

/* Computes the strict bound if the bases-only one was above an allowance, and it can be had. */
cb_status cb_add_strict_test(const cb_roster_case *one, cb_ruling *ruling, cb_error *error);

bool cb_was_beaten(const cb_bound_test *test);
bool cb_ruled_out_anywhere(const cb_ruling *ruling);
cb_verdict cb_ruling_verdict(const cb_ruling *ruling);

#endif
