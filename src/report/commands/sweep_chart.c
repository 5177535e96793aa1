#include "report/commands/sweep_chart.h"

#include <string.h>

#include "base/number.h"

typedef enum {
    FLEET,
    RATE,
    SETTING,
    DIMENSIONS
} dimension;

typedef struct {
    size_t index[DIMENSIONS];
} cell;

typedef struct {
    cb_report *report;
    const cb_charted_setting *settings;
    const cb_series_list *list;
    size_t size[DIMENSIONS];
    dimension across;
    const char *common[DIMENSIONS]; /* the words that hold for every cell, or NULL */
    double *setting_x;
} charting;

static const cb_case *case_at(const charting *job, cell at) {
    const cb_case *cases = job->settings[at.index[SETTING]].result->cases;
    return &cases[at.index[RATE] * job->size[FLEET] + at.index[FLEET]];
}

static const char *describe(const charting *job, cell at, dimension which) {
    if (which == SETTING) {
        return job->settings[at.index[SETTING]].text;
    }
    return which == RATE ? cb_rate_phrase(job->report, case_at(job, at)->rate)
                         : cb_fleet_phrase(job->report, &case_at(job, at)->roster);
}

/* A setting may itself change the rate or the fleet. */
static const char *common_words(const charting *job, dimension which) {
    const char *words = job->size[which] == 1 ? describe(job, (cell){0}, which) : NULL;
    for (size_t k = 1; words && k < job->size[SETTING]; k++) {
        if (strcmp(words, describe(job, (cell){.index[SETTING] = k}, which)) != 0) {
            return NULL;
        }
    }
    return words;
}

/* Either may be NULL. */
static const char *joined(cb_report *report, const char *first, const char *second) {
    if (first && second) {
        return cb_phrase(report, "%s, %s", first, second);
    }
    return first ? first : second;
}

static const char *line_label(const charting *job, const cb_series *series, cell at) {
    const char *label = NULL;
    for (dimension which = 0; which < DIMENSIONS; which++) {
        if (which != job->across && job->size[which] > 1) {
            label = joined(job->report, label, describe(job, at, which));
        }
    }
    if (label && job->list->count == 1) {
        return label;
    }
    return joined(job->report, cb_series_label(job->report, series), label);
}

/* What holds for the whole chart. A setting may change how calls are scored, or the moves. */
static const char *subtitle(const charting *job) {
    cb_report *report = job->report;
    const cb_study_result *first = job->settings[0].result;
    const char *scoring = cb_scoring_phrase(report, first->study->scenario);
    const char *policies =
        cb_phrase(report, "Policies, with %s moves, are dashed. ", cb_moves_name(first));
    bool scored_alike = true;
    for (size_t k = 1; k < job->size[SETTING]; k++) {
        const cb_study_result *other = job->settings[k].result;
        scored_alike &= strcmp(scoring, cb_scoring_phrase(report, other->study->scenario)) == 0;
        policies = other->instant == first->instant ? policies : "Policies are dashed. ";
    }
    const char *common = NULL;
    for (dimension which = 0; which < DIMENSIONS; which++) {
        common = joined(report, common, job->common[which]);
    }
    return cb_phrase(report, "%s%s%s%sBars are 95%% intervals.",
                     common ? cb_phrase(report, "With %s. ", common) : "",
                     job->list->count == 1 ? "Cover bound for responses from bases. " : "",
                     first->policy_count > 0 ? policies : "",
                     scored_alike ? cb_phrase(report, "%s. ", scoring) : "");
}

static void name_chart(const charting *job) {
    static const char *const LABELS[] = {"Ambulances", "Calls an hour", "Setting"};
    static const char *const COLUMNS[] = {"ambulances", "rate", NULL};
    cb_report *report = job->report;
    const cb_study_result *first = job->settings[0].result;
    const cb_figure_style *style = cb_figure_style_of(report);
    bool late = report->penalty == CB_PENALTY_LATE;
    report->chart = (cb_chart){
        .title = cb_phrase(report, "%s: %s on %s%s", first->study->scenario->name,
                           job->list->count == 1 ? "a lower bound" : "bounds",
                           late ? "late calls" : cb_phrase(report, "the %s", style->noun),
                           first->policy_count > 0 ? ", and what policies achieve" : ""),
        .subtitle = subtitle(job),
        .x_label = LABELS[job->across],
        .x_column = COLUMNS[job->across],
        .y_label =
            late ? "Share of calls late"
                 : cb_phrase(report, "%s%s%s", style->title, *style->unit ? "," : "", style->unit),
        .y_is_share = late,
    };
}

static const char *after_blanks(const char *text) {
    return text + strspn(text, " ");
}

/* The length of the key that all the settings share, or 0. */
static size_t common_key(const charting *job) {
    const char *first = job->settings[0].text;
    size_t length = strcspn(first, "=");
    for (size_t k = 1; k < job->size[SETTING]; k++) {
        if (strncmp(first, job->settings[k].text, length + 1) != 0) {
            return 0;
        }
    }
    return length;
}

/* Reads the values as numbers, and returns the unit that they share. It is NULL if they share none,
 * or if they are of a form such as "8:59". */
static const char *read_values(const charting *job, size_t key) {
    const char *unit = NULL;
    for (size_t k = 0; k < job->size[SETTING]; k++) {
        const char *value = after_blanks(job->settings[k].text + key + 1);
        const char *rest = cb_scan_number(value, &job->setting_x[k]);
        if (!rest || strpbrk(rest, "0123456789.") ||
            (unit && strcmp(unit, after_blanks(rest)) != 0)) {
            return NULL;
        }
        unit = after_blanks(rest);
    }
    return unit;
}

/* Values of one key in one unit lie on a scale. Any others stand side by side, by name. */
static void place_settings(const charting *job) {
    cb_report *report = job->report;
    cb_chart *chart = &report->chart;
    size_t key = common_key(job);
    const char *unit = key > 0 ? read_values(job, key) : NULL;
    if (key > 0) {
        chart->x_label = joined(report, cb_phrase(report, "%.*s", (int)key, job->settings[0].text),
                                unit && *unit ? unit : NULL);
    }
    for (size_t k = 0; !unit && k < job->size[SETTING]; k++) {
        job->setting_x[k] = (double)k;
        cb_notes_add(&chart->x_names, &report->pool, "%s",
                     job->settings[k].text + (key > 0 ? key + 1 : 0));
    }
}

static double x_of(const charting *job, cell at) {
    if (job->across == SETTING) {
        return job->setting_x[at.index[SETTING]];
    }
    return job->across == RATE ? case_at(job, at)->rate : case_at(job, at)->ambulances;
}

/* Lines are numbered by series, then by setting, rate and fleet. */
static cb_line make_line(const charting *job, size_t number, cb_line_point *points) {
    cell at = {0};
    for (dimension which = 0; which < DIMENSIONS; which++) {
        if (which != job->across) {
            at.index[which] = number % job->size[which];
            number /= job->size[which];
        }
    }
    const cb_series *series = &job->list->series[number];
    cb_line line = {line_label(job, series, at), job->size[job->across], points,
                    .dashed = series->policy >= 0};
    for (size_t k = 0; k < line.count; k++) {
        at.index[job->across] = k;
        const cb_case *one = case_at(job, at);
        points[k] = (cb_line_point){x_of(job, at), cb_series_at(series, one), one->overloaded};
    }
    cb_sort_line(&line);
    return line;
}

static dimension choose_axis(const size_t size[DIMENSIONS]) {
    if (size[RATE] == 1 && size[FLEET] > 1) {
        return FLEET;
    }
    return size[RATE] == 1 && size[SETTING] > 1 ? SETTING : RATE;
}

void cb_chart_sweep(cb_report *report, const cb_charted_setting *settings, size_t count,
                    const cb_series_list *list) {
    const cb_study_request *request = &settings[0].result->request;
    charting job = {report,
                    settings,
                    list,
                    {request->fleet_count, request->rate_count, count},
                    .setting_x = CB_NEW(&report->pool, double, count)};
    job.across = choose_axis(job.size);
    size_t length = job.size[job.across];
    size_t line_count = list->count * count * settings[0].result->case_count / length;
    cb_line *lines = CB_NEW(&report->pool, cb_line, line_count);
    cb_line_point *points = CB_NEW_TABLE(&report->pool, cb_line_point, line_count, length);
    if (report->pool.failed) {
        return;
    }
    for (dimension which = 0; which < DIMENSIONS; which++) {
        job.common[which] = common_words(&job, which);
    }
    name_chart(&job);
    if (job.across == SETTING) {
        place_settings(&job);
    }
    for (size_t k = 0; k < line_count; k++) {
        lines[k] = make_line(&job, k, points + k * length);
    }
    report->chart.lines = lines;
    report->chart.line_count = line_count;
}
