#include "cli/command.h"

static cb_status run(workspace *work) {
    const arguments *given = work->arguments;
    for (int k = 0; k < given->flag_count; k++) {
        flag which = given->flags[k].which;
        if (!(flags_of(&example_command) & FLAG_BIT(which))) {
            complain("--%s is not an option here; see 'coverbound example --help'",
                     flag_specs[which].name);
            return CB_BAD_INPUT;
        }
    }
    return cb_example_write(given->subject, &work->report, work->error);
}

const command example_command = {
    .name = "example",
    .summary = "Write a small scenario with comments, to start from.",
    .subject = "DIR",
    .example = "mycity",
    .omits = FLAG_BIT(FLAG_SET) | FLAG_BIT(FLAG_REPS) | FLAG_BIT(FLAG_SEED) |
             FLAG_BIT(FLAG_THREADS) | FLAG_BIT(FLAG_OUTPUT),
    .run = run,
};
