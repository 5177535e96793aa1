/* Expected coverage at a few moments to come. Each free ambulance counts where its drive will have
 * taken it by then, and each busy crew with its chance of having come free. */
#ifndef CB_POLICY_MODELS_FORECAST_H
#define CB_POLICY_MODELS_FORECAST_H

#include "policy/models/releases.h"
#include "policy/models/site_coverage.h"

enum {
    CB_KNOWN_ROUTES = 1 << 14
};

/* An ambulance's territory at each moment. */
typedef struct {
    const float *at[CB_MOMENTS];
} cb_route;

/* Roads are slow to follow. So a drive on them starts from the nearest site, and is remembered. */
typedef struct {
    unsigned key;  /* of a period, a site and a base, from 1 */
    float minutes; /* with sirens */
    cb_route route;
} cb_known_route;

/* The shortfall at each moment. */
typedef struct {
    float *at[CB_MOMENTS];
} cb_shortfalls;

typedef struct {
    /* Set by the caller. */
    const cb_regions *regions;
    const cb_coverage_rows *periods;
    const cb_state *state;
    double minutes[CB_MOMENTS];
    float chance[CB_MOMENTS]; /* that a free ambulance is still free; below 1 */

    const cb_coverage_rows *map; /* of the present period */
    cb_releases *releases;       /* a row of moments for each period */
    cb_shortfalls planned;       /* with everyone on the route that they have been given */
    cb_shortfalls tentative;     /* with a move that is being considered */
    int *site;                   /* on roads, of each ambulance that has a post */
    unsigned first_key;          /* of the present period */
    cb_known_route *known;
} cb_forecast;

/* A failed allocation is recorded in the pool. */
void cb_forecast_init(cb_forecast *forecast, cb_pool *pool);

/* Starts the plan from the busy crews alone. */
void cb_forecast_reset(cb_forecast *forecast);

cb_route cb_route_to(const cb_forecast *forecast, int ambulance, int base);

/* For each of some ambulances that have posts, a time that ranks them by nearness to a base. */
void cb_forecast_drives(const cb_forecast *forecast, const int *ambulances, int count, int base,
                        double *minutes);

/* The result may be the shortfalls themselves. */
void cb_forecast_add(const cb_forecast *forecast, cb_shortfalls result, cb_shortfalls shortfalls,
                     const cb_route *route);
void cb_forecast_remove(const cb_forecast *forecast, cb_shortfalls result, cb_shortfalls shortfalls,
                        const cb_route *route);

/* The share of scored calls that one more ambulance would save, as a mean over the moments. */
double cb_forecast_gain(const cb_forecast *forecast, cb_shortfalls shortfalls,
                        const cb_route *route);

/* The planned shortfall round a base, at the last moment. */
double cb_forecast_need(const cb_forecast *forecast, int base);

#endif
