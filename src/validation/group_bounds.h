/* The bound for each group, at the recorded days' rate and fleet, and with the drives at the quick
 * end of travel.margin. */
#ifndef CB_VALIDATION_GROUP_BOUNDS_H
#define CB_VALIDATION_GROUP_BOUNDS_H

#include "bound/methods.h"
#include "validation/findings.h"

/* Fills in the bound's side of each comparison. The method is CB_BASES or CB_ANYWHERE. */
cb_status cb_bound_groups(cb_findings *found, cb_method_id method, cb_run_settings run,
                          const cb_options *options, cb_error *error);

#endif
