/* Seeks the radii that give the Lagrange multipliers of site_p_median.h, by the subgradient
 * method with momentum.
 *
 * It works on a reduced problem: one representative cluster from each district, and each point's
 * gain as a rough curve. A point's radius shrinks while more than one of the
 * m representatives with the largest rho lie within it, and grows while none does.
 *
 * The bound holds for any radii, so an error here can only weaken it. */
#ifndef CB_BOUND_VARIANTS_SITES_RADII_H
#define CB_BOUND_VARIANTS_SITES_RADII_H

#include "bound/variants/sites/gain_curves.h"

/* What a search proposes for one m and one grid time. */
typedef struct {
    float *radius;   /* of each point, in ticks, from its shortest drive to its longest */
    bool *is_likely; /* of each strip: whether one of its clusters may have a rho that counts */
} cb_proposal;

typedef struct {
    int cluster;
    float *gain;
} cb_near_district;

typedef struct {
    const cb_site_gains *gains;
    int m;
    int most_m; /* the largest that the radii will be used for */
    cb_gain_curves curves;
    int rounds;          /* that have been made */
    int padded;          /* the number of points, rounded up to whole blocks */
    float *radius;       /* of each point, in minutes */
    int *representative; /* the cluster of each district */

    float *gain;     /* a row for each representative: its gain at each point */
    int *near_block; /* likewise: the first points of the blocks where it has any, and then -1 */
    int *near_blocks;
    cb_near_district *near; /* to the block that is being filled */
    float *multiplier;      /* each point's gain at its radius */
    float *slope;
    float *best_radius;
    float *rho; /* of each representative, in the order of `ranked` */
    int *ranked;

    uint8_t *is_near; /* of each strip, to that block */

    bool *is_likely;
    float *strip_rho;
    float *cluster_rho;
} cb_radii;

/* A failed allocation is recorded in the pool. */
cb_radii cb_radii_new(cb_pool *pool, const cb_site_gains *gains, int m, int most_m);

/* Goes on from the radii of the last search, if there was one. */
void cb_radii_seek(cb_radii *radii, int time, cb_proposal *proposal,
                   const cb_cancel_flag *cancelled);

/* After a search: chooses m clusters that do well, greedily and by a round of exchanges. */
void cb_radii_place(cb_radii *radii, int *clusters);

#endif
