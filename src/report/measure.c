#include "report/measure.h"

#include <math.h>

#include "report/wording.h"

const cb_measure *cb_measure_of(const cb_report *report) {
    static const cb_measure late = {
        "late", "Late", "share of late calls", "%", " percentage points", 100, 0};
    static const cb_measure response = {
        "value", "Mean response", "mean response", " min", " min", 1, 1};
    static const cb_measure lateness = {
        "value", "Mean lateness", "mean lateness", " min", " min", 1, 2};
    static const cb_measure other = {"value", "Mean penalty", "mean penalty", "", "", 1, 2};
    switch (report->penalty) {
    case CB_PENALTY_LATE:
        return &late;
    case CB_PENALTY_RESPONSE:
        return &response;
    case CB_PENALTY_LATENESS:
        return &lateness;
    default:
        return &other;
    }
}

double cb_shown_value(const cb_report *report, double value, int decimals, cb_rounding rounding) {
    const cb_measure *measure = cb_measure_of(report);
    double share = value * (measure->scale / 100);
    if (rounding == CB_NEAREST) {
        return value * measure->scale;
    }
    return (rounding == CB_DOWN ? cb_percent_floor
                                : cb_percent_ceiling)(share, decimals + measure->more_decimals);
}

const char *cb_bare_figure(cb_report *report, double value, int decimals, cb_rounding rounding) {
    return cb_phrase(report, "%.*f", decimals + cb_measure_of(report)->more_decimals,
                     cb_shown_value(report, value, decimals, rounding));
}

const char *cb_figure(cb_report *report, double value, int decimals, cb_rounding rounding) {
    return cb_phrase(report, "%s%s", cb_bare_figure(report, value, decimals, rounding),
                     cb_measure_of(report)->unit);
}

const char *cb_figure_phrase(cb_report *report, double value, cb_rounding rounding) {
    const char *figure = cb_figure(report, value, 1, rounding);
    return report->penalty == CB_PENALTY_LATE
               ? cb_phrase(report, "%s of calls late", figure)
               : cb_phrase(report, "a %s of %s", cb_measure_of(report)->noun, figure);
}

const char *cb_interval_phrase(cb_report *report, cb_estimate estimate) {
    return cb_phrase(report, "%s to %s", cb_figure(report, estimate.low, 2, CB_DOWN),
                     cb_figure(report, estimate.high, 2, CB_UP));
}

const char *cb_difference_phrase(cb_report *report, cb_estimate estimate) {
    return cb_phrase(report, "%s to %s", cb_bare_figure(report, estimate.low, 2, CB_DOWN),
                     cb_bare_figure(report, estimate.high, 2, CB_UP));
}

bool cb_is_wider_than(const cb_report *report, cb_estimate estimate, double points) {
    double scale = report->penalty == CB_PENALTY_LATE ? 1 : 5 * fabs(estimate.value);
    return estimate.high - estimate.low > points / 100 * scale;
}

json_t *cb_estimate_json(const cb_report *report, cb_estimate estimate, const char *kind) {
    /* Jansson's optional string, s*, would drop the kind in silence if memory ran out. */
    return json_pack(kind ? "{sf s[ff] ss}" : "{sf s[ff]}", cb_measure_of(report)->key,
                     estimate.value, "ci95", estimate.low, estimate.high, "kind", kind);
}
