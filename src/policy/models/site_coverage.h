/* A site's territory is the share of each region's scored calls that it reaches in time. Each tier
 * of a region has its own entry, since reaching one says nothing of another.
 *
 * A *shortfall* is the share of all scored calls that lie in each region and that nobody would
 * reach, if each ambulance can go with some chance, independently. Both are rows of floats. */
#ifndef CB_POLICY_MODELS_SITE_COVERAGE_H
#define CB_POLICY_MODELS_SITE_COVERAGE_H

#include "policy/models/regions.h"

enum {
    CB_MOMENTS = 3 /* of a forecast */
};

/* In one period. */
typedef struct {
    int width;      /* of a row: the regions' tiers, and zeros up to a whole number of vectors */
    float *demand;  /* the shortfall with no ambulances */
    float *rows;    /* for each site */
    float *nowhere; /* an empty territory */
} cb_coverage_rows;

/* Rows of zeros, aligned for vectors. Here and below, a failed allocation is recorded in the pool.
 */
float *cb_new_rows(int count, int width, cb_pool *pool);

cb_coverage_rows cb_coverage_rows_new(const cb_regions *regions, int period, cb_pool *pool);

static inline const float *cb_coverage_row(const cb_coverage_rows *map, int site) {
    return map->rows + (size_t)site * (size_t)map->width;
}

/* Adds an ambulance to a shortfall, or takes one away that was added. Its chance is below 1. The
 * result may be the shortfall itself. */
void cb_shortfall_add(int width, float *result, const float *shortfall, const float *coverage,
                      float chance);
void cb_shortfall_remove(int width, float *result, const float *shortfall, const float *coverage,
                         float chance);

/* The part of a shortfall that lies in a territory. */
float cb_shortfall_within(int width, const float *shortfall, const float *coverage);

/* A weighted sum of those parts, with a shortfall and a territory for each moment. */
float cb_shortfalls_within(int width, float *const *shortfall, const float *const *coverage,
                           const float *weight);

#endif
