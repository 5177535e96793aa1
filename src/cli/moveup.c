#include "cli/command.h"

static cb_status run(workspace *work) {
    bool keep_steps = work->arguments->value[FLAG_STEPS] != NULL;
    return cb_moveup(work->scenario, keep_steps, work->options, &work->report, work->error);
}

const command moveup_command = {
    .name = "moveup",
    .summary = "Solve a model of where a single ambulance should drive and wait.",
    .example = "mycity/roads.ini --steps steps.csv",
    .flags = FLAGS(FLAG_STEPS),
    .brings_fleet = true,
    .run = run,
};
