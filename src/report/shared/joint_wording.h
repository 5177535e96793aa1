/* How reports give the test of all standards at once. The report owns every string. */
#ifndef CB_REPORT_SHARED_JOINT_WORDING_H
#define CB_REPORT_SHARED_JOINT_WORDING_H

#include "bound/joint/joint.h"
#include "report/document/document.h"

/* `excess`, `ci95`, `kind` and `weights`; or null if there was no test. */
json_t *cb_joint_json(cb_report *report, const cb_scenario *scenario, const cb_joint_result *joint,
                      const char *kind);

/* "from bases, first come first served, with no changes of crew". `roster` may be NULL. */
const char *cb_conditions_phrase(cb_report *report, bool from_bases, cb_dispatch_rule rule,
                                 const cb_roster *roster);

/* "'east' and 'west'": the standards that have a weight. */
const char *cb_conflict_phrase(cb_report *report, const cb_scenario *scenario,
                               const cb_joint_result *joint);

/* "No plan meets 'east' and 'west' together (CONDITIONS): at least one is missed by 2.5 points or
 * more." `lower_limit` is that of the excess, at the caller's risk. Unless it is above 0, the
 * sentence says that the test proves no conflict. */
const char *cb_joint_sentence(cb_report *report, const cb_scenario *scenario,
                              const cb_joint_result *joint, double lower_limit,
                              const char *conditions);

#endif
