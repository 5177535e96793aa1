/* Checks the blocks of a PBF file, whose sizes and contents ReadOSM takes on trust. */
#ifndef CB_IO_OSM_BLOCKS_H
#define CB_IO_OSM_BLOCKS_H

#include <stdio.h>

#include "base/error.h"

/* Reads the block at the stream's position. */
cb_status cb_osm_check_block(FILE *stream, cb_origin file, cb_error *error);

#endif
