#include "cli/command.h"

static cb_status run(workspace *work) {
    cb_status status = describe_study(work);
    return status == CB_OK
               ? cb_study_variants(work->study, work->options, &work->report, work->error)
               : status;
}

const command variants_command = {
    .name = "variants",
    .summary = "Compute the bound's strict, bases-only and heuristic forms.",
    .example = "mycity/scenario.ini --only bases,stylized",
    .flags = FLAGS(FLAG_PRECISION, FLAG_ONLY, FLAG_AWAY, FLAG_POLICY),
    .run = run,
};
