/* Reads and checks all of a scenario's inputs, and works out its driving times. */
#ifndef CB_IO_SCENARIO_SCENARIO_READER_H
#define CB_IO_SCENARIO_SCENARIO_READER_H

#include "io/settings/key_effect.h"
#include "scenario/scenario.h"

/* A scenario that differs from an original in one setting. */
typedef struct {
    const cb_scenario *original;
    cb_key key; /* of that setting, as cb_key_of_layer gives it; the reader sets this */
} cb_variation;

/* The scenario starts with only the path, the overrides and the dataset of its sources. If there
 * is a variation, its setting is the last override. */
cb_status cb_scenario_read(cb_scenario *scenario, cb_variation *variation,
                           const cb_options *options, cb_error *error);

/* As cb_scenario_derive, but where the key leaves the city as it is, the scenario borrows that from
 * the original, which must outlive it. */
cb_status cb_scenario_vary(cb_variation *variation, const char *setting, const cb_options *options,
                           cb_scenario **out, cb_error *error);

#endif
