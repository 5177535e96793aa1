/* Matches movers to posts, one each, so that the longest drive is shortest. Among the matchings
 * that achieve that, it takes one with the least driving in all. */
#ifndef CB_POLICY_MODELS_ASSIGNMENT_H
#define CB_POLICY_MODELS_ASSIGNMENT_H

#include "base/pool.h"

/* Fills in a mover's drive to each post, which is finite, and zero or more. */
typedef void (*cb_move_costs)(void *context, int mover, float *costs);

/* The post that a mover has from the last assignment, or -1, and the drive that is left. */
typedef struct {
    int post;
    float cost;
} cb_held_post;

typedef struct {
    int size;
    int width;     /* of a row: the size, up to a whole number of vectors */
    bool by_total; /* false while the longest drive is being sought */
    float limit;   /* on a drive */
    int *mover;    /* at each post */
    int *post;     /* the result: of each mover */
    float *drive;  /* of each mover, to that post */
    float *cost;   /* a row for each mover */
    float *mover_price;
    float *post_price;
    /* The search for a chain of moves. */
    float *label;     /* of each post; infinite once it is reached */
    float *toll;      /* its price negated, or 0 before there are prices; likewise */
    int *came_from;   /* the step that gave it its label */
    int *rank;        /* among equal labels, with the empty posts first */
    int *scanned;     /* the mover of each step */
    float *length_to; /* of the chain to that mover */
} cb_assignment;

/* A failed allocation is recorded in the pool. */
cb_assignment cb_assignment_new(cb_pool *pool, int most);

/* No two movers may hold one post. Starting from what they hold changes no optimum, and spares
 * much of the work. */
void cb_assign(cb_assignment *work, int size, const cb_held_post *held, cb_move_costs costs_of,
               void *context);

#endif
