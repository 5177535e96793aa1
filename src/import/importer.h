/* From an export to a scenario that loads. */
#ifndef CB_IMPORT_IMPORTER_H
#define CB_IMPORT_IMPORTER_H

#include "import/imported.h"

/* As cb_import. `made` starts from {0}, and the caller releases it, also after a failure. */
cb_status cb_import_run(const char *path, const char *const *choices, const char *folder,
                        const cb_options *options, cb_imported *made, cb_error *error);
void cb_imported_release(cb_imported *made);

#endif
