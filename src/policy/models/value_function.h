/* A value function that is a sum over the bases, and its equivalence to a nested compliance table
 * (chapter 4 of Maxwell's thesis). Only the differences of each base's function count: the gain
 * from one more ambulance, which must not rise with the number that are there. */
#ifndef CB_POLICY_MODELS_VALUE_FUNCTION_H
#define CB_POLICY_MODELS_VALUE_FUNCTION_H

#include <math.h>

#include "base/pool.h"
#include "policy/plan.h"

/* The thesis's total-order matrix. */
typedef struct {
    int bases;
    int depth;    /* the fleet */
    double *gain; /* a row for each base; lowest at the places that are never to be filled */
} cb_value_function;

/* A failed allocation is recorded in the pool, here and below. */
cb_value_function cb_value_function_new(int bases, int depth, cb_pool *pool);

static inline double *cb_value_gain(const cb_value_function *form, int base, int has) {
    return &form->gain[(size_t)base * (size_t)form->depth + (size_t)has];
}

/* A place for one more ambulance. */
typedef struct {
    int base;
    int has;
    double gain;
} cb_post;

#define CB_NO_POST ((cb_post){-1, 0, -INFINITY})

/* Ties go to the emptier base, and then to the first. */
static inline bool cb_post_precedes(cb_post post, cb_post other) {
    if (post.gain != other.gain) {
        return post.gain > other.gain;
    }
    return post.has != other.has ? post.has < other.has : post.base < other.base;
}

/* Where one more gains most, given the number at each base. */
cb_post cb_best_post(const cb_value_function *form, const int *count);

/* The filled post that would be missed least. */
cb_post cb_worst_post(const cb_value_function *form, const int *count);

/* The posts in the order of their gains: the transformations K and then J. */
cb_plan cb_list_of_values(const cb_value_function *form, cb_plan_kind kind, cb_pool *pool);

/* Gains that put the posts in a list's order: the inverse. */
cb_value_function cb_values_of_list(const cb_plan *list, int bases, cb_pool *pool);

#endif
