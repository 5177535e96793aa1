#include "report/bids/annex.h"
#include "report/bids/fleet_wording.h"
#include "report/bids/money.h"
#include "report/bids/reports.h"
#include "report/bids/terms.h"
#include "report/bids/window_json.h"
#include "report/bids/window_wording.h"
#include "report/shared/verdicts.h"
#include "study/bids/fleet_size.h"

static json_t *count_or_null(int count) {
    return count > 0 ? json_integer(count) : json_null();
}

static void put_standard(cb_report *report, json_t *list, const cb_fleet_size *sizing, int index) {
    const cb_roster_check *check = &sizing->check;
    const cb_standard *standard = &check->scenario->standards[index];
    json_t *entry = cb_push(report, list, cb_standard_json(standard));
    cb_put(report, entry, standard->on_mean ? "least_mean" : "unreachable",
           json_real(cb_check_unreachable(check, index)));
    if (sizing->fewest > 1) {
        cb_put(report, entry, "bound_below_floor",
               cb_standard_estimate_json(standard,
                                         sizing->below_fewest.first.standards[index].queue.bases,
                                         cb_check_kind(check)));
    }
    if (sizing->fewest > 0) {
        cb_put(report, entry, "bound_at_floor",
               cb_standard_estimate_json(standard,
                                         sizing->at_fewest.first.standards[index].queue.bases,
                                         cb_check_kind(check)));
    }
    if (sizing->practical > 0) {
        cb_put(report, entry, "policy",
               cb_standard_estimate_json(standard, sizing->achieved[index].late, NULL));
    }
    cb_put_standard_windows(report, entry, &sizing->windows, index);
}

static void put_joint_tests(cb_report *report, const cb_fleet_size *sizing) {
    const cb_roster_check *check = &sizing->check;
    const cb_bound_test none = {0};
    const cb_bound_test *below = sizing->fewest > 1 ? &sizing->below_fewest.first : &none;
    cb_put(report, report->data, "joint_below_floor",
           cb_joint_verdict_json(report, check, below, cb_check_kind(check)));
    cb_put(report, report->data, "joint_at_floor",
           cb_joint_verdict_json(report, check, &sizing->at_fewest.first, cb_check_kind(check)));
}

static void add_windows(cb_report *report, const cb_fleet_size *sizing) {
    const cb_scenario *scenario = sizing->check.scenario;
    cb_put_windows(report, report->data, &scenario->contract, &sizing->windows);
    if (sizing->windows.years > 0) {
        cb_add_text(report, CB_HEADING,
                    cb_phrase(report, "With %s and the simple policy",
                              cb_counted(report, (unsigned)sizing->practical, "ambulance")));
        cb_add_windows(report, scenario, &sizing->windows);
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_fleet_size *sizing = subject;
    const cb_roster_check *check = &sizing->check;
    report->title = "How many ambulances does the contract need?";
    cb_put(report, report->data, "floor", count_or_null(sizing->fewest));
    cb_put(report, report->data, "practical", count_or_null(sizing->practical));
    report->sheet.columns = 2;
    CB_CELLS(report, &report->sheet, "floor", "practical",
             sizing->fewest ? cb_exact(report, sizing->fewest) : "",
             sizing->practical ? cb_exact(report, sizing->practical) : "");
    cb_add_fleet_overview(report, sizing);
    put_joint_tests(report, sizing);
    json_t *list = cb_put(report, report->data, "standards", json_array());
    for (int k = 0; k < check->scenario->standard_count; k++) {
        put_standard(report, list, sizing, k);
    }
    cb_add_fleet_standards(report, sizing);
    add_windows(report, sizing);
    cb_add_fleet_money(report, sizing);
    cb_state_terms(report, check, 1);
    cb_state_method(report, check);
}

cb_status cb_fleet_report(const cb_fleet_size *sizing, cb_report **out, cb_error *error) {
    return cb_document_make(sizing->check.study->scenario, compose, sizing, out, error);
}
