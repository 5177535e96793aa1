/* Holds a scenario against a dispatch system's export of calls. */
#ifndef COVERBOUND_VALIDATE_H
#define COVERBOUND_VALIDATE_H

#include "coverbound/report.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Replays the recorded calls, and reports what was observed, what was simulated and the bound. A
 * model that they contradict is a result and no failure: the report's "consistent" is then false.
 *
 * The export is read as the scenario's [export] section says. `choices` is NULL, or a list as
 * cb_import takes it, of "from", "to" and those that say how to read an export. Each replaces the
 * scenario's of that name. */
cb_status cb_validate(const cb_scenario *scenario, const char *path, const char *const *choices,
                      const cb_options *options, cb_report **out, cb_error *error);

#ifdef __cplusplus
}
#endif

#endif
