/* Component 1 of the cover bound. */
#ifndef CB_TABLES_TABLES_H
#define CB_TABLES_TABLES_H

#include "coverbound/tables.h"
#include "scenario/curves.h"
#include "scenario/scenario.h"

struct cb_tables {
    cb_pool pool;
    const cb_scenario *scenario;
    int fleet;
    cb_coverage coverage;
    cb_staircase staircase;
    cb_notes warnings;
};

/* Fills in tables whose scenario and fleet are set, for the sites of any workload. */
cb_status cb_tables_fill(cb_tables *tables, const cb_workload *workload, const cb_options *options,
                         cb_error *error);

#endif
