/* Missed windows and fines, in words. The report owns every string. */
#ifndef CB_REPORT_BIDS_WINDOW_WORDING_H
#define CB_REPORT_BIDS_WINDOW_WORDING_H

#include "report/document/document.h"
#include "study/bids/windows.h"

/* "2.3 of 12 months", for a cell whose heading says that it is simulated. */
const char *cb_windows_missed_phrase(cb_report *report, const cb_contract *contract,
                                     const cb_window_figures *figures);

/* How often any standard is missed, and all the fines. It is "" if no year was simulated. */
const char *cb_windows_sentence(cb_report *report, const cb_scenario *scenario,
                                const cb_windows *windows);

/* The same for one standard, and whether chance is the cause. It is "" if there is nothing to add
 * to the sentence on them all. */
const char *cb_standard_windows_sentence(cb_report *report, const cb_scenario *scenario,
                                         const cb_windows *windows, int standard);

/* Adds the first as an item, and the second for the few standards that are missed most often. */
void cb_add_windows(cb_report *report, const cb_scenario *scenario, const cb_windows *windows);

#endif
