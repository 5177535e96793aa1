/* Tells what each column of a roster is for. */
#ifndef CB_IO_ROSTER_HEADERS_H
#define CB_IO_ROSTER_HEADERS_H

#include "io/roster/reading.h"

/* Gives a role to each column whose header says enough. */
cb_status cb_roster_read_headers(cb_roster_reading *state);

/* Notes the columns that the layout has not used, and warns of those that could matter. */
void cb_roster_note_unused(cb_roster_reading *state);

#endif
