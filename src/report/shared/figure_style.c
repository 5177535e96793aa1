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

static const cb_figure_style *style_for(cb_penalty_kind penalty) {
    switch (penalty) {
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

const cb_figure_style *cb_figure_style_of(const cb_report *report) {
    return style_for(report->penalty);
}

const cb_figure_style *cb_standard_style(const cb_standard *standard) {
    return style_for(standard->measure.penalty.kind);
}

const char *cb_figures_title(const cb_report *report, const cb_scenario *scenario) {
    for (int k = 0; k < scenario->standard_count; k++) {
        if (cb_standard_style(&scenario->standards[k]) != cb_figure_style_of(report)) {
            return cb_has_allowances(scenario) ? "Late or mean" : "Penalty or mean";
        }
    }
    return cb_figure_style_of(report)->title;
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

/* Only a curve has a magnitude. */
static int decimals_of(const cb_report *report, const cb_figure_style *style, int of_percentage) {
    int magnitude = style == &other ? report->magnitude : 0;
    return cb_max_int(0, of_percentage + style->more_decimals - magnitude);
}

static double rounded(const cb_figure_style *style, double value, int places,
                      cb_rounding rounding) {
    if (rounding == CB_NEAREST) {
        return value * style->scale;
    }
    /* The functions for percentages multiply by 100. */
    double hundredth = value * (style->scale / 100);
    return rounding == CB_DOWN ? cb_percent_floor(hundredth, places)
                               : cb_percent_ceiling(hundredth, places);
}

double cb_shown_value(const cb_report *report, double value, int decimals, cb_rounding rounding) {
    const cb_figure_style *style = cb_figure_style_of(report);
    return rounded(style, value, decimals_of(report, style, decimals), rounding);
}

static const char *bare_figure(cb_report *report, const cb_figure_style *style, double value,
                               int decimals, cb_rounding rounding) {
    int places = decimals_of(report, style, decimals);
    const char *figure = cb_phrase(report, "%.*f", places, rounded(style, value, places, rounding));
    bool is_minus_zero = figure[0] == '-' && figure[strspn(figure, "-0.")] == '\0';
    return figure + is_minus_zero;
}

static const char *with_unit(cb_report *report, const cb_figure_style *style, double value,
                             int decimals, cb_rounding rounding) {
    return cb_phrase(report, "%s%s", bare_figure(report, style, value, decimals, rounding),
                     style->unit);
}

static const char *figure_phrase(cb_report *report, const cb_figure_style *style, double value,
                                 cb_rounding rounding) {
    const char *figure = with_unit(report, style, value, 1, rounding);
    return style == &late ? cb_phrase(report, "%s of calls late", figure)
                          : cb_phrase(report, "a %s of %s", style->noun, figure);
}

static const char *interval(cb_report *report, const cb_figure_style *style, cb_estimate estimate) {
    return cb_phrase(report, "%s to %s", with_unit(report, style, estimate.low, 2, CB_DOWN),
                     estimate.high < CB_UNBOUNDED
                         ? with_unit(report, style, estimate.high, 2, CB_UP)
                         : "any height");
}

static json_t *estimate_json(const cb_figure_style *style, cb_estimate estimate, const char *kind) {
    /* Jansson's optional string, s*, would drop the kind in silence if memory ran out. */
    return json_pack(kind ? "{sf s[ff] ss}" : "{sf s[ff]}", style->key, estimate.value, "ci95",
                     estimate.low, estimate.high, "kind", kind);
}

const char *cb_bare_figure(cb_report *report, double value, int decimals, cb_rounding rounding) {
    return bare_figure(report, cb_figure_style_of(report), value, decimals, rounding);
}

const char *cb_figure(cb_report *report, double value, int decimals, cb_rounding rounding) {
    return with_unit(report, cb_figure_style_of(report), value, decimals, rounding);
}

const char *cb_figure_phrase(cb_report *report, double value, cb_rounding rounding) {
    return figure_phrase(report, cb_figure_style_of(report), value, rounding);
}

const char *cb_interval_phrase(cb_report *report, cb_estimate estimate) {
    return interval(report, cb_figure_style_of(report), estimate);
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
    return estimate_json(cb_figure_style_of(report), estimate, kind);
}

const char *cb_standard_figure(cb_report *report, const cb_standard *standard, double value,
                               int decimals, cb_rounding rounding) {
    return with_unit(report, cb_standard_style(standard), value, decimals, rounding);
}

const char *cb_standard_figure_phrase(cb_report *report, const cb_standard *standard, double value,
                                      cb_rounding rounding) {
    return figure_phrase(report, cb_standard_style(standard), value, rounding);
}

const char *cb_standard_interval(cb_report *report, const cb_standard *standard,
                                 cb_estimate estimate) {
    return interval(report, cb_standard_style(standard), estimate);
}

json_t *cb_standard_estimate_json(const cb_standard *standard, cb_estimate estimate,
                                  const char *kind) {
    return estimate_json(cb_standard_style(standard), estimate, kind);
}
