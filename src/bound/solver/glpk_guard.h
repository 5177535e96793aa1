/* Keeps GLPK from printing or aborting, by its terminal hook and its error hook. A GLPK error
 * becomes a failed status, so no table is made from a solve that broke off. */
#ifndef CB_BOUND_SOLVER_GLPK_GUARD_H
#define CB_BOUND_SOLVER_GLPK_GUARD_H

#include "base/error.h"
#include "base/options.h"

/* Runs `work` in a new GLPK environment, and then frees that with all its objects. A GLPK error
 * jumps out of `work`, which must therefore own no other memory.
 *
 * Fails if this thread has an environment already, which is then the host program's. Sharing it is
 * unsafe: its hooks cannot be read and put back, and after an error it can only be freed. */
cb_status cb_with_glpk(void (*work)(void *context), void *context, cb_error *error);

/* The options for a job that uses GLPK: one thread, if this GLPK is not built for more. */
cb_options cb_glpk_options(const cb_options *options);

#endif
