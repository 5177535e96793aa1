/* Says how a run came by its length. */
#ifndef CB_REPORT_SHARED_PRECISION_H
#define CB_REPORT_SHARED_PRECISION_H

#include "bound/precision.h"
#include "report/document/document.h"

/* If a precision was asked for, adds what it took, or warns that the budget ran out. */
void cb_state_precision(cb_report *report, const cb_scenario *scenario, const cb_sized_run *sized);

#endif
