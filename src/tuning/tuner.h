/* Scores policies on common random numbers, within a budget, and keeps the best. None of its seeds
 * is one that a scenario can have, so the scenario's own stays fresh for judging the result. */
#ifndef CB_TUNING_TUNER_H
#define CB_TUNING_TUNER_H

#include "sim/simulator.h"

/* So many rounds have seeds of their own, in the 11 bits that a scenario's seed leaves free. */
enum {
    CB_TUNING_ROUNDS = 2047
};

typedef struct {
    int evaluations;
    double seconds;    /* or infinity */
    double most_moves; /* a call; NAN for the default of the kind of policy */
} cb_tuning_budget;

/* What an evaluation found, or a mean of several. */
typedef struct {
    double cost;  /* which the search minimises, within the limit on moves */
    double late;  /* the standards' weighted mean */
    double moves; /* a call */
} cb_trial;

typedef struct {
    /* Set by the caller. */
    cb_simulation_config config; /* of the starting policy, and as long as one evaluation */
    cb_tuning_budget budget;
    const cb_options *options;

    double *weights;                /* of each standard */
    cb_simulation_result *outcomes; /* scratch, likewise */
    cb_policy best;
    double best_score; /* in the present round */
    cb_simulation_result
        best_outcome;            /* likewise; its late share is the standards' weighted mean */
    cb_simulation_result latest; /* of the last evaluation */
    int round;                   /* which picks the seed */
    int spent;
    bool stopped; /* by the budget or the user */
    bool interrupted;
    double started;
} cb_tuner;

/* The pool gets the best policy's arrays. A failed allocation is recorded there. */
void cb_tuner_start(cb_tuner *tuner, cb_pool *pool);

/* A copy whose plan and values can be changed. A failed allocation is recorded in the pool. */
cb_policy cb_tuner_copy(const cb_tuner *tuner, const cb_policy *policy, cb_pool *pool);
void cb_tuner_assign(const cb_tuner *tuner, cb_policy *copy, const cb_policy *policy);

/* Spends one evaluation. Lower is better. Once the tuner has stopped, the score is infinite. */
cb_status cb_tuner_score(cb_tuner *tuner, const cb_policy *policy, int round,
                         const cb_dispatch_observer *observer, double *score, cb_error *error);

/* Spends one evaluation in the present round. The trial means nothing if the tuner has stopped. */
cb_status cb_tuner_trial(cb_tuner *tuner, const cb_policy *policy, cb_trial *trial,
                         cb_error *error);

/* A little under the limit, so that the limit also holds on fresh seeds. */
double cb_target_moves(const cb_tuner *tuner);

/* The score: the cost, with a penalty for moves over the target. */
double cb_penalised_cost(const cb_tuner *tuner, cb_trial trial);

/* Keeping the limit on moves comes first. */
bool cb_is_better_trial(const cb_tuner *tuner, cb_trial trial, cb_trial rival);

/* Under a time limit, an estimate from the pace so far. */
double cb_evaluations_left(const cb_tuner *tuner);

/* Scores a policy in the present round, and keeps it if it is the best. */
cb_status cb_tuner_try(cb_tuner *tuner, const cb_policy *policy,
                       const cb_dispatch_observer *observer, double *score, cb_error *error);

/* Moves to new seeds, since the best of many is partly lucky on the old ones. */
cb_status cb_tuner_next_round(cb_tuner *tuner, cb_error *error);

#endif
