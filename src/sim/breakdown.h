/* A simulation's figures by base, by ambulance and by hospital, and those of waiting. */
#ifndef CB_SIM_BREAKDOWN_H
#define CB_SIM_BREAKDOWN_H

#include "base/stats.h"
#include "sim/histogram.h"
#include "sim/waiting_calls.h"

/* A sum of numbers that are not negative, each rounded to a multiple of 2^-24. It is the same in
 * any order, and so however the replications are divided among threads. */
typedef struct {
    uint64_t whole;
    uint64_t fraction;
} cb_exact_sum;

double cb_exact_sum_value(cb_exact_sum sum);

/* Over the calls that one standard scores. */
typedef struct {
    uint64_t calls;
    cb_exact_sum cost;
    cb_exact_sum response;
} cb_scored_tally;

/* Of one base or one ambulance. */
typedef struct {
    uint64_t dispatches;
    cb_exact_sum busy;
    cb_scored_tally *scored; /* for each standard */
} cb_response_tally;

typedef struct {
    uint64_t patients;
    cb_exact_sum trip;
    cb_exact_sum handover;
} cb_hospital_tally;

/* Of one priority or of all calls, in the replication at hand. */
typedef struct {
    double calls;
    double waited;
    double minutes;
} cb_wait_sums;

/* What one worker has seen, or all of them together. */
typedef struct {
    cb_response_tally *bases; /* and one more, for the responses that start elsewhere */
    cb_response_tally *ambulances;
    cb_hospital_tally *hospitals;
    cb_histogram *waits;     /* for each priority, and then for all calls */
    cb_wait_sums *wait_sums; /* likewise */
} cb_tallies;

/* Of one priority or of all calls, in each replication. */
typedef struct {
    cb_totals waited;
    cb_totals minutes;
} cb_wait_totals;

typedef struct {
    const cb_scenario *scenario;
    int ambulances;
    cb_tallies all;
    cb_wait_totals *waits; /* for each priority, and then for all calls */
} cb_breakdown;

/* It is for one simulation. These two record a failed allocation in the pool. */
cb_breakdown *cb_breakdown_new(cb_pool *pool, const cb_scenario *scenario, int ambulances,
                               size_t replications);
cb_tallies cb_tallies_new(cb_pool *pool, const cb_breakdown *breakdown);

/* Adds the time for which a call keeps its ambulance. Part of it may lie after the warm-up even if
 * the call arrived before. */
void cb_breakdown_add_busy(const cb_tallies *own, const cb_incident *incident, double minutes);

/* Adds a call that has started. */
void cb_breakdown_add_call(const cb_tallies *own, const cb_incident *incident);

/* Moves a worker's sums of waits to a replication's totals. Those of neighbouring replications
 * share their cache lines, so adding each call there would hold up the other threads. */
void cb_breakdown_end_replication(const cb_breakdown *breakdown, const cb_tallies *own,
                                  size_t replication);

/* Adds a worker's tallies to the breakdown's. */
void cb_breakdown_merge(const cb_breakdown *breakdown, const cb_tallies *own);

#endif
