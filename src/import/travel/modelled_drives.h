/* The drives that a scenario would make to the recorded calls: from their own origins, or in a
 * simulation. They are means, without any priority's factor. The scenario's rows of demand must be
 * the import's cells. */
#ifndef CB_IMPORT_TRAVEL_MODELLED_DRIVES_H
#define CB_IMPORT_TRAVEL_MODELLED_DRIVES_H

#include "import/travel/drive_match.h"
#include "policy/policy.h"
#include "sim/router.h"

/* For each recorded drive, the way to it from one base. */
typedef struct {
    double *minutes; /* to the call's own place; NAN where there is no such base */
    double *beyond;  /* how much of that is beyond its cell's point; may be negative */
} cb_ways;

/* These record a failed allocation in the pool. */
cb_ways cb_ways_from_nearest(const cb_scenario *scenario, const cb_recorded_drives *list,
                             cb_pool *pool);
cb_ways cb_ways_from_origins(const cb_scenario *scenario, const cb_recorded_drives *list,
                             const cb_column_values *origins, cb_pool *pool);

typedef struct {
    cb_router router;
    const cb_recorded_drives *list;
    cb_ways nearest;
    cb_banded_drives banded; /* by the way from the nearest base */
    const cb_options *options;
    cb_pool *pool;
} cb_drive_simulation;

/* Sets `router`, `nearest` and `banded`, given the rest. */
cb_status cb_drive_simulation_prepare(cb_drive_simulation *simulation, const cb_scenario *scenario,
                                      cb_error *error);

typedef struct {
    cb_model_drives
        to_points; /* as the scenario has them, less the time that it spares before them */
    cb_model_drives to_calls; /* on to the calls' own places */
} cb_simulated_drives;

/* Moves are instant if asked, or if the scenario knows no others. The pool owns the result. */
cb_status cb_simulate_drives(const cb_drive_simulation *simulation, const cb_policy_type *type,
                             bool instant, cb_simulated_drives **drives, cb_error *error);

#endif
