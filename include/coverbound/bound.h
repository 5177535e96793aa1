/* The cover bound: a share of late calls that no dispatcher can get below, so long as ambulances
 * respond from bases. Under another calls.penalty, it bounds the mean penalty. The scenario gives
 * the horizon, the number of replications and the seed. Tables must outlive the results that are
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

/* For a NULL bound, or an argument that is out of range, the functions below give NAN or 0. */

/* The headline bound, which counts the time that calls wait for an ambulance. */
cb_estimate cb_bound_estimate(const cb_bound *bound);

/* The bound as first published, which does not. It is never the higher of the two. */
cb_estimate cb_bound_published(const cb_bound *bound);

/* Those two describe the first standard. These take any, numbered as in cb_tables_standard. */
cb_estimate cb_bound_estimate_for(const cb_bound *bound, int standard);
cb_estimate cb_bound_published_for(const cb_bound *bound, int standard);

/* The share of all calls, scored or not, that found m ambulances free in the bounding queue. */
double cb_bound_found_free(const cb_bound *bound, int m);

/* The number of calls in all the replications. */
unsigned long long cb_bound_calls(const cb_bound *bound);

#ifdef __cplusplus
}
#endif

#endif
