#include "report/shared/study_wording.h"

#include <math.h>

#include "report/shared/precision.h"

static void widen(cb_estimate *widest, cb_estimate late) {
    *widest = late.high - late.low > widest->high - widest->low ? late : *widest;
}

static void warn_of_cases(cb_report *report, const cb_study_result *result) {
    cb_estimate widest_bound = {0};
    cb_estimate widest_policy = {0};
    size_t overloaded = 0;
    for (size_t k = 0; k < result->case_count; k++) {
        const cb_case *one = &result->cases[k];
        overloaded += one->overloaded;
        for (cb_method_id variant = 0; variant < CB_METHOD_COUNT; variant++) {
            widen(&widest_bound, one->variant[variant]);
        }
        for (int policy = 0; policy < result->policy_count; policy++) {
            widen(&widest_policy, one->policies[policy].outcome.late);
        }
    }
    if (overloaded > 0) {
        const char *cells = cb_phrase(report, "In %s", cb_counted(report, overloaded, "cell"));
        cb_warn_of_overload(report, result->case_count > 1 ? cells : "Once calls start to wait");
    }
    cb_warn_of_noise(report, widest_bound, true);
    cb_warn_of_noise(report, widest_policy, false);
}

static void warn_of_untrained(cb_report *report, const cb_study *study) {
    for (int k = 0; k < study->policy_count; k++) {
        const cb_policy *policy = &study->policies[k];
        if (policy->type->needs_training && !policy->by_base) {
            cb_warn(report, cb_phrase(report,
                                      "The policy %s has learnt nothing yet. Train it with tune, "
                                      "and give the file to --policy.",
                                      policy->label));
        }
    }
}

typedef struct {
    const cb_study_result *result;
    cb_composer compose;
} reporting;

static void add_standard_rows(cb_report *report, cb_grid *grid, const cb_study_result *result,
                              const cb_case *one) {
    const char *standard = result->study->scenario->standards[one->standard].name;
    const char *rate = cb_phrase(report, "%g", one->rate);
    const char *fleet = cb_exact(report, one->ambulances);
    for (cb_method_id variant = 0; variant < CB_METHOD_COUNT; variant++) {
        if (cb_study_result_has(result, variant)) {
            const char *name =
                cb_phrase(report, "%s (%s)", cb_methods[variant]->name, cb_methods[variant]->kind);
            CB_CELLS(report, grid, standard, name, rate, fleet,
                     cb_figure(report, one->variant[variant].value, 1, CB_DOWN));
        }
    }
    for (int k = 0; k < result->policy_count; k++) {
        const cb_policy_result *found = &one->policies[k];
        CB_CELLS(report, grid, standard, found->policy.label, rate, fleet,
                 cb_figure(report, found->outcome.late.value, 1, CB_NEAREST));
    }
}

json_t *cb_put_standards(cb_report *report, json_t *object, const cb_study_result *result,
                         size_t index) {
    const cb_scenario *scenario = result->study->scenario;
    cb_method_id reference_bound = result->request.reference_bound;
    cb_penalty_kind first = report->penalty;
    json_t *list = cb_put(report, object, "standards", json_array());
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        const cb_case *one = cb_case_under(result, index, standard);
        /* Each standard's figures are in its own unit. */
        report->penalty = scenario->standards[standard].measure.penalty.kind;
        json_t *entry = cb_push(report, list, cb_standard_json(&scenario->standards[standard]));
        if (cb_study_result_has(result, reference_bound)) {
            cb_put(report, entry, "bound", cb_variant_json(report, one, reference_bound));
        }
        if (result->request.at_own_away && cb_study_result_has(result, CB_AWAY)) {
            cb_put(report, entry, "away_bound", cb_variant_json(report, one, CB_AWAY));
        }
        cb_put_variants(report, entry, result, one);
        cb_put_policies(report, entry, result, one, cb_study_result_has(result, reference_bound));
    }
    report->penalty = first;
    return list;
}

/* The rest of the report describes the first standard. */
static void add_standards(cb_report *report, const cb_study_result *result) {
    const cb_scenario *scenario = result->study->scenario;
    json_t *rows = json_object_get(report->data, "rows");
    cb_grid grid = {.columns = 5, .has_header = true, .alignment = "llr"};
    CB_CELLS(report, &grid, "Standard", "Bound or policy", "Calls an hour", "Fleet",
             cb_figures_title(report, scenario));
    cb_penalty_kind first = report->penalty;
    for (size_t k = 0; k < result->case_count && !scenario->standards[0].assumed; k++) {
        cb_put_standards(report, rows ? json_array_get(rows, k) : report->data, result, k);
        for (int standard = 0; standard < scenario->standard_count; standard++) {
            report->penalty = scenario->standards[standard].measure.penalty.kind;
            add_standard_rows(report, &grid, result, cb_case_under(result, k, standard));
        }
    }
    report->penalty = first;
    if (scenario->standard_count > 1) {
        cb_add_standards_table(report, scenario, grid);
    }
}

void cb_note_study(cb_report *report, const cb_study_result *result) {
    for (int k = 0; k < result->study->file_count; k++) {
        cb_list_input(report, &result->study->files[k]);
    }
    cb_warn_all(report, &result->warnings);
    cb_warn_all(report, &result->precomputed.tables.warnings);
    warn_of_cases(report, result);
    if (!result->request.judges_tuning) {
        warn_of_untrained(report, result->study);
    }
}

static void compose_result(cb_report *report, const void *subject) {
    const reporting *job = subject;
    const cb_study_result *result = job->result;
    cb_note_study(report, result);
    cb_put(report, report->data, "replications", json_integer(result->sized.run.replications));
    if (result->policy_count > 0) {
        cb_put(report, report->data, "moves", json_string(cb_moves_name(result)));
    }
    if (result->case_count == 1) {
        cb_put(report, report->data, "rate", json_real(result->cases[0].rate));
        cb_put(report, report->data, "ambulances", json_integer(result->cases[0].ambulances));
    }
    job->compose(report, result);
    add_standards(report, result);
    cb_state_precision(report, result->study->scenario, &result->sized);
}

cb_status cb_study_document(const cb_study_result *result, cb_composer compose, cb_report **out,
                            cb_error *error) {
    reporting job = {result, compose};
    return cb_document_make(result->study->scenario, compose_result, &job, out, error);
}

json_t *cb_variant_json(cb_report *report, const cb_case *one, cb_method_id variant) {
    json_t *figure = cb_estimate_json(report, one->variant[variant], cb_methods[variant]->kind);
    if (figure && variant == CB_AWAY) {
        report->pool.failed |= json_object_set_new(figure, "away", json_real(one->away)) != 0;
    }
    return figure;
}

void cb_put_variants(cb_report *report, json_t *object, const cb_study_result *result,
                     const cb_case *one) {
    json_t *variants = cb_put(report, object, "variants", json_object());
    for (cb_method_id variant = 0; variant < CB_METHOD_COUNT; variant++) {
        if (cb_study_result_has(result, variant)) {
            cb_put(report, variants, cb_methods[variant]->name,
                   cb_variant_json(report, one, variant));
        }
    }
}

static json_t *outcome_json(cb_report *report, const cb_simulation_result *outcome) {
    static const int percentiles[CB_PERCENTILE_COUNT] = CB_PERCENTILES;
    json_t *late = cb_estimate_json(report, outcome->late, NULL);
    cb_put(report, late, "mean_response", json_real(outcome->mean_response));
    json_t *times = cb_put(report, late, "response_percentiles", json_object());
    for (int k = 0; k < CB_PERCENTILE_COUNT; k++) {
        cb_put(report, times, cb_exact(report, percentiles[k]), json_real(outcome->percentile[k]));
    }
    cb_put(report, late, "utilisation", json_real(outcome->utilisation));
    cb_put(report, late, "from_base", json_real(outcome->from_base));
    cb_put(report, late, "away", json_real(outcome->away));
    cb_put(report, late, "moves_per_call", json_real(outcome->moves_per_call));
    cb_put(report, late, "moving_per_call", cb_known_json(outcome->moving_per_call));
    cb_put(report, late, "driving_per_call", cb_known_json(outcome->driving_per_call));
    return late;
}

void cb_push_policy(cb_report *report, json_t *object, json_t *list, const char *name, json_t *late,
                    const cb_estimate *gap) {
    json_t *distance = gap ? cb_estimate_json(report, *gap, NULL) : NULL;
    report->pool.failed |= gap && !distance;
    if (json_array_size(list) == 0) {
        cb_put(report, object, "policy", json_incref(late));
        if (gap) {
            cb_put(report, object, "gap", json_incref(distance));
        }
    }
    cb_push(report, list, json_pack("{ss so so*}", "name", name, "policy", late, "gap", distance));
}

json_t *cb_put_policies(cb_report *report, json_t *object, const cb_study_result *result,
                        const cb_case *one, bool with_gaps) {
    json_t *list = json_array();
    for (int k = 0; k < result->policy_count; k++) {
        const cb_policy_result *found = &one->policies[k];
        cb_push_policy(report, object, list, found->policy.label,
                       outcome_json(report, &found->outcome), with_gaps ? &found->gap : NULL);
        if (k > 0) {
            cb_put(report, json_array_get(list, (size_t)k), "difference",
                   cb_estimate_json(report, found->behind, NULL));
        }
    }
    if (result->policy_count > 0) {
        cb_put(report, object, "calls", json_integer((json_int_t)one->policies[0].outcome.calls));
    }
    return cb_put(report, object, "policies", list);
}

const char *cb_moves_name(const cb_study_result *result) {
    return result->instant ? "instant" : "road";
}

void cb_explain_moves(cb_report *report, const cb_study_result *result) {
    bool chooses = false;
    for (int k = 0; k < result->policy_count; k++) {
        chooses |= result->cases[0].policies[k].policy.type->dispatch != NULL;
    }
    const char *moves =
        result->instant
            ? "instant: an ambulance is at a base as soon as it is sent there"
            : "by road: an ambulance drives to its base, and can be dispatched on the way";
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "Moves are %s. The nearest free one takes each call%s.", moves,
                          chooses ? ", unless the policy chooses another" : ""));
}

void cb_explain_practical_bound(cb_report *report) {
    const char *strict = report->penalty == CB_PENALTY_LATE
                             ? " gap --strict gives a bound that allows for them."
                             : "";
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "Responses from the road could take a policy below this practical bound.%s",
                  strict));
}

static bool uses_reference(const cb_study_result *result) {
    bool uses = false;
    for (cb_method_id method = 0; method < CB_METHOD_COUNT; method++) {
        uses |= cb_study_result_has(result, method) && cb_methods[method]->needs_reference;
    }
    return uses;
}

const char *cb_strict_scope(const cb_scenario *scenario) {
    return scenario->city.travel.model == CB_BY_MATRIX ? "from any of the matrix's places"
                                                       : "from anywhere";
}

const char *cb_case_conditions(cb_report *report, const cb_study_result *result) {
    static const char *const rules[CB_DISPATCH_RULES] = {
        [CB_FIFO] = "calls taken first come, first served",
        [CB_BY_PRIORITY] = "calls taken by rank and none held back",
        [CB_HOLDING] = "calls taken by rank and some held back",
    };
    bool has_shifts = result->cases[0].roster.staffing.change_count > 0;
    return cb_phrase(report, "%s, and %s", rules[result->study->scenario->dispatch],
                     has_shifts ? "crews on the roster's shifts" : "no changes of crew");
}

void cb_explain_strict_limits(cb_report *report, const cb_study_result *result) {
    const cb_scenario *scenario = result->study->scenario;
    bool has_away = cb_study_result_has(result, CB_AWAY);
    if (has_away && !result->request.at_own_away) {
        cb_add_text(
            report, CB_PARAGRAPH,
            cb_phrase(
                report,
                "The variant away holds only for policies under which, when a scored call is "
                "dispatched, the mean number of free ambulances away from base is at most %g.",
                result->cases[0].away));
    }
    if (!has_away && !cb_study_result_has(result, CB_ANYWHERE)) {
        return;
    }
    const char *places = scenario->city.travel.model == CB_BY_MATRIX
                             ? "With a matrix, a strict bound holds for the matrix's places only: "
                               "an ambulance that waits between them could beat it. "
                             : "";
    const char *diversion =
        scenario->dispatch == CB_HOLDING
            ? "Only anywhere, and only for calls of rank 1, allows for diverting an ambulance on "
              "its way to a call of lower rank."
            : "No bound here allows for diverting an ambulance on its way to a call.";
    cb_add_text(report, CB_PARAGRAPH, cb_phrase(report, "%s%s", places, diversion));
}

void cb_explain_kinds(cb_report *report, const cb_study_result *result) {
    if (report->penalty != CB_PENALTY_LATE && !cb_study_result_has(result, CB_ANYWHERE)) {
        cb_add_text(
            report, CB_PARAGRAPH,
            "These bounds hold if every response is from a base, and can otherwise be beaten.");
        return;
    }
    const char *reference =
        uses_reference(result)
            ? cb_phrase(report, " The reference policy is %s.", result->reference)
            : "";
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "Under the assumptions below, a strict bound holds for responses %s. A "
                          "bases-only bound holds if every response is from a base, and can "
                          "otherwise be beaten. A heuristic proves nothing.%s",
                          cb_strict_scope(result->study->scenario), reference));
    cb_explain_strict_limits(report, result);
}
