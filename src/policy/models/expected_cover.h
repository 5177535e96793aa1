/* Expected coverage: the demand that some free ambulance can reach in time, if each is busy with a
 * fixed chance q, independently. One more ambulance at a base adds d (1 - q) q^k for each point
 * that it covers, where k others cover that point already.
 *
 * With random times the nearest free ambulance is in time with some chance p, which is the integral
 * over u from 0 to 1 of whether any free one has a chance above u. So a point is split into bands
 * of u, and a base covers those below its own chance. */
#ifndef CB_POLICY_MODELS_EXPECTED_COVER_H
#define CB_POLICY_MODELS_EXPECTED_COVER_H

#include "policy/models/goal.h"

/* Calls that the same bases cover form a zone. An empty zone pads each base's list to a multiple
 * of four, so that four sums can run side by side. */
typedef struct {
    int bases;
    const int *capacity;
    int zones;
    double *demand; /* of each zone */
    int *first;     /* base b covers zone[first[b]] up to zone[end[b]] */
    int *end;
    int *zone;
    int *first_base; /* zone z is covered by base[first_base[z]] up to the next zone's */
    int *base;
    bool *overlaps; /* a row for each base: whether each base is itself or shares a zone with it */
} cb_cover_model;

static inline const bool *cb_overlapping_bases(const cb_cover_model *model, int base) {
    return model->overlaps + (size_t)base * (size_t)model->bases;
}

/* For a period's goal, or that of CB_ALL_PERIODS. The context's pool owns it. */
cb_status cb_cover_model_build(cb_cover_model *model, const cb_policy_context *context, int period,
                               cb_error *error);

/* An estimate of q from the load on the fleet. */
double cb_busy_fraction(const cb_policy_context *context);

/* Some ambulances at bases. */
typedef struct {
    const cb_cover_model *model;
    double *increment; /* (1 - q) q^k for each k */
    int *placed;       /* at each base */
    int *depth;        /* how many of them cover each zone */
    double *gain;      /* from one more in each zone */
    double *base_gain; /* and at each base */
    bool *is_known;    /* whether that still holds: a change reaches only the bases that overlap */
} cb_cover;

/* Starts with none. A failed allocation is recorded in the pool. */
cb_cover cb_cover_new(const cb_cover_model *model, double busy_fraction, int ambulances,
                      cb_pool *pool);

/* Sets the number at a base. */
void cb_cover_set(cb_cover *cover, int base, int ambulances);

double cb_cover_gain(const cb_cover *cover, int base);

/* Adds to each base's entry, times `scale`, how much more it would gain if one left `base`. */
void cb_cover_overlap(const cb_cover *cover, int base, double scale, double *gains);

/* Adds an ambulance at the base with room where it gains most, the first among equals, and returns
 * that base. There must be room somewhere. */
int cb_cover_add_best(cb_cover *cover);

#endif
