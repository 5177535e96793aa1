/* What a validation found, in words and in JSON. `import` and `validate` share it. */
#ifndef CB_REPORT_VALIDATION_VERDICT_H
#define CB_REPORT_VALIDATION_VERDICT_H

#include "report/document/document.h"
#include "validation/findings.h"

/* Says whether the model is wrong, and if so, why. */
const char *cb_validation_verdict(cb_report *report, const cb_findings *found);

/* Adds "consistent", "suspect", "busy" and the estimates for all calls to an object. */
void cb_put_validation_summary(cb_report *report, json_t *object, const cb_findings *found);

/* Adds a group's "calls", "observed", "simulated" and "bound". */
void cb_put_comparison(cb_report *report, json_t *object, const cb_findings *found, int group);

void cb_warn_of_road_responses(cb_report *report, const cb_findings *found);

const char *cb_kind_of_bounds(const cb_findings *found);

#endif
