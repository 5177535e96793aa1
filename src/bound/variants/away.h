/* The strict bound for policies that keep few ambulances away from base.
 *
 * Let O be the number of free ambulances that are away from bases when a call is dispatched, and
 * L(n, o) the least late share with n - o at bases and o anywhere. For a Lagrange multiplier
 * theta >= 0, let g(n) be the least L(n, o) + theta o. A call's chance of being late, plus theta O,
 * is at least g of the number free, and g does not rise with that number. So the queue of
 * `anywhere`, scored by g, less theta times the mean of O, bounds the late share. The mean is over
 * the calls that the standard scores.
 *
 * Any theta is valid. It is chosen on other replications, so that the choice cannot favour noise.
 */
#ifndef CB_BOUND_VARIANTS_AWAY_H
#define CB_BOUND_VARIANTS_AWAY_H

#include "bound/variants/method.h"

/* In both, `tables` include those of CB_AWAY, and `queues` are CB_ANYWHERE's, under any rule. */

/* The bound for every policy whose mean O is at most `away`. */
cb_status cb_away_bound(const cb_method_tables *tables, const cb_queue_case *queues, int standard,
                        double away, cb_estimate *bound, cb_error *error);

/* A late share to be met, and the chance that a lower limit may be false. */
typedef struct {
    double allowed;
    double risk;
} cb_away_target;

/* The least mean O at which the bound's lower limit comes down to what is allowed. A policy with
 * less cannot meet the standard. It is 0 if the bound asks for none, and INFINITY if no number
 * would do. */
cb_status cb_away_to_escape(const cb_method_tables *tables, const cb_queue_case *queues,
                            int standard, cb_away_target target, double *away, cb_error *error);

#endif
