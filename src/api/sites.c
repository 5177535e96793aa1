#include "report/commands/reports.h"

cb_status cb_study_sites(const cb_study *study, const char *candidates, int additions,
                         const cb_options *options, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    cb_sites sites;
    cb_status status = cb_sites_make(&sites, study, candidates, additions, options, error);
    if (status == CB_OK) {
        status = cb_sites_report(&sites, out, error);
    }
    cb_pool_release(&sites.pool);
    return status;
}
