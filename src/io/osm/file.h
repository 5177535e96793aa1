/* Passes over an OpenStreetMap file, in XML or PBF, by way of ReadOSM. */
#ifndef CB_IO_OSM_FILE_H
#define CB_IO_OSM_FILE_H

#include <readosm.h>

#include "base/error.h"
#include "base/options.h"

/* Checks that the file is what its name says, and is safe to hand to ReadOSM. `named_at` is blamed
 * if it cannot be opened. */
cb_status cb_osm_check(const char *path, cb_origin named_at, const cb_options *options,
                       cb_error *error);

/* Either function may be NULL. The first failure ends the pass. */
typedef struct {
    cb_status (*node)(void *context, const readosm_node *node, cb_error *error);
    cb_status (*way)(void *context, const readosm_way *way, cb_error *error);
    void *context;
    double done; /* the progress to report, as ReadOSM does not tell how far it has come */
} cb_osm_visitor;

cb_status cb_osm_visit(const char *path, cb_osm_visitor visitor, const cb_options *options,
                       cb_error *error);

#endif
