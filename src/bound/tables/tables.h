/* Component 1 of the cover bound: two tables for each period and standard, by the number m of
 * free ambulances.
 *
 * v(m), from the max-coverage problem, is at most the chance that a call is late. eta(m, r),
 * from the p-median problem, is at least the chance that it is over within a time r. Both
 * suppose that the m ambulances stand at the best sites for that one entry, so no real placement
 * does better. Every approximation lowers v or raises eta. */
#ifndef CB_BOUND_TABLES_TABLES_H
#define CB_BOUND_TABLES_TABLES_H

#include "bound/tables/eta_table.h"
#include "bound/tables/ranking.h"
#include "coverbound/tables.h"
#include "scenario/coverage_table.h"
#include "scenario/views.h"

typedef struct {
    const cb_view *view;
    cb_coverage coverage;
    cb_eta_table eta_table; /* the same for all the standards of a period */
    const cb_ranking
        *ranking; /* likewise; NULL unless there are several, and cb_tables_solve ran */
} cb_view_tables;

struct cb_tables {
    cb_pool pool;
    const cb_scenario *scenario;
    int fleet;
    const cb_tables *same_calls; /* or calls that are alike, whose eta these borrow; or NULL */
    cb_view_tables *parts;       /* one for each view */
    cb_notes warnings;
};

/* Fills in one part, whose eta is there already if another standard of its period has built it. */
typedef cb_status (*cb_part_builder)(cb_tables *tables, cb_view_tables *part, void *context,
                                     const cb_options *options, cb_error *error);

/* These fill in tables whose scenario and fleet are set: by any builder, and for the bases. */
cb_status cb_tables_fill_parts(cb_tables *tables, cb_part_builder builder, void *context,
                               const cb_options *options, cb_error *error);
cb_status cb_tables_fill(cb_tables *tables, const cb_options *options, cb_error *error);

/* A builder for the sites of a cb_workload, or with NULL, for the bases. */
cb_status cb_tables_solve(cb_tables *tables, cb_view_tables *part, void *workload,
                          const cb_options *options, cb_error *error);

typedef struct {
    double coverage;
    double busy;
} cb_table_gaps;

/* The largest of any part. */
cb_table_gaps cb_tables_gaps(const cb_tables *tables);

/* The first standard's mean penalty over the periods, with an ambulance at every base. */
double cb_tables_least(const cb_tables *tables);

/* The share of a part's scored calls that no site reaches in time. */
double cb_part_unreachable(const cb_view_tables *part);

/* One of the bases that attain v(m), or NULL past the last. */
const char *cb_part_site(const cb_view_tables *part, int m, size_t index);

static inline const cb_view_tables *cb_tables_part(const cb_tables *tables, int period,
                                                   int standard) {
    return &tables->parts[period * tables->scenario->standard_count + standard];
}

#endif
