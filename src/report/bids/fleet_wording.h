/* The size of a fleet, for people. */
#ifndef CB_REPORT_BIDS_FLEET_WORDING_H
#define CB_REPORT_BIDS_FLEET_WORDING_H

#include "report/document/document.h"
#include "study/bids/fleet_size.h"

/* The answer, which stands alone, with its conditions and cautions. */
void cb_add_fleet_overview(cb_report *report, const cb_fleet_size *sizing);

/* Each standard's figures with the fleets that decide. */
void cb_add_fleet_standards(cb_report *report, const cb_fleet_size *sizing);

#endif
