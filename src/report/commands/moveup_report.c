#include "report/commands/moveup_steps.h"
#include "report/commands/reports.h"
#include "report/shared/wording.h"

enum {
    PLACES_SHOWN = 5
};

static const struct {
    const char *key;
    const char *title;
} horizons[CB_HORIZONS] = {
    [CB_NEXT_CALL] = {"next_call", "The next call"},
    [CB_INFINITE_HORIZON] = {"infinite_horizon", "The long run (infinite horizon)"},
};

typedef struct {
    const cb_optimum *optimum;
    bool keep_steps;
} result;

/* One model's part of the report. */
typedef struct {
    cb_report *report;
    const cb_optimum *optimum;
    cb_horizon horizon;
    cb_grid policies;
} section;

static double calls_in_time_an_hour(const cb_optimum *optimum, cb_answer mean) {
    return 60 * cb_reward_rate(&optimum->model, mean) * optimum->view->scored_share;
}

static double share_in_time(const cb_optimum *optimum, cb_answer mean) {
    return cb_reward_rate(&optimum->model, mean) / optimum->model.rate;
}

static double share_lost(const cb_optimum *optimum, cb_answer mean) {
    return mean.busy / (1 / optimum->model.rate + mean.busy);
}

static void put_node(cb_report *report, json_t *object, const cb_roads *roads, int node) {
    cb_put(report, object, "node", json_string(cb_node_name(report, roads, node)));
    cb_put(report, object, cb_axis_name(roads, 0), json_real(roads->nodes.position[node].x));
    cb_put(report, object, cb_axis_name(roads, 1), json_real(roads->nodes.position[node].y));
    cb_put(report, object, "access", json_boolean(roads->has_access[node]));
}

static const char *node_phrase(cb_report *report, const cb_roads *roads, int node) {
    cb_position position = roads->nodes.position[node];
    int decimals = roads->surface == CB_ON_GLOBE ? 5 : 2;
    return cb_phrase(report, "node %s (%.*f, %.*f)%s", cb_node_name(report, roads, node), decimals,
                     position.x, decimals, position.y,
                     roads->has_access[node] ? "" : ", on a motorway");
}

/* `home` is the node that the policy returns to, or -1. */
static void add_policy(section *part, json_t *object, const char *name, const char *label,
                       int home) {
    cb_report *report = part->report;
    const cb_optimum *optimum = part->optimum;
    const cb_roads *roads = &optimum->view->scenario->city.travel.roads;
    cb_answer mean = home < 0 ? optimum->under[part->horizon].course.mean : optimum->homing[home];
    bool long_run = part->horizon == CB_INFINITE_HORIZON;
    double reward = long_run ? calls_in_time_an_hour(optimum, mean) : mean.reward;
    cb_put(report, object, "reward", json_real(reward));
    if (long_run) {
        cb_put(report, object, "in_time", json_real(share_in_time(optimum, mean)));
        cb_put(report, object, "lost", json_real(share_lost(optimum, mean)));
    }
    if (home >= 0) {
        put_node(report, object, roads, home);
    }
    CB_CELLS(report, &part->policies, label,
             cb_percent(report, long_run ? share_in_time(optimum, mean) : reward, 2));
    if (long_run) {
        CB_CELLS(report, &part->policies, cb_phrase(report, "%#.4g", reward));
    }
    CB_CELLS(report, &report->sheet, horizons[part->horizon].key, name, cb_exact(report, reward),
             home < 0 ? "" : cb_node_name(report, roads, home));
}

static void compare_policies(section *part, json_t *object) {
    cb_report *report = part->report;
    const cb_view *view = part->optimum->view;
    const cb_solution *solution = &part->optimum->under[part->horizon];
    bool long_run = part->horizon == CB_INFINITE_HORIZON;
    part->policies = (cb_grid){.columns = 2 + long_run, .alignment = "lr", .has_header = true};
    CB_CELLS(report, &part->policies, "Policy", "In time");
    if (long_run) {
        CB_CELLS(report, &part->policies, "Per hour");
    }
    add_policy(part, object, "optimal", "Optimal moves", -1);

    const char *home = node_phrase(report, &view->scenario->city.travel.roads, solution->best_home);
    add_policy(part, cb_put(report, object, "return_to_node", json_object()), "return_to_node",
               cb_phrase(report, "Return to the best place, %s", home), solution->best_home);

    int base = solution->best_base;
    json_t *entry = cb_put(report, object, "return_to_base", json_object());
    cb_put(report, entry, "base", json_string(view->scenario->city.bases.id[base]));
    add_policy(
        part, entry, "return_to_base",
        cb_phrase(report, "Return to the best base, %s", view->scenario->city.bases.name[base]),
        view->scenario->city.bases.access[base].node);
    cb_add_table(report, part->policies);
}

static void list_places(const section *part, json_t *object) {
    cb_report *report = part->report;
    const cb_roads *roads = &part->optimum->view->scenario->city.travel.roads;
    const cb_solution *solution = &part->optimum->under[part->horizon];
    json_t *list = cb_put(report, object, "standby", json_array());
    cb_grid grid = {.columns = 3, .alignment = "lr", .has_header = true};
    CB_CELLS(report, &grid, "Standby place", "Chosen after", "Reaches in time");
    int shown = 0;
    for (int k = 0; k < solution->place_count; k++) {
        const cb_standby *place = &solution->places[k];
        json_t *entry = cb_push(report, list, json_object());
        put_node(report, entry, roads, place->node);
        cb_put(report, entry, "share", json_real(place->share));
        cb_put(report, entry, "reward", json_real(place->reward));
        if (k < PLACES_SHOWN && place->share > 0) {
            CB_CELLS(report, &grid, node_phrase(report, roads, place->node),
                     cb_phrase(report, "%s of calls", cb_percent(report, place->share, 1)),
                     cb_percent(report, place->reward, 2));
            shown++;
        }
    }
    cb_add_table(report, grid);
    if (shown < solution->place_count) {
        cb_add_text(
            report, CB_PARAGRAPH,
            cb_phrase(report, "--format json lists all %s.",
                      cb_counted(report, (unsigned)solution->place_count, "standby place")));
    }
}

static void summarise(cb_report *report, const cb_optimum *optimum) {
    const cb_view *view = optimum->view;
    cb_answer mean = optimum->under[CB_INFINITE_HORIZON].course.mean;
    const char *lost = cb_percent(report, share_lost(optimum, mean), 1);
    cb_add_text(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "%s: in the model below, at %s, one ambulance that has just come free can reach "
                  "the next call in "
                  "time with a chance of %s. In the long run it can reach %s of calls in time, "
                  "and %s are lost because it is busy.",
                  view->scenario->name, cb_rate_phrase(report, view->scenario->calls_an_hour),
                  cb_percent(report, optimum->under[CB_NEXT_CALL].course.mean.reward, 1),
                  cb_percent(report, share_in_time(optimum, mean), 1), lost));
    if (optimum->model.rate * mean.busy >= 1) {
        cb_warn(report, cb_phrase(report,
                                  "%s are more than one ambulance can serve, so this model loses "
                                  "%s of them. For a lighter load, try --set calls.rate=%.2g/h",
                                  cb_rate_phrase(report, view->scenario->calls_an_hour), lost,
                                  0.5 * 60 / mean.busy));
    }
}

static void compose(cb_report *report, const void *subject) {
    const result *found = subject;
    const cb_view *view = found->optimum->view;
    cb_put(report, report->data, "rate", json_real(view->scenario->calls_an_hour));
    cb_put(report, report->data, "threshold", json_real(view->standard->measure.within));
    cb_put(report, report->data, "period",
           view->scenario->week->periods > 1 ? json_string(view->period->name) : json_null());
    report->sheet.columns = 4;
    CB_CELLS(report, &report->sheet, "model", "policy", "reward", "node");
    summarise(report, found->optimum);
    for (cb_horizon horizon = 0; horizon < CB_HORIZONS; horizon++) {
        section part = {.report = report, .optimum = found->optimum, .horizon = horizon};
        json_t *object = cb_put(report, report->data, horizons[horizon].key, json_object());
        cb_add_text(report, CB_HEADING, horizons[horizon].title);
        compare_policies(&part, object);
        list_places(&part, object);
    }
    size_t first = report->block_count;
    cb_state_moveup_assumptions(report, view);
    json_t *assumptions = cb_put(report, report->data, "assumptions", json_array());
    for (size_t k = first; k < report->block_count; k++) {
        if (report->blocks[k].kind == CB_ITEM) {
            cb_push(report, assumptions, json_string(report->blocks[k].text));
        }
    }
    if (found->keep_steps) {
        cb_attach_steps(report, found->optimum);
    }
}

cb_status cb_moveup_report(const cb_optimum *optimum, bool keep_steps, cb_report **out,
                           cb_error *error) {
    result found = {optimum, keep_steps};
    return cb_document_make(optimum->view->scenario, compose, &found, out, error);
}
