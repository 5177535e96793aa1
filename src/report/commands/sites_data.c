#include "report/commands/sites_data.h"

#include "report/shared/wording.h"

const char *cb_coordinate_name(const cb_city *city, int axis) {
    static const char *const names[][2] = {
        [CB_ON_GLOBE] = {"lon", "lat"},
        [CB_ON_PLANE] = {"x", "y"},
    };
    return names[city->travel.surface][axis];
}

double cb_coordinate(const cb_city *city, cb_position at, int axis) {
    return (axis == 0 ? at.x : at.y) / city->unit;
}

static json_t *compared_json(cb_report *report, const cb_standard *standard,
                             const cb_compared *found, const char *kind, bool is_changed) {
    json_t *figure = cb_standard_estimate_json(standard, found->figure, kind);
    if (is_changed) {
        cb_put(report, figure, "difference",
               cb_standard_estimate_json(standard, found->change, NULL));
    }
    return figure;
}

static void put_figures(cb_report *report, json_t *object, const cb_standard *standard,
                        const cb_base_layout *layout, int index) {
    bool is_changed = layout->id != NULL;
    cb_put(report, object, "bound",
           compared_json(report, standard, &layout->bound[index], CB_BASES_ONLY, is_changed));
    cb_put(report, object, "policy",
           layout->policy
               ? compared_json(report, standard, &layout->policy[index], NULL, is_changed)
               : json_null());
}

static const char *nearest_key(const cb_scenario *scenario) {
    return cb_counts_late_calls(cb_main_measure(scenario)) ? "unreachable" : "least_value";
}

static void put_layout(cb_report *report, json_t *object, const cb_scenario *scenario,
                       const cb_base_layout *layout) {
    for (int axis = 0; layout->position && axis < 2; axis++) {
        cb_put(report, object, cb_coordinate_name(&scenario->city, axis),
               json_real(cb_coordinate(&scenario->city, *layout->position, axis)));
    }
    cb_put(report, object, nearest_key(scenario), json_real(layout->from_nearest));
    cb_put(report, object, "overloaded", json_boolean(layout->overloaded));
    put_figures(report, object, scenario->standards, layout, 0);
    if (scenario->standards[0].assumed) {
        return;
    }
    json_t *list = cb_put(report, object, "standards", json_array());
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard *standard = &scenario->standards[k];
        put_figures(report, cb_push(report, list, cb_standard_json(standard)), standard, layout, k);
    }
}

static void put_layouts(cb_report *report, json_t *list, const char *key,
                        const cb_scenario *scenario, const cb_base_layout *layouts, int count) {
    for (int k = 0; k < count; k++) {
        json_t *entry = cb_push(report, list, json_object());
        cb_put(report, entry, key, json_string(layouts[k].id));
        cb_put(report, entry, "name", json_string(layouts[k].name));
        put_layout(report, entry, scenario, &layouts[k]);
    }
}

static json_t *limit_json(cb_report *report, const cb_sites *sites) {
    const cb_addition_limit *limit = &sites->limit;
    json_t *object = json_object();
    cb_put(report, object, "added", json_integer(sites->asked));
    cb_put(report, object, nearest_key(sites->scenario), json_real(limit->from_nearest));
    cb_put(report, object, "bound",
           limit->has_bound ? cb_estimate_json(report, limit->bound, CB_BASES_ONLY) : json_null());
    return object;
}

void cb_put_sites(cb_report *report, const cb_sites *sites) {
    const cb_scenario *scenario = sites->scenario;
    json_t *data = report->data;
    cb_put(report, data, "rate", json_real(scenario->calls_an_hour));
    cb_put(report, data, "ambulances", json_integer(scenario->roster.staffing.peak));
    cb_put(report, data, "replications", json_integer(scenario->run.replications));
    cb_put(report, data, "policy_replications", json_integer(sites->policy_replications));
    cb_put(report, data, "moves", json_string(sites->instant ? "instant" : "road"));
    put_layout(report, data, scenario, &sites->present);
    put_layouts(report, cb_put(report, data, "closures", json_array()), "base", scenario,
                sites->closures, sites->closure_count);
    put_layouts(report, cb_put(report, data, "additions", json_array()), "site", scenario,
                sites->additions, sites->addition_count);
    cb_put(report, data, "limit", sites->asked > 0 ? limit_json(report, sites) : json_null());
}

static void add_compared_cells(cb_report *report, const cb_compared *found) {
    if (found) {
        cb_add_estimate_cells(report, &report->sheet, found->figure);
        cb_add_estimate_cells(report, &report->sheet, found->change);
    } else {
        CB_CELLS(report, &report->sheet, "", "", "", "", "", "");
    }
}

static void add_rows(cb_report *report, const cb_scenario *scenario, const char *change,
                     const cb_base_layout *layout) {
    cb_grid *sheet = &report->sheet;
    const cb_position *at = layout->position;
    for (int k = 0; k < scenario->standard_count; k++) {
        CB_CELLS(report, sheet, change, layout->id ? layout->id : "");
        for (int axis = 0; axis < 2; axis++) {
            CB_CELLS(report, sheet,
                     at ? cb_exact(report, cb_coordinate(&scenario->city, *at, axis)) : "");
        }
        CB_CELLS(report, sheet, scenario->standards[k].name);
        add_compared_cells(report, &layout->bound[k]);
        add_compared_cells(report, layout->policy ? &layout->policy[k] : NULL);
        CB_CELLS(report, sheet, layout->overloaded ? "true" : "false");
    }
}

void cb_tabulate_sites(cb_report *report, const cb_sites *sites) {
    static const char *const figures[] = {"bound", "bound_difference", "policy",
                                          "policy_difference"};
    const cb_scenario *scenario = sites->scenario;
    cb_grid *sheet = &report->sheet;
    CB_CELLS(report, sheet, "change", "site", cb_coordinate_name(&scenario->city, 0),
             cb_coordinate_name(&scenario->city, 1), "standard");
    for (size_t k = 0; k < CB_COUNT(figures); k++) {
        CB_CELLS(report, sheet, figures[k], cb_phrase(report, "%s_ci95_low", figures[k]),
                 cb_phrase(report, "%s_ci95_high", figures[k]));
    }
    CB_CELLS(report, sheet, "overloaded");
    sheet->columns = sheet->cells.count;
    add_rows(report, scenario, "none", &sites->present);
    for (int k = 0; k < sites->closure_count; k++) {
        add_rows(report, scenario, "close", &sites->closures[k]);
    }
    for (int k = 0; k < sites->addition_count; k++) {
        add_rows(report, scenario, "add", &sites->additions[k]);
    }
}
