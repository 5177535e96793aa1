/* Reads a roster: a list of shifts, or a grid of the ambulances on duty in each hour of the week.
 */
#ifndef CB_IO_SCENARIO_ROSTER_READER_H
#define CB_IO_SCENARIO_ROSTER_READER_H

#include "io/table/columns.h"

/* The pool owns the roster. */
cb_status cb_roster_read(const cb_source *source, const cb_places *bases, cb_pool *pool,
                         cb_roster *roster, cb_error *error);

/* Reads a roster that the scenario does not name, but by its bases and its [columns]. */
cb_status cb_roster_read_file(const char *path, const cb_scenario *scenario, cb_pool *pool,
                              cb_roster *roster, cb_input *input, cb_error *error);

/* Sets a scenario's own roster, from [fleet]. */
cb_status cb_fleet_read(cb_scenario *scenario, const cb_settings *settings, cb_error *error);

#endif
