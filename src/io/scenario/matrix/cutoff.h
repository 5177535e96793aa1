/* A router with a cutoff leaves out the drives that take longer. Giving each of them the cutoff
 * shortens it, so the bound stays valid, provided that the router did try the pair. */
#ifndef CB_IO_SCENARIO_MATRIX_CUTOFF_H
#define CB_IO_SCENARIO_MATRIX_CUTOFF_H

#include "io/scenario/matrix/pairs.h"

/* Before the graph of times is built: gives every place a number, and decides whether the router
 * tried every pair of ids or only the drives that a bound needs. */
void cb_cutoff_prepare(cb_pairs *pairs);

/* After it is built: counts the drives that take the cutoff, and objects where they seem to be
 * absent for another reason. */
cb_status cb_cutoff_check(cb_pairs *pairs, cb_error *error);

#endif
