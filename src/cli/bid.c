#include <string.h>

#include "cli/command.h"

static cb_status assign_posts(workspace *work, const char *assignment) {
    char name[256];
    /* A name is never empty, so it may start with '='. */
    size_t length = *assignment ? 1 + strcspn(assignment + 1, "=") : 0;
    if (assignment[length] != '=') {
        complain("--bases is '%s'; expected BID=FILE, such as north=posts.csv", assignment);
        return CB_BAD_INPUT;
    }
    snprintf(name, sizeof name, "%.*s", (int)length, assignment);
    return cb_study_set_posts(work->study, name, assignment + length + 1, work->error);
}

static cb_status run(workspace *work) {
    const arguments *given = work->arguments;
    cb_status status = describe_study(work);
    for (int k = 0; k < given->file_count && status == CB_OK; k++) {
        status = cb_study_add_bid(work->study, given->files[k], work->error);
    }
    for (int k = 0; k < given->flag_count && status == CB_OK; k++) {
        status =
            given->flags[k].which == FLAG_BASES ? assign_posts(work, given->flags[k].value) : CB_OK;
    }
    return status == CB_OK ? cb_study_bids(work->study, work->options, &work->report, work->error)
                           : status;
}

const command bid_command = {
    .name = "bid",
    .summary = "Say which rosters the bounds rule out, why, and on what conditions.",
    .operands = " SHIFTS.csv...",
    .example = "mycity/scenario.ini mycity/roster.csv --report bids.html",
    .flags = FLAGS(FLAG_BASES, FLAG_STRICT, FLAG_HOLDING, FLAG_RELIEF, FLAG_REPORT),
    .brings_fleet = true,
    .simulates = true,
    .run = run,
};
