#include "cli/export_choices.h"

static cb_status import(workspace *work, const char *const *choices) {
    const arguments *given = work->arguments;
    return cb_import(given->subject, choices, given->value[FLAG_OUTPUT], work->options,
                     &work->report, work->error);
}

static cb_status run(workspace *work) {
    if (!work->arguments->value[FLAG_OUTPUT]) {
        complain("expected -o DIR, the folder for the new scenario");
        return CB_BAD_INPUT;
    }
    return run_with_choices(work, work->arguments->settings, import);
}

const command import_command = {
    .name = "import",
    .summary = "Make a scenario from a dispatch system's export of calls.",
    .subject = "CALLS.csv",
    .example = "mycity/calls.csv --bases mycity/bases.csv --unit km --speed 45km/h -o mytown",
    .last_import_flag = LAST_IMPORT_FLAG,
    .makes = &(const flag_spec){"output", 'o', "DIR", "the folder for the new scenario"},
    .run = run,
};
