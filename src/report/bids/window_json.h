/* Missed windows and fines in the JSON. Each figure is null where no year was simulated. */
#ifndef CB_REPORT_BIDS_WINDOW_JSON_H
#define CB_REPORT_BIDS_WINDOW_JSON_H

#include "report/document/document.h"
#include "study/bids/windows.h"

/* Adds `windows`, which is about all the standards together. */
void cb_put_windows(cb_report *report, json_t *entry, const cb_contract *contract,
                    const cb_windows *windows);

void cb_put_standard_windows(cb_report *report, json_t *entry, const cb_windows *windows,
                             int standard);

#endif
