/* Looks for good radii for the busy-time certificate of site_times_eta_table.h.
 *
 * It works on a rough model: one champion patch from each district, and each point's gain averaged
 * over a block of grid times. A point's radius shrinks while the champions of the highest worth
 * lie within it more than once, and grows while none does. No bound depends on it. */
#ifndef CB_BOUND_VARIANTS_RADII_H
#define CB_BOUND_VARIANTS_RADII_H

#include "bound/tables/completion.h"
#include "bound/variants/site_times.h"

typedef struct {
    const cb_site_times *site_times;
    const cb_completion *completion;
    int padded;          /* the number of points, rounded up to whole vectors */
    float *radius;       /* of each point, in minutes */
    int *representative; /* the patch of each district */

    float *spacing;    /* of each point's knots */
    float *curve;      /* a row for each point: its gain at the knots */
    float *gain;       /* a row for each champion: its gain at each point */
    float *multiplier; /* each point's gain at its radius */
    float *slope;
    float *best_radius;
    double *rho; /* of each champion */
    size_t *ranked;
} cb_radii;

/* A failed allocation is recorded in the pool. */
cb_radii cb_radii_new(cb_pool *pool, const cb_site_times *site_times,
                      const cb_completion *completion);

/* Goes back to the radii and champions of a search that has not begun. */
void cb_radii_reset(cb_radii *radii);

/* Builds the model for the CB_LANES grid times from `first` on. */
void cb_radii_model(cb_radii *radii, int first);

/* Improves the radii for m ambulances. A larger `boldness` takes longer steps. */
void cb_radii_improve(cb_radii *radii, int m, float boldness);

/* After an improvement: chooses m patches that do well, greedily and by a round of exchanges. */
void cb_radii_place(cb_radii *radii, int m, int *clusters);

#endif
