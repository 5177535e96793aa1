/* Component 1 of the cover bound. */
#ifndef CB_BOUND_TABLES_TABLES_H
#define CB_BOUND_TABLES_TABLES_H

#include "coverbound/tables.h"
#include "scenario/bound_tables.h"
#include "scenario/views.h"

struct cb_tables {
    cb_pool pool;
    const cb_scenario *scenario;
    int fleet;
    cb_coverage coverage;
    cb_eta_table eta_table;
    cb_notes warnings;
    cb_tables *parts; /* one for each view; the first is also copied above */
};

/* Fills in one part, whose scenario is a view. Its staircase is there already if another standard
 * of the same period has built it. */
typedef cb_status (*cb_part_builder)(cb_tables *part, const void *context,
                                     const cb_options *options, cb_error *error);

/* These fill in tables whose scenario and fleet are set: by any builder, and for the bases. */
cb_status cb_tables_fill_parts(cb_tables *tables, cb_part_builder builder, const void *context,
                               const cb_options *options, cb_error *error);
cb_status cb_tables_fill(cb_tables *tables, const cb_options *options, cb_error *error);

/* A builder for the sites of a cb_workload, or with NULL, for the bases. */
cb_status cb_tables_solve(cb_tables *part, const void *workload, const cb_options *options,
                          cb_error *error);

typedef struct {
    double coverage;
    double busy;
} cb_table_gaps;

/* The largest of any part. Tables that were never filled have none. */
cb_table_gaps cb_tables_gaps(const cb_tables *tables);

/* The first standard's mean penalty over the periods, with an ambulance at every base. */
double cb_tables_least(const cb_tables *tables);

static inline const cb_tables *cb_tables_part(const cb_tables *tables, int period, int standard) {
    return &tables->parts[period * tables->scenario->standard_count + standard];
}

#endif
