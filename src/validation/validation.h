/* Holds a scenario against recorded calls: what was observed, a replay, and the bound. */
#ifndef CB_VALIDATION_VALIDATION_H
#define CB_VALIDATION_VALIDATION_H

#include "validation/findings.h"

/* These start from {0} but for the scenario. The caller releases the findings' pool, also after a
 * failure. They put the export's dispatches in order of time. */

cb_status cb_validation_run(cb_findings *found, cb_export *export, const cb_options *options,
                            cb_error *error);

/* Without zones, on coarser tables, and on the last days of a long export. Where there is nothing
 * to compare, or it would not be quick, the findings get no comparisons. */
cb_status cb_validation_run_quickly(cb_findings *found, cb_export *export,
                                    const cb_options *options, cb_error *error);

#endif
