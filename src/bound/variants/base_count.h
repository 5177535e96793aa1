/* The base_count variant. Its tables are for n ambulances free, of which b are at bases and the
 * rest anywhere. It is a heuristic, as b is taken from one reference policy. */
#ifndef CB_BOUND_VARIANTS_BASE_COUNT_H
#define CB_BOUND_VARIANTS_BASE_COUNT_H

#include "bound/solver/coverage_bounds.h"
#include "bound/variants/response_distribution.h"
#include "bound/variants/site_times.h"
#include "scenario/coverage_table.h"

typedef struct {
    cb_coverage_bounds in_time;
    cb_response_distribution responses; /* its rows are laid out like the ceilings */
} cb_base_count;

/* `from_bases` has the exact answers for when all are at bases.
 * The pool owns the result. */
cb_status cb_base_count_build(cb_base_count *tables, cb_pool *pool, const cb_site_times *site_times,
                              int fleet, const cb_coverage *from_bases, const cb_options *options,
                              cb_error *error);

#endif
