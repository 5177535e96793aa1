/* How a policy fares when a contract judges it window by window. All of it is simulated, and none
 * of it is a bound. */
#ifndef CB_STUDY_BIDS_WINDOWS_H
#define CB_STUDY_BIDS_WINDOWS_H

#include "study/bids/policy_search.h"

typedef struct {
    cb_estimate missed;      /* windows a year */
    cb_estimate miss_chance; /* of at least one in a year */
    cb_estimate fines;       /* a year */
} cb_window_figures;

typedef struct {
    cb_window_figures figures;
    double judged;   /* windows a year, once the short ones have joined the next */
    double calls;    /* the mean number in a window that is judged, or 0 if none is */
    double long_run; /* the late share or the mean response, over all the years */
    bool by_chance;  /* windows are missed, though the standard is met in the long run */
} cb_standard_windows;

typedef struct {
    int years; /* that were simulated. If it is 0, the rest is zero or NULL */
    cb_standard_windows *standards;
    cb_window_figures any; /* windows in which any standard is missed, and the fines of all */
} cb_windows;

/* Simulates whole years under a candidate that has had its fresh run. */
cb_status cb_simulate_windows(const cb_roster_case *one, const cb_candidate *candidate,
                              cb_windows *windows, cb_error *error);

/* Applies the contract to a tally in which each run is a year. */
cb_status cb_judge_windows(const cb_scenario *scenario, const cb_window_tally *tally, int years,
                           cb_pool *pool, cb_windows *windows, cb_error *error);

#endif
