/* The readers of GIS formats. Each adds the features of one file to a layer. */
#ifndef CB_IO_GIS_FORMATS_H
#define CB_IO_GIS_FORMATS_H

#include "io/gis/layer.h"
#include "io/gis/member.h"

/* Also reads a feature on each line, and the JSON of Esri's servers. */
cb_status cb_geojson_read(cb_member member, cb_layer *layer, cb_error *error);

cb_status cb_kml_read(cb_member member, cb_layer *layer, cb_error *error);

/* The member is the .shp. It sets the layer's checksum, which covers the files beside it too. */
cb_status cb_shapefile_read(cb_member member, cb_layer *layer, cb_error *error);

#endif
