/* Reads what a scenario says of the week and of the kinds of call. Each function needs the city's
 * tables to have been read. */
#ifndef CB_IO_SCENARIO_SCHEDULE_READER_H
#define CB_IO_SCENARIO_SCHEDULE_READER_H

#include "io/table/columns.h"
#include "scenario/views.h"

/* Sets scenario->week. `periods` has room for CB_MOST_PERIODS, and comes with the usual one first.
 * The named ones are added. */
cb_status cb_week_read(cb_scenario *scenario, const cb_source *demand, cb_period *periods,
                       cb_error *error);

cb_status cb_priorities_read(cb_scenario *scenario, const cb_settings *settings, cb_error *error);

/* After the priorities. Each standard gets the penalty of calls.penalty. */
cb_status cb_standards_read(cb_scenario *scenario, const cb_source *demand, cb_error *error);

#endif
