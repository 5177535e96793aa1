/* Keeps GLPK from printing or aborting. */
#ifndef CB_BOUND_SOLVER_GLPK_GUARD_H
#define CB_BOUND_SOLVER_GLPK_GUARD_H

#include "base/error.h"
#include "base/options.h"

/* Runs `work`, and then frees all of this thread's GLPK objects. So call it only from a task of
 * cb_parallel, never on a host program's thread. A GLPK error jumps out of `work`, which must
 * therefore own no other memory. */
cb_status cb_with_glpk(void (*work)(void *context), void *context, cb_error *error);

/* The options for a job that uses GLPK: one thread, if this GLPK is not built for more. */
cb_options cb_glpk_options(const cb_options *options);

#endif
