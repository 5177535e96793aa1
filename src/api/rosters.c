/* Checks rosters against the standards: those of bids, and fleets of each size. */
#include "report/bids/reports.h"

cb_status cb_study_bids(const cb_study *study, const cb_options *options, cb_report **out,
                        cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    CB_TRY(cb_study_refuse_warm_up(study, error));
    cb_bid_results results;
    cb_status status = cb_bid_results_make(&results, study, options, error);
    if (status == CB_OK) {
        status = cb_bid_report(&results, out, error);
    }
    cb_bid_results_release(&results);
    return status;
}

cb_status cb_study_fleet(const cb_study *study, const cb_options *options, cb_report **out,
                         cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(study, error);
    CB_TRY(cb_study_refuse_warm_up(study, error));
    cb_fleet_size sizing;
    cb_status status = cb_size_fleet(&sizing, study, options, error);
    if (status == CB_OK) {
        status = cb_fleet_report(&sizing, out, error);
    }
    cb_fleet_size_release(&sizing);
    return status;
}
