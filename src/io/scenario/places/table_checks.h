/* Rows and columns of a scenario's tables that would otherwise mislead in silence. */
#ifndef CB_IO_SCENARIO_PLACES_TABLE_CHECKS_H
#define CB_IO_SCENARIO_PLACES_TABLE_CHECKS_H

#include "io/table/columns.h"

/* An error if a place is named like a total, and one of its numbers is the sum of other rows'. */
cb_status cb_check_no_totals(const cb_table *table, const cb_places *places, cb_error *error);

/* Warns of columns that are not read, though their headers suggest that they bear on the answer. A
 * failed allocation is recorded in the scenario's pool. */
void cb_warn_of_unused_columns(const cb_source *source, cb_scenario *scenario);

#endif
