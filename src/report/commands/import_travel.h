/* What an import says of its fit of travel. */
#ifndef CB_REPORT_COMMANDS_IMPORT_TRAVEL_H
#define CB_REPORT_COMMANDS_IMPORT_TRAVEL_H

#include "import/imported.h"
#include "report/document/document.h"

/* Lists the fitted values, and warns of those that could not be fitted. */
void cb_report_travel_fit(cb_report *report, const cb_imported *made);

#endif
