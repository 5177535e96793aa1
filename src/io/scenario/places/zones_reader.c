#include "io/scenario/places/zones_reader.h"

#include <strings.h>

#include "io/scenario/places/zone_map_reader.h"

static cb_status read_column(cb_scenario *scenario, const cb_source *demand, cb_error *error) {
    int column = -1;
    /* Where no result needs the zones, a doubtful column of them is no error. */
    bool needed = demand->settings->named[CB_STANDARD_SECTION].count > 0 ||
                  demand->settings->value[CB_KEY_DESTINATIONS].given;
    cb_status status = cb_column_find(demand, "zone", &column, needed ? error : NULL);
    if (status != CB_OK || column < 0) {
        return needed ? status : CB_OK;
    }
    const char **zone = CB_NEW(&scenario->pool, const char *, demand->table.rows);
    for (int row = 0; zone && row < demand->table.rows; row++) {
        zone[row] = cb_cell(&demand->table, row, column);
    }
    scenario->city.zone = zone;
    return cb_pool_check(&scenario->pool, error);
}

typedef struct {
    int outside;
    double weight_outside;
    int in_several;
    int overruled; /* points whose own column has another zone */
} tally;

static void warn(cb_scenario *scenario, tally found) {
    const cb_city *city = &scenario->city;
    const char *path = city->zone_map->file;
    if (found.outside > 0) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s: %d of %d demand points, with %.1f%% of the calls, are outside all zones. "
                     "A standard that lists zones does not score them.",
                     path, found.outside, city->demand.count, 100 * found.weight_outside);
    }
    if (found.in_several > 0) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s: zones overlap at %d of %d demand points. Each of those has the zone of "
                     "the smallest polygon round it.",
                     path, found.in_several, city->demand.count);
    }
    if (found.overruled > 0) {
        cb_notes_add(&scenario->warnings, &scenario->pool,
                     "%s: the polygons overrule the demand table's column of zones at %d of %d "
                     "points. To keep the column, name it as demand.zone under [columns].",
                     path, found.overruled, city->demand.count);
    }
}

static cb_status place_points(cb_scenario *scenario, cb_error *error) {
    cb_city *city = &scenario->city;
    const char **zone = CB_NEW(&scenario->pool, const char *, city->demand.count);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    tally counts = {0};
    for (int row = 0; row < city->demand.count; row++) {
        cb_zone_found found = cb_zone_at(city->zone_map, city->demand.position[row]);
        zone[row] = city->zone_map->names.name[found.zone];
        counts.outside += found.zone == 0;
        counts.weight_outside += found.zone == 0 ? city->weight[row] : 0;
        counts.in_several += found.overlaps;
        counts.overruled +=
            city->zone && *city->zone[row] && strcasecmp(city->zone[row], zone[row]) != 0;
    }
    if (counts.outside == city->demand.count) {
        return CB_REJECT(error, ((cb_origin){city->zone_map->file, 0}),
                         "no demand point is in any zone; expected polygons of the same area, in "
                         "the same coordinates");
    }
    city->zone = zone;
    warn(scenario, counts);
    return cb_pool_check(&scenario->pool, error);
}

cb_status cb_zones_read(cb_scenario *scenario, const cb_source *demand, cb_frame frame,
                        cb_error *error) {
    CB_TRY(read_column(scenario, demand, error));
    const cb_setting *setting = &demand->settings->value[CB_KEY_ZONE_MAP];
    if (!setting->given) {
        return CB_OK;
    }
    if (!scenario->city.demand.position) {
        return CB_REJECT(error, setting->origin,
                         "the demand points have no coordinates; expected some, for places.zones");
    }
    cb_zone_map *map = CB_NEW(&scenario->pool, cb_zone_map, 1);
    cb_table_location location = cb_setting_table(setting, setting->text, scenario);
    CB_TRY(cb_pool_check(&scenario->pool, error));
    cb_input input;
    CB_TRY(
        cb_zone_map_read(location, demand->settings, frame, &scenario->pool, map, &input, error));
    CB_TRY(cb_sources_add(&scenario->sources, &scenario->pool, &input, error));
    scenario->city.zone_map = map;
    const cb_setting *column = cb_settings_header(demand->settings, "demand", "zone");
    bool column_stands = column && cb_setting_rank(column) >= cb_setting_rank(setting);
    return column_stands ? CB_OK : place_points(scenario, error);
}
