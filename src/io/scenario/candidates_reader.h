/* Reads a table of places where a base could be added, as the scenario's bases were read. */
#ifndef CB_IO_SCENARIO_CANDIDATES_READER_H
#define CB_IO_SCENARIO_CANDIDATES_READER_H

#include "scenario/scenario.h"

/* The path may name a table of the scenario's dataset. The pool owns the result. */
cb_status cb_candidates_read(const cb_scenario *scenario, const char *path, cb_pool *pool,
                             const cb_options *options, cb_places *candidates, cb_input *input,
                             cb_error *error);

#endif
