#include "base/number.h"
#include "bound/bound.h"
#include "bound/methods.h"
#include "report/commands/attachments.h"
#include "report/map/map.h"
#include "report/shared/columns.h"
#include "report/shared/inputs.h"
#include "report/shared/joint_wording.h"
#include "report/shared/past_validation.h"
#include "report/shared/precision.h"
#include "report/shared/wording.h"

static void add_data(cb_report *report, const cb_bound *bound) {
    json_t *data = report->data;
    cb_put(report, data, "rate", json_real(bound->rate));
    cb_put(report, data, "ambulances", json_integer(bound->ambulances));
    cb_put(report, data, "dispatch",
           json_string(cb_dispatch_name(bound->tables->scenario->dispatch)));
    cb_put(report, data, "bound",
           cb_estimate_json(report, cb_bound_estimate(bound), CB_BASES_ONLY));
    cb_put(report, data, "published",
           cb_estimate_json(report, cb_bound_published(bound), CB_BASES_ONLY));
    cb_put(report, data, "unreachable",
           json_real(cb_scenario_unreachable(bound->tables->scenario, 0)));
    json_t *found = cb_put(report, data, "free", json_array());
    for (int m = 0; m <= bound->ambulances; m++) {
        cb_push(report, found, json_real(cb_bound_found_free(bound, m)));
    }
    cb_put(report, data, "calls", json_integer((json_int_t)cb_bound_calls(bound)));
    cb_put(report, data, "replications", json_integer(bound->sized.run.replications));
    cb_put(report, data, "table_gap", json_real(cb_tables_proven_gap(bound->tables)));
}

static bool is_overloaded(const cb_bound *bound) {
    return cb_backlog_never_clears(bound->tables, bound->rate, &bound->tables->scenario->roster);
}

static void add_further_columns(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    cb_further_columns columns = {.report = report};
    cb_column_flag(&columns, "overloaded", is_overloaded(bound));
    for (int k = 0; k < cb_named_standards(scenario); k++) {
        columns.standard = &scenario->standards[k];
        cb_column_estimate(&columns, NULL, &bound->results[k].bases);
        cb_column_number(&columns, "published", bound->results[k].published.value);
        cb_column_number(&columns, "unreachable", cb_scenario_unreachable(scenario, k));
    }
    cb_columns_end_row(&columns);
    cb_columns_append(&columns);
}

static void add_sheet(cb_report *report, const cb_bound *bound) {
    cb_estimate late = cb_bound_estimate(bound);
    report->sheet.columns = 9;
    CB_CELLS(report, &report->sheet, "rate", "ambulances", cb_figure_style_of(report)->key,
             "ci95_low", "ci95_high", "kind", "published", "unreachable", "calls");
    CB_CELLS(report, &report->sheet, cb_exact(report, bound->rate),
             cb_exact(report, bound->ambulances), cb_exact(report, late.value),
             cb_exact(report, late.low), cb_exact(report, late.high), CB_BASES_ONLY,
             cb_exact(report, cb_bound_published(bound).value),
             cb_exact(report, cb_scenario_unreachable(bound->tables->scenario, 0)),
             cb_exact(report, (double)cb_bound_calls(bound)));
    add_further_columns(report, bound);
}

static void add_cause(cb_report *report, cb_grid *grid, const char *cause, double shown,
                      const char *meaning) {
    CB_CELLS(report, grid, cause,
             cb_figure(report, shown / cb_figure_style_of(report)->scale, 1, CB_NEAREST), meaning);
}

/* With random times no call is certain to be late, and even one next to a base may be. */
static const char *geography_meaning(const cb_scenario *scenario, bool counts_late) {
    if (!counts_late) {
        return "even from the nearest base";
    }
    return cb_times_are_fixed(scenario) ? "no base can reach these calls in time"
                                        : "late even from the nearest base, as times vary";
}

/* The parts are differences of rounded totals, so that they add up as printed. */
static void add_causes(cb_report *report, const cb_bound *bound) {
    const cb_tables *tables = bound->tables;
    bool late = report->penalty == CB_PENALTY_LATE;
    double least = late ? cb_scenario_unreachable(tables->scenario, 0) : cb_tables_least(tables);
    double total = cb_shown_value(report, cb_bound_estimate(bound).value, 1, CB_DOWN);
    double geography = cb_min(total, cb_shown_value(report, least, 1, CB_DOWN));
    double all_free = cb_clamp(cb_shown_value(report, cb_bound_with_all_free(bound), 1, CB_DOWN),
                               geography, total);
    const cb_roster *roster = &tables->scenario->roster;
    bool some_off_duty = roster->mean_on_duty < roster->staffing.peak - 1e-9;
    cb_grid grid = {.columns = 3, .alignment = "lrl"};
    add_cause(report, &grid, "Geography", geography, geography_meaning(tables->scenario, late));
    if (all_free > geography) {
        add_cause(report, &grid, "Small fleet", all_free - geography,
                  "too few ambulances to fill the bases, even when all are free");
    }
    add_cause(report, &grid, "Busy ambulances", total - all_free,
              some_off_duty ? "some are away on other calls, or off duty"
                            : "some are away on other calls");
    add_cause(report, &grid, "Cover bound", total,
              cb_phrase(report, "rounded down; 95%% interval %s",
                        cb_interval_phrase(report, cb_bound_estimate(bound))));
    cb_add_table(report, grid);
}

static const char *conditions(cb_report *report, const cb_scenario *scenario) {
    return cb_conditions_phrase(report, true, scenario->dispatch, &scenario->roster);
}

/* The sentence gets quoted alone, so it gives the lower limit, and all that it rests on. */
static const char *headline(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    const cb_standard *standard = scenario->standards;
    cb_estimate late = cb_bound_estimate(bound);
    bool one_of_several = scenario->standard_count > 1 || standard->scores;
    bool noisy = cb_shown_value(report, late.low, 1, CB_DOWN) <
                 cb_shown_value(report, late.value, 1, CB_DOWN);
    return cb_phrase(
        report, "%s: at %s, no way of moving %s can %s than %s%s%s (%s).", scenario->name,
        cb_rate_phrase(report, bound->rate), cb_fleet_phrase(report, &scenario->roster),
        report->penalty == CB_PENALTY_LATE ? "have fewer" : "do better",
        cb_figure_phrase(report, late.low, CB_DOWN),
        one_of_several ? cb_phrase(report, " under the standard '%s'", standard->name) : "",
        noisy ? ", even allowing for chance" : "", conditions(report, scenario));
}

static void add_quick_end(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    cb_put(report, report->data, "quick_bound",
           cb_estimate_json(report, bound->quick->bases, CB_BASES_ONLY));
    const char *figures = "";
    for (int k = 0; k < scenario->standard_count; k++) {
        figures = cb_phrase(report, "%s%s%s%s", figures, k > 0 ? "; " : "",
                            cb_standard_figure_phrase(report, &scenario->standards[k],
                                                      bound->quick[k].bases.low, CB_DOWN),
                            scenario->standard_count > 1
                                ? cb_phrase(report, " under '%s'", scenario->standards[k].name)
                                : "");
    }
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "That is for the stated drives. With drives %g%% shorter, as "
                          "travel.margin allows, the floor is %s.",
                          100 * scenario->margin, figures));
}

static void add_blocks(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    cb_add_text(report, CB_PARAGRAPH, headline(report, bound));
    if (bound->quick) {
        add_quick_end(report, bound);
    }
    add_causes(report, bound);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report,
                          "This is a floor on the long-run average, and no plan need reach it. "
                          "Crews who respond from the road can beat it. It rests on %s. Leaving "
                          "out the time that calls wait, as the published method does, gives %s.",
                          cb_effort_phrase(report, &bound->sized.run, cb_bound_calls(bound)),
                          cb_figure(report, cb_bound_published(bound).value, 1, CB_DOWN)));
    cb_state_precision(report, scenario, &bound->sized);
    cb_draw_map(report, scenario, 0);
    cb_state_inputs(report, scenario, true);
    cb_state_assumptions(report, scenario, true);
}

static void add_standards(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    json_t *list = cb_put(report, report->data, "standards", json_array());
    cb_grid grid = {.columns = 4, .has_header = true, .alignment = "lrrl"};
    CB_CELLS(report, &grid, "Standard", "Within",
             cb_phrase(report, "%s, at least", cb_figures_title(report, scenario)), "95% interval");
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard *standard = &scenario->standards[k];
        cb_estimate late = bound->results[k].bases;
        json_t *entry = cb_push(report, list, cb_standard_json(standard));
        cb_put(report, entry, "bound", cb_standard_estimate_json(standard, late, CB_BASES_ONLY));
        if (bound->quick) {
            cb_put(report, entry, "quick_bound",
                   cb_standard_estimate_json(standard, bound->quick[k].bases, CB_BASES_ONLY));
        }
        cb_put(report, entry, "published",
               cb_standard_estimate_json(standard, bound->results[k].published, CB_BASES_ONLY));
        cb_put(report, entry, "unreachable", json_real(cb_scenario_unreachable(scenario, k)));
        CB_CELLS(report, &grid, standard->name, cb_limit_phrase(report, &standard->measure),
                 cb_standard_figure(report, standard, late.low, 1, CB_DOWN),
                 cb_standard_interval(report, standard, late));
    }
    if (scenario->standard_count > 1) {
        cb_add_standards_table(report, scenario, grid);
    }
}

static void add_joint(cb_report *report, const cb_bound *bound) {
    const cb_scenario *scenario = bound->tables->scenario;
    const cb_joint_result *joint = &bound->joint;
    cb_put(report, report->data, "joint", cb_joint_json(report, scenario, joint, CB_BASES_ONLY));
    cb_add_text(report, CB_PARAGRAPH,
                cb_joint_sentence(report, scenario, joint, joint->excess.low,
                                  conditions(report, scenario)));
}

static void attach_totals(cb_report *report, const cb_bound *bound) {
    for (int k = 0; k < bound->standards; k++) {
        const cb_queue_result *result = &bound->results[k];
        const char *standard = bound->tables->scenario->standards[k].name;
        cb_attach_totals(report, (cb_attached_totals){standard, "bound", cb_methods[CB_BASES]->name,
                                                      result->choices, result->totals, NULL});
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_bound *bound = subject;
    if (cb_bound_calls(bound) == 0) {
        cb_warn(report, "No call arrived in the simulation, so the bound rests on geography alone. "
                        "Raise calls.rate, run.horizon or --reps.");
    }
    cb_lead_with_failed_validation(report, bound->tables->scenario, true);
    cb_warn_all(report, &bound->queues.warnings);
    if (is_overloaded(bound)) {
        cb_warn_of_overload(report, "Once calls start to wait");
    }
    cb_warn_of_noise(report, cb_bound_estimate(bound), true);
    add_data(report, bound);
    add_sheet(report, bound);
    add_blocks(report, bound);
    attach_totals(report, bound);
    if (!bound->tables->scenario->standards[0].assumed) {
        add_standards(report, bound);
    }
    if (bound->joint.tested) {
        add_joint(report, bound);
    }
}

cb_status cb_report_bound(const cb_bound *bound, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(bound, error);
    return cb_document_make(bound->tables->scenario, compose, bound, out, error);
}
