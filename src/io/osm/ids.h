/* Numbers OpenStreetMap's node ids in the order of their arrival. Start from {0}. */
#ifndef CB_IO_OSM_IDS_H
#define CB_IO_OSM_IDS_H

#include "base/hash_index.h"

typedef struct {
    cb_pool pool; /* the owner releases it */
    long long *id;
    int count;
    int capacity;
    cb_hash_index index;
} cb_osm_ids;

/* Returns the id's number, which is the old one if it is known already, or -1 without memory. */
int cb_osm_ids_add(cb_osm_ids *ids, long long id);

/* Returns the id's number, or -1. */
int cb_osm_ids_find(const cb_osm_ids *ids, long long id);

#endif
