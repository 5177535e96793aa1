/* Looks for few added shifts with which a policy meets every standard.
 *
 * The search runs dmexclp on pilot calls, with a fixed number of runs. What it finds is confirmed
 * on fresh calls, but nothing proves that fewer hours could not do. */
#ifndef CB_STUDY_BIDS_ADDED_HOURS_H
#define CB_STUDY_BIDS_ADDED_HOURS_H

#include "study/bids/policy_search.h"

typedef enum {
    CB_HOURS_NOT_SOUGHT,
    CB_HOURS_FOUND,
    CB_HOURS_DO_NOT_HELP,    /* the ample fleet misses a standard too */
    CB_HOURS_CANNOT_CONFIRM, /* it may meet them all, but not by more than the noise of a run */
    CB_HOURS_NOT_FOUND       /* within the budget */
} cb_hours_result;

typedef struct {
    cb_hours_result result;
    int ample;    /* the largest fleet that was tried, round the clock */
    int standard; /* that stood in the way, unless hours were found */
    /* Only if they were found. */
    cb_roster shifts;    /* the added ones alone */
    cb_candidate policy; /* with its fresh run, but no longer prepared */
} cb_added_hours;

/* `policies` is finished, and has the stated drives. */
cb_status cb_find_added_hours(const cb_policy_search *policies, cb_added_hours *added,
                              cb_error *error);

#endif
