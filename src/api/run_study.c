#include "api/run_study.h"

#include <math.h>

#include "report/commands/reports.h"

cb_status cb_run_study(const cb_study *study, cb_study_request request, cb_study_reporter reporter,
                       const cb_options *options, cb_report **out, cb_error *error) {
    cb_study_result result = {0};
    cb_status status = cb_study_result_make(&result, study, request, options, error);
    if (status == CB_OK) {
        status = reporter(&result, out, error);
    }
    cb_study_result_release(&result);
    return status;
}

cb_status cb_study_simulate(const cb_study *study, const cb_options *options, cb_report **out,
                            cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    cb_study_request request = {
        .simulates = true, .traces = study->tracing, .breaks_down = true, .keeps_runs = true};
    return cb_run_study(study, request, cb_simulation_report, options, out, error);
}

cb_status cb_study_gap(const cb_study *study, const cb_options *options, cb_report **out,
                       cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    cb_method_id reference_bound = study->strict ? CB_ANYWHERE : CB_BASES;
    cb_study_request request = {
        .variants = CB_ONLY(reference_bound),
        .simulates = true,
        .at_own_away = true,
        .keeps_runs = true,
        .reference_bound = reference_bound,
    };
    if (study->strict && cb_study_compares_policies(study) && cb_all_count_late(study->scenario)) {
        request.variants |= CB_ONLY(CB_AWAY);
    }
    return cb_run_study(study, request, cb_gap_report, options, out, error);
}

static unsigned named_variants(const cb_study *study) {
    return study->variants | (isnan(study->away) ? 0 : CB_ONLY(CB_AWAY));
}

cb_status cb_study_variants(const cb_study *study, const cb_options *options, cb_report **out,
                            cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    cb_study_request request = {
        .variants = named_variants(study),
        .all_variants = study->all_variants || study->variants == 0,
    };
    return cb_run_study(study, request, cb_variants_report, options, out, error);
}

static cb_status run_varied_sweep(const cb_study *study, cb_study_request request,
                                  const cb_options *options, cb_report **out, cb_error *error) {
    cb_varied_sweep sweep;
    cb_status status = cb_varied_sweep_make(&sweep, study, request, options, error);
    if (status == CB_OK) {
        status = cb_varied_report(&sweep, out, error);
    }
    cb_varied_sweep_release(&sweep);
    return status;
}

cb_status cb_study_sweep(const cb_study *study, const double *rates, size_t rate_count,
                         const int *fleets, size_t fleet_count, const cb_options *options,
                         cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    if ((rate_count > 0 && !rates) || (fleet_count > 0 && !fleets)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a list of rates or fleets is NULL, but its count is not 0");
    }
    cb_study_request request = {
        .rates = rates,
        .rate_count = rate_count,
        .fleets = fleets,
        .fleet_count = fleet_count,
        .variants = named_variants(study) | CB_ONLY(CB_BASES),
        .all_variants = study->all_variants,
        .simulates = study->policy_count > 0,
        .reference_bound = CB_BASES,
    };
    if (study->varied_count > 0) {
        return run_varied_sweep(study, request, options, out, error);
    }
    return cb_run_study(study, request, cb_sweep_report, options, out, error);
}
