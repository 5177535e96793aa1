/* A scenario with one base more or fewer. It borrows from the original, and the pool owns it. */
#ifndef CB_STUDY_SITES_OTHER_BASES_H
#define CB_STUDY_SITES_OTHER_BASES_H

#include "scenario/scenario.h"

/* Another base must be open. Shifts that started at this one start where the policy sends them. */
cb_status cb_scenario_closing(const cb_scenario *original, int base, cb_pool *pool,
                              const cb_scenario **out, cb_error *error);

/* `site` is a list of one place, which becomes the last base and has room for any number. */
cb_status cb_scenario_adding(const cb_scenario *original, const cb_places *site, cb_pool *pool,
                             const cb_options *options, const cb_scenario **out, cb_error *error);

#endif
