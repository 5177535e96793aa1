/* Warnings about the columns of an export that were not used, or that may have been misread. */
#ifndef CB_REPORT_COMMANDS_IMPORT_COLUMNS_H
#define CB_REPORT_COMMANDS_IMPORT_COLUMNS_H

#include "import/export/export.h"
#include "report/document/document.h"

void cb_warn_of_columns(cb_report *report, const cb_export *export);

#endif
