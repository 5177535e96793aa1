/* How much each standard counts in a policy's plans. A weight multiplies the standard's own late
 * share, so at equal weights a small zone counts as much as a large one. Weights are positive, the
 * largest is 1, and none depends on the order of the standards. */
#ifndef CB_POLICY_WEIGHTS_H
#define CB_POLICY_WEIGHTS_H

#include "scenario/views.h"

/* The less of its allowance geography leaves a standard, the more it counts. */
void cb_default_weights(const cb_scenario *scenario, double *weights);

/* Moves weight toward the standards that a trial missed by most, given each one's late share. */
void cb_update_weights(const cb_scenario *scenario, const double *late, double *weights);

/* The standards' numbers in order of name. Sums in this order round alike, however the scenario
 * lists them. */
void cb_order_standards(const cb_scenario *scenario, int *order);

#endif
