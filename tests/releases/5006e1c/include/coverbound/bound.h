/* The cover bound: a share of late calls that no dispatcher can get below, so long as ambulances
 * respond from bases. The scenario gives the horizon, the number of
 * replications and the seed. With several standards, the functions here describe the
 * first. Under another calls.penalty, they bound its mean. Tables must outlive the results that are
 * made from them. */
#ifndef COVERBOUND_BOUND_H
#define COVERBOUND_BOUND_H

#include "coverbound/estimate.h"
#include "coverbound/tables.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct cb_bound cb_bound;

/* For the scenario's own calls and fleet, which the tables must be large enough for. */
cb_status cb_bound_compute(const cb_tables *tables, const cb_options *options, cb_bound **out,
                           cb_error *error);
void cb_bound_free(cb_bound *bound);

/* The headline bound, which counts the time that calls wait for an ambulance. */
cb_estimate cb_bound_estimate(const cb_bound *bound);

/* The bound as first published, which does not. It is never the higher of the two. */
cb_estimate cb_bound_published(const cb_bound *bound);

/* The share of calls that found m ambulances free in the bounding queue; NAN if m is out of range.
 */
double cb_bound_found_free(const cb_bound *bound, int m);

/* The number of calls in all the replications. */
unsigned long long cb_bound_calls(const cb_bound *bound);

#ifdef __cplusplus
}
#endif

#endif
