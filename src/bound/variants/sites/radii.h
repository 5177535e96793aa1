/* Seeks the radii that give the Lagrange multipliers of site_p_median.h, by the subgradient
 * method with momentum.
 *
 * It works on a reduced problem: one representative cluster from each district, and each point's
 * gain averaged over a block of grid times. A point's radius shrinks while more than one of the
 * m representatives with the largest rho lie within it, and grows while none does.
 *
 * The bound holds for any radii, so an error here can only weaken it. */
#ifndef CB_BOUND_VARIANTS_SITES_RADII_H
#define CB_BOUND_VARIANTS_SITES_RADII_H

#include "bound/tables/completion.h"
#include "bound/variants/sites/site_times.h"

/* Up to CB_LANES grid times from one run of CB_RUN. The spare lanes repeat the last. */
typedef struct {
    int run; /* the time at which the run starts */
    int count;
    int time[CB_LANES];
} cb_time_block;

/* The chance that a call is over by each time of a block. */
static inline __attribute__((always_inline)) void cb_block_chances(const cb_completion *completion,
                                                                   const cb_time_block *block,
                                                                   int point, double minutes,
                                                                   cb_lanes *chance) {
    alignas(cb_lanes) double run[CB_RUN];
    cb_completion_run(completion, point, minutes, block->run, CB_RUN, run);
    for (int lane = 0; lane < CB_LANES; lane++) {
        chance->at[lane] = run[block->time[lane] - block->run];
    }
}

typedef struct {
    const cb_site_times *site_times;
    const cb_completion *completion;
    int padded;          /* the number of points, rounded up to whole vectors */
    float *radius;       /* of each point, in minutes */
    int *representative; /* the cluster of each district */

    float *spacing;    /* of each point's knots */
    float *curve;      /* a row for each point: its gain at the knots */
    float *gain;       /* a row for each representative: its gain at each point */
    float *multiplier; /* each point's gain at its radius */
    float *slope;
    float *best_radius;
    double *rho; /* of each representative */
    size_t *ranked;
} cb_radii;

/* A failed allocation is recorded in the pool. */
cb_radii cb_radii_new(cb_pool *pool, const cb_site_times *site_times,
                      const cb_completion *completion);

/* Goes back to the radii and representatives of a search that has not begun. */
void cb_radii_reset(cb_radii *radii);

void cb_radii_model(cb_radii *radii, const cb_time_block *block);

/* Improves the radii for m ambulances. A larger `step_scale` takes longer steps. */
void cb_radii_improve(cb_radii *radii, int m, float step_scale);

/* After an improvement: chooses m clusters that do well, greedily and by a round of exchanges. */
void cb_radii_place(cb_radii *radii, int m, int *clusters);

#endif
