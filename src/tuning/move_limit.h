/* Holds a policy to the limit on moves through its curb: the parameter that makes moves fewer. */
#ifndef CB_TUNING_MOVE_LIMIT_H
#define CB_TUNING_MOVE_LIMIT_H

#include "tuning/axis.h"
#include "tuning/tuner.h"

typedef struct {
    cb_tuning_axis curb; /* its spec is NULL if there is no curb, or no limit */
    double target;       /* moves a call */
    cb_trial slope;      /* what one more step of the curb changes; zero until it is measured */
    int slopes;          /* how many measurements that rests on */
    bool binds;          /* more moves would help, if they were allowed */
} cb_move_limit;

/* Raises the curb of the best policy, which has just been scored, until it keeps the limit. */
cb_status cb_meet_limit(const cb_move_limit *limit, cb_tuner *tuner, cb_policy *candidate,
                        cb_error *error);

void cb_note_slope(cb_move_limit *limit, cb_trial slope);

/* The Lagrange multiplier: the cost that one more move a call saves. Zero unless the limit binds.
 */
double cb_price_of_moves(const cb_move_limit *limit);

/* The change of the curb that would bring so many moves to the target, by Newton's method. */
double cb_steps_to_target(const cb_move_limit *limit, double moves);

/* Takes that step, and changes the trial to what is then expected. */
void cb_adjust_to_target(const cb_move_limit *limit, cb_policy *policy, cb_trial *trial);

#endif
