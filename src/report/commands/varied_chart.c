#include "report/commands/varied_chart.h"

#include <string.h>

/* The length of "SECTION.KEY=" if all the settings start with the same, and otherwise 0. */
static size_t common_key_length(const cb_varied_sweep *sweep) {
    const char *first = sweep->settings[0].text;
    size_t length = strcspn(first, "=") + 1;
    for (int k = 1; k < sweep->count; k++) {
        if (strncmp(sweep->settings[k].text, first, length) != 0) {
            return 0;
        }
    }
    return length;
}

static void plot_against_settings(cb_report *report, const cb_varied_sweep *sweep,
                                  const cb_series_list *list) {
    cb_chart *chart = &report->chart;
    size_t count = (size_t)sweep->count;
    size_t key = common_key_length(sweep);
    chart->x_label =
        key > 0 ? cb_phrase(report, "%.*s", (int)key - 1, sweep->settings[0].text) : "Setting";
    chart->x_column = NULL;
    for (size_t k = 0; k < count; k++) {
        cb_notes_add(&chart->x_names, &report->pool, "%s", sweep->settings[k].text + key);
    }
    cb_line_point *points = CB_NEW_TABLE(&report->pool, cb_line_point, list->count, count);
    for (size_t line = 0; line < list->count && !report->pool.failed; line++) {
        const cb_series *series = &list->series[line];
        chart->lines[line] = (cb_line){cb_series_label(report, series), count, points,
                                       .dashed = series->policy >= 0};
        for (size_t k = 0; k < count; k++) {
            const cb_case *one = sweep->settings[k].result.cases;
            *points++ = (cb_line_point){(double)k, cb_series_at(series, one), one->overloaded};
        }
    }
}

static void gather_lines(cb_report *report, const cb_varied_sweep *sweep,
                         const cb_series_list *list) {
    cb_chart *chart = &report->chart;
    size_t each = chart->line_count;
    cb_line *lines = CB_NEW_TABLE(&report->pool, cb_line, sweep->count, each);
    size_t count = 0;
    for (int k = 0; k < sweep->count; k++) {
        cb_chart_series(report, &sweep->settings[k].result, list);
        for (size_t line = 0; line < each && !report->pool.failed; line++, count++) {
            lines[count] = chart->lines[line];
            lines[count].label =
                cb_phrase(report, "%s: %s", sweep->settings[k].text, lines[count].label);
        }
    }
    chart->lines = lines;
    chart->line_count = count;
}

/* Ends with the first setting's chart, and returns a subtitle that is true of the whole plot. */
static const char *chart_first(cb_report *report, const cb_varied_sweep *sweep,
                               const cb_series_list *list) {
    const char *subtitle = NULL;
    bool differs = false;
    for (int k = sweep->count - 1; k >= 0; k--) {
        cb_chart_series(report, &sweep->settings[k].result, list);
        differs |= subtitle && strcmp(subtitle, report->chart.subtitle) != 0;
        subtitle = report->chart.subtitle;
    }
    return differs ? cb_phrase(report, "%s That is for the first setting.", subtitle) : subtitle;
}

void cb_chart_settings(cb_report *report, const cb_varied_sweep *sweep,
                       const cb_series_list *list) {
    const char *subtitle = chart_first(report, sweep, list);
    if (sweep->settings[0].result.case_count == 1) {
        plot_against_settings(report, sweep, list);
    } else {
        gather_lines(report, sweep, list);
    }
    report->chart.subtitle = subtitle;
}
