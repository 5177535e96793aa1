#include "report/bids/annex.h"
#include "report/bids/reports.h"
#include "report/bids/terms.h"
#include "report/bids/window_json.h"
#include "report/bids/window_wording.h"
#include "report/shared/joint_wording.h"
#include "report/shared/past_validation.h"
#include "report/shared/study_wording.h"
#include "report/shared/verdicts.h"
#include "study/bids/fleet_size.h"

static json_t *count_or_null(int count) {
    return count > 0 ? json_integer(count) : json_null();
}

static const char *fewest_sentence(cb_report *report, const cb_fleet_size *sizing) {
    const cb_roster_check *check = &sizing->check;
    const char *standards = check->scenario->standard_count > 1 ? "standards" : "standard";
    if (sizing->fewest == 0) {
        return cb_too_many_out_of_reach(check)
                   ? cb_phrase(report,
                               "no fleet can meet the %s from these bases, as too many calls are "
                               "late even from the nearest",
                               standards)
                   : cb_phrase(report, "every fleet that was tried is ruled out for responses %s",
                               cb_whence(check));
    }
    if (sizing->fewest == 1) {
        return "not even a single ambulance is ruled out";
    }
    return cb_phrase(
        report, "with fewer than %d ambulances round the clock, no dispatcher can meet the %s %s",
        sizing->fewest, standards,
        cb_ruled_out_anywhere(&sizing->below_fewest) ? cb_strict_scope(check->scenario)
                                                     : cb_whence(check));
}

static const char *conditions_sentence(cb_report *report, const cb_roster_check *check) {
    return cb_phrase(
        report, "That holds if %s, and crews are %s%s.", cb_rule_clause(check->scenario->dispatch),
        cb_relief_phrase(report, check->study),
        check->study->relief == CB_ENDLESS ? ""
                                           : ", either all together or at evenly staggered times");
}

static const char *policy_sentence(cb_report *report, const cb_fleet_size *sizing) {
    if (sizing->fewest == 0) {
        return "";
    }
    if (sizing->tried < sizing->fewest) {
        return cb_phrase(report, " The bases have room for only %d.", sizing->tried);
    }
    return sizing->practical > 0
               ? cb_phrase(report, " A simple policy succeeds with %d%s.", sizing->practical,
                           sizing->check.instant ? ", if ambulances move between posts in no time"
                                                 : "")
               : cb_phrase(report, " A simple policy does not succeed with up to %d.",
                           sizing->tried);
}

static void add_standard(cb_report *report, const cb_fleet_size *sizing, int index, json_t *list,
                         cb_grid *grid) {
    const cb_roster_check *check = &sizing->check;
    const cb_standard *standard = &check->scenario->standards[index];
    json_t *entry = cb_push(report, list, cb_standard_json(standard));
    const char *cells[] = {"", "", ""};
    int decimals = cb_is_tiny_allowance(cb_allowed(check, index)) ? 3 : 1;
    cb_put(report, entry, "unreachable", json_real(cb_check_unreachable(check, index)));
    if (sizing->fewest > 1) {
        cb_put(report, entry, "bound_below_floor",
               cb_estimate_json(report, sizing->below_fewest.first.standards[index].queue.bases,
                                cb_check_kind(check)));
        cells[0] = cb_percent_down(
            report, sizing->below_fewest.first.standards[index].queue.bases.value, decimals);
    }
    if (sizing->fewest > 0) {
        cb_put(report, entry, "bound_at_floor",
               cb_estimate_json(report, sizing->at_fewest.first.standards[index].queue.bases,
                                cb_check_kind(check)));
        cells[1] = cb_percent_down(
            report, sizing->at_fewest.first.standards[index].queue.bases.value, decimals);
    }
    if (sizing->practical > 0) {
        cb_put(report, entry, "policy",
               cb_estimate_json(report, sizing->achieved[index].late, NULL));
        cells[2] = cb_percent(report, sizing->achieved[index].late.value, decimals);
    }
    cb_put_standard_windows(report, entry, &sizing->windows, index);
    CB_CELLS(report, grid, standard->name, cb_allowance_phrase(report, cb_allowed(check, index)),
             cb_percent_down(report, cb_check_unreachable(check, index), decimals), cells[0],
             cells[1], cells[2]);
}

static const char *heading_for(cb_report *report, const char *what, int ambulances) {
    return ambulances > 0 ? cb_phrase(report, "%s with %d", what, ambulances) : "";
}

/* Otherwise the table would seem to rule out the smallest fleet that it allows. */
static void explain_floor(cb_report *report, const cb_fleet_size *sizing) {
    const cb_bound_test *test = &sizing->at_fewest.first;
    bool above = false;
    for (int k = 0; k < test->count; k++) {
        above |= cb_exceeds_allowance(&sizing->check, k, test->standards[k].queue.bases.value);
    }
    if (cb_was_beaten(test)) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report,
                              "With %d, the bound for bases is above what may be late. But a "
                              "simulated policy beats it by responding from the road, so it does "
                              "not rule that fleet out.",
                              sizing->fewest));
    } else if (above) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report,
                              "With %d, the bound is above what may be late, but by so little that "
                              "it could be chance. More --reps may rule that fleet out too.",
                              sizing->fewest));
    }
}

/* Otherwise the table would seem to allow the largest fleet that is ruled out. */
static void explain_conflict(cb_report *report, const cb_fleet_size *sizing) {
    const cb_roster_check *check = &sizing->check;
    const cb_bound_test *test = &sizing->below_fewest.first;
    if (sizing->fewest < 2 || !test->joint || test->joint->verdict != CB_RULED_OUT ||
        test->standards[cb_hardest_standard(check, test)].verdict == CB_RULED_OUT) {
        return;
    }
    const char *conditions =
        cb_phrase(report, "with %d, responding %s", sizing->fewest - 1, cb_whence(check));
    cb_add_text(report, CB_PARAGRAPH,
                cb_joint_sentence(report, check->scenario, &test->joint->found, test->joint->low,
                                  conditions));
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
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report, "With %s and the simple policy:",
                              cb_counted(report, (unsigned)sizing->practical, "ambulance")));
        cb_add_windows(report, scenario, &sizing->windows);
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_fleet_size *sizing = subject;
    const cb_roster_check *check = &sizing->check;
    cb_lead_with_failed_validation(report, check->scenario, false);
    cb_put(report, report->data, "floor", count_or_null(sizing->fewest));
    cb_put(report, report->data, "practical", count_or_null(sizing->practical));
    report->sheet.columns = 2;
    CB_CELLS(report, &report->sheet, "floor", "practical",
             sizing->fewest ? cb_exact(report, sizing->fewest) : "",
             sizing->practical ? cb_exact(report, sizing->practical) : "");
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: %s. %s%s", check->scenario->name,
                          fewest_sentence(report, sizing), conditions_sentence(report, check),
                          policy_sentence(report, sizing)));
    cb_explain_margin(report, check);
    put_joint_tests(report, sizing);
    json_t *list = cb_put(report, report->data, "standards", json_array());
    cb_grid grid = {.columns = 6, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "Standard", "May be late",
             cb_times_are_fixed(check->scenario) ? "Out of reach" : "Late at best",
             heading_for(report, "Bound", sizing->fewest - 1),
             heading_for(report, "Bound", sizing->fewest),
             heading_for(report, "Policy", sizing->practical));
    for (int k = 0; k < check->scenario->standard_count; k++) {
        add_standard(report, sizing, k, list, &grid);
    }
    cb_add_table(report, grid);
    explain_conflict(report, sizing);
    explain_floor(report, sizing);
    add_windows(report, sizing);
    cb_state_terms(report, check, 1);
    cb_state_method(report, check);
}

cb_status cb_fleet_report(const cb_fleet_size *sizing, cb_report **out, cb_error *error) {
    return cb_document_make(sizing->check.study->scenario, compose, sizing, out, error);
}
