/* The fees that a roster pays in a year: the least under any dispatcher, and a policy's own.
 *
 * A fee does not fall as a response grows, so the cover bound holds for it as for any penalty. */
#ifndef CB_STUDY_BIDS_FEES_H
#define CB_STUDY_BIDS_FEES_H

#include "study/bids/ruling.h"

typedef struct {
    double bound;
    double low;         /* its lower limit; those of all standards hold at once */
    bool strict;        /* it holds wherever ambulances respond from, and not only from bases */
    bool beaten;        /* a policy paid less than the bound for bases, which was given up */
    cb_estimate policy; /* simulated */
} cb_yearly_fees;

typedef struct {
    cb_yearly_fees *standards; /* NULL if no standard has a fee, and then the total is zero */
    cb_yearly_fees total;
} cb_fees;

bool cb_has_fees(const cb_scenario *scenario);

/* Sets the bounds. `ruling` is the case's own. Each of the searches tries to beat a bound for
 * bases, and one that is beaten gives way to a strict one. */
cb_status cb_bound_fees(const cb_roster_case *one, const cb_ruling *ruling,
                        cb_policy_search *const *searches, int search_count, cb_fees *fees,
                        cb_error *error);

/* What one standard, or all of them, charge in a year under a simulated policy. The interval of the
 * sum is the widest that the standards' own allow, as they may score the same calls. */
cb_estimate cb_policy_fees(const cb_roster_check *check, const cb_simulation_result *outcomes,
                           int standard);
cb_estimate cb_all_policy_fees(const cb_roster_check *check, const cb_simulation_result *outcomes);

/* Puts those beside the bounds. */
void cb_set_policy_fees(const cb_roster_check *check, const cb_simulation_result *outcomes,
                        cb_fees *fees);

static inline cb_estimate cb_sum_of_amounts(cb_estimate one, cb_estimate other) {
    return (cb_estimate){one.value + other.value, one.low + other.low, one.high + other.high,
                         one.standard_error + other.standard_error};
}

#endif
