/* The places of a scenario, and the ways between them. */
#ifndef CB_SCENARIO_CITY_H
#define CB_SCENARIO_CITY_H

#include "scenario/limits.h"
#include "scenario/travel/travel.h"
#include "scenario/travel/zone_map.h"

typedef enum {
    CB_NEAREST_HOSPITAL,
    CB_HOSPITAL_BY_SHARES
} cb_hospital_rule;

/* The hospitals to which the patients of one place go. */
typedef struct {
    int count;
    int *hospital;
    double *share; /* they add up to 1 */
} cb_destinations;

typedef struct {
    /* The whole table of demand comes once for each priority, so that a point has a priority too.
     */
    cb_places demand;
    cb_places bases;
    cb_places hospitals;
    int demand_rows;             /* in that table */
    const double *weight;        /* of each row, adding up to 1; a period may have its own */
    const char **zone;           /* of each row, or NULL if the scenario has no zones */
    const cb_zone_map *zone_map; /* NULL without places.zones */
    double total_weight;         /* in the user's unit */
    double *hospital_share;      /* NULL under the nearest rule */
    cb_hospital_rule hospital_rule;
    /* Each of the next three is NULL if the scenario does not give it. */
    const cb_destinations *destinations; /* of each row; one with none follows the rule */
    const double *transport_probability; /* of each row, or NAN for the usual one */
    const double *handover_minutes;      /* the mean at each hospital, or NAN for the usual one */
    int *homes;       /* ambulances at each base under the static policy, or all 0 */
    int *capacity;    /* of each base; CB_MOST_AMBULANCES where there is no limit */
    int closed_bases; /* those of capacity 0 */
    cb_travel travel;
    /* The minutes from the bases and to the hospitals, with a row for each point, and before any
     * factor or turnout. Only roads are slow to measure, so these are otherwise NULL. */
    const double *road_drives[2];
    double unit;            /* the km in one of the tables' x or y; 1 for degrees */
    bool lacks_unit;        /* of x and y, which beside a matrix serve only for maps */
    bool knows_every_drive; /* every period has a time from each place to every other */
} cb_city;

/* A base of capacity 0 keeps its number and its id, but no ambulance can wait there. */
static inline bool cb_base_is_open(const cb_city *city, int base) {
    return city->capacity[base] > 0;
}

/* Whether a place of one of the city's lists is a closed base. */
static inline bool cb_is_closed(const cb_city *city, const cb_places *places, int index) {
    return places == &city->bases && !cb_base_is_open(city, index);
}

/* Repeats the demand for each priority, and joins the places to any roads. */
cb_status cb_city_finish(cb_city *city, int priorities, cb_pool *pool, const cb_options *options,
                         cb_error *error);

/* The ambulances that all the bases together have room for. */
long cb_total_capacity(const cb_city *city);

/* Refuses a city whose routes to the bases would be too many to hold. */
cb_status cb_check_routes(const cb_city *city, cb_error *error);

#endif
