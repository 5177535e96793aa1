/* Simultaneous perturbation stochastic approximation (Spall, 1992). Near the optimum, the effect of
 * one parameter is smaller than the noise of an evaluation. So every pair of evaluations varies all
 * the parameters, no single pair decides anything, and the result is a mean of the iterates. */
#include <string.h>

#include "base/random.h"
#include "tuning/move_limit.h"
#include "tuning/search.h"

enum {
    FIRST_STAGE = 24, /* iterations; each later stage has twice as many as the last */
    MOST_STAGES = 16,
    MOST_FAILURES = 2,           /* stages in a row that find nothing better */
    ITERATIONS_A_CONTEST = 6,    /* for each pair of evaluations that checks a stage's result */
    ITERATIONS_A_SLOPE = 5,      /* one in so many varies the curb alone */
    ITERATIONS_AT_FULL_GAIN = 8, /* roughly */
    DIFFERENCES_REMEMBERED = 10  /* in their mean square */
};

/* In steps. */
static const double GAIN_OF_CURB = 0.2;
static const double REACH_OF_LIMIT = 1;
static const double LEAST_PERTURBATION = 0.4;

typedef struct {
    cb_tuner *tuner;
    cb_policy candidate;
    cb_move_limit limit;
    cb_stream signs;
    int count;
    int bases; /* the axes that are by base */
    int curb;  /* the limit's axis, or -1 */
    cb_tuning_axis *axes;
    double *at; /* the iterate */
    double *direction;
    double *mean; /* of the stage's iterates */
    int iterations;
    int differences;
    double mean_square; /* of the differences within pairs */
} searching;

static void list_axes(searching *work) {
    const cb_policy_type *type = work->candidate.type;
    for (int k = 0; k < CB_MOST_PARAMETERS; k++) {
        if (type->parameters[k].step > 0) {
            work->axes[work->count++] = (cb_tuning_axis){&type->parameters[k], false, k};
        }
    }
    const cb_scenario *scenario = work->tuner->config.router->scenario;
    for (int base = 0; type->by_base.step > 0 && base < scenario->city.bases.count; base++) {
        if (scenario->city.capacity[base] > 0) {
            work->axes[work->count++] = (cb_tuning_axis){&type->by_base, true, base};
            work->bases++;
        }
    }
    for (int k = 0; k < work->count && isfinite(work->limit.target); k++) {
        if (work->axes[k].spec->curbs_moves) {
            work->curb = k;
            work->limit.curb = work->axes[k];
        }
    }
}

static cb_status try_perturbed(searching *work, double size, cb_trial *trial, cb_error *error) {
    for (int k = 0; k < work->count; k++) {
        cb_set_steps(work->axes[k], &work->candidate, work->at[k] + size * work->direction[k]);
    }
    return cb_tuner_trial(work->tuner, &work->candidate, trial, error);
}

/* The values by base each matter little, and at first would only add noise to the others. */
static bool is_varied(const searching *work, int axis) {
    bool has_others = work->count - work->bases > (work->curb >= 0);
    return !(work->axes[axis].by_base && has_others && work->iterations < FIRST_STAGE);
}

static void choose_direction(searching *work, bool curb_alone) {
    for (int k = 0; k < work->count; k++) {
        double sign = cb_stream_next(&work->signs) < 0.5 ? -1 : 1;
        work->direction[k] =
            k == work->curb ? curb_alone : sign * (!curb_alone && is_varied(work, k));
    }
}

/* Without a curb, only the penalty on excess moves steers towards the limit. */
static double objective(const searching *work, cb_trial trial) {
    return work->curb < 0 ? cb_penalised_cost(work->tuner, trial)
                          : trial.cost + cb_price_of_moves(&work->limit) * trial.moves;
}

/* Differences count relative to their usual size, so that the gain suits any city and penalty.
 * The values by base share one step between them, and so do the others, or their noise would add
 * up. */
static void descend(searching *work, double difference, double gain) {
    int remembered = cb_min_int(++work->differences, DIFFERENCES_REMEMBERED);
    work->mean_square += (difference * difference - work->mean_square) / remembered;
    double change = work->mean_square > 0 ? gain * difference / sqrt(work->mean_square) : 0;
    for (int k = 0; k < work->count; k++) {
        int group = work->axes[k].by_base ? work->bases : work->count - work->bases;
        double own = change * work->direction[k] / sqrt(group);
        work->at[k] = cb_within_axis(work->axes[k], work->at[k] - own);
    }
}

/* The curb goes the way that lowers the cost, but no lower than the limit allows. Near the
 * limit it follows it both ways, or noise would push it only up, and leave moves unused. */
static void steer_curb(searching *work, double moves, double gain) {
    cb_move_limit *limit = &work->limit;
    double downhill =
        limit->slope.cost == 0 ? 0 : -copysign(GAIN_OF_CURB * gain, limit->slope.cost);
    double to_target = cb_steps_to_target(limit, moves);
    limit->binds = downhill < 0 && to_target > -REACH_OF_LIMIT;
    double change = limit->binds ? to_target : cb_max(downhill, to_target);
    work->at[work->curb] = cb_within_axis(limit->curb, work->at[work->curb] + change);
}

static cb_status iterate(searching *work, cb_error *error) {
    double decay = 1 / sqrt(1 + (double)work->iterations / ITERATIONS_AT_FULL_GAIN);
    double size = cb_max(LEAST_PERTURBATION, sqrt(decay));
    bool curb_alone = work->curb >= 0 && work->iterations % ITERATIONS_A_SLOPE == 0;
    choose_direction(work, curb_alone);
    work->tuner->round++;
    cb_trial ahead;
    cb_trial behind;
    CB_TRY(try_perturbed(work, size, &ahead, error));
    CB_TRY(try_perturbed(work, -size, &behind, error));
    if (work->tuner->stopped) {
        return CB_OK;
    }
    work->iterations++;
    if (curb_alone) {
        cb_note_slope(&work->limit, (cb_trial){.cost = (ahead.cost - behind.cost) / (2 * size),
                                               .moves = (ahead.moves - behind.moves) / (2 * size)});
    } else {
        descend(work, objective(work, ahead) - objective(work, behind), decay);
    }
    if (work->curb >= 0) {
        steer_curb(work, (ahead.moves + behind.moves) / 2, decay);
    }
    return CB_OK;
}

static int pairs_to_check(int iterations) {
    return 1 + iterations / ITERATIONS_A_CONTEST;
}

/* Another iteration must leave enough for the contest, and for setting the curb before it. */
static bool can_iterate(const searching *work, int done) {
    int needed = 2 + 2 * pairs_to_check(done + 1) + (work->curb >= 0);
    return cb_evaluations_left(work->tuner) >= needed;
}

/* Leaves the mean iterate in the candidate. Later iterates weigh more. A stage takes in the rest of
 * the budget if that is too little for a longer one. */
static cb_status run_stage(searching *work, int length, int *done, cb_error *error) {
    memcpy(work->mean, work->at, (size_t)work->count * sizeof *work->mean);
    while (can_iterate(work, *done) &&
           (*done < length || cb_evaluations_left(work->tuner) < 3.0 * length)) {
        CB_TRY(iterate(work, error));
        ++*done;
        for (int k = 0; k < work->count; k++) {
            work->mean[k] += (work->at[k] - work->mean[k]) * 2 / (*done + 1);
        }
    }
    for (int k = 0; k < work->count; k++) {
        cb_set_steps(work->axes[k], &work->candidate, work->mean[k]);
    }
    return CB_OK;
}

static void adjust_candidate(searching *work, cb_trial *trial) {
    if (work->limit.binds || trial->moves > work->limit.target) {
        cb_adjust_to_target(&work->limit, &work->candidate, trial);
    }
}

/* The mean iterate has never been simulated, and need not make the mean number of moves. */
static cb_status set_curb(searching *work, cb_error *error) {
    cb_trial trial;
    CB_TRY(cb_tuner_trial(work->tuner, &work->candidate, &trial, error));
    if (!work->tuner->stopped) {
        adjust_candidate(work, &trial);
    }
    return CB_OK;
}

static void add_to_mean(cb_trial *mean, cb_trial trial, int count) {
    mean->cost += (trial.cost - mean->cost) / count;
    mean->late += (trial.late - mean->late) / count;
    mean->moves += (trial.moves - mean->moves) / count;
}

/* The candidate replaces the best only if it does better on calls that neither was fitted to. */
static cb_status contest(searching *work, int pairs, bool *won, cb_error *error) {
    cb_tuner *tuner = work->tuner;
    cb_trial candidate = {0};
    cb_trial best = {0};
    int played = 0;
    while (played < pairs && !tuner->stopped) {
        cb_trial trials[2];
        tuner->round++;
        CB_TRY(cb_tuner_trial(tuner, &work->candidate, &trials[0], error));
        CB_TRY(cb_tuner_trial(tuner, &tuner->best, &trials[1], error));
        if (!tuner->stopped) {
            played++;
            add_to_mean(&candidate, trials[0], played);
            add_to_mean(&best, trials[1], played);
        }
    }
    if (played == 0) {
        return CB_OK;
    }
    adjust_candidate(work, &candidate);
    if (best.moves > tuner->budget.most_moves) {
        cb_adjust_to_target(&work->limit, &tuner->best, &best);
    }
    *won = cb_is_better_trial(tuner, candidate, best);
    if (*won) {
        cb_tuner_assign(tuner, &tuner->best, &work->candidate);
    }
    tuner->best_outcome.late.value = *won ? candidate.late : best.late;
    return CB_OK;
}

static cb_status search(searching *work, cb_error *error) {
    cb_tuner *tuner = work->tuner;
    CB_TRY(cb_tuner_next_round(tuner, error));
    if (work->curb >= 0 && tuner->best_outcome.moves_per_call > tuner->budget.most_moves) {
        CB_TRY(cb_meet_limit(&work->limit, tuner, &work->candidate, error));
    }
    for (int k = 0; k < work->count; k++) {
        work->at[k] = cb_steps_of(work->axes[k], &tuner->best);
    }
    int failures = 0;
    for (int stage = 0; stage < MOST_STAGES && failures < MOST_FAILURES; stage++) {
        if (!can_iterate(work, 0)) {
            tuner->stopped = true;
            break;
        }
        int done = 0;
        bool won = false;
        CB_TRY(run_stage(work, FIRST_STAGE << stage, &done, error));
        CB_TRY(work->curb >= 0 ? set_curb(work, error) : CB_OK);
        CB_TRY(contest(work, pairs_to_check(done), &won, error));
        failures = won ? 0 : failures + 1;
    }
    return CB_OK;
}

cb_status cb_direct_search(cb_tuner *tuner, cb_pool *scratch, cb_error *error) {
    int most = CB_MOST_PARAMETERS + tuner->config.router->scenario->city.bases.count;
    searching work = {
        .tuner = tuner,
        .candidate = cb_tuner_copy(tuner, &tuner->best, scratch),
        .limit = {.target = cb_target_moves(tuner)},
        .curb = -1,
        .axes = CB_NEW(scratch, cb_tuning_axis, most),
        .at = CB_NEW(scratch, double, most),
        .direction = CB_NEW(scratch, double, most),
        .mean = CB_NEW(scratch, double, most),
    };
    CB_TRY(cb_pool_check(scratch, error));
    /* No evaluation has the scenario's own seed, so this stream is independent of them all. */
    cb_stream_start(&work.signs, tuner->config.run.seed, UINT64_MAX, CB_FOR_DECISIONS);
    list_axes(&work);
    return work.count > 0 ? search(&work, error) : CB_OK;
}
