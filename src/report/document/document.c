#include "report/document/document.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/controls.h"
#include "base/number.h"
#include "coverbound/version.h"

const char *cb_phrase(cb_report *report, const char *format, ...) {
    va_list values;
    va_start(values, format);
    const char *text = cb_pool_vprintf(&report->pool, format, values);
    va_end(values);
    return text ? text : "";
}

json_t *cb_put(cb_report *report, json_t *object, const char *key, json_t *value) {
    bool failed = json_object_set_new(object, key, value) != 0;
    report->pool.failed |= failed;
    return failed ? NULL : value;
}

json_t *cb_push(cb_report *report, json_t *array, json_t *value) {
    bool failed = json_array_append_new(array, value) != 0;
    report->pool.failed |= failed;
    return failed ? NULL : value;
}

static void add_block(cb_report *report, cb_block block) {
    cb_block *list = cb_pool_grow(&report->pool, report->blocks, &report->block_capacity,
                                  report->block_count + 1, sizeof block);
    if (list) {
        block.page_only = report->page_only;
        report->blocks = list;
        list[report->block_count++] = block;
    }
}

void cb_add_text(cb_report *report, cb_block_kind kind, const char *text) {
    add_block(report, (cb_block){.kind = kind, .text = text});
}

void cb_add_labelled(cb_report *report, cb_block_kind kind, const char *label, const char *text) {
    add_block(report, (cb_block){.kind = kind, .text = text, .label = label});
}

void cb_add_table(cb_report *report, cb_grid grid) {
    add_block(report, (cb_block){.kind = CB_GRID, .grid = grid});
}

void cb_warn(cb_report *report, const char *warning) {
    char *text = cb_pool_copy(&report->pool, warning);
    if (!text) {
        return;
    }
    cb_blank_controls(text, "");
    for (size_t k = 0; k < report->warnings.count; k++) {
        if (strcmp(report->warnings.text[k], text) == 0) {
            return;
        }
    }
    cb_notes_add(&report->warnings, &report->pool, "%s", text);
}

void cb_warn_all(cb_report *report, const cb_notes *warnings) {
    for (size_t k = 0; k < warnings->count; k++) {
        cb_warn(report, warnings->text[k]);
    }
}

void cb_add_cells(cb_report *report, cb_grid *grid, const char *const *cells, size_t count) {
    for (size_t k = 0; k < count; k++) {
        cb_notes_add(&grid->cells, &report->pool, "%s", cells[k]);
    }
}

void cb_add_marked_cell(cb_report *report, cb_grid *grid, cb_mark mark, const char *text,
                        const char *note) {
    size_t cell = grid->cells.count;
    cb_cell_detail *details = cb_pool_grow(&report->pool, grid->details, &grid->detail_capacity,
                                           cell + 1, sizeof *details);
    if (!details) {
        return;
    }
    grid->details = details;
    while (grid->detail_count < cell) {
        details[grid->detail_count++] = (cb_cell_detail){0};
    }
    details[cell] = (cb_cell_detail){mark, note && *note ? note : NULL};
    grid->detail_count = cell + 1;
    CB_CELLS(report, grid, text);
}

char cb_column_alignment(const cb_grid *grid, size_t column) {
    size_t last = strlen(grid->alignment) - 1;
    return grid->alignment[column < last ? column : last];
}

static int compare_across(const void *first, const void *second) {
    const cb_line_point *a = first;
    const cb_line_point *b = second;
    return (a->x > b->x) - (a->x < b->x);
}

void cb_sort_line(cb_line *line) {
    qsort(line->points, line->count, sizeof *line->points, compare_across);
}

void cb_list_input(cb_report *report, const cb_input *input) {
    for (size_t k = 0; k < report->inputs.count; k++) {
        if (strcmp(report->inputs.text[k], input->path) == 0) {
            return;
        }
    }
    json_t *entry = json_pack("{ss ss}", "path", input->path, "sha256", input->sha256);
    cb_push(report, json_object_get(report->data, "inputs"), entry);
    cb_notes_add(&report->inputs, &report->pool, "%s", input->path);
}

static int magnitude_of(const cb_measure *measure) {
    if (measure->penalty.kind != CB_PENALTY_CURVE) {
        return 0;
    }
    /* A curve may go on to a height that few calls reach. */
    double usual = cb_response_cost(measure, 2 * measure->within);
    double top = usual > 0 ? usual : cb_highest_cost(measure);
    return top > 0 ? (int)cb_max(-5, round(log10(top))) : 0;
}

static void open_document(cb_report *report, const cb_scenario *scenario) {
    cb_put(report, report->data, "name", json_string(scenario->name));
    cb_put(report, report->data, "seed", json_integer((json_int_t)scenario->run.seed));
    report->penalty = cb_main_measure(scenario)->penalty.kind;
    report->magnitude = magnitude_of(cb_main_measure(scenario));
    if (!cb_counts_late_calls(cb_main_measure(scenario))) {
        cb_put(report, report->data, "penalty",
               json_string(cb_main_measure(scenario)->penalty.label));
    }
    cb_put(report, report->data, "inputs", json_array());
    for (size_t k = 0; k < scenario->sources.input_count; k++) {
        cb_list_input(report, &scenario->sources.inputs[k]);
    }
    cb_warn_all(report, &scenario->warnings);
}

/* The map's licence asks for this wherever a result is shown. */
static void credit_map(cb_report *report) {
    cb_put(report, report->data, "attribution", json_string(CB_OSM_CREDIT));
    cb_add_text(report, CB_PARAGRAPH, CB_OSM_CREDIT);
}

static void close_document(cb_report *report) {
    json_t *warnings = cb_put(report, report->data, "warnings", json_array());
    for (size_t k = 0; k < report->warnings.count; k++) {
        cb_push(report, warnings, json_string(report->warnings.text[k]));
    }
}

cb_status cb_document_make(const cb_scenario *scenario, cb_composer compose, const void *subject,
                           cb_report **out, cb_error *error) {
    *out = calloc(1, sizeof **out);
    if (!*out) {
        return CB_OUT_OF_MEMORY(error);
    }
    (*out)->data = json_object();
    cb_put(*out, (*out)->data, "version", json_string(CB_VERSION));
    if (scenario) {
        open_document(*out, scenario);
    }
    compose(*out, subject);
    if (scenario && scenario->city.travel.roads.from_osm) {
        credit_map(*out);
    }
    close_document(*out);
    cb_status status = cb_pool_check(&(*out)->pool, error);
    if (status != CB_OK) {
        cb_report_free(*out);
        *out = NULL;
    }
    return status;
}

void cb_report_free(cb_report *report) {
    if (report) {
        json_decref(report->data);
        cb_pool_release(&report->pool);
        free(report);
    }
}

const char *cb_report_warning(const cb_report *report, size_t index) {
    return report ? cb_notes_at(&report->warnings, index) : NULL;
}

cb_status cb_report_set_command(cb_report *report, const char *command, cb_error *error) {
    CB_REQUIRE(report, error);
    CB_REQUIRE(command, error);
    report->command = cb_pool_copy(&report->pool, command);
    return cb_pool_check(&report->pool, error);
}
