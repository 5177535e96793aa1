/* Holds a roster's own totals against its shifts. They show a slip, or a misreading. */
#ifndef CB_IO_ROSTER_TOTALS_H
#define CB_IO_ROSTER_TOTALS_H

#include "io/roster/reading.h"

void cb_roster_find_totals(cb_roster_reading *state);

/* Once the shifts are read. */
cb_status cb_roster_check_totals(cb_roster_reading *state);

#endif
