#ifndef CB_REPORT_COMMANDS_IMPORT_WARNINGS_H
#define CB_REPORT_COMMANDS_IMPORT_WARNINGS_H

#include "import/imported.h"
#include "report/document/document.h"

/* Adds the warnings about an export, and those of the scenario that was made from it. */
void cb_warn_of_import(cb_report *report, const cb_imported *made);

#endif
