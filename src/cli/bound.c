#include "cli/command.h"

static cb_status run(workspace *work) {
    cb_bound *bound = NULL;
    cb_status status = build_tables(work);
    if (status == CB_OK) {
        status = cb_bound_compute(work->tables, work->options, &bound, work->error);
    }
    if (status == CB_OK) {
        status = cb_report_bound(bound, &work->report, work->error);
    }
    cb_bound_free(bound);
    return status;
}

const command bound_command = {
    .name = "bound",
    .summary = "Find a lower bound on the share of late calls, for responses from bases.",
    .example = "mycity/scenario.ini --set fleet.ambulances=9",
    .flags = FLAGS(FLAG_PRECISION, FLAG_PENALTY, FLAG_REPORT, FLAG_TOTALS),
    .run = run,
};
