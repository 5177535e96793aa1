#include <math.h>

#include "cli/command.h"
#include "cli/ranges.h"

static cb_status run(workspace *work) {
    const char *candidates = work->arguments->value[FLAG_CANDIDATES];
    const char *text = work->arguments->value[FLAG_ADD];
    double additions = candidates ? 1 : 0;
    if (text && !(parse_number(text, &additions) && additions == floor(additions) &&
                  fabs(additions) <= 1e9)) {
        complain("--add is '%s'; expected a whole number of bases, such as 3", text);
        return CB_BAD_INPUT;
    }
    cb_status status = describe_study(work);
    return status == CB_OK ? cb_study_sites(work->study, candidates, (int)additions, work->options,
                                            &work->report, work->error)
                           : status;
}

const command sites_command = {
    .name = "sites",
    .summary = "Rank the bases by the cost of closing each, and find good places to add.",
    .example = "mycity/scenario.ini --add 2 --report sites.html",
    .flags = FLAGS(FLAG_CANDIDATES, FLAG_ADD, FLAG_MOVES, FLAG_REPORT),
    .simulates = true,
    .run = run,
};
