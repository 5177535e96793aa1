#include <math.h>

#include "base/number.h"
#include "report/commands/attachments.h"
#include "report/commands/reports.h"
#include "report/map/map.h"
#include "report/shared/columns.h"
#include "report/shared/study_wording.h"

/* A simulated policy, or a figure that was measured elsewhere. */
typedef struct {
    const char *name;
    cb_estimate late;
    cb_estimate gap;
    bool simulated;
    bool named;
} compared_figure;

static cb_estimate bound_of(const cb_study_result *result) {
    return result->cases[0].variant[result->request.reference_bound];
}

static int listed_policies(const cb_study_result *result) {
    return cb_study_compares_policies(result->study) ? result->policy_count : 0;
}

static int compared_count(const cb_study_result *result) {
    return listed_policies(result) + result->study->measured_count;
}

/* The figure's error is independent of the bound's, so their squares add. */
static compared_figure compare_measured(cb_measured_figure figure, cb_estimate bound) {
    double width = figure.half_width;
    cb_estimate late = {figure.late, cb_max(0, figure.late - width), cb_min(1, figure.late + width),
                        width / 1.96};
    double distance = late.value - bound.value;
    cb_estimate gap = {distance, distance - hypot(width, bound.high - bound.value),
                       distance + hypot(width, bound.value - bound.low),
                       hypot(late.standard_error, bound.standard_error)};
    return (compared_figure){figure.name ? figure.name : "measured", late, gap, false,
                             figure.name != NULL};
}

static compared_figure compared_at(const cb_study_result *result, int index) {
    if (index < listed_policies(result)) {
        const cb_policy_result *found = &result->cases[0].policies[index];
        return (compared_figure){found->policy.label, found->outcome.late, found->gap, true, true};
    }
    return compare_measured(result->study->measured[index - listed_policies(result)],
                            bound_of(result));
}

/* A figure from elsewhere is for the first standard alone. */
static void add_further_cells(cb_further_columns *columns, const cb_study_result *result,
                              int index) {
    const cb_scenario *scenario = result->study->scenario;
    compared_figure one = compared_at(result, index);
    cb_column_flag(columns, "overloaded", result->cases[0].overloaded);
    for (int k = 0; k < cb_named_standards(scenario); k++) {
        const cb_case *scored = cb_case_under(result, 0, k);
        if (one.simulated) {
            one.late = scored->policies[index].outcome.late;
            one.gap = scored->policies[index].gap;
        }
        bool known = one.simulated || k == 0;
        columns->standard = &scenario->standards[k];
        cb_column_estimate(columns, NULL, known ? &one.late : NULL);
        cb_column_number(columns, "bound", scored->variant[result->request.reference_bound].value);
        cb_column_estimate(columns, "gap", known ? &one.gap : NULL);
    }
    cb_columns_end_row(columns);
}

static void add_data(cb_report *report, const cb_study_result *result) {
    cb_method_id reference_bound = result->request.reference_bound;
    cb_put(report, report->data, "variant", json_string(cb_methods[reference_bound]->name));
    cb_put(report, report->data, "bound",
           cb_variant_json(report, &result->cases[0], reference_bound));
    if (cb_study_result_has(result, CB_AWAY)) {
        cb_put(report, report->data, "away_bound",
               cb_variant_json(report, &result->cases[0], CB_AWAY));
    }
    json_t *list = listed_policies(result) > 0
                       ? cb_put_policies(report, report->data, result, &result->cases[0], true)
                       : cb_put(report, report->data, "policies", json_array());
    cb_further_columns further = {.report = report};
    report->sheet.columns = 9;
    CB_CELLS(report, &report->sheet, "policy", cb_figure_style_of(report)->key, "ci95_low",
             "ci95_high", "bound", "kind", "gap", "gap_ci95_low", "gap_ci95_high");
    for (int k = 0; k < compared_count(result); k++) {
        compared_figure one = compared_at(result, k);
        if (!one.simulated) {
            cb_push_policy(report, report->data, list, one.name,
                           cb_estimate_json(report, one.late, NULL), &one.gap);
        }
        CB_CELLS(report, &report->sheet, one.name);
        cb_add_estimate_cells(report, &report->sheet, one.late);
        CB_CELLS(report, &report->sheet, cb_exact(report, bound_of(result).value),
                 cb_methods[reference_bound]->kind);
        cb_add_estimate_cells(report, &report->sheet, one.gap);
        add_further_cells(&further, result, k);
    }
    cb_columns_append(&further);
}

static compared_figure best_compared(const cb_study_result *result) {
    compared_figure best = compared_at(result, 0);
    for (int k = 1; k < compared_count(result); k++) {
        compared_figure one = compared_at(result, k);
        best = one.late.value < best.late.value ? one : best;
    }
    return best;
}

/* Whether the bound is a theorem for this figure. */
static bool is_binding(const cb_study_result *result, compared_figure one) {
    return result->request.reference_bound == CB_ANYWHERE || (one.simulated && result->instant);
}

static const char *proviso(compared_figure one) {
    if (one.simulated) {
        return "";
    }
    return one.late.standard_error > 0 ? ", if the measured figure is as certain as stated"
                                       : ", if the measured figure is exact";
}

/* The most that is left to gain is an upper limit, so it is rounded up. */
static const char *verdict(cb_report *report, const cb_study_result *result, compared_figure best) {
    const char *most = cb_phrase(report, "%s%s", cb_bare_figure(report, best.gap.high, 1, CB_UP),
                                 cb_figure_style_of(report)->points);
    bool above = best.gap.high >= -CB_TIE;
    if (above && is_binding(result, best)) {
        return cb_phrase(report,
                         "Under those conditions, any better policy could gain at most %s on it%s.",
                         most, proviso(best));
    }
    if (above) {
        return cb_phrase(report,
                         "It is at most %s above that bound. A policy that responds from the road "
                         "could gain more.",
                         most);
    }
    if (!is_binding(result, best)) {
        return cb_phrase(report,
                         "It is below the bound for responses from bases, which responses from the "
                         "road can beat.%s",
                         report->penalty == CB_PENALTY_LATE
                             ? " --strict gives a bound that allows for them."
                             : "");
    }
    return "It is below the bound, which only chance or a breach of the assumptions can explain.";
}

static void explain_away(cb_report *report, const cb_study_result *result) {
    const cb_case *one = &result->cases[0];
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "When a scored call is dispatched, %s has a mean of about %.2f free ambulances "
                  "away from base. Any policy that has no more away has at least %s.",
                  one->policies[0].policy.label, one->away,
                  cb_figure_phrase(report, one->variant[CB_AWAY].low, CB_DOWN)));
}

static const cb_policy_result *best_policy(const cb_study_result *result) {
    const cb_policy_result *policies = result->cases[0].policies;
    const cb_policy_result *best = policies;
    for (int k = 1; k < result->policy_count; k++) {
        best = policies[k].outcome.late.value < best->outcome.late.value ? &policies[k] : best;
    }
    return best;
}

/* The share of a measured figure's gap that lies above the policy. NAN if there is no gap. */
static double share_closed(const cb_study_result *result, double measured) {
    double gap = measured - bound_of(result).value;
    double gain = measured - best_policy(result)->outcome.late.value;
    return measured > bound_of(result).high ? cb_clamp(gain / gap, 0, 1) : NAN;
}

static const char *closing_sentence(cb_report *report, cb_measured_figure measured, double share) {
    const char *figure = cb_percent(report, measured.late, 1);
    if (measured.name) {
        figure = cb_phrase(report, "%s (%s)", figure, measured.name);
    }
    if (isnan(share)) {
        return cb_phrase(report, "The measured %s leaves no gap to close.", figure);
    }
    if (share == 0) {
        return cb_phrase(report, "The measured %s is no worse, so it would close none of the gap.",
                         figure);
    }
    return cb_phrase(report, "It would close %s of the gap between the measured %s and the bound.",
                     cb_percent(report, share, 0), figure);
}

static void explain_measured(cb_report *report, const cb_study_result *result) {
    const cb_policy_result *best = best_policy(result);
    json_t *practical =
        cb_put(report, report->data, "practical", json_pack("{ss}", "name", best->policy.label));
    cb_put(report, practical, "policy", cb_estimate_json(report, best->outcome.late, NULL));
    json_t *closes = cb_put(report, practical, "closes", json_array());
    const char *text = cb_phrase(report, "In the model, the policy %s has %s.", best->policy.label,
                                 cb_figure_phrase(report, best->outcome.late.value, CB_NEAREST));
    bool gains = false;
    for (int k = 0; k < result->study->measured_count; k++) {
        cb_measured_figure measured = result->study->measured[k];
        double share = share_closed(result, measured.late);
        cb_push(report, closes, isnan(share) ? json_null() : json_real(share));
        text = cb_phrase(report, "%s %s", text, closing_sentence(report, measured, share));
        gains |= share > 0;
    }
    const char *caution = " That is a gain only if the model is right, since any slowness that "
                          "the model leaves out shows up there too. Check it with 'coverbound "
                          "validate' before you put the gap down to dispatching.";
    cb_add_text(report, CB_PARAGRAPH, cb_phrase(report, "%s%s", text, gains ? caution : ""));
}

static const char *gap_title(cb_report *report) {
    const char *unit =
        report->penalty == CB_PENALTY_LATE ? " points" : cb_figure_style_of(report)->unit;
    return *unit ? cb_phrase(report, "Gap, in%s", unit) : "Gap";
}

static void add_table(cb_report *report, const cb_study_result *result) {
    cb_grid grid = {.columns = 4, .has_header = true, .alignment = "lrrl"};
    CB_CELLS(report, &grid, "", cb_figure_style_of(report)->title, gap_title(report),
             "95% interval of the gap");
    CB_CELLS(report, &grid,
             cb_phrase(report, "Bound (%s)", cb_methods[result->request.reference_bound]->name),
             cb_figure(report, bound_of(result).value, 2, CB_DOWN), "", "");
    for (int k = 0; k < compared_count(result); k++) {
        compared_figure one = compared_at(result, k);
        CB_CELLS(report, &grid, one.name, cb_figure(report, one.late.value, 2, CB_NEAREST),
                 cb_bare_figure(report, one.gap.value, 2, CB_NEAREST),
                 cb_difference_phrase(report, one.gap));
    }
    cb_add_table(report, grid);
}

static void compose(cb_report *report, const void *subject) {
    const cb_study_result *result = subject;
    const cb_scenario *scenario = result->study->scenario;
    bool strict = result->request.reference_bound == CB_ANYWHERE;
    compared_figure best = best_compared(result);
    add_data(report, result);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "%s: %s%s has %s, against a bound of %s for responses %s, with %s. %s",
                          scenario->name, best.named ? best.name : "the measured service",
                          compared_count(result) > 1 ? ", the best of these," : "",
                          cb_figure_phrase(report, best.late.value, CB_NEAREST),
                          cb_figure(report, bound_of(result).value, 1, CB_DOWN),
                          strict ? cb_strict_scope(scenario) : "from bases",
                          cb_case_conditions(report, result), verdict(report, result, best)));
    add_table(report, result);
    if (result->study->measured_count > 0) {
        explain_measured(report, result);
    }
    if (cb_study_result_has(result, CB_AWAY)) {
        explain_away(report, result);
    }
    cb_explain_strict_limits(report, result);
    cb_explain_moves(report, result);
    if (!strict && (!result->instant || result->study->measured_count > 0)) {
        cb_explain_practical_bound(report);
    }
    cb_draw_map(report, scenario, 0);
    cb_state_assumptions(report, scenario, !strict);
    cb_attach_study_totals(report, result);
}

cb_status cb_gap_report(const cb_study_result *result, cb_report **out, cb_error *error) {
    return cb_study_document(result, compose, out, error);
}
