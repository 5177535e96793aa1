/* The inputs that a result rests on, and which of them were assumed for want of data. */
#ifndef CB_REPORT_SHARED_INPUTS_H
#define CB_REPORT_SHARED_INPUTS_H

#include "report/document/document.h"

/* Adds a section for people, and the key "provenance". `uses_fleet` is false where the result puts
 * rosters or fleets of its own in place of the scenario's. */
void cb_state_inputs(cb_report *report, const cb_scenario *scenario, bool uses_fleet);

/* The same without its heading or the validation. Returns the value of "provenance". */
json_t *cb_tabulate_inputs(cb_report *report, const cb_scenario *scenario, bool uses_fleet);

#endif
