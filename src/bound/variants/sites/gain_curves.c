#include "bound/variants/sites/gain_curves.h"

/* Where the true gain is flat, this slope a minute still tells near from far. */
static const double TIE_BREAK_SLOPE = 1e-6;

cb_gain_curves cb_gain_curves_new(cb_pool *pool, const cb_site_gains *gains) {
    int points = gains->site_times->points;
    return (cb_gain_curves){gains, CB_NEW(pool, float, points),
                            CB_NEW_TABLE(pool, float, points, CB_KNOTS + 2)};
}

/* The mean of three grid times, so that a jump in the gain has a slope to follow. */
void cb_fit_gain_curve(cb_gain_curves *curves, int place, int time) {
    const cb_site_times *site_times = curves->gains->site_times;
    cb_mixture mixture = cb_mixture_at(&curves->gains->completion, site_times->point[place]);
    double last = 0;
    for (int knot = CB_KNOTS; knot >= 0; knot--) {
        double minutes = (double)knot * curves->reach[place] / CB_KNOTS;
        double chance[3];
        cb_mixture_run(mixture, minutes, cb_max_int(0, time - 1), 3, chance);
        double gain = chance[0] + chance[1] + chance[2] - TIE_BREAK_SLOPE * minutes;
        last = knot == CB_KNOTS ? gain : last;
        curves->at_knot[place * (CB_KNOTS + 2) + knot] =
            (float)((gain - last) * (site_times->weight[place] + 1e-15));
    }
}

CB_VECTORISED void cb_tabulate_gain_curve(cb_gain_table *table, const cb_gain_curves *curves,
                                          int place, float radius) {
    int ticks = cb_ticks(radius);
    int shift = 0;
    while (ticks >> shift >= CB_CURVE_STEPS) {
        shift++;
    }
    int steps = (ticks >> shift) + 1;
    const float *at_knot = curves->at_knot + place * (CB_KNOTS + 2);
    float steps_a_knot = curves->reach[place] * CB_TICKS_A_MINUTE / (float)(CB_KNOTS << shift);
    float at_radius = cb_gain_at(curves, place, radius);
    /* A piece at a time, each of which writes on into the next. */
    for (int knot = 0, step = 0; step < steps; knot++) {
        float slope = (at_knot[knot + 1] - at_knot[knot]) / steps_a_knot;
        float start = at_knot[knot] - at_radius - slope * (float)knot * steps_a_knot;
        int end = knot < CB_KNOTS - 1 ? (int)((float)(knot + 1) * steps_a_knot) + 1 : steps;
        for (end = cb_min_int(end, steps); step < end; step++) {
            table->at_step[step] = start + slope * (float)step;
        }
    }
    table->at_step[steps] = 0;
    table->end = steps << shift;
    table->shift = shift;
}
