/* The scenario as it was on the recorded days. */
#ifndef CB_VALIDATION_DAYS_H
#define CB_VALIDATION_DAYS_H

#include "import/fit/on_duty.h"
#include "validation/history.h"

/* With the rate and the profile of those days, and the vehicles on duty unless `duty` is NULL. It
 * borrows from the original, and is NULL if memory is short. */
const cb_scenario *cb_scenario_of_days(const cb_scenario *original, const cb_history *history,
                                       const cb_on_duty *duty, cb_pool *pool);

#endif
