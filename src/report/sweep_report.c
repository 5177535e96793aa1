#include "base/number.h"
#include "report/wording.h"
#include "study/sweep.h"

static void add_rows(cb_report *report, const cb_sweep *sweep) {
    cb_put(report, report->data, "unreachable", json_real(cb_tables_unreachable(sweep->tables)));
    json_t *rows = cb_put(report, report->data, "rows", json_array());
    report->sheet.columns = 6;
    CB_CELLS(report, &report->sheet, "rate", "ambulances", "late", "ci95_low", "ci95_high", "kind");
    for (size_t k = 0; k < cb_sweep_size(sweep); k++) {
        const cb_bound *bound = &sweep->bounds[k];
        cb_estimate late = cb_bound_estimate(bound);
        json_t *row = cb_push(report, rows, json_object());
        cb_put(report, row, "rate", json_real(bound->rate));
        cb_put(report, row, "ambulances", json_integer(bound->ambulances));
        cb_put(report, row, "bound", cb_estimate_json(late, CB_BASES_ONLY));
        cb_put(report, row, "published",
               cb_estimate_json(cb_bound_published(bound), CB_BASES_ONLY));
        cb_put(report, row, "overloaded", json_boolean(cb_bound_is_overloaded(bound)));
        CB_CELLS(report, &report->sheet, cb_exact(report, bound->rate),
                 cb_exact(report, bound->ambulances), cb_exact(report, late.value),
                 cb_exact(report, late.low), cb_exact(report, late.high), CB_BASES_ONLY);
    }
}

static size_t count_overloaded(const cb_sweep *sweep) {
    size_t count = 0;
    for (size_t k = 0; k < cb_sweep_size(sweep); k++) {
        count += cb_bound_is_overloaded(&sweep->bounds[k]);
    }
    return count;
}

static cb_estimate widest_interval(const cb_sweep *sweep) {
    cb_estimate widest = {0};
    for (size_t k = 0; k < cb_sweep_size(sweep); k++) {
        cb_estimate late = cb_bound_estimate(&sweep->bounds[k]);
        widest = late.high - late.low > widest.high - widest.low ? late : widest;
    }
    return widest;
}

static void add_table(cb_report *report, const cb_sweep *sweep) {
    cb_grid grid = {.columns = sweep->fleet_count + 1, .has_header = true, .alignment = "r"};
    CB_CELLS(report, &grid, "Calls an hour");
    for (size_t fleet = 0; fleet < sweep->fleet_count; fleet++) {
        CB_CELLS(report, &grid, cb_exact(report, sweep->bounds[fleet].ambulances));
    }
    for (size_t k = 0; k < cb_sweep_size(sweep); k++) {
        const cb_bound *bound = &sweep->bounds[k];
        if (k % sweep->fleet_count == 0) {
            CB_CELLS(report, &grid, cb_phrase(report, "%g", bound->rate));
        }
        CB_CELLS(report, &grid,
                 cb_phrase(report, "%s%s", cb_bound_is_overloaded(bound) ? "*" : "",
                           cb_percent_down(report, cb_bound_estimate(bound).value, 1)));
    }
    cb_show(report, grid);
}

static void add_passages(cb_report *report, const cb_sweep *sweep) {
    const cb_scenario *scenario = sweep->tables->scenario;
    cb_estimate widest = widest_interval(sweep);
    double margin = cb_max(widest.high - widest.value, widest.value - widest.low);
    cb_say(report, CB_PARAGRAPH,
           cb_phrase(report,
                     "%s: the least share of late calls that any dispatcher could achieve, by call "
                     "rate (down) and number of ambulances (across).",
                     scenario->name));
    add_table(report, sweep);
    if (count_overloaded(sweep) > 0) {
        cb_say(report, CB_PARAGRAPH,
               cb_phrase(report,
                         "* More work than the fleet can do: the figure is for the first %s of a "
                         "queue that grows without limit.",
                         cb_duration(report, scenario->run.horizon)));
    }
    cb_say(
        report, CB_PARAGRAPH,
        cb_phrase(report,
                  "Figures are rounded down, and each is good to %.2f percentage points with "
                  "95%% confidence. Each includes the %s of calls that no base can reach in time.",
                  0 - cb_percent_floor(-margin, 2),
                  cb_percent_down(report, cb_tables_unreachable(sweep->tables), 1)));
    cb_state_assumptions(report, scenario);
}

/* A line for each fleet against the rate, or with one rate, a line against the fleet. */
static void add_chart(cb_report *report, const cb_sweep *sweep) {
    const cb_scenario *scenario = sweep->tables->scenario;
    bool by_rate = sweep->rate_count > 1 || sweep->fleet_count == 1;
    cb_chart *chart = &report->chart;
    *chart = (cb_chart){
        .title = cb_phrase(report, "%s: the fewest late calls possible", scenario->name),
        .subtitle = cb_phrase(report,
                              "Cover bound for responses from bases, with 95%% intervals. Late "
                              "means after %s.",
                              cb_duration(report, scenario->threshold)),
        .x_label = by_rate ? "Calls an hour" : "Ambulances",
        .y_label = "Share of calls late",
        .points = by_rate ? sweep->rate_count : sweep->fleet_count,
        .line_count = by_rate ? sweep->fleet_count : 1,
    };
    chart->x = CB_NEW(&report->pool, double, chart->points);
    chart->lines = CB_NEW(&report->pool, cb_line, chart->line_count);
    cb_estimate *y = CB_NEW(&report->pool, cb_estimate, chart->points * chart->line_count);
    for (size_t k = 0; k < cb_sweep_size(sweep) && !report->pool.failed; k++) {
        const cb_bound *bound = &sweep->bounds[k];
        size_t point = k / chart->line_count;
        cb_line *line = &chart->lines[k % chart->line_count];
        if (point == 0) {
            line->label = by_rate ? cb_counted(report, (unsigned)bound->ambulances, "ambulance")
                                  : cb_rate_phrase(report, bound->rate);
            line->y = y + k * chart->points;
        }
        chart->x[point] = by_rate ? bound->rate : bound->ambulances;
        line->y[point] = cb_bound_estimate(bound);
    }
}

static void compose(cb_report *report, const void *subject) {
    const cb_sweep *sweep = subject;
    cb_warn_all(report, &sweep->tables->warnings);
    size_t overloaded = count_overloaded(sweep);
    if (overloaded > 0) {
        cb_warn_of_overload(report,
                            cb_phrase(report, "In %s", cb_counted(report, overloaded, "cell")));
    }
    cb_warn_of_noise(report, widest_interval(sweep));
    add_rows(report, sweep);
    add_passages(report, sweep);
    add_chart(report, sweep);
}

cb_status cb_report_sweep(const cb_sweep *sweep, cb_report **out, cb_error *error) {
    return cb_document_make(sweep->tables->scenario, compose, sweep, out, error);
}
