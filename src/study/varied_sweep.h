/* Carries out a sweep once for each of a study's varied settings, and compares the results. */
#ifndef CB_STUDY_VARIED_SWEEP_H
#define CB_STUDY_VARIED_SWEEP_H

#include "io/scenario/scenario_reader.h"
#include "study/study_result.h"

/* Paired differences for one case. An *effect* is from the first setting's case of the same rate
 * and fleet. */
typedef struct {
    cb_estimate from_first_row; /* of the bound */
    cb_estimate effect;         /* likewise */
    cb_estimate *policy_effects;
} cb_case_differences;

typedef struct {
    const char *text; /* SECTION.KEY=VALUE */
    cb_variation variation;
    cb_scenario *scenario;
    cb_study study; /* a copy that borrows from the original, but for its own pool */
    cb_study_result result;
    cb_case_differences *differences; /* for each of the result's cases */
} cb_varied_setting;

/* All its results have the same cases, variants and policies, and standards of the same units. */
typedef struct {
    cb_pool pool;
    const cb_study *study;
    int count;
    cb_varied_setting *settings;
    cb_method_tables shared_tables; /* of the original, for the settings that leave them alone */
    cb_sized_run sized;             /* the first setting's run, and the widest of all intervals */
} cb_varied_sweep;

/* The caller releases the sweep, also after a failure. It must stay where it is. */
cb_status cb_varied_sweep_make(cb_varied_sweep *sweep, const cb_study *study,
                               cb_study_request request, const cb_options *options,
                               cb_error *error);
void cb_varied_sweep_release(cb_varied_sweep *sweep);

#endif
