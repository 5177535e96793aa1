/* The report of a sweep over settings. */
#include <string.h>

#include "base/text.h"
#include "report/commands/reports.h"
#include "report/commands/sweep_chart.h"
#include "report/commands/sweep_rows.h"
#include "report/shared/precision.h"

static const cb_case_differences *differences_of(const cb_varied_setting *setting, size_t index,
                                                 int standard) {
    return &setting->differences[(size_t)standard * setting->result.case_count + index];
}

static json_t *settings_json(cb_report *report, const char *setting) {
    char *key = cb_pool_copy(&report->pool, setting);
    if (!key) {
        return NULL;
    }
    char *equals = strchr(key, '=');
    *equals = '\0';
    return json_pack("{ss}", cb_trim(key), cb_trim(equals + 1));
}

/* `object` is a row, or its entry for one standard. */
static void put_differences(cb_report *report, json_t *object, const cb_standard *standard,
                            const cb_case_differences *found) {
    cb_put(report, object, "difference",
           cb_standard_estimate_json(standard, found->from_first_row, NULL));
    cb_put(report, object, "effect", cb_standard_estimate_json(standard, found->effect, NULL));
    json_t *policies = json_object_get(object, "policies");
    for (size_t k = 0; k < json_array_size(policies); k++) {
        cb_put(report, json_array_get(policies, k), "effect",
               cb_standard_estimate_json(standard, found->policy_effects[k], NULL));
    }
}

static void add_difference_cells(cb_sweep_rows *rows, const cb_case_differences *found) {
    cb_column_estimate(&rows->further, "difference", &found->from_first_row);
    cb_column_estimate(&rows->further, "effect", &found->effect);
    for (size_t k = 0; k < rows->list->count; k++) {
        const cb_series *series = &rows->list->series[k];
        if (series->policy >= 0) {
            cb_column_estimate(&rows->further, cb_phrase(rows->report, "%s_effect", series->name),
                               &found->policy_effects[series->policy]);
        }
    }
}

static void add_row(cb_sweep_rows *rows, const cb_varied_setting *setting, size_t index) {
    cb_report *report = rows->report;
    const cb_scenario *scenario = setting->scenario;
    json_t *row = cb_sweep_row_add(rows, &setting->result, index);
    cb_put(report, row, "settings", settings_json(report, setting->text));
    cb_put(report, row, "unreachable", json_real(cb_scenario_unreachable(scenario, 0)));
    put_differences(report, row, scenario->standards, differences_of(setting, index, 0));
    cb_column_text(&rows->further, "settings", setting->text);
    add_difference_cells(rows, differences_of(setting, index, 0));
    int named = cb_named_standards(scenario);
    json_t *standards = named > 0 ? cb_put_standards(report, row, &setting->result, index) : NULL;
    for (int k = 0; k < named; k++) {
        const cb_case_differences *found = differences_of(setting, index, k);
        put_differences(report, json_array_get(standards, (size_t)k), &scenario->standards[k],
                        found);
        rows->further.standard = &scenario->standards[k];
        add_difference_cells(rows, found);
    }
    cb_columns_end_row(&rows->further);
}

static void add_data(cb_report *report, const cb_varied_sweep *sweep, const cb_series_list *list) {
    const cb_study_result *first = &sweep->settings[0].result;
    cb_put(report, report->data, "replications", json_integer(first->sized.run.replications));
    if (first->policy_count > 0) {
        cb_put(report, report->data, "moves", json_string(cb_moves_name(first)));
    }
    cb_sweep_rows rows = cb_sweep_rows_start(report, first, list);
    for (int k = 0; k < sweep->count; k++) {
        for (size_t index = 0; index < first->case_count; index++) {
            add_row(&rows, &sweep->settings[k], index);
        }
    }
    cb_columns_append(&rows.further);
}

/* The effect of a setting on one series, or NULL for a variant, which keeps no replications. */
static const cb_estimate *effect_on(const cb_series *series, const cb_case_differences *found) {
    if (series->policy >= 0) {
        return &found->policy_effects[series->policy];
    }
    return series->variant == CB_BASES ? &found->effect : NULL;
}

typedef struct {
    cb_report *report;
    const cb_varied_sweep *sweep;
    const cb_series_list *list;
    int standard;
    cb_grid grid;
} tabulating;

static void add_line(tabulating *job, const cb_varied_setting *setting, size_t index,
                     const cb_series *series) {
    cb_report *report = job->report;
    const cb_case *one = cb_case_under(&setting->result, index, job->standard);
    const char *figure = cb_figure(report, cb_series_at(series, one).value, 2,
                                   series->policy < 0 ? CB_DOWN : CB_NEAREST);
    if (job->list->count > 1) {
        CB_CELLS(report, &job->grid, cb_phrase(report, "%s (%s)", series->name, series->kind));
    }
    CB_CELLS(report, &job->grid, setting->text, cb_phrase(report, "%g", one->rate),
             cb_exact(report, one->ambulances),
             cb_phrase(report, "%s%s", one->overloaded ? "*" : "", figure));
    const cb_estimate *effect = effect_on(series, differences_of(setting, index, job->standard));
    if (!effect || setting == job->sweep->settings) {
        CB_CELLS(report, &job->grid, "", "");
        return;
    }
    CB_CELLS(report, &job->grid, cb_bare_figure(report, effect->value, 2, CB_NEAREST),
             cb_difference_phrase(report, *effect));
}

static void tabulate(tabulating *job) {
    cb_report *report = job->report;
    const cb_varied_sweep *sweep = job->sweep;
    bool several = job->list->count > 1;
    job->grid = (cb_grid){.columns = several ? 7 : 6,
                          .has_header = true,
                          .alignment = several ? "llrrrrl" : "lrrrrl"};
    if (several) {
        CB_CELLS(report, &job->grid, "Bound or policy");
    }
    CB_CELLS(report, &job->grid, "Setting", "Calls an hour", "Fleet",
             cb_figure_style_of(report)->title, "Effect", "95% interval");
    for (size_t series = 0; series < job->list->count; series++) {
        for (size_t index = 0; index < sweep->settings[0].result.case_count; index++) {
            for (int k = 0; k < sweep->count; k++) {
                add_line(job, &sweep->settings[k], index, &job->list->series[series]);
            }
        }
    }
    cb_add_table(report, job->grid);
}

static void add_tables(cb_report *report, const cb_varied_sweep *sweep,
                       const cb_series_list *list) {
    const cb_scenario *scenario = sweep->settings[0].scenario;
    tabulating job = {.report = report, .sweep = sweep, .list = list};
    for (; job.standard < scenario->standard_count; job.standard++) {
        const cb_standard *standard = &scenario->standards[job.standard];
        /* Each standard's figures are in its own unit. */
        report->penalty = standard->measure.penalty.kind;
        if (scenario->standard_count > 1) {
            cb_add_text(report, CB_PARAGRAPH,
                        cb_phrase(report, "Under the standard '%s':", standard->name));
        }
        tabulate(&job);
    }
    report->penalty = cb_main_measure(scenario)->penalty.kind;
}

/* The opening sentence has the first setting's conditions, so any others are stated here. */
static void note_other_conditions(cb_report *report, const cb_varied_sweep *sweep) {
    const cb_study_result *first = &sweep->settings[0].result;
    for (int k = 1; k < sweep->count; k++) {
        const cb_varied_setting *setting = &sweep->settings[k];
        const char *conditions = cb_case_conditions(report, &setting->result);
        if (strcmp(conditions, cb_case_conditions(report, first)) != 0) {
            cb_add_text(report, CB_PARAGRAPH,
                        cb_phrase(report, "The rows for %s have %s.", setting->text, conditions));
        }
        if (first->policy_count > 0 && setting->result.instant != first->instant) {
            cb_warn(
                report,
                cb_phrase(report,
                          "With %s the policies make %s moves, unlike those of the first setting.",
                          setting->text, cb_moves_name(&setting->result)));
        }
    }
}

static bool any_overloaded(const cb_varied_sweep *sweep) {
    bool overloaded = false;
    for (int k = 0; k < sweep->count; k++) {
        const cb_study_result *result = &sweep->settings[k].result;
        for (size_t index = 0; index < result->case_count; index++) {
            overloaded |= result->cases[index].overloaded;
        }
    }
    return overloaded;
}

static void add_notes(cb_report *report, const cb_varied_sweep *sweep, const cb_series_list *list) {
    const cb_varied_setting *first = sweep->settings;
    if (any_overloaded(sweep)) {
        cb_add_text(report, CB_PARAGRAPH,
                    "* More work than the fleet can do: the figure is for the start of a queue "
                    "that grows without limit.");
    }
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "An effect is the change from %s%s, replication by replication%s. Bounds "
                  "are rounded down. A change in a bound is not a bound on the change that "
                  "a real service would see.",
                  first->text, first->result.case_count > 1 ? " at the same rate and fleet" : "",
                  report->penalty == CB_PENALTY_LATE ? "; that of a share is in percentage points"
                                                     : ""));
    note_other_conditions(report, sweep);
    if (list->count > 1) {
        cb_explain_kinds(report, &first->result);
    }
    if (first->result.policy_count > 0) {
        cb_explain_moves(report, &first->result);
    }
    cb_add_text(report, CB_PARAGRAPH, "The assumptions below are those of the first setting.");
    cb_state_assumptions(report, first->scenario, list->count == 1);
    cb_state_precision(report, first->scenario, &sweep->sized);
}

static void add_chart(cb_report *report, const cb_varied_sweep *sweep, const cb_series_list *list) {
    cb_charted_setting charted[CB_MOST_VARIED];
    for (int k = 0; k < sweep->count; k++) {
        charted[k] = (cb_charted_setting){sweep->settings[k].text, &sweep->settings[k].result};
    }
    cb_chart_sweep(report, charted, (size_t)sweep->count, list);
}

static void note_inputs(cb_report *report, const cb_varied_sweep *sweep) {
    cb_warn_all(report, &sweep->shared_tables.warnings);
    for (int k = 0; k < sweep->count; k++) {
        const cb_scenario *scenario = sweep->settings[k].scenario;
        for (size_t input = 0; input < scenario->sources.input_count; input++) {
            cb_list_input(report, &scenario->sources.inputs[input]);
        }
        cb_warn_all(report, &scenario->warnings);
        cb_note_study(report, &sweep->settings[k].result);
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_varied_sweep *sweep = subject;
    const cb_study_result *first = &sweep->settings[0].result;
    cb_series_list list = cb_list_series(first);
    note_inputs(report, sweep);
    add_data(report, sweep, &list);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s: %s %s under each setting, %swith %s.",
                          first->study->scenario->name,
                          list.count == 1 ? "a lower bound on the" : "the",
                          cb_figure_style_of(report)->noun,
                          list.count == 1 ? "for responses from bases, " : "",
                          cb_case_conditions(report, first)));
    add_tables(report, sweep, &list);
    add_notes(report, sweep, &list);
    add_chart(report, sweep, &list);
}

cb_status cb_varied_report(const cb_varied_sweep *sweep, cb_report **out, cb_error *error) {
    return cb_document_make(sweep->settings[0].scenario, compose, sweep, out, error);
}
