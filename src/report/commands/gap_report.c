#include "report/shared/figures.h"
#include "report/shared/study_wording.h"

/* A simulated policy, or a figure that was measured elsewhere. */
typedef struct {
    const char *name;
    cb_estimate late;
    cb_estimate gap;
    bool simulated;
} contender;

static cb_estimate bound_of(const cb_findings *findings) {
    return findings->cases[0].variant[findings->question.yardstick];
}

static int contenders(const cb_findings *findings) {
    return findings->policy_count + findings->study->measured_count;
}

static contender contender_at(const cb_findings *findings, int index) {
    if (index < findings->policy_count) {
        const cb_policy_finding *found = &findings->cases[0].policies[index];
        return (contender){found->policy.label, found->outcome.late, found->gap, true};
    }
    double late = findings->study->measured[index - findings->policy_count];
    cb_estimate bound = bound_of(findings);
    cb_estimate gap = {late - bound.value, late - bound.high, late - bound.low,
                       bound.standard_error};
    return (contender){"measured", {late, late, late, 0}, gap, false};
}

static void add_data(cb_report *report, const cb_findings *findings) {
    cb_variant yardstick = findings->question.yardstick;
    cb_put(report, report->data, "variant", json_string(cb_variants[yardstick].name));
    cb_put(report, report->data, "bound", cb_variant_json(report, &findings->cases[0], yardstick));
    json_t *list = cb_put_policies(report, report->data, findings, &findings->cases[0], true);
    report->sheet.columns = 9;
    CB_CELLS(report, &report->sheet, "policy", cb_measure_of(report)->key, "ci95_low", "ci95_high",
             "bound", "kind", "gap", "gap_ci95_low", "gap_ci95_high");
    for (int k = 0; k < contenders(findings); k++) {
        contender one = contender_at(findings, k);
        if (!one.simulated) {
            cb_push_policy(report, report->data, list, one.name,
                           cb_estimate_json(report, one.late, NULL), &one.gap);
        }
        CB_CELLS(report, &report->sheet, one.name);
        cb_add_estimate_cells(report, &report->sheet, one.late);
        CB_CELLS(report, &report->sheet, cb_exact(report, bound_of(findings).value),
                 cb_variants[yardstick].kind);
        cb_add_estimate_cells(report, &report->sheet, one.gap);
    }
}

static contender best_contender(const cb_findings *findings) {
    contender best = contender_at(findings, 0);
    for (int k = 1; k < contenders(findings); k++) {
        contender one = contender_at(findings, k);
        best = one.late.value < best.late.value ? one : best;
    }
    return best;
}

/* Whether the bound is a theorem for this contender. */
static bool is_binding(const cb_findings *findings, contender one) {
    return findings->question.yardstick == CB_ANYWHERE || (one.simulated && findings->instant);
}

/* The most that is left to gain is an upper limit, so it is rounded up. */
static const char *verdict(cb_report *report, const cb_findings *findings, contender best) {
    bool above = best.gap.high >= -CB_TIE;
    /* Skipping turnout saves time on every call from the road, so this floor says little of them.
     */
    if (above && !is_binding(findings, best) && report->penalty != CB_PENALTY_LATE) {
        return cb_phrase(report,
                         "It is at most %s%s above that floor, which holds only for responses from "
                         "bases.",
                         cb_bare_figure(report, best.gap.high, 1, CB_UP),
                         cb_measure_of(report)->points);
    }
    if (above) {
        return cb_phrase(
            report, "%s could gain at most %s%s on it.",
            is_binding(findings, best) ? "Any better policy" : "In practice, a better policy",
            cb_bare_figure(report, best.gap.high, 1, CB_UP), cb_measure_of(report)->points);
    }
    if (!is_binding(findings, best)) {
        return cb_phrase(report,
                         "It is below the bound for responses from bases, which responses from the "
                         "road can beat.%s",
                         report->penalty == CB_PENALTY_LATE
                             ? " --strict gives the bound that they cannot."
                             : "");
    }
    return "It is below the bound, which only chance or a breach of the assumptions can explain.";
}

static const char *gap_title(cb_report *report) {
    const char *unit = report->penalty == CB_PENALTY_LATE ? " points" : cb_measure_of(report)->unit;
    return *unit ? cb_phrase(report, "Gap, in%s", unit) : "Gap";
}

static void add_table(cb_report *report, const cb_findings *findings) {
    cb_grid grid = {.columns = 4, .has_header = true, .alignment = "lrrl"};
    CB_CELLS(report, &grid, "", cb_measure_of(report)->title, gap_title(report),
             "95% interval of the gap");
    CB_CELLS(report, &grid,
             cb_phrase(report, "Bound (%s)", cb_variants[findings->question.yardstick].name),
             cb_figure(report, bound_of(findings).value, 2, CB_DOWN), "", "");
    for (int k = 0; k < contenders(findings); k++) {
        contender one = contender_at(findings, k);
        CB_CELLS(report, &grid, one.name, cb_figure(report, one.late.value, 2, CB_NEAREST),
                 cb_bare_figure(report, one.gap.value, 2, CB_NEAREST),
                 cb_difference_phrase(report, one.gap));
    }
    cb_show(report, grid);
}

static void compose(cb_report *report, const void *subject) {
    const cb_findings *findings = subject;
    const cb_scenario *scenario = findings->study->scenario;
    bool strict = findings->question.yardstick == CB_ANYWHERE;
    contender best = best_contender(findings);
    add_data(report, findings);
    cb_say(report, CB_PARAGRAPH,
           cb_phrase(report, "%s: %s%s has %s, against a bound of %s. %s", scenario->name,
                     best.simulated ? best.name : "the measured service",
                     contenders(findings) > 1 ? ", the best of these," : "",
                     cb_figure_phrase(report, best.late.value, CB_NEAREST),
                     cb_figure(report, bound_of(findings).value, 1, CB_DOWN),
                     verdict(report, findings, best)));
    add_table(report, findings);
    if (findings->policy_count > 0) {
        cb_explain_moves(report, findings);
    }
    if (!strict && (!findings->instant || findings->study->measured_count > 0)) {
        cb_explain_practical_bound(report);
    }
    cb_draw_map(report, scenario, 0);
    cb_state_assumptions(report, scenario, !strict);
}

cb_status cb_study_gap(const cb_study *study, const cb_options *options, cb_report **out,
                       cb_error *error) {
    cb_variant yardstick = study->strict ? CB_ANYWHERE : CB_BASES;
    cb_question question = {
        .variants = CB_ONLY(yardstick),
        .simulates = study->policy_count > 0 || study->measured_count == 0,
        .yardstick = yardstick,
    };
    return cb_report_findings(study, question, compose, options, out, error);
}
