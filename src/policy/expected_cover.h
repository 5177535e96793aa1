/* Expected coverage: the demand that some free ambulance can reach in time, if each is busy with a
 * fixed chance q, independently. One more ambulance at a base adds d (1 - q) q^k for each point
 * that it covers, where k others cover that point already. */
#ifndef CB_POLICY_EXPECTED_COVER_H
#define CB_POLICY_EXPECTED_COVER_H

#include "policy/policy.h"

/* Points that the same bases cover form a zone. An empty zone pads each base's list to a multiple
 * of four, so that four sums can run side by side. */
typedef struct {
    int bases;
    const int *capacity;
    int zones;
    double *demand; /* of each zone */
    int *first;     /* base b covers zone[first[b]] up to zone[end[b]] */
    int *end;
    int *zone;
    double *increment; /* (1 - q) q^k for each k */
} cb_cover_model;

/* With NAN for the busy fraction, it is estimated from the load on the fleet. */
cb_status cb_cover_model_build(cb_cover_model *model, const cb_policy_context *context,
                               double busy_fraction, cb_error *error);

/* Some ambulances at bases. */
typedef struct {
    const cb_cover_model *model;
    int *placed;  /* at each base */
    int *depth;   /* how many of them cover each zone */
    double *gain; /* from one more in each zone */
} cb_cover;

/* Starts with none. A failed allocation is recorded in the pool. */
cb_cover cb_cover_new(const cb_cover_model *model, cb_pool *pool);

/* Sets the number at a base. */
void cb_cover_set(cb_cover *cover, int base, int ambulances);

double cb_cover_gain(const cb_cover *cover, int base);

/* Adds an ambulance at the base with room where it gains most, the first among equals, and returns
 * that base. There must be room somewhere. */
int cb_cover_add_best(cb_cover *cover);

#endif
