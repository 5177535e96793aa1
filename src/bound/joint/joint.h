/* The test of all standards at once. One standard's bound lets the whole fleet serve that standard
 * alone, so a fleet can pass each of them and still be unable to meet them together.
 *
 * If every standard is met, then for any weights that are not negative and add up to 1, the
 *
 *     excess = sum over standards of weight * (share late - share allowed)
 *
 * is at most 0. The weighted share late is the mean of a penalty that differs from point to point,
 * so the bounding queue bounds it. If that bound on the excess is above 0, some standard is missed
 * by at least as much. Unless dispatch is first in, first out, each rank has its own placements.
 * A standard on the mean enters as its mean over its limit, less 1.
 *
 * Any weights are valid. They are chosen on a pilot run, from placements that are only good, and
 * are then tested on other calls, with proven tables. */
#ifndef CB_BOUND_JOINT_JOINT_H
#define CB_BOUND_JOINT_JOINT_H

#include "bound/joint/weight_search.h"

typedef struct {
    bool tested;           /* if not, nothing below is set */
    cb_estimate excess;    /* a lower bound on the most by which some standard is missed */
    const double *weights; /* of each of the scenario's standards */
    double margin_choices; /* for cb_joint_margin, like the next */
    size_t replications;
} cb_joint_result;

/* Whether a scenario has several standards, and no penalty in place of late calls. */
bool cb_has_joint_test(const cb_scenario *scenario);

/* Tests one case, for any rule, roster and rate, on tables from bases or from anywhere.
 *
 * `weights` may be NULL, and are then chosen with `search`. Weights that are given must come from
 * another joint test, or not depend on the case's own run; `search` may then be NULL.
 *
 * `result->tested` is false if the scenario has no joint test, or if no weights were given and the
 * tables allow no search.
 *
 * `standards` may be NULL. Otherwise it receives what cb_bound_standards would give for all the
 * standards, from the same run of the queues, whether or not there is a test. The excess is never
 * below that of one standard alone. The pool owns what the results point to. */
cb_status cb_joint_test(const cb_queue_case *one, cb_weight_search *search, const double *weights,
                        cb_pool *pool, cb_queue_result *standards, cb_joint_result *result,
                        cb_error *error);

/* The distance from the excess to the limit that it passes by chance with at most this risk. */
double cb_joint_margin(const cb_joint_result *result, double risk);

#endif
