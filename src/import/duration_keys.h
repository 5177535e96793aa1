/* Settles the keys for the parts of a call: its delay, its turnout, and what follows. */
#ifndef CB_IMPORT_DURATION_KEYS_H
#define CB_IMPORT_DURATION_KEYS_H

#include "import/imported.h"

/* The priorities must have their names. Returns about the minutes that a call takes. */
double cb_settle_durations(cb_imported *made);

#endif
