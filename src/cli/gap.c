#include "cli/command.h"

static cb_status run(workspace *work) {
    cb_status status = describe_study(work);
    return status == CB_OK ? cb_study_gap(work->study, work->options, &work->report, work->error)
                           : status;
}

const command gap_command = {
    .name = "gap",
    .summary = "Say how far a policy is from the bound.",
    .example = "mycity/scenario.ini --policy static --policy dmexclp",
    .flags = FLAGS(FLAG_PRECISION, FLAG_PENALTY, FLAG_POLICY, FLAG_MOVES, FLAG_LATE, FLAG_STRICT,
                   FLAG_REPORT, FLAG_TOTALS),
    .simulates = true,
    .run = run,
};
