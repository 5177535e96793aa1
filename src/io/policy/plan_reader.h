/* Reads homes, a list or a compliance table from the table of a policy file. */
#ifndef CB_IO_POLICY_PLAN_READER_H
#define CB_IO_POLICY_PLAN_READER_H

#include "io/table/table.h"
#include "policy/plan.h"
#include "scenario/scenario.h"

/* The pool owns the plan, and the table's own pool serves as scratch. */
cb_status cb_plan_read(cb_table *table, const cb_scenario *scenario, cb_pool *pool, cb_plan *plan,
                       cb_error *error);

#endif
