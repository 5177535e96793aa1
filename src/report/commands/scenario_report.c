#include <math.h>

#include "report/commands/attachments.h"
#include "report/map/map.h"
#include "report/shared/inputs.h"
#include "report/shared/laws.h"
#include "report/shared/roster.h"
#include "report/shared/wording.h"
#include "scenario/views.h"

typedef struct {
    cb_report *report;
    cb_grid grid;
} facts;

static const char *sheet_cell(cb_report *report, const json_t *value) {
    return json_is_string(value) ? json_string_value(value)
                                 : cb_exact(report, json_number_value(value));
}

/* One fact goes to all three formats. Without a label, people get it as part of another. */
static void fact(facts *list, const char *key, json_t *value, const char *label, const char *text) {
    cb_report *report = list->report;
    CB_CELLS(report, &report->sheet, key, sheet_cell(report, value));
    cb_put(report, report->data, key, value);
    if (label) {
        CB_CELLS(report, &list->grid, label, text);
    }
}

static void count(facts *list, const char *key, int value, const char *label, const char *noun) {
    fact(list, key, json_integer(value), label, cb_counted(list->report, (unsigned)value, noun));
}

static void span(facts *list, const char *key, double minutes, const char *label) {
    fact(list, key, json_real(minutes), label, cb_duration(list->report, minutes));
}

static void mean(facts *list, const char *key, double minutes, const char *label,
                 const char *note) {
    fact(list, key, json_real(minutes), label,
         cb_phrase(list->report, "%.1f min%s", minutes, note));
}

static void list_places(facts *list, const cb_scenario *scenario) {
    cb_report *report = list->report;
    count(list, "demand_points", scenario->city.demand_rows, "Demand", "point");
    fact(list, "total_weight", json_real(scenario->city.total_weight), "Total weight",
         cb_phrase(report, "%.7g", scenario->city.total_weight));
    count(list, "bases", scenario->city.bases.count, "Bases", "base");
    if (scenario->city.closed_bases > 0) {
        count(list, "closed_bases", scenario->city.closed_bases, "Closed, with capacity 0", "base");
    }
    count(list, "hospitals", scenario->city.hospitals.count, "Hospitals", "hospital");
    fact(list, "ambulances", json_integer(scenario->roster.staffing.peak), "Fleet",
         cb_fleet_phrase(report, &scenario->roster));
    double unit_hours = scenario->roster.mean_on_duty * CB_HOURS_A_WEEK;
    fact(list, "unit_hours_per_week", json_real(unit_hours), "Unit hours",
         cb_phrase(report, "%g a week", unit_hours));
}

static void list_map(facts *list, const cb_roads *roads) {
    const char *credit = "(c) OpenStreetMap contributors, ODbL";
    count(list, "absent_nodes", roads->absent_count, "Cut off by the map", "node");
    fact(list, "map_credit", json_string(credit), "Map", credit);
}

static void list_randomness(facts *list, const cb_scenario *scenario) {
    cb_report *report = list->report;
    const cb_workload *workload = &scenario->periods[0].workload;
    fact(list, "turnout", json_real(workload->turnout.mean), "Turnout",
         cb_law_phrase(report, &workload->turnout));
    const char *variation = cb_variation_phrase(report, scenario);
    fact(list, "variation", json_real(workload->variation), variation ? "Variation" : NULL,
         variation);
    fact(list, "margin", json_real(scenario->margin), scenario->margin > 0 ? "Margin" : NULL,
         cb_phrase(report, "drives may really be %.4g%% shorter", 100 * scenario->margin));
}

static void list_travel(facts *list, const cb_scenario *scenario) {
    const cb_travel *travel = scenario->periods[0].travel;
    const char *model = cb_travel_model_names[travel->model];
    fact(list, "model", json_string(model), "Travel", model);
    if (travel->model == CB_BY_ROADS) {
        count(list, "nodes", travel->roads.nodes.count, "Road nodes", "node");
        count(list, "connected_nodes", travel->roads.connected_count, "Connected", "node");
        count(list, "arcs", travel->roads.arc_count, "Roads, one way each", "arc");
        if (travel->roads.from_osm) {
            list_map(list, &travel->roads);
        }
    } else if (travel->model == CB_BY_MATRIX) {
        count(list, "matrix_places", travel->matrix.ids.count, "In the matrix", "place");
    } else {
        fact(list, "speed_kmh", json_real(60 * travel->speed), "Speed with sirens",
             cb_phrase(list->report, "%.4g km/h", 60 * travel->speed));
    }
    if (travel->model != CB_BY_MATRIX) {
        const char *frame = travel->surface == CB_ON_GLOBE ? "lon, lat" : "x, y";
        fact(list, "coordinates", json_string(frame), "Coordinates", frame);
    }
    mean(list, "median_time", scenario->periods[0].median_drive, "Median drive",
         " from the nearest base");
    list_randomness(list, scenario);
}

static void list_calls(facts *list, const cb_scenario *scenario) {
    cb_report *report = list->report;
    double rate = scenario->calls_an_hour;
    double beyond = cb_scenario_unreachable(scenario, 0);
    fact(list, "rate", json_real(rate), "Calls",
         cb_phrase(report, "%s, or %.5g a day", cb_rate_phrase(report, rate), 24 * rate));
    const cb_workload *workload = &scenario->periods[0].workload;
    const char *cancelling = cb_cancelling_phrase(report, scenario);
    fact(list, "cancelled", json_real(workload->cancelled), cancelling ? "Cancelled" : NULL,
         cancelling);
    if (cancelling) {
        fact(list, "mean_cancelled_after", json_real(workload->cancelled_after.mean), NULL, NULL);
    }
    fact(list, "dispatch_delay", json_real(scenario->dispatch_delay), "Dispatch delay",
         cb_delay_phrase(report, scenario));
    bool on_mean = scenario->standards[0].on_mean;
    span(list, "threshold", cb_main_measure(scenario)->within,
         on_mean ? "Mean at most" : "Late after");
    if (!on_mean && !cb_counts_late_calls(cb_main_measure(scenario))) {
        CB_CELLS(report, &list->grid, "Penalty",
                 cb_penalty_phrase(report, &cb_main_measure(scenario)->penalty));
    }
    bool fixed = cb_times_are_fixed(scenario);
    fact(list, "unreachable", json_real(beyond), fixed ? "Out of reach" : "Late at best",
         cb_phrase(report, "%s of calls, %s", cb_percent_down(report, beyond, 1),
                   fixed ? "from every base" : "if the nearest base always answers at once"));
}

static const char *hospitals_phrase(cb_report *report, const cb_city *city) {
    const char *rule = city->hospital_rule == CB_NEAREST_HOSPITAL ? "the nearest hospital"
                                                                  : "hospitals by their shares";
    int listed = 0;
    for (int row = 0; row < city->demand_rows && city->destinations; row++) {
        listed += city->destinations[row].count > 0;
    }
    if (listed == 0 || listed == city->demand_rows) {
        return listed == 0 ? rule : "their place's destinations";
    }
    return cb_phrase(report, "their destinations from %s, and otherwise %s",
                     cb_counted(report, (unsigned)listed, "point"), rule);
}

static void list_handovers(facts *list, const cb_city *city) {
    cb_report *report = list->report;
    json_t *entries = cb_put(report, report->data, "handovers", json_array());
    for (int k = 0; k < city->hospitals.count; k++) {
        double minutes = city->handover_minutes[k];
        if (!isnan(minutes)) {
            cb_push(
                report, entries,
                json_pack("{ss sf}", "hospital", city->hospitals.id[k], "mean_handover", minutes));
            CB_CELLS(report, &list->grid, "Own handover",
                     cb_phrase(report, "%s: %.1f min", city->hospitals.name[k], minutes));
        }
    }
}

static void list_service(facts *list, const cb_scenario *scenario) {
    cb_report *report = list->report;
    const cb_workload *workload = &scenario->periods[0].workload;
    mean(list, "mean_scene", workload->scene.mean, "Mean time on scene",
         cb_phrase(report, ", %s%s", workload->scene.type->name,
                   workload->scenes ? ", unless a priority has its own" : ""));
    fact(list, "transport_probability", json_real(cb_transported_share(workload)), "Transported",
         cb_phrase(report, "%s, to %s", cb_transport_phrase(report, scenario),
                   hospitals_phrase(report, &scenario->city)));
    mean(list, "mean_handover", workload->handover.mean, "Mean handover",
         cb_phrase(report, ", %s", workload->handover.type->name));
    if (scenario->city.handover_minutes) {
        list_handovers(list, &scenario->city);
    }

    double busy = cb_scenario_least_busy_time(scenario);
    double load = busy * scenario->calls_an_hour / 60;
    mean(list, "mean_busy", busy, "Mean time on a call", ", if answered from the nearest base");
    fact(list, "load", json_real(load), NULL, NULL);
    fact(list, "utilisation", json_real(load / scenario->roster.mean_on_duty), "Load",
         cb_phrase(report, "%.1f ambulances busy on that basis, or %s of the fleet", load,
                   cb_percent(report, load / scenario->roster.mean_on_duty, 0)));
    if (cb_surely_overloaded(scenario, scenario->calls_an_hour, &scenario->roster)) {
        cb_warn_of_overload(report, "Even with every call answered from its nearest base");
    }
}

static const char *priority_phrase(cb_report *report, const cb_priority *priority) {
    const char *rank =
        priority->rank > 0 ? cb_phrase(report, "rank %d", priority->rank) : "no rank";
    const char *reserve =
        priority->reserve > 0 ? cb_phrase(report, ", a reserve of %d", priority->reserve) : "";
    const char *own = cb_own_laws_phrase(report, priority);
    return cb_phrase(report, "%s: %s of calls, %s%s%s%s", priority->name,
                     cb_percent(report, priority->share, 1), rank, reserve, *own ? "; " : "", own);
}

/* Only the values that are the priority's own. */
static void put_own_laws(cb_report *report, json_t *entry, const cb_priority *priority) {
    if (priority->has_own_delay) {
        cb_put(report, entry, "dispatch_delay", json_real(priority->delay.mean));
    }
    if (priority->scene) {
        cb_put(report, entry, "mean_scene", json_real(priority->scene->mean));
    }
    if (priority->transport_probability) {
        cb_put(report, entry, "transport_probability", json_real(*priority->transport_probability));
    }
}

static void list_priorities(facts *list, const cb_scenario *scenario) {
    static const char *const rules[CB_DISPATCH_RULES] = {
        [CB_FIFO] = "first come, first served",
        [CB_BY_PRIORITY] = "by rank, and no call is held back",
        [CB_HOLDING] = "by rank, and calls below rank 1 may be held back",
    };
    cb_report *report = list->report;
    const char *rule = cb_dispatch_name(scenario->dispatch);
    fact(list, "dispatch", json_string(rule), "Dispatch",
         cb_phrase(report, "%s: %s", rule, rules[scenario->dispatch]));
    if (scenario->priority_count < 2) {
        return;
    }
    json_t *entries = cb_put(report, report->data, "priorities", json_array());
    for (int k = 0; k < scenario->priority_count; k++) {
        const cb_priority *priority = &scenario->priorities[k];
        json_t *rank = priority->rank > 0 ? json_integer(priority->rank) : json_null();
        json_t *entry = json_pack("{ss sf so si}", "name", priority->name, "share", priority->share,
                                  "rank", rank, "reserve", priority->reserve);
        put_own_laws(report, entry, priority);
        cb_push(report, entries, entry);
        CB_CELLS(report, &list->grid, "Priority", priority_phrase(report, priority));
    }
}

/* In the order in which the demand table first has them. */
static void list_zones(facts *list, const cb_city *city) {
    cb_report *report = list->report;
    cb_names zones = {0};
    if (!city->zone || cb_names_init(&zones, &report->pool, (size_t)city->demand_rows, NULL)) {
        return;
    }
    json_t *names = cb_put(report, report->data, "zones", json_array());
    for (int row = 0; row < city->demand_rows; row++) {
        int known = zones.count;
        if (*city->zone[row] && cb_names_add(&zones, city->zone[row]) == known) {
            cb_push(report, names, json_string(city->zone[row]));
        }
    }
    CB_CELLS(report, &list->grid, "Zones", cb_counted(report, (unsigned)zones.count, "zone"));
}

static void list_kinds(facts *list, const cb_scenario *scenario) {
    cb_report *report = list->report;
    double shares[CB_MOST_PERIODS];
    cb_period_shares(scenario->week, CB_MINUTES_A_WEEK, shares);
    for (int k = 0; k < scenario->week->periods && scenario->week->periods > 1; k++) {
        CB_CELLS(report, &list->grid, "Period",
                 cb_phrase(report, "%s: %s of calls", scenario->periods[k].name,
                           cb_percent(report, shares[k], 1)));
    }
    list_zones(list, &scenario->city);
    list_priorities(list, scenario);
    for (int k = 0; k < scenario->standard_count && !scenario->standards[0].assumed; k++) {
        const cb_standard *standard = &scenario->standards[k];
        CB_CELLS(report, &list->grid, "Standard",
                 cb_phrase(report, "%s: %s, on %s of calls", standard->name,
                           cb_standard_phrase(report, standard),
                           cb_percent(report, cb_view_of(scenario, 0, k)->scored_share, 0)));
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_scenario *scenario = subject;
    facts list = {report, {.columns = 2, .alignment = "l"}};
    report->sheet.columns = 2;
    CB_CELLS(report, &report->sheet, "key", "value");
    list_places(&list, scenario);
    list_travel(&list, scenario);
    list_calls(&list, scenario);
    list_service(&list, scenario);
    list_kinds(&list, scenario);
    cb_add_text(report, CB_PARAGRAPH,
                cb_phrase(report, "%s was read as follows. Check that you recognise these figures.",
                          scenario->name));
    report->title = "How the scenario was read";
    cb_draw_map(report, scenario, 0);
    report->page_only = true;
    cb_add_text(report, CB_HEADING, "Figures");
    report->page_only = false;
    cb_add_table(report, list.grid);
    cb_put_roster(report, report->data, &scenario->roster, &scenario->city.bases);
    cb_add_roster(report, &scenario->roster, &scenario->city.bases);
    cb_state_inputs(report, scenario, true);
}

cb_status cb_report_scenario(const cb_scenario *scenario, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(scenario, error);
    return cb_document_make(scenario, compose, scenario, out, error);
}

static void compose_with_reach(cb_report *report, const void *subject) {
    compose(report, subject);
    cb_attach_reach(report, subject);
}

cb_status cb_report_geography(const cb_scenario *scenario, int with_times, int with_reach,
                              const cb_options *options, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(scenario, error);
    CB_TRY(cb_document_make(scenario, with_reach ? compose_with_reach : compose, scenario, out,
                            error));
    cb_status status = with_times ? cb_attach_times(*out, scenario, options, error) : CB_OK;
    if (status != CB_OK) {
        cb_report_free(*out);
        *out = NULL;
    }
    return status;
}
