/* A place joins the main part of the road network, where every node can reach every other. It is
 * stray if its own road, the nearest of all, lies outside that part: on an island, or a one-way
 * stub. */
#ifndef CB_IO_SCENARIO_STRAY_PLACES_H
#define CB_IO_SCENARIO_STRAY_PLACES_H

#include "scenario/scenario.h"

/* Warns of stray places by name, and refuses those whose own roads give quicker drives, since
 * moving them could raise the bound. */
cb_status cb_check_stray_places(cb_scenario *scenario, const cb_options *options, cb_error *error);

#endif
