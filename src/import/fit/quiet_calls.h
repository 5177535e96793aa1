/* Finds the calls that are unlikely to have waited for an ambulance. */
#ifndef CB_IMPORT_FIT_QUIET_CALLS_H
#define CB_IMPORT_FIT_QUIET_CALLS_H

#include "import/export/incidents.h"

/* Says of each incident whether it came while few were open: no more than for the quietest third
 * of the calls at that hour of the day, and no more than the fleet could serve at once. A call's
 * own delay plays no part, so the choice does not favour short ones. There must be a call. Returns
 * NULL if the pool fails. */
bool *cb_find_quiet_calls(const cb_recorded_calls *list, cb_pool *pool);

#endif
