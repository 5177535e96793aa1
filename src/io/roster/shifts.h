/* Reads rows of shifts, whose days are in one column or have a column each. */
#ifndef CB_IO_ROSTER_SHIFTS_H
#define CB_IO_ROSTER_SHIFTS_H

#include "io/roster/reading.h"

cb_status cb_roster_read_shifts(cb_roster_reading *state);

#endif
