/* Demand is gathered into cells, so the picture stays small however many points there are. */
#include <math.h>

#include "report/document/formats.h"
#include "report/shared/figures.h"
#include "report/shared/wording.h"
#include "scenario/mean_cost.h"

enum {
    HEIGHT = 520,
    MARGIN = 16,
    CELL = 8,
    COLUMNS = CB_FIGURE_WIDTH / CELL + 1,
    CELLS = COLUMNS * (HEIGHT / CELL + 1)
};

typedef struct {
    cb_position centre;
    double squeeze; /* of longitude */
    double scale;
    cb_surface surface;
} projection;

static projection fit(const cb_scenario *scenario) {
    const cb_places *lists[] = {&scenario->city.demand, &scenario->city.bases};
    cb_surface surface = scenario->city.travel.surface;
    /* Longitudes count from one place, so that the date line does not cut the map. */
    double origin = scenario->city.demand.position[0].x;
    cb_position low = {INFINITY, INFINITY};
    cb_position high = {-INFINITY, -INFINITY};
    for (size_t list = 0; list < CB_COUNT(lists); list++) {
        for (int k = 0; lists[list]->position && k < lists[list]->count; k++) {
            if (cb_is_closed(&scenario->city, lists[list], k)) {
                continue;
            }
            cb_position at = lists[list]->position[k];
            at.x = origin + cb_east_of(surface, origin, at.x);
            low = (cb_position){cb_min(low.x, at.x), cb_min(low.y, at.y)};
            high = (cb_position){cb_max(high.x, at.x), cb_max(high.y, at.y)};
        }
    }
    cb_position centre = {(low.x + high.x) / 2, (low.y + high.y) / 2};
    double squeeze = surface == CB_ON_GLOBE ? cos(centre.y * M_PI / 180) : 1;
    double across = (CB_FIGURE_WIDTH - 2 * MARGIN) / ((high.x - low.x) * squeeze + 1e-9);
    return (projection){centre, squeeze,
                        cb_min(across, (HEIGHT - 2 * MARGIN) / (high.y - low.y + 1e-9)), surface};
}

static cb_position project(projection map, cb_position at) {
    return (cb_position){CB_FIGURE_WIDTH / 2.0 +
                             cb_east_of(map.surface, map.centre.x, at.x) * map.squeeze * map.scale,
                         HEIGHT / 2.0 - (at.y - map.centre.y) * map.scale};
}

typedef struct {
    double demand;
    double beyond;
} cell;

static double gather(const cb_view *view, projection map, cell *cells) {
    double most = 0;
    for (int point = 0; point < view->scenario->city.demand.count; point++) {
        cb_position at = project(map, view->scenario->city.demand.position[point]);
        cell *here = &cells[(int)(at.y / CELL) * COLUMNS + (int)(at.x / CELL)];
        double beyond = cb_late_chance(&view->standard->measure, point,
                                       cb_least_response(&view->period->workload, point));
        here->demand += view->scored[point];
        here->beyond += beyond * view->scored[point];
        most = cb_max(most, here->demand);
    }
    return most;
}

static void draw_demand(cb_text *svg, const cell *cells, double most) {
    for (int k = 0; k < CELLS; k++) {
        int x = k % COLUMNS * CELL + CELL / 2;
        int y = k / COLUMNS * CELL + CELL / 2;
        double size = 1.2 + 4 * sqrt(cells[k].demand / (most + 1e-300));
        if (cells[k].beyond > cells[k].demand / 2) {
            cb_text_printf(svg,
                           "<path d=\"M%.1f %.1fl%.1f %.1fm0 %.1fl%.1f %.1f\" stroke=\"#a33000\" "
                           "stroke-width=\"1.3\"/>\n",
                           x - size, y - size, 2 * size, 2 * size, -2 * size, -2 * size, 2 * size);
        } else if (cells[k].demand > 0) {
            cb_text_printf(svg, "<circle cx=\"%d\" cy=\"%d\" r=\"%.1f\" fill=\"#9db5cd\"/>\n", x, y,
                           size);
        }
    }
}

/* The period that leaves the most out of reach. */
static const cb_view *worst_view(const cb_scenario *scenario, int standard) {
    const cb_view *worst = cb_view_of(scenario, 0, standard);
    double most = 0;
    for (int period = 0; period < scenario->week->periods; period++) {
        const cb_view *view = cb_view_of(scenario, period, standard);
        double beyond = cb_view_unreachable(view);
        worst = beyond > most ? view : worst;
        most = cb_max(beyond, most);
    }
    return worst;
}

void cb_draw_map(cb_report *report, const cb_scenario *scenario, int standard) {
    const cb_view *view = worst_view(scenario, standard);
    cell *cells = view->scenario->city.demand.position ? CB_NEW(&report->pool, cell, CELLS) : NULL;
    if (!cells) {
        return;
    }
    projection map = fit(scenario);
    cb_text svg = {0};
    cb_text_add(&svg, "<h2>Map</h2>\n");
    cb_figure_open(&svg, HEIGHT);
    draw_demand(&svg, cells, gather(view, map, cells));
    for (int base = 0;
         view->scenario->city.bases.position && base < view->scenario->city.bases.count; base++) {
        if (!cb_base_is_open(&scenario->city, base)) {
            continue;
        }
        cb_position at = project(map, view->scenario->city.bases.position[base]);
        cb_text_printf(&svg,
                       "<path d=\"M%.1f %.1fl7 12h-14z\" fill=\"#000\" stroke=\"#fff\"><title>",
                       at.x, at.y - 7);
        cb_add_escaped(&svg, view->scenario->city.bases.name[base]);
        cb_text_add(&svg, "</title></path>\n");
    }
    const char *when = view->scenario->week->periods > 1
                           ? cb_phrase(report, " in the period '%s'", view->period->name)
                           : "";
    cb_figure_close(report, &svg,
                    cb_phrase(report,
                              "Demand (discs, by size), demand that no base %sreaches within %s%s "
                              "(crosses), and the bases of %s (triangles).",
                              cb_times_are_fixed(scenario) ? "" : "usually ",
                              cb_limit_phrase(report, &view->standard->measure), when,
                              view->scenario->city.bases.file));
}
