/* How many ambulances round the clock the standards need. */
#ifndef CB_STUDY_BIDS_FLEET_SIZE_H
#define CB_STUDY_BIDS_FLEET_SIZE_H

#include "study/bids/fees.h"
#include "study/bids/windows.h"

typedef struct {
    cb_roster_check check;
    cb_pool pool;
    int fewest;    /* that are not ruled out, or 0 if every fleet is */
    int practical; /* the fewest with which dmexclp meets every standard, or 0 */
    int tried;     /* the most that dmexclp was given */
    /* Each is for the reliefs that give the lower bound, and empty if there is no such fleet. */
    cb_ruling at_fewest;
    cb_ruling below_fewest;
    cb_fees fees_at_fewest;               /* only the bounds, for crews who are relieved together */
    const cb_simulation_result *achieved; /* with the practical fleet, for each standard */
    cb_windows windows;                   /* likewise */
} cb_fleet_size;

/* The caller releases it, also after a failure. */
cb_status cb_size_fleet(cb_fleet_size *sizing, const cb_study *study, const cb_options *options,
                        cb_error *error);
void cb_fleet_size_release(cb_fleet_size *sizing);

/* Whether the calls out of reach of every base break some standard, whatever the fleet. */
bool cb_too_many_out_of_reach(const cb_roster_check *check);

#endif
