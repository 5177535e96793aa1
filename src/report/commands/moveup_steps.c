#include "report/commands/moveup_steps.h"

#include "report/shared/wording.h"

const char *cb_node_name(cb_report *report, const cb_roads *roads, int node) {
    return roads->nodes.id ? roads->nodes.id[node] : cb_phrase(report, "%d", node + 1);
}

const char *cb_axis_name(const cb_roads *roads, int axis) {
    static const char *const names[][2] = {
        [CB_ON_GLOBE] = {"lon", "lat"},
        [CB_ON_PLANE] = {"x", "y"},
    };
    return names[roads->surface][axis];
}

static void add_row(cb_report *report, const cb_optimum *optimum, int node) {
    const cb_roads *roads = &optimum->view->scenario->city.travel.roads;
    cb_grid *steps = &report->steps;
    cb_position position = roads->nodes.position[node];
    CB_CELLS(report, steps, cb_node_name(report, roads, node), cb_exact(report, position.x),
             cb_exact(report, position.y));
    if (!roads->connected[node]) {
        CB_CELLS(report, steps, "", "", "", "", "", "", "", "");
        return;
    }
    cb_answer answer = optimum->model.answer[node];
    CB_CELLS(report, steps, cb_exact(report, answer.reward), cb_exact(report, answer.busy));
    for (cb_horizon horizon = 0; horizon < CB_HORIZONS; horizon++) {
        const cb_course *course = &optimum->under[horizon].course;
        CB_CELLS(report, steps, cb_node_name(report, roads, course->labels.at[node].next),
                 cb_node_name(report, roads, course->standby[node]),
                 cb_exact(report, course->labels.at[node].value));
    }
}

void cb_attach_steps(cb_report *report, const cb_optimum *optimum) {
    const cb_roads *roads = &optimum->view->scenario->city.travel.roads;
    CB_CELLS(report, &report->steps, "node", cb_axis_name(roads, 0), cb_axis_name(roads, 1),
             "reward", "busy", "next_call_step", "next_call_standby", "next_call_value",
             "infinite_horizon_step", "infinite_horizon_standby", "infinite_horizon_value");
    report->steps.columns = report->steps.cells.count;
    for (int node = 0; node < roads->nodes.count && !report->pool.failed; node++) {
        add_row(report, optimum, node);
    }
}
