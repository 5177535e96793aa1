/* Reads a duration distribution such as "weibull(shape=2.5, mean=30 min)". */
#ifndef CB_IO_SCENARIO_DISTRIBUTION_READER_H
#define CB_IO_SCENARIO_DISTRIBUTION_READER_H

#include "io/settings/settings.h"
#include "scenario/scenario.h"

/* The scenario owns the samples of an empirical distribution, and lists their file among its
 * inputs. */
cb_status cb_distribution_read(cb_scenario *scenario, const cb_setting *setting, const char *key,
                               cb_distribution *distribution, cb_error *error);

/* The same for a key that takes either a time or a law. */
cb_status cb_time_or_law_read(cb_scenario *scenario, const cb_setting *setting, cb_key key,
                              cb_distribution *distribution, cb_error *error);

#endif
