#include "report/shared/inputs.h"

#include <string.h>

#include "report/shared/laws.h"
#include "report/shared/past_validation.h"
#include "report/shared/wording.h"

typedef struct {
    cb_report *report;
    const cb_scenario *scenario;
    json_t *figures;
    cb_grid grid;
} listing;

static bool is_assumed(const cb_scenario *scenario, const char *key) {
    const cb_provenance *provenance = &scenario->sources.provenance;
    for (size_t k = 0; k < provenance->assumed_count; k++) {
        if (strcmp(provenance->assumed[k].name, key) == 0) {
            return true;
        }
    }
    return false;
}

/* `key` is the scenario's key that gives the value. */
static void add_row(listing *list, const char *label, const char *text, const char *key) {
    const char *mark = is_assumed(list->scenario, key)                 ? " (assumed)"
                       : cb_sources_key(&list->scenario->sources, key) ? ""
                                                                       : " (the default)";
    CB_CELLS(list->report, &list->grid, label, cb_phrase(list->report, "%s%s", text, mark));
}

static void add_figure(listing *list, const char *name, double value) {
    cb_put(list->report, list->figures, name, json_real(value));
}

static void list_data(listing *list) {
    cb_report *report = list->report;
    const cb_provenance *data = &list->scenario->sources.provenance;
    const char *text = "recorded calls";
    if (data->calls > 0) {
        cb_put(report, list->figures, "calls", json_integer(data->calls));
        text = cb_counted(report, (unsigned long long)data->calls, "recorded call");
    }
    if (data->first_day) {
        cb_put(report, list->figures, "first_day", json_string(data->first_day));
        text = cb_phrase(report, "%s from %s", text, data->first_day);
    }
    if (data->last_day) {
        cb_put(report, list->figures, "last_day", json_string(data->last_day));
        text = cb_phrase(report, "%s to %s", text, data->last_day);
    }
    bool known = data->calls > 0 || data->first_day || data->last_day;
    CB_CELLS(report, &list->grid, "Data", known ? text : "the scenario gives no dates");
}

static void list_calls(listing *list) {
    const cb_scenario *scenario = list->scenario;
    add_figure(list, "rate", scenario->calls_an_hour);
    add_row(list, "Call rate", cb_rate_phrase(list->report, scenario->calls_an_hour), "calls.rate");
    add_figure(list, "dispatch_delay", scenario->dispatch_delay);
    add_row(list, "Dispatch delay", cb_delay_phrase(list->report, scenario),
            "calls.dispatch_delay");
    add_figure(list, "turnout", scenario->city.travel.turnout);
    add_row(list, "Turnout", cb_law_phrase(list->report, &scenario->periods[0].workload.turnout),
            "travel.turnout");
}

static void list_randomness(listing *list) {
    const cb_workload *usual = &list->scenario->periods[0].workload;
    if (usual->variation > 0) {
        add_figure(list, "variation", usual->variation);
        add_row(list, "Variation", cb_variation_phrase(list->report, list->scenario),
                "travel.variation");
    }
    if (usual->cancelled > 0) {
        add_figure(list, "cancelled", usual->cancelled);
        add_row(list, "Cancelled", cb_cancelling_phrase(list->report, list->scenario),
                "calls.cancelled");
    }
}

static void list_own_laws(listing *list) {
    for (int k = 0; k < list->scenario->priority_count; k++) {
        const cb_priority *priority = &list->scenario->priorities[k];
        const char *own = cb_own_laws_phrase(list->report, priority);
        if (*own) {
            CB_CELLS(list->report, &list->grid,
                     cb_phrase(list->report, "Priority %s", priority->name), own);
        }
    }
}

static void list_speeds(listing *list) {
    cb_report *report = list->report;
    const cb_travel *travel = &list->scenario->city.travel;
    if (travel->model == CB_BY_MATRIX) {
        add_row(list, "Driving times", "from a matrix", "travel.times");
    } else if (travel->model == CB_BY_ROADS && travel->roads.from_osm) {
        const char *key = "travel.speed_factor";
        const cb_given_key *factor = cb_sources_key(&list->scenario->sources, key);
        add_row(list, "Speed with sirens",
                cb_phrase(report, "the map's, times %s", factor ? factor->text : "1"), key);
    } else if (travel->model == CB_BY_ROADS) {
        add_row(list, "Driving times", "from a table of roads", "travel.arcs");
    } else {
        add_figure(list, "speed_kmh", 60 * travel->speed);
        add_row(list, "Speed with sirens", cb_phrase(report, "%.4g km/h", 60 * travel->speed),
                "travel.speed");
        add_figure(list, "detour", travel->detour);
        add_row(list, "Detour factor", cb_phrase(report, "%g", travel->detour), "travel.detour");
    }
    add_row(list, "Without sirens",
            cb_phrase(report, "driving times are multiplied by %g", travel->routine_factor),
            "travel.routine_factor");
}

static void list_factors(listing *list) {
    cb_report *report = list->report;
    const cb_scenario *scenario = list->scenario;
    for (int k = 0; k < scenario->priority_count; k++) {
        const cb_priority *priority = &scenario->priorities[k];
        if (priority->travel_factor != 1) {
            CB_CELLS(
                report, &list->grid, cb_phrase(report, "Priority %s", priority->name),
                cb_phrase(report, "driving times are multiplied by %g", priority->travel_factor));
        }
    }
    for (int k = 1; k < scenario->week->periods; k++) {
        const cb_period *period = &scenario->periods[k];
        CB_CELLS(
            report, &list->grid, cb_phrase(report, "Period %s", period->name),
            cb_phrase(
                report,
                "driving times%s are multiplied by %g; %.1f min on scene, %.1f min at hospital",
                period->travel == &scenario->city.travel ? "" : " from its own matrix",
                period->travel_factor, period->workload.scene.mean,
                period->workload.handover.mean));
    }
}

static void list_durations(listing *list) {
    cb_report *report = list->report;
    const cb_workload *usual = &list->scenario->periods[0].workload;
    add_figure(list, "mean_scene", usual->scene.mean);
    add_row(list, "Mean time on scene", cb_phrase(report, "%.1f min", usual->scene.mean),
            "service.scene");
    add_figure(list, "transport_probability", cb_transported_share(usual));
    add_row(list, "Transported", cb_transport_phrase(report, list->scenario),
            "service.transport_probability");
    if (usual->trips_per_point > 0) {
        add_figure(list, "mean_handover", usual->handover.mean);
        add_row(list, "Mean handover",
                cb_phrase(report, "%.1f min%s", usual->handover.mean,
                          list->scenario->city.handover_minutes ? ", unless a hospital has its own"
                                                                : ""),
                "service.handover");
    }
}

static void list_assumed(listing *list, bool uses_fleet) {
    cb_report *report = list->report;
    const cb_provenance *provenance = &list->scenario->sources.provenance;
    json_t *entries = cb_put(report, list->figures, "assumed", json_array());
    const char *text = "";
    for (size_t k = 0; k < provenance->assumed_count; k++) {
        const cb_given_key *key = &provenance->assumed[k];
        if (uses_fleet || strcmp(key->name, "fleet.ambulances") != 0) {
            cb_push(report, entries, json_pack("{ss ss}", "key", key->name, "value", key->text));
            text = cb_phrase(report, "%s%s%s = %s", text, *text ? "; " : "", key->name, key->text);
        }
    }
    if (*text) {
        cb_add_text(report, CB_PARAGRAPH,
                    cb_phrase(report,
                              "Assumed for want of data: %s. Other values may give another result.",
                              text));
    }
}

json_t *cb_tabulate_inputs(cb_report *report, const cb_scenario *scenario, bool uses_fleet) {
    listing list = {
        .report = report,
        .scenario = scenario,
        .figures = cb_put(report, report->data, "provenance", json_object()),
        .grid = {.columns = 2, .alignment = "l"},
    };
    list_data(&list);
    list_calls(&list);
    list_speeds(&list);
    list_randomness(&list);
    list_durations(&list);
    list_own_laws(&list);
    list_factors(&list);
    cb_add_table(report, list.grid);
    list_assumed(&list, uses_fleet);
    return list.figures;
}

void cb_state_inputs(cb_report *report, const cb_scenario *scenario, bool uses_fleet) {
    cb_add_text(report, CB_HEADING, "Inputs that results rest on");
    json_t *provenance = cb_tabulate_inputs(report, scenario, uses_fleet);
    cb_state_past_validation(report, provenance, scenario, uses_fleet);
}
