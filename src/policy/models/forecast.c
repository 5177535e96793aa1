#include "policy/models/forecast.h"

#include <string.h>

void cb_forecast_init(cb_forecast *forecast, cb_pool *pool) {
    const cb_scenario *scenario = forecast->state->scenario;
    int periods = scenario->week->periods;
    forecast->releases = CB_NEW_TABLE(pool, cb_releases, periods, CB_MOMENTS);
    forecast->site = CB_NEW(pool, int, forecast->state->ambulances);
    forecast->known = CB_NEW(pool, cb_known_route, CB_KNOWN_ROUTES);
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        forecast->planned.at[moment] = cb_new_rows(1, forecast->periods->width, pool);
        forecast->tentative.at[moment] = cb_new_rows(1, forecast->periods->width, pool);
        for (int period = 0; period < periods && !pool->failed; period++) {
            cb_releases_fill(&forecast->releases[period * CB_MOMENTS + moment], scenario, period,
                             forecast->minutes[moment]);
        }
    }
}

static void add_busy_crew(const cb_forecast *forecast, int period, cb_call_progress call_progress) {
    int site = cb_site_of(forecast->regions, call_progress.places, call_progress.place);
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        float *shortfall = forecast->planned.at[moment];
        float freed =
            cb_release_chance(&forecast->releases[period * CB_MOMENTS + moment], call_progress);
        cb_shortfall_add(forecast->map->width, shortfall, shortfall,
                         cb_coverage_row(forecast->map, site), freed * forecast->chance[moment]);
    }
}

static bool follows_roads(const cb_forecast *forecast) {
    return forecast->regions->of_node && !forecast->state->instant;
}

/* A crew that starts work is at whichever base it is sent to. */
static int site_now(const cb_forecast *forecast, int ambulance, int base) {
    return cb_site_position_after(forecast->regions, forecast->state, ambulance, base, 0).site;
}

void cb_forecast_reset(cb_forecast *forecast) {
    const cb_state *state = forecast->state;
    int period = cb_period_at(state->scenario->week, state->time);
    forecast->map = &forecast->periods[period];
    forecast->first_key =
        1 + (unsigned)(period * forecast->regions->sites * state->scenario->city.bases.count);
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        memcpy(forecast->planned.at[moment], forecast->map->demand,
               (size_t)forecast->map->width * sizeof(float));
    }
    /* Under instant moves, nobody responds from a scene or a hospital. */
    for (int ambulance = 0; ambulance < state->ambulances && !state->instant; ambulance++) {
        cb_call_progress call_progress = state->call_progress(state->world, ambulance);
        if (call_progress.places) {
            add_busy_crew(forecast, period, call_progress);
        } else if (state->destination[ambulance] != CB_NO_BASE && follows_roads(forecast)) {
            forecast->site[ambulance] =
                site_now(forecast, ambulance, state->destination[ambulance]);
        }
    }
}

static const float *coverage_at(const cb_forecast *forecast, cb_site_position position) {
    return position.lead > 0 ? forecast->map->nowhere
                             : cb_coverage_row(forecast->map, position.site);
}

static void find_route(const cb_forecast *forecast, int site, int base, cb_known_route *known) {
    known->minutes = (float)cb_site_drive(forecast->regions, forecast->state, site, base);
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        known->route.at[moment] =
            coverage_at(forecast, cb_site_position_from(forecast->regions, forecast->state, site,
                                                        base, forecast->minutes[moment]));
    }
}

static inline const cb_known_route *route_from(const cb_forecast *forecast, int site, int base) {
    unsigned key =
        forecast->first_key + (unsigned)(site * forecast->state->scenario->city.bases.count + base);
    cb_known_route *known = &forecast->known[key % CB_KNOWN_ROUTES];
    if (known->key != key) {
        known->key = key;
        find_route(forecast, site, base, known);
    }
    return known;
}

void cb_forecast_drives(const cb_forecast *forecast, const int *ambulances, int count, int base,
                        double *minutes) {
    const cb_state *state = forecast->state;
    bool on_roads = follows_roads(forecast);
    for (int k = 0; k < count; k++) {
        minutes[k] = on_roads ? route_from(forecast, forecast->site[ambulances[k]], base)->minutes
                              : state->drive(state->world, ambulances[k], base);
    }
}

cb_route cb_route_to(const cb_forecast *forecast, int ambulance, int base) {
    const cb_state *state = forecast->state;
    if (follows_roads(forecast)) {
        bool has_post = state->destination[ambulance] != CB_NO_BASE;
        int site = has_post ? forecast->site[ambulance] : site_now(forecast, ambulance, base);
        return route_from(forecast, site, base)->route;
    }
    cb_route route;
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        route.at[moment] =
            coverage_at(forecast, cb_site_position_after(forecast->regions, state, ambulance, base,
                                                         forecast->minutes[moment]));
    }
    return route;
}

void cb_forecast_add(const cb_forecast *forecast, cb_shortfalls result, cb_shortfalls shortfalls,
                     const cb_route *route) {
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        cb_shortfall_add(forecast->map->width, result.at[moment], shortfalls.at[moment],
                         route->at[moment], forecast->chance[moment]);
    }
}

void cb_forecast_remove(const cb_forecast *forecast, cb_shortfalls result, cb_shortfalls shortfalls,
                        const cb_route *route) {
    for (int moment = 0; moment < CB_MOMENTS; moment++) {
        cb_shortfall_remove(forecast->map->width, result.at[moment], shortfalls.at[moment],
                            route->at[moment], forecast->chance[moment]);
    }
}

double cb_forecast_gain(const cb_forecast *forecast, cb_shortfalls shortfalls,
                        const cb_route *route) {
    return cb_shortfalls_within(forecast->map->width, shortfalls.at, route->at, forecast->chance) *
           (1.0 / CB_MOMENTS);
}

double cb_forecast_need(const cb_forecast *forecast, int base) {
    return cb_shortfall_within(forecast->map->width, forecast->planned.at[CB_MOMENTS - 1],
                               cb_coverage_row(forecast->map, base));
}
