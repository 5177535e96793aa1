/* The report of each command that computes, from its finished result. */
#ifndef CB_REPORT_COMMANDS_REPORTS_H
#define CB_REPORT_COMMANDS_REPORTS_H

#include "import/imported.h"
#include "moveup/optimum.h"
#include "study/sites/sites.h"
#include "study/study_result.h"
#include "study/varied_sweep.h"
#include "validation/findings.h"

cb_status cb_simulation_report(const cb_study_result *result, cb_report **out, cb_error *error);
cb_status cb_gap_report(const cb_study_result *result, cb_report **out, cb_error *error);
cb_status cb_variants_report(const cb_study_result *result, cb_report **out, cb_error *error);
cb_status cb_sweep_report(const cb_study_result *result, cb_report **out, cb_error *error);
cb_status cb_varied_report(const cb_varied_sweep *sweep, cb_report **out, cb_error *error);

/* The request's `extra` is the cb_tuning. */
cb_status cb_tune_report(const cb_study_result *result, cb_report **out, cb_error *error);

cb_status cb_sites_report(const cb_sites *sites, cb_report **out, cb_error *error);
cb_status cb_import_report(const cb_imported *made, const cb_findings *found, cb_report **out,
                           cb_error *error);
cb_status cb_moveup_report(const cb_optimum *optimum, bool keep_steps, cb_report **out,
                           cb_error *error);

#endif
