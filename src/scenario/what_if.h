/* A scenario with a few things changed, without reading or measuring anything again. */
#ifndef CB_SCENARIO_WHAT_IF_H
#define CB_SCENARIO_WHAT_IF_H

#include "scenario/scenario.h"

typedef struct {
    double handover_factor;
    int only_priority;           /* as if there were no other calls; or -1 */
    bool whole_weeks;            /* rounds the horizon up */
    const cb_standard *standard; /* in place of the only one; or NULL */
} cb_alteration;

/* A scenario that borrows from the original, and that the pool owns. NULL if memory is short. */
const cb_scenario *cb_scenario_altered(const cb_scenario *original, cb_alteration change,
                                       cb_pool *pool);

#endif
