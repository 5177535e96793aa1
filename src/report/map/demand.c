#include "report/map/demand.h"

#include <math.h>

#include "base/number.h"
#include "scenario/mean_cost.h"

enum {
    CELL = 10,
    COLUMNS = CB_FIGURE_WIDTH / CELL + 1
};

const cb_pen cb_demand_pen = {.part = "demand", .fill = CB_LIGHT};
const cb_pen cb_beyond_pen = {.part = "beyond", .stroke = CB_RUST, .width = 1.2};

typedef struct {
    double calls;
    double judged;
    double beyond;
    cb_position sum; /* of the calls' points */
} cell;

static bool is_judged(const cb_view *view, int point) {
    const cb_scenario *scenario = view->scenario;
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_standard *other = &scenario->standards[k];
        bool is_alike = other == view->standard ||
                        cb_count_late_alike(&other->measure, &view->standard->measure);
        if (is_alike && cb_standard_scores(other, point)) {
            return true;
        }
    }
    return false;
}

static void add_point(cell *cells, const cb_map_frame *frame, const cb_view *view, int point) {
    const cb_city *city = &view->scenario->city;
    cb_position at = cb_project(frame, city->demand.position[point]);
    if (!cb_frame_holds(frame, at)) {
        return;
    }
    cell *here = &cells[(int)(at.y / CELL) * COLUMNS + (int)(at.x / CELL)];
    double calls = view->period->row_weight[point % city->demand_rows] *
                   cb_priority_of(view->scenario, point)->share;
    here->calls += calls;
    here->sum = (cb_position){here->sum.x + calls * at.x, here->sum.y + calls * at.y};
    if (is_judged(view, point)) {
        here->judged += calls;
        here->beyond += calls * cb_late_chance(&view->standard->measure, point,
                                               cb_least_response(&view->period->workload, point));
    }
}

void cb_draw_cross(cb_drawing *drawing, cb_position at, double radius) {
    cb_position points[] = {{at.x - radius, at.y - radius},
                            {at.x + radius, at.y + radius},
                            at,
                            {at.x + radius, at.y - radius},
                            {at.x - radius, at.y + radius}};
    cb_draw_line(drawing, points, (int)CB_COUNT(points));
}

static bool is_beyond(const cell *here) {
    return here->beyond > here->judged / 2;
}

static cb_position centre_of(const cell *here) {
    return (cb_position){round(here->sum.x / here->calls), round(here->sum.y / here->calls)};
}

cb_demand_drawn cb_draw_demand(cb_drawing *drawing, const cb_map_frame *frame, const cb_view *view,
                               cb_pool *pool) {
    cb_demand_drawn drawn = {0};
    int count = COLUMNS * ((int)(frame->height / CELL) + 1);
    cell *cells = CB_NEW(pool, cell, count);
    if (!cells) {
        return drawn;
    }
    for (int point = 0; point < view->scenario->city.demand.count; point++) {
        add_point(cells, frame, view, point);
    }
    double most = 0;
    for (int k = 0; k < count; k++) {
        most = cb_max(most, cells[k].calls);
        drawn.any_beyond |= is_beyond(&cells[k]);
        drawn.any_unjudged |= cells[k].judged < cells[k].calls;
    }
    cb_use_pen(drawing, cb_demand_pen);
    for (const cell *here = cells; here < cells + count; here++) {
        if (here->calls > 0 && !is_beyond(here)) {
            cb_draw_circle(drawing, centre_of(here), 1.3 + 5 * sqrt(here->calls / most));
        }
    }
    cb_use_pen(drawing, cb_beyond_pen);
    for (const cell *here = cells; here < cells + count; here++) {
        if (is_beyond(here)) {
            cb_draw_cross(drawing, centre_of(here), 1.6 + 4 * sqrt(here->calls / most));
        }
    }
    return drawn;
}
