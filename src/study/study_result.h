/* Carries out a study: some variants and policies, for each rate with each fleet. */
#ifndef CB_STUDY_STUDY_RESULT_H
#define CB_STUDY_STUDY_RESULT_H

#include "bound/precision.h"
#include "study/case.h"
#include "study/study.h"

typedef struct {
    const double *rates; /* an empty list stands for the scenario's own */
    size_t rate_count;
    const int *fleets;
    size_t fleet_count;
    unsigned variants;
    bool all_variants; /* as many as the scenario allows */
    bool simulates;    /* the study's policies, or dmexclp if it has none */
    bool at_own_away;  /* CB_AWAY is for the first policy's mean number away */
    bool traces;
    bool breaks_down; /* with `keeps_runs`: by base, ambulance and hospital */
    bool keeps_runs;  /* so that cases can be compared run by run */
    bool judges_tuning;
    cb_method_id reference_bound; /* gaps are measured from this one, if it is among the variants */
    /* Either may be NULL. The first is built as needed and serves in place of the result's own
     * tables. The second lends its busy times, as in cb_method_tables. */
    cb_method_tables *shared_tables;
    const cb_method_tables *same_calls;
    const void *extra; /* for whoever composes the report */
} cb_study_request;

typedef struct {
    cb_pool pool;
    const cb_study *study;
    cb_study_request request; /* with the variants that were computed */
    bool instant;
    int policy_count;      /* that were simulated */
    const char *reference; /* the label of the variants' policy */
    size_t case_count;
    cb_case *cases; /* a row for each rate; then as many again for each further standard */
    cb_precomputed precomputed;
    cb_sized_run sized;
    cb_trace trace;
    cb_notes warnings;
} cb_study_result;

/* The caller releases the result, also after a failure. It must stay where it is. */
cb_status cb_study_result_make(cb_study_result *result, const cb_study *study,
                               cb_study_request request, const cb_options *options,
                               cb_error *error);

/* Only lists the cases, prepares their policies and builds the precomputed tables. */
cb_status cb_study_result_prepare(cb_study_result *result, const cb_study *study,
                                  cb_study_request request, const cb_options *options,
                                  cb_error *error);
void cb_study_result_release(cb_study_result *result);

static inline bool cb_study_result_has(const cb_study_result *result, cb_method_id variant) {
    return result->request.variants & CB_ONLY(variant);
}

/* One of the first `case_count` cases, under any standard. */
static inline const cb_case *cb_case_under(const cb_study_result *result, size_t index,
                                           int standard) {
    return &result->cases[(size_t)standard * result->case_count + index];
}

/* What a case's policies are prepared for. */
cb_policy_context cb_case_context(cb_study_result *result, const cb_case *one);

/* Passes each of the result's figures to cb_note_half_width. */
void cb_note_half_widths(const cb_study_result *result, cb_sized_run *sized);

/* How the study's cases are run. */
cb_case_plan cb_case_plan_of(cb_study_result *result);

#endif
