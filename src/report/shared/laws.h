/* Words for the parts of a scenario that are random, or that differ between calls. */
#ifndef CB_REPORT_SHARED_LAWS_H
#define CB_REPORT_SHARED_LAWS_H

#include "report/shared/wording.h"

/* As "45 s", or "45 s on average, gamma". */
const char *cb_law_phrase(cb_report *report, const cb_distribution *law);

/* The same for the dispatch delay over all calls. */
const char *cb_delay_phrase(cb_report *report, const cb_scenario *scenario);

/* Each of these two is NULL if the scenario has none. */
const char *cb_variation_phrase(cb_report *report, const cb_scenario *scenario);
const char *cb_cancelling_phrase(cb_report *report, const cb_scenario *scenario);

/* The share of calls that go to hospital, as "75% of calls". */
const char *cb_transport_phrase(cb_report *report, const cb_scenario *scenario);

/* A priority's own delay, scene and transport, with semicolons between, or "". */
const char *cb_own_laws_phrase(cb_report *report, const cb_priority *priority);

#endif
