#include "sim/responder.h"

#include <math.h>

#include "base/number.h"
#include "scenario/views.h"
#include "sim/positions.h"

static void consider_on_road(cb_fleet *fleet, int ambulance, int point, cb_responder *best) {
    const cb_router *router = fleet->router;
    const cb_unit *unit = &fleet->units[ambulance];
    cb_route_point route_point = *cb_fleet_route_point(fleet, ambulance);
    route_point.period = cb_view_period(fleet->view);
    /* A call at the scene where it stands needs no legs to the road and back. */
    bool is_there = router->scenario->city.travel.model == CB_BY_ROADS &&
                    fleet->state.destination[ambulance] == CB_NO_BASE &&
                    unit->places == &router->scenario->city.demand &&
                    unit->place % router->scenario->city.demand_rows ==
                        point % router->scenario->city.demand_rows;
    double minutes = 0;
    if (!is_there) {
        double factor = cb_response_factor(fleet->view->scenario, fleet->view->period, point);
        minutes = route_point.turnout +
                  factor * router->type->to_point(router, &fleet->search_cache, &route_point, point,
                                                  best->minutes / factor);
    }
    /* Sums along different routes can differ by rounding, though they tie on paper. */
    double margin = ambulance < best->ambulance ? CB_TIE : -CB_TIE;
    if (minutes < best->minutes + margin) {
        *best = (cb_responder){ambulance, minutes, route_point.turnout, CB_NO_BASE, best->at_bases};
    }
}

/* Without branches, which the processor could not predict. */
static cb_responder nearest_at_base(cb_fleet *fleet, int point) {
    static const double penalty[] = {INFINITY, 0};
    const cb_state *state = &fleet->state;
    const double *response = cb_responses_to(&fleet->view->period->workload, point);
    double *minutes = fleet->minutes;
    double least = INFINITY;
    int at_bases = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        bool stands = cb_fleet_stands(fleet, ambulance);
        minutes[ambulance] =
            response[cb_max_int(0, state->destination[ambulance])] + penalty[stands];
        least = cb_min(least, minutes[ambulance]);
        at_bases += stands;
    }
    int first = 0;
    for (int ambulance = state->ambulances - 1; ambulance >= 0; ambulance--) {
        first = minutes[ambulance] <= least + CB_TIE ? ambulance : first;
    }
    return (cb_responder){first, minutes[first], state->scenario->city.travel.turnout,
                          state->destination[first], at_bases};
}

/* Lists the free ambulances that are not at bases, but for those that are too far to beat a
 * response. It has no branch on that, so that their reads from memory overlap. */
static int list_rivals(const cb_fleet *fleet, int point, double response, int *rivals) {
    const cb_state *state = &fleet->state;
    const cb_router *router = fleet->router;
    int on_road = 0;
    for (int ambulance = 0; ambulance < state->ambulances; ambulance++) {
        rivals[on_road] = ambulance;
        on_road += state->is_free[ambulance] & !cb_fleet_stands(fleet, ambulance);
    }
    double factor = cb_response_factor(fleet->view->scenario, fleet->view->period, point);
    double limit = (response + 4 * CB_TIE) / factor;
    int count = 0;
    for (int k = 0; k < on_road; k++) {
        const cb_unit *unit = &fleet->units[rivals[k]];
        double least = unit->on_journey
                           ? router->type->least_to_point(router, &unit->journey,
                                                          cb_minutes_left(unit, state->time), point)
                           : 0;
        rivals[count] = rivals[k];
        count += least <= limit;
    }
    return count;
}

/* Those at bases come first, as they are quick to rate and limit the search for the others. */
cb_responder cb_fleet_nearest(cb_fleet *fleet, int point) {
    cb_responder best = nearest_at_base(fleet, point);
    if (best.at_bases < fleet->state.free_count) {
        int count = list_rivals(fleet, point, best.minutes, fleet->rivals);
        for (int k = 0; k < count; k++) {
            consider_on_road(fleet, fleet->rivals[k], point, &best);
        }
    }
    return best;
}

cb_responder cb_fleet_response(cb_fleet *fleet, int ambulance, int point) {
    const cb_state *state = &fleet->state;
    cb_responder next = {ambulance, INFINITY, state->scenario->city.travel.turnout, CB_NO_BASE, 0};
    if (cb_fleet_stands(fleet, next.ambulance)) {
        next.base = state->destination[next.ambulance];
        next.minutes = cb_responses_to(&fleet->view->period->workload, point)[next.base];
    } else {
        consider_on_road(fleet, next.ambulance, point, &next);
    }
    return next;
}

/* Under instant moves every response is from a base, and the router knows no others. */
double cb_fleet_response_in(void *world, int ambulance, int point, int period) {
    cb_fleet *fleet = world;
    if (cb_fleet_is_nowhere(fleet, ambulance) ||
        (fleet->state.instant && !cb_fleet_stands(fleet, ambulance))) {
        return NAN;
    }
    const cb_view *of_call = fleet->view;
    fleet->view = cb_view_of(fleet->state.scenario, period, 0);
    double minutes = cb_fleet_response(fleet, ambulance, point).minutes;
    fleet->view = of_call;
    return minutes;
}
