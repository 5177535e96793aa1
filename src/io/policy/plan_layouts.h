/* Every layout of a policy file comes down to entries: a base, and the ambulance, rank or number
 * free that it is for. */
#ifndef CB_IO_POLICY_PLAN_LAYOUTS_H
#define CB_IO_POLICY_PLAN_LAYOUTS_H

#include "io/policy/plan_cells.h"

/* Tells the layout from the header, and lists the entries in the order of the file. */
cb_status cb_plan_read_entries(cb_plan_reading *state, cb_plan_kind *kind);

#endif
