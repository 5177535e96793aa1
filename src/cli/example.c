#include "cli/command.h"

static cb_status run(workspace *work) {
    return cb_example_write(work->arguments->subject, &work->report, work->error);
}

const command example_command = {
    .name = "example",
    .summary = "Write a small scenario with comments, to start from.",
    .subject = "DIR",
    .example = "mycity",
    .omits = FLAGS(FLAG_SET, FLAG_REPS, FLAG_SEED, FLAG_THREADS, FLAG_OUTPUT),
    .run = run,
};
