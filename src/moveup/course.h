/* The best step from every node, under each of the two models.
 *
 * Where a call leaves the ambulance does not depend on where it found it. So the infinite-horizon
 * model is the next-call model with each reward less the value of the time that the call takes. */
#ifndef CB_MOVEUP_COURSE_H
#define CB_MOVEUP_COURSE_H

#include "moveup/labels.h"
#include "moveup/model.h"

typedef enum {
    CB_NEXT_CALL,
    CB_INFINITE_HORIZON,
    CB_HORIZONS
} cb_horizon;

typedef struct {
    cb_labels labels;
    int *standby;   /* where the steps from each node end */
    cb_answer mean; /* over the places at which calls find the ambulance */
} cb_course;

/* The pool owns the arrays. */
cb_status cb_course_solve(cb_course *course, cb_pool *pool, const cb_moveup_model *model,
                          cb_horizon horizon, const cb_options *options, cb_error *error);

/* What a policy with this mean answer earns: a chance for the next call, or a reward a minute. */
static inline double cb_earnings(const cb_moveup_model *model, cb_horizon horizon, cb_answer mean) {
    return horizon == CB_NEXT_CALL ? mean.reward : cb_reward_rate(model, mean);
}

#endif
