#include "study/sites/other_bases.h"

#include <string.h>

#include "scenario/periods.h"
#include "scenario/views.h"

/* A copy of some items, with room for one more. It is NULL if they are, or if memory is short. */
static void *lengthened(cb_pool *pool, const void *items, size_t count, size_t size) {
    void *copy = items ? cb_pool_alloc(pool, count + 1, size, alignof(max_align_t)) : NULL;
    return copy ? memcpy(copy, items, count * size) : NULL;
}

#define LENGTHENED(pool, items, count) lengthened(pool, items, (size_t)(count), sizeof *(items))

/* The copy has periods and capacities of its own. */
static cb_status copy_scenario(const cb_scenario *original, cb_pool *pool, cb_scenario **copy,
                               cb_period **periods, cb_error *error) {
    const cb_city *city = &original->city;
    *copy = CB_NEW(pool, cb_scenario, 1);
    *periods = LENGTHENED(pool, original->periods, original->week->periods);
    CB_TRY(cb_pool_check(pool, error));
    **copy = *original;
    (*copy)->periods = *periods;
    (*copy)->city.capacity = LENGTHENED(pool, city->capacity, city->bases.count);
    (*copy)->city.homes = LENGTHENED(pool, city->homes, city->bases.count);
    return cb_pool_check(pool, error);
}

cb_status cb_scenario_closing(const cb_scenario *original, int base, cb_pool *pool,
                              const cb_scenario **out, cb_error *error) {
    cb_scenario *copy = NULL;
    cb_period *periods = NULL;
    cb_shift *shifts = LENGTHENED(pool, original->roster.shifts, original->roster.count);
    CB_TRY(copy_scenario(original, pool, &copy, &periods, error));
    copy->city.capacity[base] = 0;
    copy->city.homes[base] = 0;
    copy->city.closed_bases++;
    copy->roster.shifts = shifts;
    for (size_t k = 0; k < copy->roster.count; k++) {
        shifts[k].base = shifts[k].base == base ? CB_NO_BASE : shifts[k].base;
    }
    for (cb_period *period = periods; period < periods + copy->week->periods; period++) {
        CB_TRY(cb_period_respond(period, &copy->city, period->measured_response, pool, error));
    }
    cb_views_build(copy, pool);
    *out = copy;
    return cb_pool_check(pool, error);
}

static cb_status append_place(cb_places *places, const cb_places *site, cb_pool *pool,
                              cb_error *error) {
    int last = places->count++;
    long *line = LENGTHENED(pool, places->line, last);
    places->line = line;
    places->id = LENGTHENED(pool, places->id, last);
    places->name = LENGTHENED(pool, places->name, last);
    places->position = site->position ? LENGTHENED(pool, places->position, last) : NULL;
    places->access = LENGTHENED(pool, places->access, last);
    CB_TRY(cb_pool_check(pool, error));
    places->id[last] = site->id[0];
    places->name[last] = site->name[0];
    if (places->position && site->position) {
        places->position[last] = site->position[0];
    }
    if (places->access) {
        places->access[last] = site->access[0];
    }
    return CB_OK;
}

static cb_status append_responses(const cb_scenario *scenario, cb_period *period,
                                  const cb_places *site, cb_pool *pool, const cb_options *options,
                                  cb_error *error) {
    size_t points = (size_t)period->workload.points;
    size_t before = (size_t)period->workload.sites;
    double *from_site = CB_NEW(pool, double, points);
    double *response = CB_NEW_TABLE(pool, double, points, before + 1);
    CB_TRY(cb_pool_check(pool, error));
    CB_TRY(cb_measure_responses(scenario, period, site, from_site, options, error));
    for (size_t point = 0; point < points; point++) {
        double *row = response + point * (before + 1);
        memcpy(row, period->measured_response + point * before, before * sizeof *row);
        row[before] = from_site[point];
    }
    return cb_period_respond(period, &scenario->city, response, pool, error);
}

cb_status cb_scenario_adding(const cb_scenario *original, const cb_places *site, cb_pool *pool,
                             const cb_options *options, const cb_scenario **out, cb_error *error) {
    cb_scenario *copy = NULL;
    cb_period *periods = NULL;
    CB_TRY(copy_scenario(original, pool, &copy, &periods, error));
    copy->city.capacity[copy->city.bases.count] = CB_MOST_AMBULANCES;
    copy->city.road_drives[0] = NULL;
    CB_TRY(append_place(&copy->city.bases, site, pool, error));
    for (int k = 0; k < copy->week->periods; k++) {
        CB_TRY(append_responses(copy, &periods[k], site, pool, options, error));
    }
    cb_views_build(copy, pool);
    *out = copy;
    return cb_pool_check(pool, error);
}
