#include "scenario/measure.h"

#include <math.h>

#include "base/number.h"

/* The minutes of lateness beyond which CB_PENALTY_FEES rounds nothing up, as a tail is straight. */
static const double ROUNDED_MINUTES = 20;

double cb_fee_for(cb_fee fee, double within, double response) {
    return cb_exceeds(response, within)
               ? fee.flat + fee.per_minute * cb_max(1, ceil(response - within - CB_TIE))
               : 0;
}

/* In units of the least fee, and never more than is charged. */
static double fees_at_least(const cb_measure *measure, double response) {
    cb_fee fee = {1 - measure->penalty.by_minute, measure->penalty.by_minute};
    double lateness = response - measure->within;
    return lateness > ROUNDED_MINUTES ? fee.flat + fee.per_minute * lateness
                                      : cb_fee_for(fee, measure->within, response);
}

static double along_curve(const cb_penalty *penalty, double response) {
    const double *minutes = penalty->minutes;
    int next = 0;
    for (int end = penalty->points; next < end;) {
        int middle = (next + end) / 2;
        if (cb_exceeds(response, minutes[middle])) {
            next = middle + 1;
        } else {
            end = middle;
        }
    }
    if (next == 0 || next == penalty->points) {
        return penalty->cost[next - (next > 0)];
    }
    double share = cb_min(1, (response - minutes[next - 1]) / (minutes[next] - minutes[next - 1]));
    return penalty->cost[next - 1] + share * (penalty->cost[next] - penalty->cost[next - 1]);
}

/* In the equations' units. The default is written so that a long threshold cannot overflow it. */
static double before_threshold(const cb_penalty *penalty, double time, double threshold) {
    if (!isnan(penalty->gamma)) {
        return expm1(time) / penalty->gamma;
    }
    return threshold > 0 ? exp(time - threshold) * expm1(-time) / expm1(-threshold) / 10 : 0;
}

double cb_response_cost(const cb_measure *measure, double response) {
    const cb_penalty *penalty = &measure->penalty;
    double threshold = measure->within;
    bool late = cb_exceeds(response, threshold);
    switch (penalty->kind) {
    case CB_PENALTY_RESPONSE:
        return response;
    case CB_PENALTY_LOGISTIC:
        return 1 / (1 + exp(-penalty->beta * ((response - threshold) / penalty->unit - 0.5)));
    case CB_PENALTY_LATENESS:
        return cb_max(0, response - threshold);
    case CB_PENALTY_MIXED:
        return late ? (response - threshold) / penalty->unit + 1
                    : before_threshold(penalty, cb_min(response, threshold) / penalty->unit,
                                       threshold / penalty->unit);
    case CB_PENALTY_CURVE:
        return along_curve(penalty, response);
    case CB_PENALTY_FEES:
        return fees_at_least(measure, response);
    default:
        return late;
    }
}

cb_cost_tail cb_cost_tail_of(const cb_measure *measure) {
    const cb_penalty *penalty = &measure->penalty;
    /* Just past any jump. */
    double past = measure->within + 1e-3;
    switch (penalty->kind) {
    case CB_PENALTY_RESPONSE:
        return (cb_cost_tail){1, 1};
    case CB_PENALTY_LOGISTIC:
        return (cb_cost_tail){past + penalty->unit * (0.5 + 15 / cb_max(penalty->beta, 0.1)), 0};
    case CB_PENALTY_LATENESS:
        return (cb_cost_tail){past, 1};
    case CB_PENALTY_MIXED:
        return (cb_cost_tail){past, 1 / penalty->unit};
    case CB_PENALTY_CURVE:
        return (cb_cost_tail){cb_min(penalty->minutes[penalty->points - 1] + 1e-3, 480), 0};
    case CB_PENALTY_FEES:
        return (cb_cost_tail){past + ROUNDED_MINUTES, penalty->by_minute};
    default:
        return (cb_cost_tail){past, 0};
    }
}

const char *cb_clock_name(cb_clock_start clock) {
    static const char *const names[CB_CLOCK_STARTS] = {"call", "notified", "assigned"};
    return names[clock];
}

double cb_highest_cost(const cb_measure *measure) {
    const cb_penalty *penalty = &measure->penalty;
    if (penalty->kind == CB_PENALTY_CURVE) {
        return penalty->cost[penalty->points - 1];
    }
    return cb_cost_tail_of(measure).slope > 0 ? CB_UNBOUNDED : 1;
}
