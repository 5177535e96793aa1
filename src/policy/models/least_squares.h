/* Fits the discounted cost that follows each state of a replication to the state's features, by
 * least squares. It keeps only the normal equations, so a replication may be of any length. */
#ifndef CB_POLICY_MODELS_LEAST_SQUARES_H
#define CB_POLICY_MODELS_LEAST_SQUARES_H

#include <stddef.h>

enum {
    CB_FEATURES = 6
};

/* Starts from {0}. */
typedef struct {
    double time;
    double trace[CB_FEATURES]; /* the features of the states so far, discounted to that time */
    double products[CB_FEATURES][CB_FEATURES];
    double costs[CB_FEATURES];
} cb_fit;

/* Moves on in time. `discount` is that of one minute. */
void cb_fit_advance(cb_fit *fit, double time, double discount);

/* Adds a cost, at its present value, that follows all the states so far. */
void cb_fit_add_cost(cb_fit *fit, double cost);

/* Adds a state, and the present value of the costs that follow it but were added before it. */
void cb_fit_add_state(cb_fit *fit, const double *features, double pending_cost);

/* Over several replications. Where features do not vary apart, the least coefficients are taken. */
void cb_fit_solve(const cb_fit *fits, size_t count, double *coefficients);

#endif
