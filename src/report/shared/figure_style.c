#include "report/shared/figure_style.h"

#include <math.h>
#include <string.h>

#include "base/number.h"

/* Under another penalty, a point of width is this share of the value, as it is at 20% late. */
static const double SHARE_A_POINT = 0.05;

static const cb_figure_style late = {
    .key = "late",
    .title = "Late",
    .noun = "share of late calls",
    .unit = "%",
    .points = " percentage points",
    .scale = 100,
};
static const cb_figure_style response = {
    .key = "value",
    .title = "Mean response",
    .noun = "mean response",
    .unit = " min",
    .points = " min",
    .scale = 1,
    .more_decimals = 1,
};
static const cb_figure_style lateness = {
    .key = "value",
    .title = "Mean lateness",
    .noun = "mean lateness",
    .unit = " min",
    .points = " min",
    .scale = 1,
    .more_decimals = 2,
};
static const cb_figure_style other = {
    .key = "value",
    .title = "Mean penalty",
    .noun = "mean penalty",
    .unit = "",
    .points = "",
    .scale = 1,
    .more_decimals = 2,
};

const cb_figure_style *cb_figure_style_of(const cb_report *report) {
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

/* Keeps a share that is 10% on paper from showing as 9.9%. */
static const double ROUNDING_NOISE = 1e-12;

double cb_percent_floor(double share, int decimals) {
    double scale = pow(10, decimals);
    return floor((share + ROUNDING_NOISE) * 100 * scale) / scale;
}

/* Subtracting from zero, unlike negating, never gives "-0". */
double cb_percent_ceiling(double share, int decimals) {
    return 0 - cb_percent_floor(-share, decimals);
}

static int decimals_of(const cb_report *report, int of_percentage) {
    return cb_max_int(0, of_percentage + cb_figure_style_of(report)->more_decimals -
                             report->magnitude);
}

double cb_shown_value(const cb_report *report, double value, int decimals, cb_rounding rounding) {
    double scale = cb_figure_style_of(report)->scale;
    if (rounding == CB_NEAREST) {
        return value * scale;
    }
    /* The functions for percentages multiply by 100. */
    double hundredth = value * (scale / 100);
    return rounding == CB_DOWN ? cb_percent_floor(hundredth, decimals_of(report, decimals))
                               : cb_percent_ceiling(hundredth, decimals_of(report, decimals));
}

const char *cb_bare_figure(cb_report *report, double value, int decimals, cb_rounding rounding) {
    const char *figure = cb_phrase(report, "%.*f", decimals_of(report, decimals),
                                   cb_shown_value(report, value, decimals, rounding));
    bool is_minus_zero = figure[0] == '-' && figure[strspn(figure, "-0.")] == '\0';
    return figure + is_minus_zero;
}

const char *cb_figure(cb_report *report, double value, int decimals, cb_rounding rounding) {
    return cb_phrase(report, "%s%s", cb_bare_figure(report, value, decimals, rounding),
                     cb_figure_style_of(report)->unit);
}

const char *cb_figure_phrase(cb_report *report, double value, cb_rounding rounding) {
    const char *figure = cb_figure(report, value, 1, rounding);
    return report->penalty == CB_PENALTY_LATE
               ? cb_phrase(report, "%s of calls late", figure)
               : cb_phrase(report, "a %s of %s", cb_figure_style_of(report)->noun, figure);
}

const char *cb_interval_phrase(cb_report *report, cb_estimate estimate) {
    return cb_phrase(report, "%s to %s", cb_figure(report, estimate.low, 2, CB_DOWN),
                     estimate.high < CB_UNBOUNDED ? cb_figure(report, estimate.high, 2, CB_UP)
                                                  : "any height");
}

const char *cb_difference_phrase(cb_report *report, cb_estimate estimate) {
    return cb_phrase(report, "%s to %s", cb_bare_figure(report, estimate.low, 2, CB_DOWN),
                     cb_bare_figure(report, estimate.high, 2, CB_UP));
}

bool cb_is_wider_than(const cb_report *report, cb_estimate estimate, double points) {
    double point = report->penalty == CB_PENALTY_LATE ? 0.01 : SHARE_A_POINT * fabs(estimate.value);
    return estimate.high - estimate.low > points * point;
}

json_t *cb_estimate_json(const cb_report *report, cb_estimate estimate, const char *kind) {
    /* Jansson's optional string, s*, would drop the kind in silence if memory ran out. */
    return json_pack(kind ? "{sf s[ff] ss}" : "{sf s[ff]}", cb_figure_style_of(report)->key,
                     estimate.value, "ci95", estimate.low, estimate.high, "kind", kind);
}
