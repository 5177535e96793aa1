/* Writes each row of the demand table as a GeoJSON feature, with how well the bases reach it. */
#include <math.h>

#include "report/commands/attachments.h"
#include "scenario/mean_cost.h"

typedef struct {
    cb_report *report;
    const cb_scenario *scenario;
    double period_shares[CB_MOST_PERIODS];
} writing;

/* The point of the first priority that a standard scores in a row, or -1. */
static int scored_point(const cb_scenario *scenario, const cb_standard *standard, int row) {
    const cb_city *city = &scenario->city;
    for (int point = row; point < city->demand.count; point += city->demand_rows) {
        if (cb_standard_scores(standard, point)) {
            return point;
        }
    }
    return -1;
}

/* A workload has its closed bases behind all the open ones. */
static void put_nearest(const writing *job, json_t *properties, int row) {
    const cb_scenario *scenario = job->scenario;
    int scored = scored_point(scenario, scenario->standards, row);
    const double *response =
        cb_responses_to(&scenario->periods[0].workload, scored < 0 ? row : scored);
    int nearest = 0;
    for (int base = 1; base < scenario->city.bases.count; base++) {
        nearest = response[base] < response[nearest] ? base : nearest;
    }
    cb_put(job->report, properties, "nearest_base", json_string(scenario->city.bases.id[nearest]));
    cb_put(job->report, properties, "minutes", json_real(response[nearest]));
}

static int bases_in_reach(const cb_scenario *scenario, const cb_measure *measure, int point) {
    const double *response = cb_responses_to(&scenario->periods[0].workload, point);
    double delay = cb_delay_on_clock(measure, cb_priority_of(scenario, point)->delay.mean);
    int count = 0;
    for (int base = 0; base < scenario->city.bases.count; base++) {
        count += cb_base_is_open(&scenario->city, base) &&
                 !cb_exceeds(response[base], measure->within - delay);
    }
    return count;
}

/* A row's share of all calls that a standard scores there, and of those that are sure to be late.
 */
typedef struct {
    double scored;
    double late;
} row_shares;

static row_shares shares_of(const writing *job, const cb_standard *standard, int row) {
    const cb_city *city = &job->scenario->city;
    row_shares sum = {0};
    for (int period = 0; period < job->scenario->week->periods; period++) {
        const cb_workload *workload = &job->scenario->periods[period].workload;
        for (int point = row; point < city->demand.count; point += city->demand_rows) {
            double share = job->period_shares[period] * workload->weight[point];
            if (share > 0 && cb_standard_scores(standard, point)) {
                double least = cb_least_response(workload, point);
                sum.scored += share;
                sum.late += share * cb_late_chance(&standard->measure, point, least);
            }
        }
    }
    return sum;
}

/* A GIS wants flat properties, so those of a further standard end in its name. */
static void put_standard(const writing *job, json_t *properties, int index, int row) {
    const cb_standard *standard = &job->scenario->standards[index];
    int point = standard->on_mean ? -1 : scored_point(job->scenario, standard, row);
    row_shares shares = point < 0 ? (row_shares){0} : shares_of(job, standard, row);
    const struct {
        const char *key;
        json_t *value;
    } figures[] = {
        {"bases_in_reach",
         point < 0 ? json_null()
                   : json_integer(bases_in_reach(job->scenario, &standard->measure, point))},
        {"unreachable", shares.scored > 0 ? json_real(shares.late / shares.scored) : json_null()},
    };
    for (size_t k = 0; k < CB_COUNT(figures); k++) {
        const char *key = figures[k].key;
        cb_put(job->report, properties,
               index == 0 ? key : cb_phrase(job->report, "%s_%s", key, standard->name),
               figures[k].value);
    }
}

static bool has_degrees(const cb_city *city) {
    return city->demand.position && city->travel.surface == CB_ON_GLOBE;
}

/* RFC 7946 allows only longitude and latitude in a geometry, so x and y become properties. */
static void put_position(const writing *job, json_t *feature, json_t *properties, int row) {
    const cb_city *city = &job->scenario->city;
    cb_position at = city->demand.position ? city->demand.position[row] : (cb_position){NAN, NAN};
    bool is_known = isfinite(at.x) && isfinite(at.y);
    cb_put(job->report, feature, "geometry",
           is_known && has_degrees(city)
               ? json_pack("{ss s[ff]}", "type", "Point", "coordinates", remainder(at.x, 360), at.y)
               : json_null());
    if (is_known && !has_degrees(city)) {
        cb_put(job->report, properties, city->lacks_unit ? "x" : "x_km", json_real(at.x));
        cb_put(job->report, properties, city->lacks_unit ? "y" : "y_km", json_real(at.y));
    }
}

static json_t *feature_of(const writing *job, int row) {
    const cb_city *city = &job->scenario->city;
    json_t *feature = json_pack("{ss}", "type", "Feature");
    json_t *properties =
        cb_put(job->report, feature, "properties",
               json_pack("{ss ss ss? sf}", "id", city->demand.id[row], "name",
                         city->demand.name[row], "zone", city->zone ? city->zone[row] : NULL,
                         "weight", city->weight[row] * city->total_weight));
    put_nearest(job, properties, row);
    for (int standard = 0; standard < job->scenario->standard_count; standard++) {
        put_standard(job, properties, standard, row);
    }
    put_position(job, feature, properties, row);
    return feature;
}

static int collect(const char *bytes, size_t length, void *context) {
    cb_text *text = context;
    cb_text_append(text, bytes, length);
    return text->failed ? -1 : 0;
}

void cb_attach_reach(cb_report *report, const cb_scenario *scenario) {
    const cb_city *city = &scenario->city;
    writing job = {.report = report, .scenario = scenario};
    cb_period_shares(scenario->week, scenario->run.horizon, job.period_shares);
    if (!has_degrees(city)) {
        cb_warn(report, "The demand points have no longitude and latitude, so the features of the "
                        "reach have no geometry. Join them to your own layer by their id.");
    }
    cb_text text = {0};
    cb_text_add(&text, "{\"type\": \"FeatureCollection\", ");
    if (city->travel.roads.from_osm) {
        cb_text_printf(&text, "\"attribution\": \"%s\", ", CB_OSM_CREDIT);
    }
    cb_text_add(&text, "\"features\": [\n");
    for (int row = 0; row < city->demand_rows; row++) {
        json_t *feature = feature_of(&job, row);
        text.failed |= json_dump_callback(feature, collect, &text,
                                          JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15)) != 0;
        json_decref(feature);
        cb_text_add(&text, row + 1 < city->demand_rows ? ",\n" : "\n");
    }
    cb_text_add(&text, "]}\n");
    report->reach = cb_attached_text(report, &text);
}
