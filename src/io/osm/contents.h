/* Checks the unpacked contents of a PBF block. ReadOSM follows indices without looking at their
 * range, and silently misreads the rarer options of the format. */
#ifndef CB_IO_OSM_CONTENTS_H
#define CB_IO_OSM_CONTENTS_H

#include "io/osm/wire.h"

extern const char CB_OSM_DAMAGED[];

/* These return NULL, or the fault and its cure in words that follow "the block". */
const char *cb_osm_header_fault(cb_wire block);
const char *cb_osm_data_fault(cb_wire block);

#endif
