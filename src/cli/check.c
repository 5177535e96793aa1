#include "cli/command.h"

static cb_status run(workspace *work) {
    bool with_times = work->arguments->value[FLAG_WRITE_TIMES] != NULL;
    bool with_reach = work->arguments->value[FLAG_REACH] != NULL;
    return cb_report_geography(work->scenario, with_times, with_reach, work->options, &work->report,
                               work->error);
}

const command check_command = {
    .name = "check",
    .summary = "Read a scenario, and show what was understood.",
    .example = "mycity/scenario.ini",
    .flags = FLAGS(FLAG_REPORT, FLAG_WRITE_TIMES, FLAG_REACH),
    .run = run,
};
