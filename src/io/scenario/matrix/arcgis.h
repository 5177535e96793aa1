/* The lines of an origin-destination cost matrix from ArcGIS. Its OriginID and DestinationID are
 * not the places' ids, but count the places as they were loaded. Its Name is "ORIGIN -
 * DESTINATION".
 */
#ifndef CB_IO_SCENARIO_MATRIX_ARCGIS_H
#define CB_IO_SCENARIO_MATRIX_ARCGIS_H

#include "io/scenario/matrix/pairs.h"

/* The ids at the two ends of a drive. */
typedef struct {
    const char *id[2];
} cb_drive_ends;

/* Gives the ends of each row, or leaves *ends NULL if the table is not from ArcGIS. */
cb_status cb_arcgis_ends(cb_pairs *pairs, const cb_table *table, cb_drive_ends **ends,
                         cb_error *error);

#endif
