/* The changes that would take a roster's bound to the other side of the allowances. */
#ifndef CB_STUDY_BIDS_WHAT_IFS_H
#define CB_STUDY_BIDS_WHAT_IFS_H

#include "study/bids/ruling.h"

typedef struct {
    bool is_asked;     /* not where geography rules it out, or a policy beats the bound */
    int to_add;        /* the fewest round the clock with which the bound allows it, or else 0 */
    double calls_flip; /* the factor at which the bound meets its allowance, or NAN */
    double handover_flip;
    bool speed_is_asked; /* also where geography rules it out, but not for the strict bound */
    double speed_flip;
} cb_what_ifs;

/* `test` is the roster's, by the check's first method. */
cb_status cb_ask_what_if(cb_roster_case one, const cb_bound_test *test, cb_what_ifs *answers,
                         cb_error *error);

#endif
