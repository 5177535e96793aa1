/* Holds rosters against the standards, for bids and for the search for a fleet. */
#ifndef CB_STUDY_ROSTER_CHECK_H
#define CB_STUDY_ROSTER_CHECK_H

#include "bound/queue/queue_bound.h"
#include "sim/simulator.h"
#include "study/precomputed.h"
#include "study/study.h"

enum {
    CB_MOST_STANDARDS = 200,
    CB_ROUGH_REPLICATIONS = 300 /* at most, for figures that decide no verdict */
};

/* From best to worst. */
typedef enum {
    CB_NOT_RULED_OUT,
    CB_TOO_CLOSE,
    CB_RULED_OUT
} cb_verdict;

/* The tables for one list of posts. It must stay where it is. */
typedef struct {
    const cb_study *study;
    const cb_scenario *scenario; /* with those posts, and all the calls */
    const cb_scenario *judged;   /* the same, or only its top priority */
    int standard_count;
    int standards[CB_MOST_STANDARDS]; /* those that are judged */
    int most_ambulances;              /* that the tables serve */
    bool instant;
    cb_precomputed precomputed;
} cb_roster_check;

/* For rosters of up to `peak` on duty, and some more. The caller releases it, also after a failure.
 */
cb_status cb_roster_check_init(cb_roster_check *check, const cb_study *study,
                               const cb_scenario *scenario, int peak, const cb_options *options,
                               cb_error *error);
void cb_roster_check_release(cb_roster_check *check);

typedef struct {
    cb_queue_result queue;
    double allowed; /* the share of calls that may be late */
    double low;     /* limits that hold for all the standards at once, with 95% confidence */
    double high;
    cb_verdict verdict;
} cb_standard_result;

/* Fills in a result for each judged standard, and gives the worst verdict. */
cb_status cb_roster_check_run(cb_roster_check *check, const cb_roster *roster,
                              cb_standard_result *results, cb_verdict *verdict, cb_error *error);

/* The replications that would probably settle a verdict that is too close. */
double cb_replications_to_settle(const cb_roster_check *check, const cb_standard_result *result);

/* Whether the calls out of reach of every site break some standard, whatever the fleet. */
bool cb_geography_forbids(const cb_roster_check *check);

/* The share of a judged standard's calls that are late whatever the fleet. */
double cb_roster_check_unreachable(const cb_roster_check *check, int index);

/* Roughly, the most by which a bound exceeds its allowance, with calls and handover times
 * multiplied by some factors. */
cb_status cb_roster_check_excess(cb_roster_check *check, const cb_roster *roster, double calls,
                                 double handover, double *excess, cb_error *error);

/* What dmexclp achieves under each judged standard. */
cb_status cb_roster_check_simulate(cb_roster_check *check, const cb_roster *roster,
                                   cb_simulation_result *outcomes, cb_error *error);

/* The least count from `first` to `last` that passes a test, or 0 if none does. More must never
 * make it fail. */
typedef cb_status (*cb_count_test)(void *context, int count, bool *passes, cb_error *error);
cb_status cb_least_passing(cb_count_test test, void *context, int first, int last, int *least,
                           cb_error *error);

#endif
