/* How well each road node answers a call. */
#ifndef CB_MOVEUP_NODE_REWARDS_H
#define CB_MOVEUP_NODE_REWARDS_H

#include "moveup/answer.h"
#include "scenario/views.h"

/* Adds each connected node's chance of being in time, and its mean time from dispatch to the scene.
 */
cb_status cb_measure_answers(const cb_view *view, cb_answer *answer, const cb_options *options,
                             cb_error *error);

#endif
