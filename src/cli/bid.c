#include <string.h>

#include "cli/command.h"
#include "cli/ranges.h"

enum {
    NAME_SIZE = 256
};

/* Splits BID=VALUE and returns the value, or NULL. A name is never empty, so it may start with '='.
 */
static const char *split(const char *assignment, char name[NAME_SIZE]) {
    size_t length = *assignment ? 1 + strcspn(assignment + 1, "=") : 0;
    snprintf(name, NAME_SIZE, "%.*s", (int)length, assignment);
    return assignment[length] == '=' ? assignment + length + 1 : NULL;
}

static cb_status assign_posts(workspace *work, const char *assignment) {
    char name[NAME_SIZE];
    const char *path = split(assignment, name);
    if (!path) {
        complain("--bases is '%s'; expected BID=FILE, such as north=posts.csv", assignment);
        return CB_BAD_INPUT;
    }
    return cb_study_set_posts(work->study, name, path, work->error);
}

static cb_status assign_price(workspace *work, const char *assignment) {
    char name[NAME_SIZE];
    const char *amount = split(assignment, name);
    double price = 0;
    if (!amount || !parse_number(amount, &price)) {
        complain("--price is '%s'; expected BID=AMOUNT for a year, in plain digits, such as "
                 "north=4500000",
                 assignment);
        return CB_BAD_INPUT;
    }
    return cb_study_set_price(work->study, name, price, work->error);
}

static cb_status run(workspace *work) {
    const arguments *given = work->arguments;
    cb_status status = describe_study(work);
    for (int k = 0; k < given->file_count && status == CB_OK; k++) {
        status = cb_study_add_bid(work->study, given->files[k], work->error);
    }
    for (int k = 0; k < given->flag_count && status == CB_OK; k++) {
        if (given->flags[k].which == FLAG_BASES) {
            status = assign_posts(work, given->flags[k].value);
        } else if (given->flags[k].which == FLAG_PRICE) {
            status = assign_price(work, given->flags[k].value);
        }
    }
    return status == CB_OK ? cb_study_bids(work->study, work->options, &work->report, work->error)
                           : status;
}

const command bid_command = {
    .name = "bid",
    .summary = "Say which rosters the bounds rule out, why, and on what conditions.",
    .operands = " SHIFTS.csv...",
    .example = "mycity/scenario.ini mycity/roster.csv --report bids.html",
    .flags = FLAGS(FLAG_BASES, FLAG_PRICE, FLAG_STRICT, FLAG_HOLDING, FLAG_RELIEF, FLAG_REPORT),
    .brings_fleet = true,
    .simulates = true,
    .run = run,
};
