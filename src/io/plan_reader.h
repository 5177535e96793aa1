/* Reads a policy file: homes, a priority list or a compliance table, told apart by the header. */
#ifndef CB_IO_PLAN_READER_H
#define CB_IO_PLAN_READER_H

#include "policy/plan.h"
#include "scenario/scenario.h"

/* The version of the policy files that this release writes. */
enum {
    CB_PLAN_FORMAT = 1
};

#define CB_PLAN_FORMAT_COLUMN "format_version"

/* The path is borrowed, and the pool owns the plan. */
cb_status cb_plan_read(const char *path, const cb_scenario *scenario, cb_pool *pool, cb_plan *plan,
                       cb_input *input, cb_error *error);

#endif
