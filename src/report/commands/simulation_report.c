#include <math.h>

#include "report/commands/attachments.h"
#include "report/commands/breakdown_report.h"
#include "report/commands/reports.h"
#include "report/shared/columns.h"
#include "report/shared/study_wording.h"

typedef enum {
    AS_PENALTY,
    AS_SHARE,
    AS_MINUTES,
    AS_NUMBER
} style;

typedef struct {
    const char *column; /* these two are NULL where the penalty names them */
    const char *label;
    size_t offset; /* in a cb_simulation_result */
    style style;
} measure;

#define AT(member) offsetof(cb_simulation_result, member)

static const measure measures[] = {
    {NULL, NULL, AT(late.value), AS_PENALTY},
    {"ci95_low", "  95% interval from", AT(late.low), AS_PENALTY},
    {"ci95_high", "  to", AT(late.high), AS_PENALTY},
    {"mean_response", "Mean response", AT(mean_response), AS_MINUTES},
    {"p50", "  50% within", AT(percentile[0]), AS_MINUTES},
    {"p75", "  75% within", AT(percentile[1]), AS_MINUTES},
    {"p90", "  90% within", AT(percentile[2]), AS_MINUTES},
    {"p95", "  95% within", AT(percentile[3]), AS_MINUTES},
    {"p99", "  99% within", AT(percentile[4]), AS_MINUTES},
    {"utilisation", "Time spent on calls", AT(utilisation), AS_SHARE},
    {"from_base", "Responses from a base", AT(from_base), AS_SHARE},
    {"moves_per_call", "Moves to a base, per call", AT(moves_per_call), AS_NUMBER},
    {"driving_per_call", "Driving per call", AT(driving_per_call), AS_MINUTES},
    {"moving_per_call", "  of which to bases", AT(moving_per_call), AS_MINUTES},
    {"away", "Free and away from base, at a call", AT(away), AS_NUMBER},
};

static double value_of(const measure *wanted, const cb_simulation_result *outcome) {
    return *(const double *)((const char *)outcome + wanted->offset);
}

static const char *for_people(cb_report *report, const measure *wanted,
                              const cb_simulation_result *outcome) {
    double value = value_of(wanted, outcome);
    if (isnan(value)) {
        return "unknown";
    }
    if (wanted->style == AS_PENALTY) {
        return cb_figure(report, value, 1, CB_NEAREST);
    }
    if (wanted->style == AS_SHARE) {
        return cb_percent(report, value, 1);
    }
    return cb_phrase(report, wanted->style == AS_MINUTES ? "%.1f min" : "%.2f", value);
}

static void add_sheet(cb_report *report, const cb_study_result *result) {
    report->sheet.columns = 2 + CB_COUNT(measures);
    CB_CELLS(report, &report->sheet, "policy", "moves");
    for (size_t k = 0; k < CB_COUNT(measures); k++) {
        CB_CELLS(report, &report->sheet,
                 measures[k].column ? measures[k].column : cb_figure_style_of(report)->key);
    }
    for (int policy = 0; policy < result->policy_count; policy++) {
        const cb_policy_result *found = &result->cases[0].policies[policy];
        CB_CELLS(report, &report->sheet, found->policy.label, cb_moves_name(result));
        for (size_t k = 0; k < CB_COUNT(measures); k++) {
            double value = value_of(&measures[k], &found->outcome);
            CB_CELLS(report, &report->sheet, isnan(value) ? "" : cb_exact(report, value));
        }
    }
}

static void add_further_columns(cb_report *report, const cb_study_result *result) {
    const cb_scenario *scenario = result->study->scenario;
    cb_further_columns columns = {.report = report};
    for (int policy = 0; policy < result->policy_count; policy++) {
        cb_column_flag(&columns, "overloaded", result->cases[0].overloaded);
        for (int k = 0; k < cb_named_standards(scenario); k++) {
            const cb_simulation_result *outcome =
                &cb_case_under(result, 0, k)->policies[policy].outcome;
            columns.standard = &scenario->standards[k];
            cb_column_estimate(&columns, NULL, &outcome->late);
            cb_column_number(&columns, "mean_response", outcome->mean_response);
        }
        cb_columns_end_row(&columns);
    }
    cb_columns_append(&columns);
}

static void add_table(cb_report *report, const cb_study_result *result) {
    const cb_policy_result *found = result->cases[0].policies;
    cb_grid grid = {
        .columns = 1 + (size_t)result->policy_count, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "");
    for (int policy = 0; policy < result->policy_count; policy++) {
        CB_CELLS(report, &grid, found[policy].policy.label);
    }
    for (size_t k = 0; k < CB_COUNT(measures); k++) {
        if (report->penalty == CB_PENALTY_RESPONSE && measures[k].offset == AT(mean_response)) {
            continue;
        }
        CB_CELLS(report, &grid,
                 measures[k].label ? measures[k].label : cb_figure_style_of(report)->title);
        for (int policy = 0; policy < result->policy_count; policy++) {
            CB_CELLS(report, &grid, for_people(report, &measures[k], &found[policy].outcome));
        }
    }
    cb_add_table(report, grid);
}

static const char *warm_up_phrase(cb_report *report, double minutes) {
    return minutes > 0 ? cb_phrase(report, ", each after a warm-up of %s that is not scored",
                                   cb_duration(report, minutes))
                       : "";
}

static void compose(cb_report *report, const void *subject) {
    const cb_study_result *result = subject;
    const cb_scenario *scenario = result->study->scenario;
    const cb_case *one = &result->cases[0];
    const cb_policy_result *first = &one->policies[0];
    json_t *policies = cb_put_policies(report, report->data, result, one, false);
    cb_put_breakdowns(report, policies, result);
    add_sheet(report, result);
    add_further_columns(report, result);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: with %s and %s, the policy %s has %s.", scenario->name,
                          cb_fleet_phrase(report, &one->roster), cb_rate_phrase(report, one->rate),
                          first->policy.label,
                          cb_figure_phrase(report, first->outcome.late.value, CB_NEAREST)));
    add_table(report, result);
    cb_describe_breakdown(report, result);
    cb_explain_moves(report, result);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s. Times count from the call. The figures rest on %s%s.",
                          cb_scoring_phrase(report, scenario),
                          cb_effort_phrase(report, &result->sized.run, first->outcome.calls),
                          warm_up_phrase(report, result->study->warm_up)));
    cb_put(report, report->data, "warm_up", json_real(result->study->warm_up));
    cb_attach_policy(report, scenario, &first->policy);
    cb_attach_study_totals(report, result);
    if (result->request.traces) {
        cb_attach_trace(report, scenario, &result->trace);
    }
}

cb_status cb_simulation_report(const cb_study_result *result, cb_report **out, cb_error *error) {
    return cb_study_document(result, compose, out, error);
}
