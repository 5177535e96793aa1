/* Finds and reads the coordinates in a table of places, however its owner laid them out. */
#ifndef CB_IO_SCENARIO_PLACES_COORDINATES_H
#define CB_IO_SCENARIO_PLACES_COORDINATES_H

#include "io/table/columns.h"

/* Columns, or -1. If only `x` is set, it holds both, as in "POINT (-93.1 41.6)". */
typedef struct {
    int x;
    int y;
} cb_coordinate_columns;

/* These look further than the usual names, at such as "Station Latitude" and "POINT_X". */
cb_coordinate_columns cb_degree_columns(const cb_source *source);
cb_coordinate_columns cb_plane_columns(const cb_source *source);

/* Reads a row's position. *assumed says that nothing showed which of a pair is the latitude. */
bool cb_row_position(const cb_table *table, int row, cb_coordinate_columns columns, cb_position *at,
                     bool *assumed);

/* The first position that can be read. Returns false if there is none. */
bool cb_first_position(const cb_table *table, cb_coordinate_columns columns, cb_position *at);

/* Whether there are positions, and all could be longitudes and latitudes. */
bool cb_columns_fit_degrees(const cb_table *table, cb_coordinate_columns columns);

#endif
