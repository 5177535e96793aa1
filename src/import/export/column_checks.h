/* Looks among the calls for signs that a column was not what it seemed. */
#ifndef CB_IMPORT_EXPORT_COLUMN_CHECKS_H
#define CB_IMPORT_EXPORT_COLUMN_CHECKS_H

#include "import/export/export.h"

/* Sets the export's `repeats`, and refuses an export whose rate or profile would be far out. */
cb_status cb_check_columns(cb_export *export, cb_error *error);

#endif
