#include "cli/command.h"

static cb_status run(workspace *work) {
    return cb_report_scenario(work->scenario, &work->report, work->error);
}

const command check_command = {
    .name = "check",
    .summary = "Read a scenario, and show what was understood.",
    .example = "mycity/scenario.ini",
    .run = run,
};
