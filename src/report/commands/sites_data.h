/* The result of `sites` for programs and spreadsheets. */
#ifndef CB_REPORT_COMMANDS_SITES_DATA_H
#define CB_REPORT_COMMANDS_SITES_DATA_H

#include "report/document/document.h"
#include "study/sites/sites.h"

void cb_put_sites(cb_report *report, const cb_sites *sites);
void cb_tabulate_sites(cb_report *report, const cb_sites *sites);

/* "lon" and "lat", or "x" and "y". */
const char *cb_coordinate_name(const cb_city *city, int axis);

/* In the unit of the scenario's tables. */
double cb_coordinate(const cb_city *city, cb_position at, int axis);

#endif
