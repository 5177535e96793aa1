/* The report of `validate`. */
#ifndef CB_REPORT_VALIDATION_VALIDATION_REPORT_H
#define CB_REPORT_VALIDATION_VALIDATION_REPORT_H

#include "coverbound/report.h"
#include "validation/findings.h"

cb_status cb_validation_report(const cb_findings *found, cb_report **out, cb_error *error);

#endif
