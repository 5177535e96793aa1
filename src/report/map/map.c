#include "report/map/map.h"

#include "base/number.h"
#include "report/map/demand.h"
#include "report/map/legend.h"
#include "report/map/main_roads.h"
#include "report/map/zones.h"
#include "report/shared/wording.h"

/* More bases or hospitals than this have small markers and no names. */
enum {
    MOST_NAMED = 80
};

typedef struct {
    cb_pool pool;
    const cb_view *view;
    cb_map_frame frame;
    cb_drawing drawing;
    cb_legend legend;
    cb_map_mark *marks; /* the caller's, then the hospitals, then the bases */
    int mark_count;
    int given_count; /* the caller's */
    int of_kind[CB_MARKERS];
    cb_demand_drawn demand;
    int unnamed; /* places and zones */
    int outside; /* hospitals */
} map;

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

static void add_mark(map *city_map, cb_map_mark mark) {
    city_map->marks[city_map->mark_count++] = mark;
    city_map->of_kind[mark.marker]++;
}

static bool is_marked(const cb_map_marks *given, cb_position at) {
    for (int k = 0; k < given->count; k++) {
        if (given->list[k].at.x == at.x && given->list[k].at.y == at.y) {
            return true;
        }
    }
    return false;
}

static void list_marks(map *city_map, const cb_city *city, const cb_map_marks *given) {
    const cb_places *hospitals = &city->hospitals;
    const cb_places *bases = &city->bases;
    for (int k = 0; k < given->count; k++) {
        add_mark(city_map, given->list[k]);
    }
    for (int k = 0; hospitals->position && k < hospitals->count; k++) {
        add_mark(city_map,
                 (cb_map_mark){hospitals->position[k], hospitals->name[k], CB_MARK_HOSPITAL});
    }
    for (int k = 0; bases->position && k < bases->count; k++) {
        if (cb_base_is_open(city, k) && !is_marked(given, bases->position[k])) {
            add_mark(city_map, (cb_map_mark){bases->position[k], bases->name[k], CB_MARK_BASE});
        }
    }
}

static bool is_one_of_many(const map *city_map, const cb_map_mark *mark) {
    return city_map->of_kind[mark->marker] > MOST_NAMED;
}

/* Bases are often at hospitals, so there the hospital's marker moves aside to leave both in view.
 */
static cb_position point_of(const map *city_map, const cb_map_mark *mark) {
    cb_position at = cb_project(&city_map->frame, mark->at);
    for (int k = 0; mark->marker == CB_MARK_HOSPITAL && k < city_map->mark_count; k++) {
        const cb_map_mark *other = &city_map->marks[k];
        cb_position there = cb_project(&city_map->frame, other->at);
        if (other->marker != CB_MARK_HOSPITAL && !is_one_of_many(city_map, other) &&
            cb_straight_distance(CB_ON_PLANE, at, there) < 12) {
            return (cb_position){there.x + (at.x < there.x ? -13 : 13), at.y};
        }
    }
    return at;
}

static void draw_markers(map *city_map, cb_map_labels *labels, const cb_map_marks *given) {
    for (int k = city_map->mark_count - 1; k >= 0; k--) {
        const cb_map_mark *mark = &city_map->marks[k];
        cb_position at = point_of(city_map, mark);
        if (!cb_frame_holds(&city_map->frame, at)) {
            city_map->outside++;
            continue;
        }
        double radius = is_one_of_many(city_map, mark) ? 4 : 7;
        const char *meaning = given->meaning[mark->marker];
        cb_draw_marker(&city_map->drawing, mark->marker, at, radius);
        cb_keep_clear(labels, at, radius);
        city_map->legend.markers[mark->marker] =
            meaning ? meaning : cb_marker_meaning(mark->marker);
    }
}

static void label_marks(map *city_map, cb_map_labels *labels) {
    for (int k = 0; k < city_map->mark_count; k++) {
        const cb_map_mark *mark = &city_map->marks[k];
        cb_position at = point_of(city_map, mark);
        bool is_hospital = mark->marker == CB_MARK_HOSPITAL;
        cb_font font = {.part = "place",
                        .colour = is_hospital ? CB_DARK : CB_BLACK,
                        .size = 11,
                        .bold = k < city_map->given_count,
                        .italic = is_hospital,
                        .halo = true};
        if (mark->label && cb_frame_holds(&city_map->frame, at)) {
            city_map->unnamed +=
                is_one_of_many(city_map, mark) || !cb_label_beside(labels, at, font, mark->label);
        }
    }
}

static const char *reach_sentence(cb_report *report, const map *city_map) {
    const cb_view *view = city_map->view;
    const char *limit = cb_limit_phrase(report, &view->standard->measure);
    const char *usually = cb_times_are_fixed(view->scenario) ? "" : "usually ";
    const char *when = view->scenario->week->periods > 1
                           ? cb_phrase(report, " in the period '%s'", view->period->name)
                           : "";
    const char *which = city_map->demand.any_unjudged
                            ? " Only the calls that are held to that time are tested."
                            : "";
    return cb_phrase(report,
                     "%s where no base %sreaches most calls within %s%s, even with an ambulance "
                     "free.%s",
                     city_map->demand.any_beyond ? "Crosses mark the areas"
                                                 : "There are no crosses, which would mark areas",
                     usually, limit, when, which);
}

static const char *caption_of(cb_report *report, const map *city_map) {
    const char *text =
        cb_phrase(report, "Where the calls are. %s", reach_sentence(report, city_map));
    if (city_map->legend.border && !city_map->view->scenario->city.zone_map) {
        text = cb_phrase(report, "%s Borders are estimated from the zones of the calls.", text);
    }
    if (city_map->unnamed > 0) {
        text = cb_phrase(report, "%s There is no room for %s.", text,
                         cb_counted(report, (unsigned)city_map->unnamed, "name"));
    }
    if (city_map->outside > 0) {
        text = cb_phrase(report, "%s The map leaves out %s.", text,
                         cb_counted(report, (unsigned)city_map->outside, "distant hospital"));
    }
    return text;
}

static void draw_layers(map *city_map, const cb_city *city, const cb_map_marks *given) {
    cb_drawing *drawing = &city_map->drawing;
    const cb_map_frame *frame = &city_map->frame;
    cb_pool *pool = &city_map->pool;
    cb_legend *legend = &city_map->legend;
    cb_use_pen(drawing, (cb_pen){.part = "frame", .stroke = CB_GREY, .width = 1});
    cb_draw_box(drawing, 0.5, 0.5, CB_FIGURE_WIDTH - 1, frame->height - 1);
    city_map->demand = cb_draw_demand(drawing, frame, city_map->view, pool);
    legend->road = cb_draw_main_roads(drawing, frame, city, pool) ? "Main road" : NULL;
    const cb_zone_raster *zones = cb_zone_raster_new(frame, city, pool);
    legend->border =
        zones && cb_draw_zone_borders(drawing, zones, pool) ? "Border of a zone" : NULL;
    cb_map_labels labels = {.drawing = drawing, .frame = frame, .pool = pool};
    draw_markers(city_map, &labels, given);
    label_marks(city_map, &labels);
    city_map->unnamed += zones ? cb_label_zones(&labels, zones) : 0;
}

static void draw(cb_report *report, map *city_map, const cb_map_marks *given) {
    const cb_city *city = &city_map->view->scenario->city;
    list_marks(city_map, city, given);
    city_map->frame = cb_fit_frame(city, city_map->marks, city_map->mark_count);
    city_map->drawing = cb_drawing_open(report, "Map", city_map->frame.height + CB_LEGEND_HEIGHT);
    draw_layers(city_map, city, given);
    if (city_map->demand.any_beyond) {
        city_map->legend.beyond = cb_phrase(
            report, "Beyond %s", cb_duration(report, city_map->view->standard->measure.within));
    }
    city_map->legend.has_scale = !city->lacks_unit;
    if (city->travel.roads.from_osm) {
        city_map->legend.credit = "Roads © OpenStreetMap contributors";
    }
    cb_draw_legend(&city_map->drawing, &city_map->frame, &city_map->legend);
    cb_drawing_close(&city_map->drawing, caption_of(report, city_map));
}

void cb_draw_marked_map(cb_report *report, const cb_scenario *scenario, int standard,
                        const cb_map_marks *marks) {
    const cb_city *city = &scenario->city;
    if (!city->demand.position || scenario->mapless) {
        return;
    }
    map city_map = {.view = worst_view(scenario, standard), .given_count = marks->count};
    city_map.marks = CB_NEW(&city_map.pool, cb_map_mark,
                            marks->count + city->hospitals.count + city->bases.count);
    if (city_map.marks) {
        draw(report, &city_map, marks);
    }
    report->pool.failed |= city_map.pool.failed;
    cb_pool_release(&city_map.pool);
}

void cb_draw_map(cb_report *report, const cb_scenario *scenario, int standard) {
    cb_draw_marked_map(report, scenario, standard, &(cb_map_marks){0});
}
