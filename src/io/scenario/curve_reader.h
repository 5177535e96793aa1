/* Reads a penalty from a table of times and costs. */
#ifndef CB_IO_SCENARIO_CURVE_READER_H
#define CB_IO_SCENARIO_CURVE_READER_H

#include "io/table/table.h"
#include "scenario/scenario.h"

/* The curve keeps its label. The scenario gets its points, and any warnings. */
cb_status cb_curve_read(cb_scenario *scenario, const cb_table *table, cb_penalty *curve,
                        cb_error *error);

#endif
