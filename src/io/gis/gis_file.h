/* Tells GIS files by their content, and reads them. */
#ifndef CB_IO_GIS_GIS_FILE_H
#define CB_IO_GIS_GIS_FILE_H

#include "io/file/probe.h"
#include "io/gis/layer.h"

bool cb_is_gis_file(const cb_probe *file);

/* Reads a file that is one. Messages call it `path`, which is borrowed. The caller releases the
 * layer, also after a failure. */
cb_status cb_gis_file_read(const cb_probe *file, const char *path, cb_layer *layer,
                           cb_error *error);

#endif
