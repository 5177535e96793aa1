#include "import/export/call_zones.h"

enum {
    FEWEST_IN_A_SMALL_ZONE = 5
};

cb_zoning cb_zone_calls(cb_export *export, const cb_zone_map *map) {
    cb_zoning counts = {0};
    export->zones = (cb_column_values){.names = map->names};
    for (size_t k = 0; k < export->incidents.count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(&export->incidents, k);
        call->zone = 0;
        if (call->row_status == CB_IS_CALL) {
            cb_zone_found found = cb_zone_at(map, (cb_position){call->x, call->y});
            call->zone = (uint16_t)found.zone;
            counts.outside += found.zone == 0;
            counts.in_several += found.overlaps;
        }
    }
    return counts;
}

long cb_hide_small_zones(const cb_export *export, const cb_zone_map *map, double cell) {
    const cb_recorded_calls *list = &export->incidents;
    double area[CB_MOST_ZONES + 1] = {0};
    int calls[CB_MOST_ZONES + 1] = {0};
    for (int k = 0; k < map->polygon_count; k++) {
        area[map->polygons[k].zone] += map->polygons[k].area;
    }
    for (size_t k = 0; k < list->count; k++) {
        calls[cb_recorded_call_at(list, k)->zone]++;
    }
    long hidden = 0;
    for (size_t k = 0; k < list->count; k++) {
        cb_recorded_call *call = cb_recorded_call_at(list, k);
        if (call->zone > 0 && calls[call->zone] < FEWEST_IN_A_SMALL_ZONE &&
            area[call->zone] < cell * cell) {
            call->zone = 0;
            hidden++;
        }
    }
    return hidden;
}
