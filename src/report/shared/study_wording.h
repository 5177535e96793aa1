/* What the reports of a study share. */
#ifndef CB_REPORT_SHARED_STUDY_WORDING_H
#define CB_REPORT_SHARED_STUDY_WORDING_H

#include "report/shared/wording.h"
#include "study/study_result.h"

/* Makes a report with what all studies share, and has `compose` add the rest from the result. */
cb_status cb_study_document(const cb_study_result *result, cb_composer compose, cb_report **out,
                            cb_error *error);

/* Lists a result's policy files, and gives its warnings. */
void cb_note_study(cb_report *report, const cb_study_result *result);

/* Adds `standards`, with the figures of one rate and fleet under each, and returns that list. */
json_t *cb_put_standards(cb_report *report, json_t *object, const cb_study_result *result,
                         size_t index);

json_t *cb_variant_json(cb_report *report, const cb_case *one, cb_method_id variant);

/* Adds `variants`, with all that were computed. */
void cb_put_variants(cb_report *report, json_t *object, const cb_study_result *result,
                     const cb_case *one);

/* Adds `policy` for the first and `policies` for all, and returns that list. */
json_t *cb_put_policies(cb_report *report, json_t *object, const cb_study_result *result,
                        const cb_case *one, bool with_gaps);

/* Adds an entry to that list. The first also describes the object itself. The gap may be NULL. */
void cb_push_policy(cb_report *report, json_t *object, json_t *list, const char *name, json_t *late,
                    const cb_estimate *gap);

/* "road" or "instant" */
const char *cb_moves_name(const cb_study_result *result);

/* Says how the simulated ambulances move. */
void cb_explain_moves(cb_report *report, const cb_study_result *result);

/* Says that bases is not strict where ambulances respond from the road. */
void cb_explain_practical_bound(cb_report *report);

/* "from anywhere", or as much of that as the travel model can tell. */
const char *cb_strict_scope(const cb_scenario *scenario);

/* "calls taken first come, first served, and no changes of crew" */
const char *cb_case_conditions(cb_report *report, const cb_study_result *result);

/* Says what the strict bounds of a result leave out, if it has any. */
void cb_explain_strict_limits(cb_report *report, const cb_study_result *result);

/* Says what the kinds of variant promise. */
void cb_explain_kinds(cb_report *report, const cb_study_result *result);

#endif
