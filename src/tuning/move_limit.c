#include "tuning/move_limit.h"

enum {
    MOST_INTERPOLATIONS = 3,
    /* The slope changes as the search goes on, so older measurements fade. */
    SLOPES_REMEMBERED = 4
};

/* In moves a call: near enough to the target, and a slope too slight to divide by. */
static const double TOLERANCE = 0.01;
static const double LEAST_SLOPE = 0.01;

/* In steps. The slope is not trusted beyond the range that it was measured over. */
static const double LONGEST_CHANGE = 1;

typedef struct {
    double steps;
    double excess; /* of moves a call over the target */
} setting;

static cb_status try_setting(const cb_move_limit *limit, cb_tuner *tuner, cb_policy *candidate,
                             setting *tried, cb_error *error) {
    cb_set_steps(limit->curb, candidate, tried->steps);
    double score = 0;
    CB_TRY(cb_tuner_try(tuner, candidate, NULL, &score, error));
    tried->excess = tuner->latest.moves_per_call - limit->target;
    return CB_OK;
}

/* Strides that double bracket the target, and the method of false position closes in on it. */
cb_status cb_meet_limit(const cb_move_limit *limit, cb_tuner *tuner, cb_policy *candidate,
                        cb_error *error) {
    cb_tuner_assign(tuner, candidate, &tuner->best);
    setting over = {cb_steps_of(limit->curb, candidate),
                    tuner->best_outcome.moves_per_call - limit->target};
    setting under = over;
    double most = cb_in_steps(limit->curb, limit->curb.spec->most);
    for (int doublings = 0; under.excess > 0 && under.steps < most && !tuner->stopped;
         doublings++) {
        over = under;
        under.steps = cb_min(most, over.steps + ldexp(1, doublings));
        CB_TRY(try_setting(limit, tuner, candidate, &under, error));
    }
    double miss = under.excess < 0 && over.excess > 0 ? -under.excess : 0;
    for (int k = 0; k < MOST_INTERPOLATIONS && miss > TOLERANCE && !tuner->stopped; k++) {
        double share = over.excess / (over.excess - under.excess);
        setting between = {.steps = over.steps + share * (under.steps - over.steps)};
        CB_TRY(try_setting(limit, tuner, candidate, &between, error));
        *(between.excess > 0 ? &over : &under) = between;
        miss = fabs(between.excess);
    }
    return CB_OK;
}

void cb_note_slope(cb_move_limit *limit, cb_trial slope) {
    limit->slopes = cb_min_int(limit->slopes + 1, SLOPES_REMEMBERED);
    limit->slope.cost += (slope.cost - limit->slope.cost) / limit->slopes;
    limit->slope.moves += (slope.moves - limit->slope.moves) / limit->slopes;
}

static double moves_saved_by_a_step(const cb_move_limit *limit) {
    return cb_max(LEAST_SLOPE, -limit->slope.moves);
}

double cb_price_of_moves(const cb_move_limit *limit) {
    return limit->binds ? cb_max(0, limit->slope.cost) / moves_saved_by_a_step(limit) : 0;
}

double cb_steps_to_target(const cb_move_limit *limit, double moves) {
    double steps = (moves - limit->target) / moves_saved_by_a_step(limit);
    return cb_clamp(steps, -LONGEST_CHANGE, LONGEST_CHANGE);
}

void cb_adjust_to_target(const cb_move_limit *limit, cb_policy *policy, cb_trial *trial) {
    if (limit->slopes == 0) {
        return;
    }
    double from = cb_steps_of(limit->curb, policy);
    cb_set_steps(limit->curb, policy, from + cb_steps_to_target(limit, trial->moves));
    double change = cb_steps_of(limit->curb, policy) - from;
    trial->cost += change * limit->slope.cost;
    trial->moves += change * limit->slope.moves;
}
