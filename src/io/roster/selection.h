/* Chooses the rows of a roster that count, by their status and their level of care. */
#ifndef CB_IO_ROSTER_SELECTION_H
#define CB_IO_ROSTER_SELECTION_H

#include "io/roster/reading.h"

cb_status cb_roster_select_rows(cb_roster_reading *state);

/* Once the shifts are read, says how many hours each level has, and which were counted. */
void cb_roster_note_levels(cb_roster_reading *state);

#endif
