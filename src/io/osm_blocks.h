/* Checks the framing of a PBF file. ReadOSM trusts the sizes that it finds there. */
#ifndef CB_IO_OSM_BLOCKS_H
#define CB_IO_OSM_BLOCKS_H

#include <stdio.h>

#include "base/error.h"

/* Reads a few bytes of each block, from the start of the stream to its `size`. */
cb_status cb_osm_check_blocks(FILE *stream, off_t size, cb_origin file, cb_error *error);

#endif
