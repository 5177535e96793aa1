#include "report/validation/validation_report.h"

#include <string.h>

#include "report/shared/wording.h"
#include "report/validation/figures.h"
#include "report/validation/verdict.h"

/* Singular for CSV, and plural for the lists in JSON. */
static const char *const kinds[CB_GROUP_KINDS][2] = {
    [CB_GROUP_ALL] = {"all", NULL},
    [CB_GROUP_PRIORITY] = {"priority", "priorities"},
    [CB_GROUP_STANDARD] = {"standard", "standards"},
    [CB_GROUP_ZONE] = {"zone", "zones"},
};

static const char *const stages[CB_STAGES][2] = {
    [CB_STAGE_DISPATCH] = {"dispatch", "Call to dispatch"},
    [CB_STAGE_TURNOUT] = {"turnout", "Turnout"},
    [CB_STAGE_DRIVE] = {"drive", "Drive to the scene"},
    [CB_STAGE_SCENE] = {"scene", "On scene"},
    [CB_STAGE_HOSPITAL] = {"hospital", "Transport and handover"},
};

static const char *known(cb_report *report, double value, int decimals) {
    return isnan(value) ? "" : cb_phrase(report, "%.*f", decimals, value);
}

static json_t *pair_json(double observed, double simulated) {
    return json_pack("{so so}", "observed", cb_known_json(observed), "simulated",
                     cb_known_json(simulated));
}

/* The share of a group's responses that lie in its first `bins` bins. */
static double share_within(const cb_group_tally *tally, int bins) {
    double calls = 0;
    for (int bin = 0; bin < bins; bin++) {
        calls += tally->bins[bin];
    }
    return calls / tally->score.count;
}

static void put_responses(cb_report *report, json_t *object, const cb_findings *found, int group) {
    json_t *list = cb_put(report, object, "responses", json_array());
    double width = cb_bin_width(&found->groups.group[group]);
    for (int bins = 1; bins <= CB_RESPONSE_BINS && cb_is_compared(&found->comparisons[group]);
         bins++) {
        json_t *entry = cb_push(report, list,
                                pair_json(share_within(&found->observed.groups[group], bins),
                                          share_within(&found->simulated.groups[group], bins)));
        cb_put(report, entry, "within", json_real(bins * width));
    }
}

static void push_group(cb_report *report, json_t *list, const cb_findings *found, int group) {
    const cb_call_group *own = &found->groups.group[group];
    json_t *entry = cb_push(report, list, json_pack("{ss}", "name", own->standard.name));
    cb_put(report, entry, "consistent",
           json_boolean(!cb_is_contradicted(&found->comparisons[group])));
    cb_put_comparison(report, entry, found, group);
    if (own->kind <= CB_GROUP_PRIORITY) {
        put_responses(report, entry, found, group);
    }
}

static void put_groups(cb_report *report, const cb_findings *found) {
    for (cb_group_kind kind = CB_GROUP_PRIORITY; kind < CB_GROUP_KINDS; kind++) {
        json_t *list = cb_put(report, report->data, kinds[kind][1], json_array());
        bool is_all = kind == CB_GROUP_PRIORITY && found->scenario->priority_count == 1;
        for (int group = 0; group < found->groups.count; group++) {
            if (found->groups.group[group].kind == (is_all ? CB_GROUP_ALL : kind)) {
                push_group(report, list, found, group);
            }
        }
    }
}

static void put_terms(cb_report *report, const cb_findings *found) {
    const cb_arrival_profile *arrivals = &found->history.arrivals;
    json_t *data = report->data;
    cb_put(report, data, "first_day", json_string(cb_date_of(arrivals->first_day).text));
    cb_put(report, data, "last_day", json_string(cb_date_of(arrivals->last_day).text));
    cb_put(report, data, "rate", json_real(arrivals->rate));
    cb_put(report, data, "fleet", json_string(found->fleet_from_vehicles ? "export" : "scenario"));
    cb_put(report, data, "on_duty", json_real(found->of_the_days->roster.mean_on_duty));
    cb_put(report, data, "policy", json_string(found->policy));
    cb_put(report, data, "moves", json_string(found->instant ? "instant" : "road"));
    cb_put(report, data, "replications", json_integer(found->replays));
}

static void fill_sheet(cb_report *report, const cb_findings *found) {
    cb_grid *sheet = &report->sheet;
    sheet->columns = 17;
    CB_CELLS(report, sheet, "group", "name", "within", "calls", "observed", "observed_ci95_low",
             "observed_ci95_high", "simulated", "simulated_ci95_low", "simulated_ci95_high",
             "bound", "bound_ci95_low", "bound_ci95_high", "kind", "consistent", "clock", "figure");
    for (int k = 0; k < found->groups.count; k++) {
        const cb_call_group *group = &found->groups.group[k];
        const cb_comparison *one = &found->comparisons[k];
        CB_CELLS(report, sheet, kinds[group->kind][0], group->standard.name,
                 cb_exact(report, group->standard.measure.within));
        if (cb_is_compared(one)) {
            CB_CELLS(report, sheet, cb_exact(report, (double)one->calls));
            cb_add_estimate_cells(report, sheet, one->observed);
            cb_add_estimate_cells(report, sheet, one->simulated);
        } else {
            CB_CELLS(report, sheet, "", "", "", "", "", "", "");
        }
        cb_add_estimate_cells(report, sheet, one->bound);
        CB_CELLS(report, sheet, cb_kind_of_bounds(found),
                 cb_is_contradicted(one) ? "false" : "true",
                 cb_clock_name(group->standard.measure.clock),
                 group->standard.on_mean ? "mean" : "late");
    }
}

static const char *with_interval(cb_report *report, const cb_standard *standard, cb_estimate share,
                                 cb_rounding rounding) {
    if (standard->on_mean) {
        return cb_phrase(report, "%s (%.2f-%.2f)",
                         cb_standard_figure(report, standard, share.value, 1, rounding),
                         floor(100 * share.low) / 100, ceil(100 * share.high) / 100);
    }
    return cb_phrase(report, "%s (%s-%s)", cb_figure(report, share.value, 1, rounding),
                     cb_bare_figure(report, share.low, 1, CB_DOWN),
                     cb_bare_figure(report, share.high, 1, CB_UP));
}

/* What a row measures, where that is not what its heading says. */
static const char *own_terms(cb_report *report, const cb_findings *found, const cb_standard *own) {
    const cb_measure *usual = &found->groups.group[0].standard.measure;
    const cb_measure *measure = &own->measure;
    bool same_clock = measure->clock == usual->clock;
    if (!own->on_mean && same_clock && measure->within == usual->within) {
        return "";
    }
    const char *figure = own->on_mean ? "mean" : cb_duration(report, measure->within);
    return same_clock ? cb_phrase(report, ", %s", figure)
                      : cb_phrase(report, ", %s from %s", figure, cb_clock_phrase(measure->clock));
}

static const char *row_name(cb_report *report, const cb_findings *found, int index) {
    const cb_call_group *group = &found->groups.group[index];
    const char *name =
        group->kind == CB_GROUP_ZONE ? group->standard.name : cb_group_phrase(group, &report->pool);
    return cb_phrase(report, "%s%s%s", name ? name : "", own_terms(report, found, &group->standard),
                     cb_is_contradicted(&found->comparisons[index]) ? " (!)" : "");
}

static void add_late_shares(cb_report *report, const cb_findings *found, const char *title,
                            int first, int end) {
    cb_grid grid = {.columns = 5, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "", "Calls", "Observed", "Simulated", "Bound");
    for (int group = first; group < end; group++) {
        const cb_comparison *one = &found->comparisons[group];
        const cb_standard *standard = &found->groups.group[group].standard;
        bool shown = cb_is_compared(one);
        CB_CELLS(report, &grid, row_name(report, found, group),
                 shown ? cb_grouped(report, one->calls) : "few",
                 shown ? with_interval(report, standard, one->observed, CB_NEAREST) : "",
                 shown ? with_interval(report, standard, one->simulated, CB_NEAREST) : "",
                 with_interval(report, standard, one->bound, CB_DOWN));
    }
    const char *limit = cb_limit_phrase(report, &found->groups.group[0].standard.measure);
    cb_add_text(report, CB_HEADING, cb_phrase(report, "Late after %s%s", limit, title));
    cb_draw_late_shares(report, found, first, end);
    cb_add_table(report, grid);
}

static void add_responses(cb_report *report, const cb_findings *found) {
    static const int shown[] = {4, 6, 8, 10, 12, 15, 20, 30};
    cb_grid grid = {.columns = 1 + CB_COUNT(shown), .has_header = true, .alignment = "lr"};
    const cb_call_tally *tallies[] = {&found->observed, &found->simulated};
    CB_CELLS(report, &grid, "Reached within, min");
    for (size_t k = 0; k < CB_COUNT(shown); k++) {
        CB_CELLS(report, &grid, known(report, shown[k] * cb_bin_width(found->groups.group), 0));
    }
    for (size_t side = 0; side < CB_COUNT(tallies); side++) {
        CB_CELLS(report, &grid, side == 0 ? "Observed" : "Simulated");
        for (size_t k = 0; k < CB_COUNT(shown); k++) {
            CB_CELLS(report, &grid,
                     cb_percent(report, share_within(tallies[side]->groups, shown[k]), 0));
        }
    }
    cb_add_text(report, CB_HEADING,
                cb_on_clock(report, "Response times", &found->groups.group[0].standard.measure));
    cb_add_table(report, grid);
    for (int group = 0; group < found->groups.count; group++) {
        if (found->groups.group[group].kind <= CB_GROUP_PRIORITY &&
            cb_is_compared(&found->comparisons[group])) {
            cb_draw_responses(report, found, group);
        }
    }
    put_responses(report, report->data, found, 0);
}

static void add_stages(cb_report *report, const cb_findings *found) {
    json_t *means = cb_put(report, report->data, "stages", json_object());
    cb_grid grid = {.columns = 3, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "Mean minutes", "Observed", "Simulated");
    for (cb_stage stage = 0; stage < CB_STAGES; stage++) {
        cb_mean stamped = found->observed.groups[0].stage[stage];
        double observed = stamped.count >= CB_FEWEST_SHOWN ? cb_mean_of(stamped) : NAN;
        double simulated = cb_mean_of(found->simulated.groups[0].stage[stage]);
        cb_put(report, means, stages[stage][0], pair_json(observed, simulated));
        CB_CELLS(report, &grid, stages[stage][1], known(report, observed, 1),
                 known(report, simulated, 1));
    }
    cb_add_table(report, grid);
}

static void add_busy(cb_report *report, const cb_findings *found) {
    enum {
        HOURS_A_COLUMN = 4
    };
    json_t *hours = cb_put(report, json_object_get(report->data, "busy"), "hours", json_array());
    cb_grid grid = {
        .columns = 2 + CB_HOURS_A_DAY / HOURS_A_COLUMN, .has_header = true, .alignment = "lr"};
    CB_CELLS(report, &grid, "Hour from", "All");
    for (int hour = 0; hour < CB_HOURS_A_DAY; hour++) {
        cb_push(report, hours,
                pair_json(cb_busy_observed(found, hour), cb_busy_simulated(found, hour)));
        if (hour % HOURS_A_COLUMN == 0) {
            CB_CELLS(report, &grid, cb_phrase(report, "%02d:00", hour));
        }
    }
    for (int side = 0; side < 2; side++) {
        double (*busy)(const cb_findings *, int) = side ? cb_busy_simulated : cb_busy_observed;
        CB_CELLS(report, &grid, side ? "Simulated" : "Observed",
                 known(report, busy(found, CB_ALL_HOURS), 2));
        for (int hour = 0; hour < CB_HOURS_A_DAY; hour += HOURS_A_COLUMN) {
            CB_CELLS(report, &grid, known(report, busy(found, hour), 1));
        }
    }
    cb_add_text(report, CB_HEADING, "Busy ambulances");
    cb_add_table(report, grid);
    cb_draw_busy_hours(report, found);
}

static bool overlaps_fit(const cb_findings *found) {
    const cb_provenance *fitted = &found->scenario->sources.provenance;
    const cb_arrival_profile *days = &found->history.arrivals;
    return fitted->first_day && fitted->last_day &&
           strcmp(cb_date_of(days->first_day).text, fitted->last_day) <= 0 &&
           strcmp(cb_date_of(days->last_day).text, fitted->first_day) >= 0;
}

static const char *fleet_sentence(cb_report *report, const cb_findings *found) {
    double own = found->scenario->roster.mean_on_duty;
    if (!found->fleet_from_vehicles) {
        return cb_phrase(report, "The fleet is the scenario's, with a mean of %.1f on duty.", own);
    }
    return cb_phrase(report,
                     "The fleet is the one that the vehicles' ids show, erring upward: a mean of "
                     "%.1f on duty, where the scenario has %.1f.",
                     found->of_the_days->roster.mean_on_duty, own);
}

static void state_method(cb_report *report, const cb_findings *found) {
    const cb_history *history = &found->history;
    cb_add_text(report, CB_HEADING, "What was compared");
    cb_add_text(report, CB_ITEM,
                cb_phrase(report, "The record has %s from %s to %s: %s.%s",
                          cb_counted(report, history->count, "call"),
                          cb_date_of(history->arrivals.first_day).text,
                          cb_date_of(history->arrivals.last_day).text,
                          cb_phrase(report, "%.4g an hour", history->arrivals.rate),
                          overlaps_fit(found) ? " The scenario was made from some of the same "
                                                "days, so other days would be a harder test."
                                              : ""));
    cb_add_text(report, CB_ITEM, fleet_sentence(report, found));
    cb_add_text(report, CB_ITEM,
                cb_phrase(report,
                          "The calls were replayed %d times at their own times, places and "
                          "priorities, with durations from the model, under the policy %s with %s "
                          "moves. The real service may position its ambulances better or worse.",
                          found->replays, found->policy, found->instant ? "instant" : "road"));
    cb_add_text(report, CB_ITEM,
                cb_phrase(report,
                          "Each bound is for that rate and fleet, for responses from %s, under "
                          "calls.dispatch = %s, with drives at the quick end of any travel.margin.",
                          found->strict ? "anywhere" : "bases",
                          cb_dispatch_name(found->scenario->dispatch)));
    cb_add_text(report, CB_ITEM,
                cb_phrase(report,
                          "Brackets hold 95%% intervals, and (!) marks a bound above what was "
                          "observed, beyond noise. No figure is given for fewer than %d calls.",
                          CB_FEWEST_SHOWN));
    if (history->whole_minutes) {
        cb_add_text(report, CB_ITEM,
                    "The stamps have no seconds. The replay is rounded in the same way, and the "
                    "observed intervals allow for any seconds.");
    }
}

static void warn_of_record(cb_report *report, const cb_findings *found) {
    const cb_history *history = &found->history;
    if (history->without_priority >= CB_FEWEST_SHOWN) {
        cb_warn(report, cb_phrase(report,
                                  "%s have none of the scenario's priorities, so they count under "
                                  "none, and the replay draws one for each. Check --priority.",
                                  cb_counted(report, history->without_priority, "call")));
    }
    if (history->far_from_demand >= CB_FEWEST_SHOWN) {
        cb_warn(report, cb_phrase(report,
                                  "%s are over %g km from every demand point, and are replayed at "
                                  "the nearest.",
                                  cb_counted(report, history->far_from_demand, "call"),
                                  CB_FAR_FROM_DEMAND));
    }
    cb_warn_of_road_responses(report, found);
}

static void compose(cb_report *report, const void *subject) {
    const cb_findings *found = subject;
    int first_zone = 0;
    while (first_zone < found->groups.count &&
           found->groups.group[first_zone].kind != CB_GROUP_ZONE) {
        first_zone++;
    }
    cb_list_input(report, &found->export->input);
    warn_of_record(report, found);
    cb_put_validation_summary(report, report->data, found);
    put_terms(report, found);
    put_groups(report, found);
    fill_sheet(report, found);
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report, "%s: %s", found->scenario->name, cb_validation_verdict(report, found)));
    add_late_shares(report, found, "", 0, first_zone);
    if (first_zone < found->groups.count) {
        add_late_shares(report, found, ", by zone", first_zone, found->groups.count);
    }
    add_responses(report, found);
    add_stages(report, found);
    add_busy(report, found);
    state_method(report, found);
}

cb_status cb_validation_report(const cb_findings *found, cb_report **out, cb_error *error) {
    /* Whatever the scenario's penalty, this report is of late calls. */
    cb_scenario heading = *found->scenario;
    heading.standards = &found->groups.group[0].standard;
    return cb_document_make(&heading, compose, found, out, error);
}
