/* Bounds eta at most grid times from its bounds at a few, which alone need the sites priced.
 *
 * A time r is the midpoint of two others, r - h and r + h. A point's *excess* at r is the most,
 * over all drives, by which its gain at r exceeds the mean of its gains at those two. Summing over
 * the points gives, for every placement and so for the best,
 *
 *     eta(r) <= (eta(r - h) + eta(r + h)) / 2 + the points' excess.
 *
 * Times are counted in grid steps, and h is the largest power of two that divides r. So the bounds
 * follow from those at the multiples of CB_WIDEST_SPAN, by halving. A time at which this would lose
 * too much, as it does where the gains jump, is priced instead. */
#ifndef CB_BOUND_VARIANTS_SITES_INTERPOLATION_H
#define CB_BOUND_VARIANTS_SITES_INTERPOLATION_H

#include "bound/tables/completion.h"
#include "bound/variants/sites/site_times.h"

enum {
    CB_WIDEST_SPAN = CB_RUN,
    CB_FEW_POINTS = 200
};

typedef struct {
    int last; /* the arrays have the times from 0 to this multiple of CB_WIDEST_SPAN */
    bool *is_priced;
    double *excess;
} cb_interpolation;

/* What a cell of eta may be expected to lose to save time, which matters only in a large city. */
static inline double cb_allowed_loss(const cb_site_times *site_times) {
    return (site_times->points > CB_FEW_POINTS ? 3 : 1) * site_times->view->scenario->run.tolerance;
}

/* Drives are rounded down to seven significant bits, which leaves few to try. The bounds are for
 * drives rounded so, and a shorter drive can only raise eta. */
static inline int cb_drive_spacing(int ticks) {
    return 1 << (25 - __builtin_clz((unsigned)ticks | 64U));
}

static inline int cb_rounded_drive(int ticks) {
    return ticks & -cb_drive_spacing(ticks);
}

static inline int cb_next_drive(int rounded) {
    return rounded + cb_drive_spacing(rounded);
}

/* For at least `times` grid times. The pool owns the result. */
cb_status cb_interpolation_build(cb_interpolation *interpolation, cb_pool *pool,
                                 const cb_site_times *site_times, const cb_completion *completion,
                                 int times, const cb_options *options, cb_error *error);

/* Given upper bounds at the priced times, fills in the others. */
void cb_interpolate(const cb_interpolation *interpolation, double *eta);

#endif
