/* Turns the tables of nodes and arcs into a road network. */
#ifndef CB_IO_SCENARIO_PLACES_ROADS_READER_H
#define CB_IO_SCENARIO_PLACES_ROADS_READER_H

#include "io/scenario/places/places_reader.h"

cb_status cb_roads_read(const cb_source *nodes, const cb_source *arcs, cb_frame frame,
                        cb_pool *pool, cb_roads *roads, const cb_options *options, cb_error *error);

#endif
