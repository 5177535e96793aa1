#include "io/scenario/places/destinations_reader.h"

#include <string.h>
#include <strings.h>

#include "io/scenario/places/places_reader.h"

/* An origin is a demand point or a zone. Zones are numbered after the points. */
typedef struct {
    const cb_table *table;
    int from_column;
    int hospital_column;
    int share_column;

    cb_names points;
    cb_names zones;
    cb_names hospitals;
    int *zone_of;   /* each point, or -1 */
    int *zone_size; /* in points */

    int *origin_of; /* each row of the table */
    cb_destinations *of_origin;
} reading;

/* Zones that differ in letter case alone are one, as they are for standards. */
static cb_status index_zones(reading *work, const cb_source *demand, const char *const *zone,
                             cb_pool *pool, cb_error *error) {
    work->zone_of = CB_NEW(pool, int, demand->table.rows);
    work->zone_size = CB_NEW(pool, int, demand->table.rows);
    CB_TRY(cb_names_init(&work->zones, pool, (size_t)demand->table.rows, error));
    for (int point = 0; point < demand->table.rows; point++) {
        const char *name = zone ? zone[point] : "";
        work->zone_of[point] = -1;
        if (*name) {
            int known = cb_names_find_any_case(&work->zones, name);
            work->zone_of[point] = known >= 0 ? known : cb_names_add(&work->zones, name);
            work->zone_size[work->zone_of[point]]++;
        }
    }
    return CB_OK;
}

static int find_after(const cb_names *names, const char *prefix, const char *text) {
    size_t length = strlen(prefix);
    return strncasecmp(text, prefix, length) == 0 ? cb_names_find_any_case(names, text + length)
                                                  : -1;
}

static cb_status read_origin(reading *work, int row, cb_error *error) {
    const char *text = cb_cell(work->table, row, work->from_column);
    int zone = cb_names_find_any_case(&work->zones, text);
    int point = (zone < 0 ? cb_names_find_any_case : cb_names_find)(&work->points, text);
    if (point >= 0 && zone >= 0 && (work->zone_of[point] != zone || work->zone_size[zone] > 1)) {
        return CB_REJECT(error, cb_row_origin(work->table, row),
                         "'%.60s' is both a demand point and a zone; expected 'point:%.60s' or "
                         "'zone:%.60s'",
                         text, text, text);
    }
    if (point < 0 && zone < 0) {
        point = find_after(&work->points, "point:", text);
        zone = find_after(&work->zones, "zone:", text);
    }
    if (point < 0 && zone < 0) {
        return cb_reject_cell(work->table, row, work->from_column,
                              "the id of a demand point, or a zone of the demand table", error);
    }
    work->origin_of[row] = point >= 0 ? point : work->points.count + zone;
    work->of_origin[work->origin_of[row]].count++;
    return CB_OK;
}

static cb_status add_destination(const reading *work, int row, cb_error *error) {
    static const cb_range range = {0, 1e100, "a number or a percentage, zero or more"};
    const cb_table *table = work->table;
    cb_destinations *list = &work->of_origin[work->origin_of[row]];
    const char *name = cb_cell(table, row, work->hospital_column);
    int hospital = cb_names_find_any_case(&work->hospitals, name);
    if (hospital < 0) {
        return cb_reject_cell(table, row, work->hospital_column, "the id of a hospital", error);
    }
    for (int k = 0; k < list->count; k++) {
        if (list->hospital[k] == hospital) {
            return CB_REJECT(
                error, cb_row_origin(table, row),
                "'%.80s' goes to '%.80s' on an earlier line too; expected each pair once",
                cb_cell(table, row, work->from_column), name);
        }
    }
    list->hospital[list->count] = hospital;
    return cb_cell_share(table, row, work->share_column, range, &list->share[list->count++], error);
}

/* Leaves out the hospitals of share 0. */
static cb_status normalise(const reading *work, int row, cb_error *error) {
    cb_destinations *list = &work->of_origin[work->origin_of[row]];
    double total = 0;
    for (int k = 0; k < list->count; k++) {
        total += list->share[k];
    }
    if (total == 0) {
        return CB_REJECT(error, cb_row_origin(work->table, row),
                         "every share of '%.80s' is 0; expected at least one above zero",
                         cb_cell(work->table, row, work->from_column));
    }
    int kept = 0;
    for (int k = 0; k < list->count; k++) {
        list->hospital[kept] = list->hospital[k];
        list->share[kept] = list->share[k] / total;
        kept += list->share[kept] > 0;
    }
    list->count = kept;
    return CB_OK;
}

/* Gives each origin its stretch of two arrays, and empties it. */
static cb_status make_room(const reading *work, cb_pool *pool, cb_error *error) {
    int *hospital = CB_NEW(pool, int, work->table->rows);
    double *share = CB_NEW(pool, double, work->table->rows);
    CB_TRY(cb_pool_check(pool, error));
    for (int origin = 0, used = 0; origin < work->points.count + work->zones.count; origin++) {
        int count = work->of_origin[origin].count;
        work->of_origin[origin] = (cb_destinations){0, hospital + used, share + used};
        used += count;
    }
    return CB_OK;
}

static cb_status read_rows(reading *work, cb_pool *pool, cb_error *error) {
    int rows = work->table->rows;
    work->origin_of = CB_NEW(pool, int, rows);
    work->of_origin = CB_NEW(pool, cb_destinations, work->points.count + work->zones.count);
    CB_TRY(cb_pool_check(pool, error));
    cb_status status = CB_OK;
    for (int row = 0; row < rows; row++) {
        cb_keep_first(&status, read_origin(work, row, error));
    }
    CB_TRY(status);
    CB_TRY(make_room(work, pool, error));
    for (int row = 0; row < rows; row++) {
        cb_keep_first(&status, add_destination(work, row, error));
    }
    for (int row = 0; row < rows && status == CB_OK; row++) {
        status = normalise(work, row, error);
    }
    return status;
}

cb_status cb_destinations_read(cb_scenario *scenario, const cb_source *demand, cb_error *error) {
    cb_pool *pool = &scenario->pool;
    cb_source source = {.role = "destinations", .settings = demand->settings};
    reading work = {.table = &source.table};
    CB_TRY(cb_source_read(&source, scenario, &demand->settings->value[CB_KEY_DESTINATIONS], error));
    CB_TRY(cb_column_need(&source, "from", &work.from_column, error));
    CB_TRY(cb_column_need(&source, "hospital", &work.hospital_column, error));
    CB_TRY(cb_column_need(&source, "share", &work.share_column, error));
    CB_TRY(cb_index_places(&work.points, &scenario->city.demand, pool, error));
    CB_TRY(cb_index_places(&work.hospitals, &scenario->city.hospitals, pool, error));
    CB_TRY(index_zones(&work, demand, scenario->city.zone, pool, error));
    CB_TRY(read_rows(&work, pool, error));
    for (int point = 0; point < work.points.count; point++) {
        if (work.of_origin[point].count == 0 && work.zone_of[point] >= 0) {
            work.of_origin[point] = work.of_origin[work.points.count + work.zone_of[point]];
        }
    }
    scenario->city.destinations = work.of_origin;
    return CB_OK;
}
