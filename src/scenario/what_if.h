/* A scenario with a few things changed, without reading or measuring anything again. */
#ifndef CB_SCENARIO_WHAT_IF_H
#define CB_SCENARIO_WHAT_IF_H

#include "scenario/scenario.h"

/* {0} changes nothing. */
typedef struct {
    double handover_factor; /* or 0 */
    double drive_factor;    /* on every drive, but not on turnout; or 0 */
    bool whole_weeks;       /* rounds the horizon up */
    bool holding;           /* in place of the scenario's rule of dispatch */
} cb_alteration;

/* These give a scenario that borrows from the original, and that the pool owns, or NULL if memory
 * is short. */

const cb_scenario *cb_scenario_altered(const cb_scenario *original, cb_alteration change,
                                       cb_pool *pool);

/* With all drives shortened by travel.margin. */
static inline const cb_scenario *cb_scenario_at_quick_end(const cb_scenario *original,
                                                          cb_pool *pool) {
    return cb_scenario_altered(original, (cb_alteration){.drive_factor = 1 - original->margin},
                               pool);
}

/* As if there were only the calls of one line. The other points stay, without weight. */
const cb_scenario *cb_scenario_of_line(const cb_scenario *original, int line, cb_pool *pool);

/* As if no crew needed time to turn out, which is what bounds a response from off base. */
const cb_scenario *cb_scenario_without_turnout(const cb_scenario *original, cb_pool *pool);

/* With only the standards that charge by the minute, in their order. Each measures its fees, in
 * units of its least fee. There must be one. */
cb_status cb_scenario_of_fees(const cb_scenario *original, cb_pool *pool, const cb_scenario **out,
                              cb_error *error);

#endif
