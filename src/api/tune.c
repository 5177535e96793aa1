/* Tunes a policy, and then judges it on fresh calls. */
#include "api/run_study.h"
#include "bound/precision.h"
#include "report/commands/reports.h"
#include "study/tuning.h"

/* After an interrupt the progress callback goes on cancelling, so a hasty report does not ask it.
 */
static cb_status evaluate_pair(cb_study *pair, const cb_tuning *tuning, bool in_haste,
                               const cb_options *options, cb_report **out, cb_error *error) {
    const cb_scenario *scenario = pair->scenario;
    cb_options unstoppable = cb_options_with_progress(options, NULL, NULL);
    cb_scenario shorter = *scenario;
    shorter.run.replications = in_haste ? tuning->replications : tuning->runs_to_judge;
    cb_study_request request = {
        .variants = CB_ONLY(CB_BASES),
        .simulates = true,
        .judges_tuning = true,
        .reference_bound = CB_BASES,
        .extra = tuning,
    };
    pair->scenario = &shorter;
    cb_status status =
        cb_run_study(pair, request, cb_tune_report, in_haste ? &unstoppable : options, out, error);
    pair->scenario = scenario;
    return status;
}

/* The file is saved by now, so an interrupt must not take its report away. */
static cb_status report_on(cb_study *pair, const cb_tuning *tuning, const cb_options *options,
                           cb_report **out, cb_error *error) {
    size_t mark = cb_error_mark(error);
    cb_status status = evaluate_pair(pair, tuning, tuning->interrupted, options, out, error);
    if (status != CB_CANCELLED) {
        return status;
    }
    cb_error_rewind(error, mark);
    return evaluate_pair(pair, tuning, true, options, out, error);
}

cb_status cb_study_tune(const cb_study *study, const char *path, const cb_options *options,
                        cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    CB_TRY(cb_study_refuse_warm_up(study, error));
    CB_REQUIRE(path, error);
    CB_TRY(cb_refuse_precision(study->scenario, "tuning", error));
    cb_study *pair = NULL;
    CB_TRY(cb_study_new(study->scenario, &pair, error));
    cb_tuning tuning = {0};
    cb_status status = cb_tuning_run(study, path, options, &tuning, error);
    if (status == CB_OK) {
        status = cb_tuning_pair(pair, study, path, error);
    }
    if (status == CB_OK) {
        status = report_on(pair, &tuning, options, out, error);
    }
    cb_pool_release(&tuning.pool);
    cb_study_free(pair);
    return status;
}
