/* Carries out a study: some variants and policies, for each rate with each fleet. */
#ifndef CB_STUDY_STUDY_RESULT_H
#define CB_STUDY_STUDY_RESULT_H

#include "sim/simulator.h"
#include "study/precomputed.h"
#include "study/study.h"

typedef struct {
    const double *rates; /* an empty list stands for the scenario's own */
    size_t rate_count;
    const int *fleets;
    size_t fleet_count;
    unsigned variants;
    bool all_variants; /* as many as the scenario allows */
    bool simulates;    /* the study's policies, or dmexclp if it has none */
    bool traces;
    bool judges_tuning;
    cb_variant reference_bound; /* gaps are measured from this one, if it is among the variants */
    const void *extra;          /* for whoever composes the report */
} cb_study_request;

typedef struct {
    cb_policy policy; /* as prepared for the case */
    cb_simulation_result outcome;
    cb_estimate gap;
    cb_estimate behind; /* the first policy, run by run */
} cb_policy_result;

typedef struct {
    double rate;
    int ambulances; /* the most on duty */
    cb_roster roster;
    int standard;
    bool overloaded;
    cb_estimate variant[CB_VARIANT_COUNT];
    cb_policy_result *policies;
} cb_case;

typedef struct {
    cb_pool pool;
    const cb_study *study;
    cb_study_request request; /* with the variants that were computed */
    unsigned refused;         /* the variants that the scenario does not allow */
    bool instant;
    int policy_count;      /* that were simulated */
    const char *reference; /* the label of the variants' policy */
    size_t case_count;
    cb_case *cases; /* a row for each rate; then as many again for each further standard */
    cb_precomputed precomputed;
    cb_trace trace;
    cb_notes warnings;
} cb_study_result;

/* The caller releases the findings, also after a failure. They must stay where they are. */
cb_status cb_study_result_make(cb_study_result *result, const cb_study *study,
                               cb_study_request request, const cb_options *options,
                               cb_error *error);

/* Only lists the cases, prepares their policies and lays the precomputed tables. */
cb_status cb_study_result_prepare(cb_study_result *result, const cb_study *study,
                                  cb_study_request request, const cb_options *options,
                                  cb_error *error);
void cb_study_result_release(cb_study_result *result);

static inline bool cb_study_result_has(const cb_study_result *result, cb_variant variant) {
    return result->request.variants & CB_ONLY(variant);
}

cb_policy_context cb_case_context(cb_study_result *result, const cb_case *one);

/* The simulation of one of a case's policies. */
cb_simulation_config cb_case_simulation(const cb_study_result *result, const cb_case *one,
                                        int policy);

/* Fills in one case, once the precomputed tables is laid. */
cb_status cb_case_evaluate(cb_study_result *result, cb_case *one, cb_span span, cb_error *error);

#endif
