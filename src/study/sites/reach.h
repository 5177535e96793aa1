/* The first standard's figure if the nearest base always answers at once, which is the share out of
 * reach where it counts late calls, and a proven limit on what K more bases could make of it.
 *
 * Let g(i, j) be what site j would save on point i. For any prices p(i) >= 0, a set of sites saves
 * on i at most p(i) plus the sum over its sites of max(0, g(i, j) - p(i)). So no K sites save more
 * than all the prices plus the K largest of those sums over points. Subgradient steps seek good
 * prices, and every one of their figures is valid. */
#ifndef CB_STUDY_SITES_REACH_H
#define CB_STUDY_SITES_REACH_H

#include "scenario/scenario.h"

double cb_figure_from_nearest(const cb_scenario *scenario);

/* The least that this can be with `more` of the candidates, or if they are NULL, with as many bases
 * anywhere. Then the sites of candidate_sites.h, which must allow the scenario, stand for them. */
cb_status cb_least_from_nearest(const cb_scenario *scenario, const cb_places *candidates, int more,
                                const cb_options *options, double *least, cb_error *error);

#endif
