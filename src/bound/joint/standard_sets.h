/* The sets of nearest sites (bound/solver/set_family.h) that any standard of a period gives a
 * weight to, with those weights. A standard's cost under a placement is its least cost, plus its
 * weights on the sets that the placement leaves empty. */
#ifndef CB_BOUND_JOINT_STANDARD_SETS_H
#define CB_BOUND_JOINT_STANDARD_SETS_H

#include "bound/tables/tables.h"

typedef struct {
    const int *site;
    int size;
} cb_site_set;

typedef struct {
    int standard;
    int set;
    double weight;
} cb_set_weight;

typedef struct {
    int sites;
    int standards;
    double *least; /* of each standard: its cost with every site taken */
    int count;
    cb_site_set *sets;
    size_t weight_count;
    cb_set_weight *weights;
    size_t *first; /* site i is in the sets from holding[first[i]] up to holding[first[i + 1]] */
    int *holding;
} cb_standard_sets;

/* `parts` are those of one period. A failed allocation is recorded in the pool. */
cb_standard_sets cb_standard_sets_new(cb_pool *pool, const cb_view_tables *parts);

#endif
