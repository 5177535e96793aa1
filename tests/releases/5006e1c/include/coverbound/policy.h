/* A policy of your own, as a function. It decides where free ambulances wait. The nearest free one
 * always takes a call, and no policy sees a call before that.
 *
 * Ambulances, bases and demand points are numbered from 0, the last two in their tables' order.
 * Times are in minutes. */
#ifndef COVERBOUND_POLICY_H
#define COVERBOUND_POLICY_H

#include "coverbound/scenario.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The present moment, and the moves that answer it. Both last only for one call of the function. */
typedef struct cb_state cb_state;
typedef struct cb_orders cb_orders;

/* Called at the start of each replication, whenever an ambulance comes free and needs a base,
 * after each dispatch and at each change of shift. A crew that starts takes the lowest free number.
 * Every free ambulance must have a destination afterwards. It is called from one thread, though not
 * the caller's, and for the replications in order. They are all run again for each standard.
 *
 * Returning non-zero ends the simulation with CB_CANCELLED. An impossible move ends it with
 * CB_BAD_INPUT: one for an ambulance that is not free, or to a base that is unknown or full. */
typedef int (*cb_policy_function)(void *context, const cb_state *state, cb_orders *orders);

/* The built-in policies, for help texts: the name of one and what it does, and the name and meaning
 * of one of its parameters. Each returns a constant string, or NULL past the last. */
const char *cb_policy_name(size_t index);
const char *cb_policy_summary(size_t index);
const char *cb_policy_parameter_name(size_t index, size_t parameter);
const char *cb_policy_parameter_meaning(size_t index, size_t parameter);

/* NAN past the last parameter, or where the policy works the value out for each scenario. */
double cb_policy_parameter_default(size_t index, size_t parameter);

/* Of several orders to one ambulance, the last counts. */
void cb_send(cb_orders *orders, int ambulance, int base);

const cb_scenario *cb_state_scenario(const cb_state *state);
double cb_state_time(const cb_state *state);

/* One more than the highest number of an ambulance. Ask afresh in each call. */
int cb_state_ambulances(const cb_state *state);

/* Non-zero if the ambulance can be sent to a base. */
int cb_state_is_free(const cb_state *state, int ambulance);

/* The base where a free ambulance stands or is going, and otherwise -1. */
int cb_state_destination(const cb_state *state, int ambulance);

/* The number of ambulances that have a base as their destination, and the most that may. */
int cb_state_assigned(const cb_state *state, int base);
int cb_state_capacity(const cb_state *state, int base);

/* How long a free ambulance would take to a base without sirens. It is 0 where the travel model
 * cannot say or the run is just starting, and NAN if the ambulance is not free or the base unknown.
 */
double cb_state_drive(const cb_state *state, int ambulance, int base);

#ifdef __cplusplus
}
#endif

#endif
