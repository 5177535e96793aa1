#include "cli/command.h"

static cb_status run(workspace *work) {
    cb_status status = describe_study(work);
    return status == CB_OK ? cb_study_fleet(work->study, work->options, &work->report, work->error)
                           : status;
}

const command fleet_command = {
    .name = "fleet",
    .summary = "Find the smallest fleet that the bound allows, and what a policy needs.",
    .example = "mycity/scenario.ini --relief 8",
    .flags = FLAGS(FLAG_HOLDING, FLAG_RELIEF, FLAG_REPORT),
    .brings_fleet = true,
    .simulates = true,
    .run = run,
};
