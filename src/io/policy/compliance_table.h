/* Reads a compliance table, with the numbers free down the side or across the top. */
#ifndef CB_IO_POLICY_COMPLIANCE_TABLE_H
#define CB_IO_POLICY_COMPLIANCE_TABLE_H

#include "io/policy/plan_cells.h"

/* The column of the numbers free, or -1. */
int cb_free_column(const cb_plan_reading *state);

/* Whether the headers are the numbers free. */
bool cb_is_sideways_table(const cb_plan_reading *state);

cb_status cb_read_upright_table(cb_plan_reading *state, int free_column);
cb_status cb_read_sideways_table(cb_plan_reading *state);

#endif
