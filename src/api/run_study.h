/* The step that the public functions of a study share. */
#ifndef CB_API_RUN_STUDY_H
#define CB_API_RUN_STUDY_H

#include "study/study_result.h"

typedef cb_status (*cb_study_reporter)(const cb_study_result *result, cb_report **out,
                                       cb_error *error);

/* Carries out a request, and has `reporter` report its result. */
cb_status cb_run_study(const cb_study *study, cb_study_request request, cb_study_reporter reporter,
                       const cb_options *options, cb_report **out, cb_error *error);

#endif
