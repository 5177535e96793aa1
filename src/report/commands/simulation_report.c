#include <math.h>

#include "report/commands/attachments.h"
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
    size_t offset; /* in a cb_outcome */
    style style;
} measure;

#define AT(member) offsetof(cb_outcome, member)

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
};

static double value_of(const measure *wanted, const cb_outcome *outcome) {
    return *(const double *)((const char *)outcome + wanted->offset);
}

static const char *for_people(cb_report *report, const measure *wanted, const cb_outcome *outcome) {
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

static void add_sheet(cb_report *report, const cb_findings *findings) {
    report->sheet.columns = 2 + CB_COUNT(measures);
    CB_CELLS(report, &report->sheet, "policy", "moves");
    for (size_t k = 0; k < CB_COUNT(measures); k++) {
        CB_CELLS(report, &report->sheet,
                 measures[k].column ? measures[k].column : cb_measure_of(report)->key);
    }
    for (int policy = 0; policy < findings->policy_count; policy++) {
        const cb_policy_finding *found = &findings->cases[0].policies[policy];
        CB_CELLS(report, &report->sheet, found->policy.label, cb_moves_name(findings));
        for (size_t k = 0; k < CB_COUNT(measures); k++) {
            double value = value_of(&measures[k], &found->outcome);
            CB_CELLS(report, &report->sheet, isnan(value) ? "" : cb_exact(report, value));
        }
    }
}

static void add_table(cb_report *report, const cb_findings *findings) {
    const cb_policy_finding *found = findings->cases[0].policies;
    cb_grid grid = {
        .columns = 1 + (size_t)findings->policy_count, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "");
    for (int policy = 0; policy < findings->policy_count; policy++) {
        CB_CELLS(report, &grid, found[policy].policy.label);
    }
    for (size_t k = 0; k < CB_COUNT(measures); k++) {
        if (report->penalty == CB_PENALTY_RESPONSE && measures[k].offset == AT(mean_response)) {
            continue;
        }
        CB_CELLS(report, &grid,
                 measures[k].label ? measures[k].label : cb_measure_of(report)->title);
        for (int policy = 0; policy < findings->policy_count; policy++) {
            CB_CELLS(report, &grid, for_people(report, &measures[k], &found[policy].outcome));
        }
    }
    cb_show(report, grid);
}

static void compose(cb_report *report, const void *subject) {
    const cb_findings *findings = subject;
    const cb_scenario *scenario = findings->study->scenario;
    const cb_case *one = &findings->cases[0];
    const cb_policy_finding *first = &one->policies[0];
    cb_put_policies(report, report->data, findings, one, false);
    add_sheet(report, findings);
    cb_say(report, CB_PARAGRAPH,
           cb_phrase(report, "%s: with %s and %s, the policy %s has %s.", scenario->name,
                     cb_fleet_phrase(report, &one->roster), cb_rate_phrase(report, one->rate),
                     first->policy.label,
                     cb_figure_phrase(report, first->outcome.late.value, CB_NEAREST)));
    add_table(report, findings);
    cb_explain_moves(report, findings);
    cb_say(report, CB_PARAGRAPH,
           cb_phrase(report, "%s. Times count from the call. The figures rest on %s.",
                     cb_scoring_phrase(report, scenario),
                     cb_effort_phrase(report, scenario, first->outcome.calls)));
    cb_attach_policy(report, scenario, &first->policy);
    if (findings->question.traces) {
        cb_attach_trace(report, scenario, &findings->trace);
    }
}

cb_status cb_study_simulate(const cb_study *study, const cb_options *options, cb_report **out,
                            cb_error *error) {
    cb_question question = {.simulates = true, .traces = study->tracing};
    return cb_report_findings(study, question, compose, options, out, error);
}
