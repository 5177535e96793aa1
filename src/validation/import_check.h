/* An import that checks its scenario against the same calls, and records what it found. */
#ifndef CB_VALIDATION_IMPORT_CHECK_H
#define CB_VALIDATION_IMPORT_CHECK_H

#include "import/imported.h"
#include "validation/findings.h"

/* As cb_import_run. `found` starts from {0}, and the caller releases its pool. */
cb_status cb_import_and_check(const char *path, const char *const *choices, const char *folder,
                              const cb_options *options, cb_imported *made, cb_findings *found,
                              cb_error *error);

#endif
