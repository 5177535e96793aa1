/* Reads a grid of the ambulances on duty in each hour of the week. */
#ifndef CB_IO_ROSTER_GRID_H
#define CB_IO_ROSTER_GRID_H

#include "io/roster/reading.h"

bool cb_roster_is_grid(const cb_roster_reading *state);
cb_status cb_roster_read_grid(cb_roster_reading *state);

#endif
