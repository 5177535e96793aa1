/* The policy of returning to one node by the quickest route, for every node at once. */
#ifndef CB_MOVEUP_HOMING_H
#define CB_MOVEUP_HOMING_H

#include "moveup/model.h"

/* Adds, for each connected node as the home, the mean answer to a call. The ambulance also answers
 * on its way there. */
cb_status cb_measure_homing(const cb_moveup_model *model, cb_answer *mean,
                            const cb_options *options, cb_error *error);

#endif
