#include "cli/export_choices.h"

static cb_status validate(workspace *work, const char *const *choices) {
    return cb_validate(work->scenario, work->arguments->files[0], choices, work->options,
                       &work->report, work->error);
}

static cb_status run(workspace *work) {
    if (work->arguments->file_count != 1) {
        complain("expected one export of calls after the scenario");
        return CB_BAD_INPUT;
    }
    return run_with_choices(work, NULL, validate);
}

const command validate_command = {
    .name = "validate",
    .summary = "Replay recorded calls, and compare the model with what happened.",
    .operands = " CALLS.csv",
    .example = "mycity/scenario.ini mycity/calls.csv --report validation.html",
    .flags = FLAGS(FLAG_REPORT, FLAG_RADIUS),
    .last_import_flag = FLAG_UNIT,
    .simulates = true,
    .run = run,
};
