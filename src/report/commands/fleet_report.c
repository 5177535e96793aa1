#include "report/commands/reports.h"
#include "report/shared/verdicts.h"
#include "study/fleet_size.h"

static json_t *count_or_null(int count) {
    return count > 0 ? json_integer(count) : json_null();
}

static const char *fewest_sentence(cb_report *report, const cb_fleet_size *sizing) {
    if (sizing->fewest == 0) {
        return cb_geography_forbids(&sizing->check)
                   ? "no fleet can meet the standard from these bases, as too many calls are out "
                     "of their reach"
                   : "every fleet that was tried is ruled out";
    }
    if (sizing->fewest == 1) {
        return "not even a single ambulance is ruled out";
    }
    return cb_phrase(report,
                     "with fewer than %d ambulances round the clock, no dispatcher can meet the "
                     "standard from bases",
                     sizing->fewest);
}

static const char *policy_sentence(cb_report *report, const cb_fleet_size *sizing) {
    if (sizing->fewest == 0) {
        return "";
    }
    if (sizing->tried < sizing->fewest) {
        return cb_phrase(report, " The bases have room for only %d.", sizing->tried);
    }
    return sizing->practical > 0
               ? cb_phrase(report, " A practical policy meets it with %d.", sizing->practical)
               : cb_phrase(report, " A practical policy does not meet it with up to %d.",
                           sizing->tried);
}

static void add_standard(cb_report *report, const cb_fleet_size *sizing, int index, json_t *list,
                         cb_grid *grid) {
    const cb_roster_check *check = &sizing->check;
    const cb_standard *standard = cb_judged_standard(check, index);
    json_t *entry = cb_push(report, list, cb_standard_json(standard));
    const char *cells[] = {"", "", ""};
    cb_put(report, entry, "unreachable", json_real(cb_roster_check_unreachable(check, index)));
    if (sizing->fewest > 1) {
        cb_put(report, entry, "bound_below_floor",
               cb_estimate_json(report, sizing->below_fewest[index].queue.bases,
                                cb_roster_check_kind(check)));
        cells[0] = cb_percent_down(report, sizing->below_fewest[index].queue.bases.value, 1);
    }
    if (sizing->fewest > 0) {
        cb_put(report, entry, "bound_at_floor",
               cb_estimate_json(report, sizing->at_fewest[index].queue.bases,
                                cb_roster_check_kind(check)));
        cells[1] = cb_percent_down(report, sizing->at_fewest[index].queue.bases.value, 1);
    }
    if (sizing->practical > 0) {
        cb_put(report, entry, "policy",
               cb_estimate_json(report, sizing->achieved[index].late, NULL));
        cells[2] = cb_percent(report, sizing->achieved[index].late.value, 1);
    }
    CB_CELLS(report, grid, standard->name, cb_percent(report, 1 - standard->target, 1),
             cb_percent_down(report, cb_roster_check_unreachable(check, index), 1), cells[0],
             cells[1], cells[2]);
}

static const char *heading_for(cb_report *report, const char *what, int ambulances) {
    return ambulances > 0 ? cb_phrase(report, "%s with %d", what, ambulances) : "";
}

/* Otherwise the table would seem to rule out the smallest fleet that it allows. */
static void explain_close_call(cb_report *report, const cb_fleet_size *sizing) {
    for (int k = 0; sizing->fewest > 0 && k < sizing->check.standard_count; k++) {
        if (sizing->at_fewest[k].queue.bases.value > sizing->at_fewest[k].allowed) {
            cb_add_text(
                report, CB_PARAGRAPH,
                cb_phrase(report,
                          "With %d, the bound is above what may be late, but by so little that "
                          "it could be chance. More --reps may rule that fleet out too.",
                          sizing->fewest));
            return;
        }
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_fleet_size *sizing = subject;
    const cb_roster_check *check = &sizing->check;
    cb_put(report, report->data, "floor", count_or_null(sizing->fewest));
    cb_put(report, report->data, "practical", count_or_null(sizing->practical));
    report->sheet.columns = 2;
    CB_CELLS(report, &report->sheet, "floor", "practical",
             sizing->fewest ? cb_exact(report, sizing->fewest) : "",
             sizing->practical ? cb_exact(report, sizing->practical) : "");
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: %s.%s Crews are %s.", check->scenario->name,
                          fewest_sentence(report, sizing), policy_sentence(report, sizing),
                          cb_relief_phrase(report, check->study)));
    json_t *list = cb_put(report, report->data, "standards", json_array());
    cb_grid grid = {.columns = 6, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "Standard", "May be late", "Out of reach",
             heading_for(report, "Bound", sizing->fewest - 1),
             heading_for(report, "Bound", sizing->fewest),
             heading_for(report, "Policy", sizing->practical));
    for (int k = 0; k < check->standard_count; k++) {
        add_standard(report, sizing, k, list, &grid);
    }
    cb_add_table(report, grid);
    explain_close_call(report, sizing);
    cb_state_terms(report, check);
}

cb_status cb_fleet_report(const cb_fleet_size *sizing, cb_report **out, cb_error *error) {
    return cb_document_make(sizing->check.study->scenario, compose, sizing, out, error);
}
