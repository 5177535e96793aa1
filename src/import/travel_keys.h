/* Settles the keys of travel: by the fit where there is one, and otherwise by marked assumptions.
 */
#ifndef CB_IMPORT_TRAVEL_KEYS_H
#define CB_IMPORT_TRAVEL_KEYS_H

#include "import/imported.h"

/* In km/h, where the user gives none. A fit starts from it. */
#define CB_ASSUMED_SPEED 50.0

/* Both add to the draft. The second needs the priorities' names. */
void cb_settle_travel(cb_imported *made);
void cb_settle_travel_factors(cb_imported *made);

/* Of a finished draft. */
cb_travel_premises cb_travel_premises_of(const cb_imported *made);

#endif
