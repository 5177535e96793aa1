/* Simulates the real system under a policy. It shares only the scenario and the arrivals with the
 * bounding queue, so each is a check on the other. */
#ifndef CB_SIM_SIMULATOR_H
#define CB_SIM_SIMULATOR_H

#include "base/parallel.h"
#include "base/stats.h"
#include "policy/policy.h"
#include "scenario/call_scorer.h"
#include "sim/breakdown.h"
#include "sim/discipline.h"
#include "sim/replay.h"
#include "sim/router.h"
#include "sim/trace.h"
#include "sim/window_tally.h"

typedef struct {
    const cb_router *router;
    const cb_policy *policy; /* prepared for this rate and roster */
    bool instant;
    double calls_an_hour;
    const cb_roster *roster;
    const cb_discipline *discipline; /* or NULL for the scenario's */
    cb_run_settings run;
    double warm_up; /* minutes before the horizon starts, whose calls are served but not scored */
    const cb_replay *replay;              /* or NULL, for random calls */
    const cb_call_scorer *scorer;         /* or NULL, to count late calls */
    const cb_dispatch_observer *observer; /* or NULL */
    cb_trace *trace;                      /* if not NULL, receives the first replication */
    const cb_totals *keep; /* or NULL: receives each standard's late calls, run by run */
    /* Or NULL. Each call's cost is added to its hour of the week, in a row for each replication and
     * then each standard. */
    double *hour_costs;
    const cb_window_tally *tally;  /* or NULL */
    const cb_breakdown *breakdown; /* or NULL: a new one, which is filled in */
} cb_simulation_config;

#define CB_PERCENTILES                                                                             \
    { 50, 75, 90, 95, 99 }

enum {
    CB_PERCENTILE_COUNT = 5
};

typedef struct {
    /* Over the calls that one standard scores. */
    cb_estimate late; /* or the mean of another penalty */
    cb_estimate fees; /* the mean for a call; zero if the standard has none */
    double mean_response;
    double percentile[CB_PERCENTILE_COUNT];
    double away; /* the mean number of ambulances that could take a call and were not at a base */

    /* Over all calls. */
    uint64_t calls;
    double utilisation;
    double from_base;
    double moves_per_call;
    double moving_per_call;  /* minutes on the way to bases; NAN if the router cannot say */
    double driving_per_call; /* the same, with the drives to scenes and hospitals */
} cb_simulation_result;

/* One run gives an outcome for each of the scenario's standards. */
cb_status cb_simulate(const cb_simulation_config *config, cb_simulation_result *outcomes,
                      cb_span span, const cb_options *options, cb_error *error);

/* Refuses a simulation that met no call, whose shares of 0 would pass for results. */
cb_status cb_check_calls_arrived(const cb_simulation_config *config,
                                 const cb_simulation_result *outcome, cb_error *error);

#endif
