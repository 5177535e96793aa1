/* Bounds eta at most grid times from its bounds at a few, which alone need the sites priced.
 *
 * Let each point have a *cap*, and count any longer drive to it as that. This can only raise eta,
 * and it changes no Lagrangian bound whose radii are within the caps.
 *
 * A time r is the midpoint of two others, r - h and r + h. A point's *excess* at r is the most,
 * over all drives up to its cap, by which its gain at r exceeds the mean of its gains at those two.
 * Summing over the points gives, for every placement and so for the best,
 *
 *     eta(r) <= (eta(r - h) + eta(r + h)) / 2 + the points' excess.
 *
 * Times are counted in grid steps, and h is the largest power of two that divides r. So the bounds
 * follow from those at the multiples of CB_RUN, by halving. A time at which this would lose
 * too much, as it does where the gains jump, is priced instead. */
#ifndef CB_BOUND_VARIANTS_SITES_INTERPOLATION_H
#define CB_BOUND_VARIANTS_SITES_INTERPOLATION_H

#include "bound/variants/sites/site_gains.h"

typedef struct {
    uint16_t *cap;        /* of each point: a rounded drive, at least its shortest */
    double *typical_gain; /* at each time: that of a good placement, by which losses are judged */
    double *excess;
    bool *is_priced;
} cb_interpolation;

/* The caller then sets the caps and the typical gain. A failed allocation is recorded in the pool.
 */
cb_interpolation cb_interpolation_new(cb_pool *pool, const cb_site_gains *gains);

/* Finds the excess of several, and chooses their times to price. No point's cap may rise from one
 * to the next. */
cb_status cb_plan_interpolations(cb_interpolation *interpolations, int count,
                                 const cb_site_gains *gains, const cb_options *options,
                                 cb_error *error);

/* Given upper bounds at the priced times, lowers those at the others. */
void cb_interpolate(const cb_interpolation *interpolation, int last, double *eta);

#endif
