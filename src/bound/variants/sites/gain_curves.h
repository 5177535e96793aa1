/* Each point's gain against the drive, at one grid time, as a piecewise linear
 * curve in single precision. Only the search of radii.h reads them, and never a bound. */
#ifndef CB_BOUND_VARIANTS_SITES_GAIN_CURVES_H
#define CB_BOUND_VARIANTS_SITES_GAIN_CURVES_H

#include "base/parallel.h"
#include "bound/variants/sites/site_gains.h"

enum {
    CB_KNOTS = 16,
    CB_CURVE_STEPS = 16 * CB_KNOTS
};

typedef struct {
    const cb_site_gains *gains;
    float *reach;   /* of each point: the minutes at its last knot, from which on the gain is 0 */
    float *at_knot; /* a row for each point */
} cb_gain_curves;

/* A failed allocation is recorded in the pool. */
cb_gain_curves cb_gain_curves_new(cb_pool *pool, const cb_site_gains *gains);

/* Out to the point's `reach`, which the caller sets. */
void cb_fit_gain_curve(cb_gain_curves *curves, int place, int time);

static inline float cb_gain_at(const cb_gain_curves *curves, int place, float minutes) {
    float knots = CB_KNOTS * minutes / curves->reach[place];
    knots = knots < CB_KNOTS ? knots : CB_KNOTS;
    int knot = (int)knots;
    int at = place * (CB_KNOTS + 2) + knot;
    float before = curves->at_knot[at];
    return before + (knots - (float)knot) * (curves->at_knot[at + 1] - before);
}

/* One curve in a form that is quick to read for many drives. */
typedef struct {
    int end;   /* the ticks from which on it is 0 */
    int shift; /* a step is two to this power of ticks */
    float at_step[CB_CURVE_STEPS + 1];
} cb_gain_table;

/* Of what a point gains above the gain at a radius, which is at most its reach. */
void cb_tabulate_gain_curve(cb_gain_table *table, const cb_gain_curves *curves, int place,
                            float radius);

static inline float cb_gain_after(const cb_gain_table *table, int ticks) {
    return table->at_step[cb_min_int(ticks, table->end) >> table->shift];
}

#endif
