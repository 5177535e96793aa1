#include "coverbound/import.h"

#include "import/importer.h"
#include "report/commands/reports.h"
#include "validation/import_check.h"

cb_status cb_import(const char *path, const char *const *choices, const char *folder,
                    const cb_options *options, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(path, error);
    CB_REQUIRE(folder, error);
    cb_imported made = {0};
    cb_findings found = {0};
    cb_status status = cb_import_and_check(path, choices, folder, options, &made, &found, error);
    if (status == CB_OK) {
        status = cb_import_report(&made, &found, out, error);
    }
    cb_pool_release(&found.pool);
    cb_imported_release(&made);
    return status;
}
