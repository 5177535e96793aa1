#include "report/commands/series.h"

cb_series_list cb_list_series(const cb_study_result *result) {
    cb_series_list list = {0};
    for (cb_method_id variant = 0; variant < CB_METHOD_COUNT; variant++) {
        if (cb_study_result_has(result, variant)) {
            const cb_method *spec = cb_methods[variant];
            list.series[list.count++] = (cb_series){spec->name, spec->kind, -1, variant};
        }
    }
    for (int policy = 0; policy < result->policy_count; policy++) {
        const char *label = result->cases[0].policies[policy].policy.label;
        list.series[list.count++] = (cb_series){label, "policy", policy, CB_BASES};
    }
    return list;
}

cb_estimate cb_series_at(const cb_series *series, const cb_case *one) {
    return series->policy < 0 ? one->variant[series->variant]
                              : one->policies[series->policy].outcome.late;
}

const char *cb_series_label(cb_report *report, const cb_series *series) {
    return series->policy >= 0
               ? cb_phrase(report, "Policy %s", series->name)
               : cb_phrase(report, "%s (%s)", cb_methods[series->variant]->label, series->kind);
}

/* What the cases along a line have in common. */
static const char *held_fixed(cb_report *report, const cb_case *one, bool by_rate) {
    return by_rate ? cb_fleet_phrase(report, &one->roster) : cb_rate_phrase(report, one->rate);
}

static const char *line_label(cb_report *report, const cb_series_list *list, size_t index,
                              const cb_case *one, size_t fleets_drawn, bool by_rate) {
    if (list->count == 1) {
        return held_fixed(report, one, by_rate);
    }
    const char *label = cb_series_label(report, &list->series[index]);
    return fleets_drawn > 1 ? cb_phrase(report, "%s, %s", label, held_fixed(report, one, by_rate))
                            : label;
}

static void name_chart(cb_report *report, const cb_study_result *result, bool alone, bool by_rate) {
    const cb_scenario *scenario = result->study->scenario;
    const cb_figure_style *style = cb_figure_style_of(report);
    bool late = report->penalty == CB_PENALTY_LATE;
    const char *policies =
        cb_phrase(report, "Policies, with %s moves, are dashed. ", cb_moves_name(result));
    report->chart = (cb_chart){
        .title =
            cb_phrase(report, "%s: %s on %s%s", scenario->name, alone ? "a lower bound" : "bounds",
                      late ? "late calls" : cb_phrase(report, "the %s", style->noun),
                      result->policy_count > 0 ? ", and what policies achieve" : ""),
        .subtitle = cb_phrase(report, "%s%s%s. Bars are 95%% intervals.",
                              alone ? "Cover bound for responses from bases. " : "",
                              result->policy_count > 0 ? policies : "",
                              cb_scoring_phrase(report, scenario)),
        .x_label = by_rate ? "Calls an hour" : "Ambulances",
        .x_column = by_rate ? "rate" : "ambulances",
        .y_label =
            late ? "Share of calls late"
                 : cb_phrase(report, "%s%s%s", style->title, *style->unit ? "," : "", style->unit),
        .y_is_share = late,
    };
}

void cb_chart_series(cb_report *report, const cb_study_result *result, const cb_series_list *list) {
    const cb_study_request *request = &result->request;
    bool by_rate = request->rate_count > 1 || request->fleet_count == 1;
    size_t fleets = by_rate ? request->fleet_count : 1;
    size_t count = result->case_count / fleets;
    cb_chart *chart = &report->chart;
    name_chart(report, result, list->count == 1, by_rate);
    if (fleets == 1) {
        chart->subtitle = cb_phrase(report, "With %s. %s",
                                    held_fixed(report, result->cases, by_rate), chart->subtitle);
    }
    chart->line_count = fleets * list->count;
    chart->lines = CB_NEW(&report->pool, cb_line, chart->line_count);
    cb_line_point *points = CB_NEW_TABLE(&report->pool, cb_line_point, chart->line_count, count);
    for (size_t k = 0; k < chart->line_count && !report->pool.failed; k++) {
        const cb_series *series = &list->series[k / fleets];
        const cb_case *cases = result->cases + k % fleets;
        const char *label = line_label(report, list, k / fleets, cases, fleets, by_rate);
        cb_line *line = &chart->lines[k];
        *line = (cb_line){label, count, points + k * count, .dashed = series->policy >= 0};
        for (size_t point = 0; point < count; point++) {
            const cb_case *one = &cases[point * fleets];
            line->points[point] = (cb_line_point){by_rate ? one->rate : one->ambulances,
                                                  cb_series_at(series, one), one->overloaded};
        }
        cb_sort_line(line);
    }
}
