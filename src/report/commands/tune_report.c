#include "report/commands/reports.h"
#include "report/commands/wall_chart.h"
#include "report/shared/study_wording.h"
#include "study/tuning.h"

enum {
    TUNED,
    START
};

/* The library cannot run a saved policy of one's own, so its author needs the values. */
static void add_parameters(cb_report *report, const cb_policy *tuned) {
    json_t *values = json_object();
    for (int k = 0; k < cb_parameter_count(tuned->type); k++) {
        cb_put(report, values, tuned->type->parameters[k].name, json_real(tuned->parameter[k]));
    }
    cb_put(report, report->data, "parameters", values);
}

static void add_data(cb_report *report, const cb_study_result *result, const cb_tuning *tuning) {
    const cb_case *one = &result->cases[0];
    cb_put(report, report->data, "file", json_string(one->policies[TUNED].policy.label));
    cb_put(report, report->data, "bound", cb_variant_json(report, one, CB_BASES));
    json_t *list = cb_put_policies(report, report->data, result, one, true);
    cb_put(report, report->data, "start",
           json_incref(json_object_get(json_array_get(list, START), "policy")));
    cb_put(report, report->data, "improvement",
           cb_estimate_json(report, one->policies[START].behind, NULL));
    cb_put(report, report->data, "evaluations", json_integer(tuning->evaluations));
    cb_put(report, report->data, "interrupted", json_boolean(tuning->interrupted));
    if (one->policies[TUNED].policy.function) {
        add_parameters(report, &one->policies[TUNED].policy);
    }
    report->sheet.columns = 6;
    CB_CELLS(report, &report->sheet, "policy", cb_figure_style_of(report)->key, "ci95_low",
             "ci95_high", "moves_per_call", "bound");
    for (int k = TUNED; k <= START; k++) {
        const cb_policy_result *found = &one->policies[k];
        CB_CELLS(report, &report->sheet, found->policy.label);
        cb_add_estimate_cells(report, &report->sheet, found->outcome.late);
        CB_CELLS(report, &report->sheet, cb_exact(report, found->outcome.moves_per_call),
                 cb_exact(report, one->variant[CB_BASES].value));
    }
}

static void add_table(cb_report *report, const cb_case *one) {
    cb_grid grid = {.columns = 4, .has_header = true, .alignment = "lrlr"};
    CB_CELLS(report, &grid, "", cb_figure_style_of(report)->title, "95% interval",
             "Moves per call");
    for (int k = START; k >= TUNED; k--) {
        const cb_simulation_result *outcome = &one->policies[k].outcome;
        CB_CELLS(report, &grid, k == START ? "Start" : "Tuned",
                 cb_figure(report, outcome->late.value, 2, CB_NEAREST),
                 cb_interval_phrase(report, outcome->late),
                 cb_phrase(report, "%.2f", outcome->moves_per_call));
    }
    CB_CELLS(report, &grid, "Bound (bases)",
             cb_figure(report, one->variant[CB_BASES].value, 2, CB_DOWN),
             cb_interval_phrase(report, one->variant[CB_BASES]), "");
    cb_add_table(report, grid);
}

static void warn_of_moves(cb_report *report, const cb_policy_result *tuned, double limit) {
    const char *remedy = tuned->policy.plan.kind == CB_NO_PLAN
                             ? "Tune with a larger --budget, or a slightly lower limit."
                             : "A table cannot skip a move; erlang and enroute can.";
    cb_warn(report, cb_phrase(report,
                              "The tuned policy makes %.2f moves per call, over the limit of %g. "
                              "The return after a call counts as one. %s",
                              tuned->outcome.moves_per_call, limit, remedy));
}

static bool start_moves_too_much(const cb_case *one, const cb_tuning *tuning) {
    return one->policies[START].outcome.moves_per_call > tuning->most_moves;
}

/* How far the start is behind the tuned policy under one standard. */
static cb_estimate gain_under(const cb_study_result *result, int standard) {
    return result->cases[(size_t)standard * result->case_count].policies[START].behind;
}

/* Among several standards, a loss under one may be the price of a gain under another. */
static bool is_worse(const cb_study_result *result) {
    bool loses = false;
    bool gains = false;
    for (int k = 0; k < result->study->scenario->standard_count; k++) {
        cb_estimate gain = gain_under(result, k);
        loses |= gain.value < -gain.standard_error;
        gains |= gain.value > 0;
    }
    return loses && !gains;
}

static void add_warnings(cb_report *report, const cb_study_result *result,
                         const cb_tuning *tuning) {
    const cb_case *one = &result->cases[0];
    if (tuning->interrupted) {
        cb_warn(report,
                "Tuning was interrupted. The file holds the best policy that had been found.");
    }
    if (one->policies[TUNED].outcome.moves_per_call > tuning->most_moves) {
        warn_of_moves(report, &one->policies[TUNED], tuning->most_moves);
    } else if (is_worse(result) && !start_moves_too_much(one, tuning)) {
        cb_warn(report, "On fresh calls, the tuned policy is worse than its start. Keep the start, "
                        "or tune with a larger budget.");
    }
}

/* Two policies that differ at all leave some difference in some run. */
static bool is_unchanged(const cb_study_result *result) {
    bool same = true;
    for (int k = 0; k < result->study->scenario->standard_count; k++) {
        same &= gain_under(result, k).low == 0 && gain_under(result, k).high == 0;
    }
    return same;
}

static const char *headline(cb_report *report, const cb_study_result *result) {
    const cb_case *one = &result->cases[0];
    const cb_policy_result *start = &one->policies[START];
    const char *before = cb_figure_phrase(report, start->outcome.late.value, CB_NEAREST);
    if (is_unchanged(result)) {
        return cb_phrase(report, "found nothing better than %s, which has %s", start->policy.label,
                         before);
    }
    return cb_phrase(report, "took %s from %s to %s", start->policy.label, before,
                     cb_figure(report, one->policies[TUNED].outcome.late.value, 1, CB_NEAREST));
}

static const char *gain_sentence(cb_report *report, const cb_study_result *result,
                                 const cb_tuning *tuning) {
    const cb_case *one = &result->cases[0];
    if (is_unchanged(result)) {
        return tuning->stopped ? "A larger --budget may find more."
                               : "The search ended before its budget did, as no change helped.";
    }
    cb_estimate gain = one->policies[START].behind;
    const char *comment = gain.low <= 0 && gain.high >= 0 ? ", which may be chance" : "";
    if (gain.value < 0 && start_moves_too_much(one, tuning)) {
        comment = cb_phrase(report, ": the start broke the limit of %g on moves per call",
                            tuning->most_moves);
    }
    return cb_phrase(report, "The gain is %s%s%s.", cb_difference_phrase(report, gain),
                     cb_figure_style_of(report)->points, comment);
}

static void compose(cb_report *report, const void *subject) {
    const cb_study_result *result = subject;
    const cb_tuning *tuning = result->request.extra;
    const cb_scenario *scenario = result->study->scenario;
    const cb_case *one = &result->cases[0];
    const cb_policy_result *tuned = &one->policies[TUNED];
    add_data(report, result, tuning);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: tuning %s, against a bound of %s. It is saved as %s.",
                          scenario->name, headline(report, result),
                          cb_figure(report, one->variant[CB_BASES].value, 1, CB_DOWN),
                          tuned->policy.label));
    add_table(report, one);
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(
            report,
            "%s %s. These figures rest on %s, which the tuner never saw. It made %s of %s each.",
            gain_sentence(report, result, tuning), cb_scoring_phrase(report, scenario),
            cb_effort_phrase(report, &scenario->run, tuned->outcome.calls),
            cb_counted(report, (unsigned)tuning->evaluations, "evaluation"),
            cb_counted(report, (unsigned)tuning->replications, "run")));
    if (scenario->standard_count > 1) {
        cb_add_text(report, CB_PARAGRAPH,
                    "The search served all the standards together, with more weight on those that "
                    "were missed. One may have lost so that others could gain.");
    }
    cb_explain_moves(report, result);
    if (!result->instant) {
        cb_explain_practical_bound(report);
    }
    cb_state_assumptions(report, scenario, true);
    cb_add_wall_chart(report, scenario, &tuning->wall);
    add_warnings(report, result, tuning);
}

cb_status cb_tune_report(const cb_study_result *result, cb_report **out, cb_error *error) {
    return cb_study_document(result, compose, out, error);
}
