/* A coarse map, for policies that look ahead. Demand points are grouped into regions, each of which
 * one of them stands for. An ambulance is at a *site*: a base, a hospital, or elsewhere the nearest
 * of those points. */
#ifndef CB_POLICY_MODELS_REGIONS_H
#define CB_POLICY_MODELS_REGIONS_H

#include "policy/models/goal.h"
#include "scenario/travel/kd_tree.h"

/* The regions in one period. */
typedef struct {
    cb_goal goal;
    double *calls;  /* each one's share of all calls */
    double *scored; /* and of all calls, those in it that are scored, as the goal weighs them */
    float *minutes; /* a row for each site: its response to each region */
} cb_region_view;

typedef struct {
    const cb_scenario *scenario;
    int count;
    int sites; /* the bases, the regions and the hospitals; only the bases if a matrix is not square
                */
    int *centre; /* a demand point */
    int *of_point;
    cb_region_view period[CB_MOST_PERIODS];
    cb_kd_point *kd_points;
    int *of_node; /* on roads */
} cb_regions;

/* Makes at most `wanted`. */
cb_status cb_regions_build(cb_regions *regions, int wanted, const cb_policy_context *context,
                           cb_error *error);

/* The calls of one tier in one region. */
typedef struct {
    const cb_tier *tier;
    int region;
    int point;     /* the centre, in a priority of the tier */
    double scored; /* its part of the region's */
    double spread; /* of its responses about those to the centre, as a standard deviation */
} cb_region_tier;

typedef struct {
    int count;
    cb_region_tier *list; /* by tier, and then by region */
    int *index; /* a row for each tier: each region's place in the list, or -1 if it has no calls */
} cb_region_tiers;

/* With one tier, every region is listed. A failed allocation is recorded in the pool. */
cb_region_tiers cb_region_tiers_new(const cb_regions *regions, int period, cb_pool *pool);

/* A site's response to the centre of a region, at the speed of a tier. */
double cb_region_tier_minutes(const cb_regions *regions, int period, int site,
                              const cb_region_tier *calls);

typedef struct {
    int site;
    double lead; /* minutes before it can respond from there, which only a matrix has */
} cb_site_position;

/* Where a free ambulance will be in some minutes, if it heads for a base. */
cb_site_position cb_site_position_after(const cb_regions *regions, const cb_state *state,
                                        int ambulance, int base, double minutes);

/* The same for one that set out now from the site of a base or a region. */
cb_site_position cb_site_position_from(const cb_regions *regions, const cb_state *state, int site,
                                       int base, double minutes);

/* The minutes with sirens from the site of a base or a region to a base. */
double cb_site_drive(const cb_regions *regions, const cb_state *state, int site, int base);

/* The site of a demand point or a hospital. */
static inline int cb_site_of(const cb_regions *regions, const cb_places *places, int place) {
    const cb_scenario *scenario = regions->scenario;
    return scenario->city.bases.count + (places == &scenario->city.hospitals
                                             ? regions->count + place
                                             : regions->of_point[place]);
}

static inline const float *cb_region_minutes(const cb_regions *regions, int period, int site) {
    return regions->period[period].minutes + (size_t)site * (size_t)regions->count;
}

#endif
