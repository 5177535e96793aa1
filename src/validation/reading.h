/* Reads an export for a scenario that exists, as its import did. */
#ifndef CB_VALIDATION_READING_H
#define CB_VALIDATION_READING_H

#include "import/export/export.h"

/* `given` is as cb_validate takes it. The caller releases the export, also after a failure. */
cb_status cb_export_read_for(const cb_scenario *scenario, const char *path,
                             const char *const *given, cb_pool *pool, const cb_options *options,
                             cb_export *export, cb_error *error);

#endif
