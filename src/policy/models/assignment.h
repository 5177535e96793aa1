/* Matches movers to posts, one each, so that the longest drive is shortest. Among the matchings
 * that achieve that, it takes one with the least driving in all. */
#ifndef CB_POLICY_MODELS_ASSIGNMENT_H
#define CB_POLICY_MODELS_ASSIGNMENT_H

#include "base/pool.h"

/* Zero or more. */
typedef double (*cb_move_cost)(void *context, int mover, int post);

typedef struct {
    int size;
    cb_move_cost cost_of;
    void *context;
    double limit; /* on a drive; negative while that is being sought */
    int *mover;   /* the result: at each post */
    int *post;    /* of each mover */
    double *cost; /* a row for each mover, filled in when it is first needed */
    bool *known;
    double *label;
    int *came_from;
    bool *reached;
    double *mover_price;
    double *post_price;
} cb_assignment;

/* A failed allocation is recorded in the pool. */
cb_assignment cb_assignment_new(cb_pool *pool, int most);

/* `resting` has, for each mover, a post of its own that costs it nothing, or -1. Starting from
 * those changes no optimum, and spares most of the work. */
void cb_assign(cb_assignment *work, int size, const int *resting, cb_move_cost cost_of,
               void *context);

#endif
