/* What the tags of an OpenStreetMap way mean to an ambulance. Where they are ambiguous, the faster
 * reading is taken, since slow roads would make the bound too high. */
#ifndef CB_IO_OSM_TAGS_H
#define CB_IO_OSM_TAGS_H

#include <readosm.h>

#include "io/settings/settings.h"

typedef struct {
    const readosm_tag *tag;
    int count;
} cb_osm_tags;

typedef struct {
    double forward;  /* km a minute in the order of the way's nodes, or 0 if that is forbidden */
    double backward; /* likewise, against that order */
    bool has_access; /* places may join it */
} cb_osm_road;

/* False if the way is no road, or is closed. `value` holds the scenario's settings, by key. */
bool cb_osm_road_of(cb_osm_tags tags, const cb_setting *value, cb_osm_road *road);

#endif
