#include "coverbound/import.h"

#include "import/importer.h"
#include "report/commands/reports.h"

cb_status cb_import(const char *path, const char *const *choices, const char *folder,
                    const cb_options *options, cb_report **out, cb_error *error) {
    CB_REQUIRE(out, error);
    *out = NULL;
    CB_REQUIRE(path, error);
    CB_REQUIRE(folder, error);
    cb_imported made = {0};
    cb_status status = cb_import_run(path, choices, folder, options, &made, error);
    if (status == CB_OK) {
        status = cb_import_report(&made, out, error);
    }
    cb_imported_release(&made);
    return status;
}
