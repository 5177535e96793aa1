/* What a caller may add to a chart: its own title, and curves that were measured elsewhere. */
#include <string.h>
#include <strings.h>

#include "base/controls.h"
#include "io/parse/quantity.h"
#include "io/table/table.h"
#include "report/document/document.h"

typedef struct {
    int x;
    int y;
    int uncertainty; /* or -1 */
} curve_columns;

static cb_status copy_words(cb_report *report, const char *words, const char **copy,
                            cb_error *error) {
    if (report->chart.line_count == 0) {
        return CB_REJECT(error, CB_NOWHERE, "this report has no plot; expected that of a sweep");
    }
    if (!*words || cb_utf8_prefix(words, strlen(words)) < strlen(words)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a plot's title or a curve's name is empty or garbled; expected UTF-8");
    }
    char *text = cb_pool_copy(&report->pool, words);
    if (!text) {
        return CB_OUT_OF_MEMORY(error);
    }
    cb_blank_controls(text, "");
    *copy = text;
    return CB_OK;
}

cb_status cb_report_set_title(cb_report *report, const char *title, cb_error *error) {
    CB_REQUIRE(report, error);
    CB_REQUIRE(title, error);
    return copy_words(report, title, &report->chart.title, error);
}

static int column_headed(const cb_table *table, const char *header) {
    for (int column = 0; column < table->columns; column++) {
        if (strcasecmp(table->header[column], header) == 0) {
            return column;
        }
    }
    return -1;
}

static cb_status find_columns(const cb_table *table, const cb_chart *chart, curve_columns *columns,
                              cb_error *error) {
    const char *figure = chart->y_is_share ? "late" : "value";
    *columns = (curve_columns){column_headed(table, chart->x_column), column_headed(table, figure),
                               column_headed(table, "uncertainty")};
    if (columns->x < 0 || columns->y < 0) {
        return CB_REJECT(error, cb_header_origin(table),
                         "the curve has no column '%s'; expected '%s', '%s' and perhaps "
                         "'uncertainty'",
                         columns->x < 0 ? chart->x_column : figure, chart->x_column, figure);
    }
    return CB_OK;
}

static cb_status read_figure(const cb_table *table, int row, int column, bool is_share,
                             double *value, cb_error *error) {
    const char *expected =
        is_share ? "a share, such as 24.8% or 0.248" : "a plain number of zero or more";
    const char *text = cb_cell(table, row, column);
    if (!is_share || !strchr(text, '%')) {
        cb_range range = {0, is_share ? 1 : 1e12, expected};
        return cb_cell_number(table, row, column, range, value, error);
    }
    bool fits = cb_parse_quantity(text, CB_SHARE, value) && *value >= 0 && *value <= 1;
    return fits ? CB_OK : cb_reject_cell(table, row, column, expected, error);
}

static cb_status read_point(const cb_table *table, int row, curve_columns columns, bool is_share,
                            cb_line_point *point, cb_error *error) {
    double value = 0;
    double margin = 0;
    CB_TRY(cb_cell_number(table, row, columns.x, (cb_range){0, 1e9, "a number of zero or more"},
                          &point->x, error));
    CB_TRY(read_figure(table, row, columns.y, is_share, &value, error));
    if (columns.uncertainty >= 0 && *cb_cell(table, row, columns.uncertainty)) {
        /* In "24.8%, 0.4" the second is in points, as in "24.8%+-0.4". */
        bool in_points = strchr(cb_cell(table, row, columns.y), '%') &&
                         !strchr(cb_cell(table, row, columns.uncertainty), '%');
        CB_TRY(
            read_figure(table, row, columns.uncertainty, is_share && !in_points, &margin, error));
        margin /= in_points ? 100 : 1;
    }
    point->y = (cb_estimate){.value = value, .low = value - margin, .high = value + margin};
    return CB_OK;
}

static cb_status add_line(cb_report *report, const cb_table *table, const char *name,
                          cb_error *error) {
    cb_chart *chart = &report->chart;
    curve_columns columns;
    CB_TRY(find_columns(table, chart, &columns, error));
    cb_line line = {.label = cb_phrase(report, "%s (from elsewhere)", name),
                    .count = (size_t)table->rows,
                    .points = CB_NEW(&report->pool, cb_line_point, (size_t)table->rows),
                    .from_elsewhere = true};
    cb_line *lines = CB_NEW(&report->pool, cb_line, chart->line_count + 1);
    CB_TRY(cb_pool_check(&report->pool, error));
    for (int row = 0; row < table->rows; row++) {
        CB_TRY(read_point(table, row, columns, chart->y_is_share, &line.points[row], error));
    }
    cb_sort_line(&line);
    for (size_t k = 1; k < line.count; k++) {
        if (line.points[k].x == line.points[k - 1].x) {
            return CB_REJECT(error, cb_header_origin(table),
                             "'%s' is %g in two rows; expected one curve in a table",
                             chart->x_column, line.points[k].x);
        }
    }
    memcpy(lines, chart->lines, chart->line_count * sizeof *lines);
    lines[chart->line_count++] = line;
    chart->lines = lines;
    cb_list_input(report, &table->input);
    return cb_pool_check(&report->pool, error);
}

cb_status cb_report_add_curve(cb_report *report, const char *name, const char *path,
                              cb_error *error) {
    CB_REQUIRE(report, error);
    CB_REQUIRE(name, error);
    CB_REQUIRE(path, error);
    CB_TRY(copy_words(report, name, &name, error));
    if (!report->chart.x_column) {
        return CB_REJECT(error, ((cb_origin){path, 0}),
                         "this plot is not against the rate or the fleet, so a curve has no place "
                         "on it; expected a sweep of several rates or fleets");
    }
    cb_table table = {0};
    cb_status status = cb_table_read(&table, path, "curve", error);
    if (status == CB_OK) {
        status = add_line(report, &table, name, error);
    }
    cb_pool_release(&table.pool);
    return status;
}
