/* Computes the Lagrangian bound of site_p_median.h over all the clusters, in double precision, for
 * a block of grid times and several sets of radii. These share the table of each point's gains.
 *
 * A strip that is unlikely to matter is priced as one cluster, with the least of its members' times
 * to each point. That gains as much as all of them together, so the bound can only rise. */
#ifndef CB_BOUND_VARIANTS_SITES_SITE_PRICING_H
#define CB_BOUND_VARIANTS_SITES_SITE_PRICING_H

#include "bound/variants/sites/radii.h"

/* Each time lies some part of the way from one key time to the next, and so do its radii. Spare
 * lanes repeat the last. */
typedef struct {
    int count;
    int time[CB_LANES];
    int key[CB_LANES];
    float part[CB_LANES];
} cb_time_block;

typedef struct {
    const cb_proposal *proposals; /* for each key time */
    int most_m;
    cb_lanes *bound; /* the result: for each m from 0 to `most_m`, a lane for each time */
} cb_pricing;

/* The drive at which a radius is priced. It never falls as the radius grows. */
static inline int cb_priced_radius(float ticks) {
    int whole = (int)(ticks + 0.5F);
    return cb_rounded_drive(cb_min_int(whole + (cb_drive_spacing(whole) - 1) / 2, UINT16_MAX));
}

cb_status cb_price_sites(const cb_site_gains *gains, const cb_time_block *block,
                         const cb_pricing *pricings, int count, const cb_cancel_flag *cancelled,
                         cb_error *error);

#endif
