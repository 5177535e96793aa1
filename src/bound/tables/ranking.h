/* Sorts each demand point's sites by response time, and lists the sets of nearest sites
 * (bound/solver/set_family.h).
 *
 * Every gain that the tables use falls with the response time. So this one order serves
 * max-coverage and the p-median problem at every grid time, and nothing is approximated. */
#ifndef CB_BOUND_TABLES_RANKING_H
#define CB_BOUND_TABLES_RANKING_H

#include "base/options.h"
#include "bound/solver/set_family.h"
#include "scenario/workload.h"

typedef struct {
    const cb_workload *workload;
    cb_family family;
    int *site; /* a row for each point: its sites, nearest first */
    int *set;  /* a row for each point: the set of its first 1, 2, ... sites */
} cb_ranking;

/* With many sites the sets cost too much. Then `set` is NULL, the family has only its number of
 * sites, and the tables come from bound/solver/lagrangian.h. */
cb_status cb_ranking_build(cb_ranking *ranking, cb_pool *pool, const cb_workload *workload,
                           const cb_options *options, cb_error *error);

/* The same without the sets, however few the sites. */
cb_status cb_ranking_sort(cb_ranking *ranking, cb_pool *pool, const cb_workload *workload,
                          const cb_options *options, cb_error *error);

/* Where a point's row starts. */
static inline size_t cb_ranking_row(const cb_ranking *ranking, int point) {
    return (size_t)point * (size_t)ranking->family.sites;
}

#endif
