/* Checks an XML file for what ReadOSM takes on trust: it crashes on a tag without a key or value,
 * and on a member without a role. Whether the XML is well-formed is left to ReadOSM. */
#ifndef CB_IO_OSM_MARKUP_H
#define CB_IO_OSM_MARKUP_H

#include <stdio.h>

#include "base/error.h"

/* Reads some thousands of elements from the stream's position, and moves `at->line` along. */
cb_status cb_osm_check_markup(FILE *stream, cb_origin *at, cb_error *error);

#endif
