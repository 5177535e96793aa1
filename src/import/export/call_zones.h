/* Gives recorded calls the zones of the polygons that they lie in. */
#ifndef CB_IMPORT_EXPORT_CALL_ZONES_H
#define CB_IMPORT_EXPORT_CALL_ZONES_H

#include "import/export/export.h"
#include "scenario/travel/zone_map.h"

typedef struct {
    long outside;    /* calls in no zone */
    long in_several; /* where zones overlap */
    long hidden;     /* in zones too small to be named for them */
} cb_zoning;

/* Replaces the zones of any column. The export borrows the map's names. */
cb_zoning cb_zone_calls(cb_export *export, const cb_zone_map *map);

/* A zone that is smaller than a cell places a call more closely than its cell does. So where it has
 * only a few calls, they lose their zone. `cell` is in km. Returns their number. */
long cb_hide_small_zones(const cb_export *export, const cb_zone_map *map, double cell);

#endif
