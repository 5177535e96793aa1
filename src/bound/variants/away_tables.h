/* L(n, o) of away.h for each view: lower bounds on the late share with some ambulances at bases and
 * the rest anywhere. Its two ends are the v of `bases` and of `anywhere`. */
#ifndef CB_BOUND_VARIANTS_AWAY_TABLES_H
#define CB_BOUND_VARIANTS_AWAY_TABLES_H

#include "bound/solver/coverage_bounds.h"
#include "bound/variants/method.h"

typedef struct cb_away_table {
    const cb_coverage *from_bases;
    const cb_coverage *from_anywhere;
    cb_coverage_bounds mixed;
    const struct cb_away_table *next; /* the method's own tables are a list */
} cb_away_table;

/* For every view of `anywhere` that scores calls and in which ambulances are placed. */
cb_status cb_away_tables_build(cb_method_tables *tables, cb_error *error);

/* The table that ends at this v of `anywhere`, or NULL if there is none. */
const cb_away_table *cb_away_table_of(const cb_method_tables *tables,
                                      const cb_coverage *from_anywhere);

/* L(free_count, away), for 1 <= free_count and 0 <= away <= free_count. */
double cb_least_late(const cb_away_table *table, int free_count, int away);

/* g for a multiplier, with the scores of calls that wait. A failed allocation is recorded in the
 * pool. */
const cb_coverage *cb_away_scores(const cb_away_table *table, double theta, cb_pool *pool);

#endif
