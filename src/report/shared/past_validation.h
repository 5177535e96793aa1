/* What a scenario records of its check against the calls that it was made from. */
#ifndef CB_REPORT_SHARED_PAST_VALIDATION_H
#define CB_REPORT_SHARED_PAST_VALIDATION_H

#include "report/document/document.h"

/* Adds a paragraph, the key "validation" of `provenance`, and a warning if the check failed.
 * `uses_fleet` is false where the result puts a fleet of its own in place of the scenario's. */
void cb_state_past_validation(cb_report *report, json_t *provenance, const cb_scenario *scenario,
                              bool uses_fleet);

/* Opens a verdict with the warning, if the check failed, so that it stays with the text. */
void cb_lead_with_failed_validation(cb_report *report, const cb_scenario *scenario,
                                    bool uses_fleet);

#endif
