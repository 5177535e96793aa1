/* A city as one ambulance sees it. While it drives an arc, it answers from the node that it left.
 * Calls that find it busy are lost. */
#ifndef CB_MOVEUP_MODEL_H
#define CB_MOVEUP_MODEL_H

#include "moveup/answer.h"
#include "scenario/views.h"

typedef struct {
    cb_graph forward; /* the connected roads, timed without sirens */
    cb_graph backward;
    double rate;       /* calls a minute */
    cb_answer *answer; /* from each node */
    double *release;   /* the chance of coming free at each node */
} cb_moveup_model;

/* Of a view with roads. The pool owns the arrays. */
cb_status cb_moveup_model_build(cb_moveup_model *model, cb_pool *pool, const cb_view *view,
                                const cb_options *options, cb_error *error);

/* The long-run reward a minute, where `mean` is over the places at which calls find the ambulance.
 * Each cycle is a wait for a call, and then that call. */
static inline double cb_reward_rate(const cb_moveup_model *model, cb_answer mean) {
    return mean.reward / (1 / model->rate + mean.busy);
}

#endif
