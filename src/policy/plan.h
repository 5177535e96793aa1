/* A policy that can be written down as lists of bases. */
#ifndef CB_POLICY_PLAN_H
#define CB_POLICY_PLAN_H

#include "base/error.h"

typedef enum {
    CB_NO_PLAN,
    CB_PLAN_HOMES,    /* entry a is the home of ambulance a */
    CB_PLAN_PRIORITY, /* the posts to fill, in order; a base may come more than once */
    CB_PLAN_TABLE,    /* row n has the bases of n free ambulances, for n from 1 */
    CB_PLAN_NESTED    /* the first n entries are that row */
} cb_plan_kind;

typedef struct cb_plan {
    cb_plan_kind kind;
    int size; /* the number of entries, or of a table's rows */
    int *base;
    cb_origin end;                   /* the last line of its file, where a missing row belongs */
    const struct cb_plan *by_period; /* one for each of the scenario's periods, or NULL */
} cb_plan;

static inline const cb_plan *cb_plan_in(const cb_plan *plan, int period) {
    return plan->by_period ? &plan->by_period[period] : plan;
}

/* Where a table's row starts. */
static inline size_t cb_plan_row(int free_count) {
    return (size_t)free_count * (size_t)(free_count - 1) / 2;
}

static inline size_t cb_plan_entries(const cb_plan *plan) {
    return plan->kind == CB_PLAN_TABLE ? cb_plan_row(plan->size + 1) : (size_t)plan->size;
}

#endif
