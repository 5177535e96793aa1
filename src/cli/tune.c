#include "cli/command.h"

static cb_status run(workspace *work) {
    const char *path = work->arguments->value[FLAG_OUTPUT];
    if (!path) {
        complain("expected -o FILE.csv, for the tuned policy");
        return CB_BAD_INPUT;
    }
    cb_status status = describe_study(work);
    return status == CB_OK
               ? cb_study_tune(work->study, path, work->options, &work->report, work->error)
               : status;
}

const command tune_command = {
    .name = "tune",
    .summary = "Search from a --policy for a better one, and save it with -o.",
    .example = "mycity/scenario.ini --policy nested --budget 200 -o table.csv",
    .flags =
        FLAGS(FLAG_PENALTY, FLAG_POLICY, FLAG_MOVES, FLAG_BUDGET, FLAG_MOST_MOVES, FLAG_REPORT),
    .makes = &(const flag_spec){"output", 'o', "FILE.csv", "the file for the tuned policy"},
    .outlives_interrupt = true,
    .simulates = true,
    .run = run,
};
