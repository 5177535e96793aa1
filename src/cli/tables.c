#include <math.h>
#include <string.h>

#include "cli/command.h"
#include "cli/ranges.h"

static const double USUAL_MINUTES = 40;

static bool parse_cell(const arguments *given, number_list *cell) {
    const char *text = given->value[FLAG_CELL];
    if (text && !given->value[FLAG_WRITE_MODEL]) {
        return complain("--cell has no effect without --write-model DIR");
    }
    if (text && !(parse_list(text, cell) && cell->count == 2 && !strchr(text, ':') &&
                  is_count(cell->value[0]))) {
        return complain("--cell is '%s'; expected free ambulances and minutes, such as 4,40", text);
    }
    return true;
}

static cb_status write_model(workspace *work, const number_list *cell) {
    double step = cb_tables_grid(work->tables, 0);
    int m = (cb_scenario_ambulances(work->scenario) + 1) / 2;
    double minutes = step * round(USUAL_MINUTES / step);
    if (cell->count > 0) {
        m = (int)cell->value[0];
        minutes = cell->value[1];
    }
    const char *folder = work->arguments->value[FLAG_WRITE_MODEL];
    return cb_tables_write_model(work->tables, m, minutes, folder, work->error);
}

static cb_status run(workspace *work) {
    number_list cell = {0};
    if (!parse_cell(work->arguments, &cell)) {
        return CB_BAD_INPUT;
    }
    cb_status status = build_tables(work);
    if (status == CB_OK && work->arguments->value[FLAG_WRITE_MODEL]) {
        status = write_model(work, &cell);
    }
    return status == CB_OK ? cb_report_tables(work->tables, &work->report, work->error) : status;
}

const command tables_command = {
    .name = "tables",
    .summary = "Show the best coverage and busy times for each number of free ambulances.",
    .example = "mycity/scenario.ini --write-model cell --cell 3,40",
    .flags = FLAGS(FLAG_PENALTY, FLAG_WRITE_MODEL, FLAG_CELL),
    .run = run,
};
