/* Settles each key of the new scenario: from the export where it can, and otherwise by an
 * assumption that is marked, and leans towards a lower bound. */
#ifndef CB_IMPORT_DERIVED_KEYS_H
#define CB_IMPORT_DERIVED_KEYS_H

#include "import/imported.h"

/* In minutes, where the user gives none. */
#define CB_ASSUMED_THRESHOLD 8.0

/* Fills in the draft, the priorities' names, and any sites that must be assumed. */
cb_status cb_derive_keys(cb_imported *made, cb_error *error);

#endif
