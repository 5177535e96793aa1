/* Good placements for a weighted sum of a period's standards, by greedy choice and interchange.
 *
 * Every placement that is found is kept, beginning with the best for each standard alone, and a
 * search starts from the one that suits its weights best. They prove nothing. */
#ifndef CB_BOUND_JOINT_PLACEMENTS_H
#define CB_BOUND_JOINT_PLACEMENTS_H

#include "bound/tables/tables.h"

typedef struct cb_placements cb_placements;

/* `parts` are those of one period. A failed allocation is recorded in the pool. */
cb_placements *cb_placements_new(cb_pool *pool, const cb_view_tables *parts);

/* Sets a weight for each standard. They must stay as they are while they are in use. */
void cb_placements_weigh(cb_placements *search, const double *weights);

/* Gives each standard's cost under the best m sites that it finds. From one weighing to the next, m
 * must not fall, and the tables must have a row for it. A failed allocation is recorded in the
 * pool.
 */
void cb_placements_improve(cb_placements *search, cb_pool *pool, int m, double *costs);

#endif
