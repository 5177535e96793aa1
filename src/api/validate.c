#include "coverbound/validate.h"

#include "bound/precision.h"
#include "report/validation/validation_report.h"
#include "validation/reading.h"
#include "validation/validation.h"

cb_status cb_validate(const cb_scenario *scenario, const char *path, const char *const *choices,
                      const cb_options *options, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(scenario, error);
    CB_REQUIRE(path, error);
    CB_TRY(cb_refuse_precision(scenario, "validation", error));
    cb_findings found = {.scenario = scenario};
    cb_export export = {0};
    cb_status status =
        cb_export_read_for(scenario, path, choices, &found.pool, options, &export, error);
    if (status == CB_OK) {
        status = cb_validation_run(&found, &export, options, error);
    }
    if (status == CB_OK) {
        status = cb_validation_report(&found, out, error);
    }
    cb_export_release(&export);
    cb_pool_release(&found.pool);
    return status;
}
