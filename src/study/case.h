/* The figures for one rate, one fleet and one standard. */
#ifndef CB_STUDY_CASE_H
#define CB_STUDY_CASE_H

#include "sim/simulator.h"
#include "study/precomputed.h"

typedef struct {
    cb_policy policy; /* as prepared for the case */
    cb_simulation_result outcome;
    cb_estimate gap;
    cb_estimate behind;            /* the first policy, run by run */
    cb_totals runs;                /* of each replication, if the plan keeps them */
    const cb_breakdown *breakdown; /* NULL unless the plan asks for it */
} cb_policy_result;

typedef struct {
    double rate;
    int ambulances; /* the most on duty */
    cb_roster roster;
    int standard;
    bool overloaded;
    double away; /* at which CB_AWAY was evaluated */
    cb_estimate variant[CB_METHOD_COUNT];
    cb_totals runs; /* of the reference bound in each replication, if the plan keeps them */
    double choices; /* the number of bounds of which that is the largest */
    cb_policy_result *policies;
} cb_case;

/* What all the cases of a study have in common. */
typedef struct {
    const cb_precomputed *precomputed; /* all of whose methods are evaluated */
    cb_method_id reference_bound;      /* gaps are measured from this one, if it is among them */
    double away;                       /* the mean number away from base, for CB_AWAY */
    bool at_own_away;                  /* the first policy's, in place of that */
    cb_run_settings run;
    int policy_count;
    bool instant;
    cb_trace *trace;  /* for the first policy, or NULL */
    cb_pool *keeps;   /* owns the cases' `runs`, for cb_totals_difference; or NULL to keep none */
    size_t stride;    /* from a case to the same under the next standard */
    bool breaks_down; /* each policy by base, ambulance and hospital; it needs `keeps` */
    double warm_up;
} cb_case_plan;

/* The simulation of one of a case's policies. */
cb_simulation_config cb_case_simulation(const cb_case_plan *plan, const cb_case *one, int policy);

/* Fills in a case of the first standard and its like under each other one. Their policies are
 * prepared, and each is simulated once for them all. */
cb_status cb_case_evaluate(const cb_case_plan *plan, cb_case *first, cb_span span, cb_error *error);

#endif
