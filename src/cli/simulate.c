#include "cli/command.h"

static cb_status run(workspace *work) {
    cb_status status = describe_study(work);
    return status == CB_OK
               ? cb_study_simulate(work->study, work->options, &work->report, work->error)
               : status;
}

const command simulate_command = {
    .name = "simulate",
    .summary = "Simulate the service under a policy.",
    .example = "mycity/scenario.ini --policy static --trace events.csv",
    .flags = FLAGS(FLAG_PRECISION, FLAG_PENALTY, FLAG_POLICY, FLAG_MOVES, FLAG_TRACE,
                   FLAG_WRITE_POLICY, FLAG_WARM_UP, FLAG_TOTALS),
    .simulates = true,
    .run = run,
};
