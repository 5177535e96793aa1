/* Writes the p-median problem for eta in the form of bound/solver/set_family.h.
 *
 * A point gains the chance that its call is over by a grid time. That gain is a telescoping sum
 * over its sets of nearest sites, whose terms are the weights. The sum is exact, and the chances
 * of completion.h err upward, so the optimum does too. */
#ifndef CB_BOUND_TABLES_BUSY_WEIGHTS_H
#define CB_BOUND_TABLES_BUSY_WEIGHTS_H

#include "base/parallel.h"
#include "bound/solver/series_order.h"
#include "bound/tables/completion.h"
#include "bound/tables/ranking.h"

_Static_assert((int)CB_RUN == (int)CB_SERIES, "a run of grid times is solved as one series");

/* For CB_RUN grid times. */
typedef struct {
    cb_lanes *weight[CB_RUN_BLOCKS]; /* of each set, in the blocks of series_order.h */
    double total[CB_RUN];            /* by time: the gain with every site taken */
} cb_busy_weights;

/* A failed allocation is recorded in the pool. */
cb_busy_weights cb_busy_weights_new(cb_pool *pool, const cb_family *family);

/* Fills in the weights for the times n * step, with n from `first` on. */
void cb_busy_weights_fill(cb_busy_weights *weights, const cb_ranking *ranking,
                          const cb_completion *completion, int first,
                          const cb_cancel_flag *cancelled);

#endif
