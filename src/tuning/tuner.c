#include "tuning/tuner.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

#include "base/number.h"
#include "policy/weights.h"

static const double USUAL_MOVES = 2;

/* Each move a call beyond the limit counts as this share of the score. */
static const double PRICE_OF_EXCESS = 1;

/* Keeps the tuner from giving up one standard to do better than it need on another. */
static const double PRICE_OF_MISS = 2;

/* The share of the limit on moves that the search aims at. */
static const double SAFETY = 0.995;

static double seconds_now(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static size_t values_of(const cb_tuner *tuner) {
    return cb_values_by_base(tuner->config.policy->type,
                             tuner->config.router->scenario->city.bases.count);
}

void cb_tuner_assign(const cb_tuner *tuner, cb_policy *copy, const cb_policy *policy) {
    memcpy(copy->parameter, policy->parameter, sizeof copy->parameter);
    if (policy->by_base) {
        memcpy(copy->by_base, policy->by_base, values_of(tuner) * sizeof *copy->by_base);
    }
    if (policy->plan.base) {
        memcpy(copy->plan.base, policy->plan.base, cb_plan_entries(&policy->plan) * sizeof(int));
    }
}

cb_policy cb_tuner_copy(const cb_tuner *tuner, const cb_policy *policy, cb_pool *pool) {
    cb_policy copy = *policy;
    copy.by_base = policy->by_base ? CB_NEW(pool, double, values_of(tuner)) : NULL;
    copy.plan.base = policy->plan.base ? CB_NEW(pool, int, cb_plan_entries(&policy->plan)) : NULL;
    if (!pool->failed) {
        cb_tuner_assign(tuner, &copy, policy);
    }
    return copy;
}

void cb_tuner_start(cb_tuner *tuner, cb_pool *pool) {
    const cb_scenario *scenario = tuner->config.router->scenario;
    tuner->outcomes = CB_NEW(pool, cb_simulation_result, scenario->standard_count);
    tuner->weights = CB_NEW(pool, double, scenario->standard_count);
    if (tuner->weights) {
        cb_default_weights(scenario, tuner->weights);
    }
    tuner->best = cb_tuner_copy(tuner, tuner->config.policy, pool);
    tuner->best_score = INFINITY;
    tuner->started = seconds_now();
    if (isnan(tuner->budget.most_moves)) {
        bool moves_all = tuner->best.plan.kind == CB_PLAN_TABLE;
        bool unlimited = moves_all || !tuner->best.type->acts_after_dispatch;
        tuner->budget.most_moves = unlimited ? INFINITY : USUAL_MOVES;
    }
}

static double share_spent(const cb_tuner *tuner) {
    return cb_max((double)tuner->spent / tuner->budget.evaluations,
                  (seconds_now() - tuner->started) / tuner->budget.seconds);
}

double cb_evaluations_left(const cb_tuner *tuner) {
    double elapsed = cb_max(CB_TIE, seconds_now() - tuner->started);
    double in_time = cb_max(1, tuner->spent) * (tuner->budget.seconds / elapsed - 1);
    return tuner->stopped ? 0 : cb_min(tuner->budget.evaluations - tuner->spent, in_time);
}

static int report_progress(void *context, const char *stage, double done) {
    (void)stage;
    (void)done;
    cb_tuner *tuner = context;
    char text[64];
    bool late = cb_counts_late_calls(cb_main_measure(tuner->config.router->scenario));
    snprintf(text, sizeof text,
             isinf(tuner->best_score) ? "Tuning" : "Tuning: %.4g%s after %d evaluations",
             tuner->best_outcome.late.value * (late ? 100 : 1), late ? "% late" : "", tuner->spent);
    tuner->interrupted |=
        cb_checkpoint(tuner->options, text, cb_min(1, share_spent(tuner)), NULL) != CB_OK;
    return tuner->interrupted;
}

/* The user's interrupt only ends the search. A policy that stops the simulation is a failure. */
static cb_status simulate(cb_tuner *tuner, const cb_simulation_config *config, cb_error *error) {
    cb_options options = cb_options_with_progress(tuner->options, report_progress, tuner);
    size_t mark = cb_error_mark(error);
    cb_status status = cb_simulate(config, tuner->outcomes, CB_WHOLE_STAGE, &options, error);
    tuner->interrupted &= status == CB_CANCELLED;
    if (tuner->interrupted) {
        cb_error_rewind(error, mark);
    }
    return tuner->interrupted ? CB_OK : status;
}

/* The weighted mean of the late shares, in which each miss counts so many times more. */
static double mean_over_standards(const cb_tuner *tuner, double price_of_miss) {
    const cb_scenario *scenario = tuner->config.router->scenario;
    int order[CB_MOST_NAMED_STANDARDS];
    cb_order_standards(scenario, order);
    double sum = 0;
    double total = 0;
    for (int k = 0; k < scenario->standard_count; k++) {
        double late = tuner->outcomes[order[k]].late.value;
        double miss =
            cb_max(0, late - cb_allowance_at(scenario, order[k], tuner->config.calls_an_hour));
        sum += tuner->weights[order[k]] * (late + price_of_miss * miss);
        total += tuner->weights[order[k]];
    }
    return sum / total;
}

static double standards_score(const cb_tuner *tuner) {
    const cb_scenario *scenario = tuner->config.router->scenario;
    bool can_trade = scenario->standard_count > 1 && cb_has_allowances(scenario);
    return mean_over_standards(tuner, can_trade ? PRICE_OF_MISS : 0);
}

static cb_trial latest_trial(const cb_tuner *tuner) {
    return (cb_trial){standards_score(tuner), tuner->latest.late.value,
                      tuner->latest.moves_per_call};
}

double cb_target_moves(const cb_tuner *tuner) {
    return SAFETY * tuner->budget.most_moves;
}

double cb_penalised_cost(const cb_tuner *tuner, cb_trial trial) {
    double excess = cb_max(0, trial.moves - cb_target_moves(tuner));
    return trial.cost * (1 + PRICE_OF_EXCESS * excess) + CB_TIE * excess;
}

bool cb_is_better_trial(const cb_tuner *tuner, cb_trial trial, cb_trial rival) {
    double limit = tuner->budget.most_moves;
    if (trial.moves > limit) {
        return trial.moves < rival.moves &&
               cb_penalised_cost(tuner, trial) < cb_penalised_cost(tuner, rival);
    }
    return rival.moves > limit || trial.cost < rival.cost;
}

cb_status cb_tuner_score(cb_tuner *tuner, const cb_policy *policy, int round,
                         const cb_dispatch_observer *observer, double *score, cb_error *error) {
    *score = INFINITY;
    tuner->stopped |= share_spent(tuner) >= 1;
    if (tuner->stopped) {
        return CB_OK;
    }
    cb_simulation_config config = tuner->config;
    config.policy = policy;
    config.observer = observer;
    /* A scenario's seed is below 2^53. */
    config.run.seed += (uint64_t)(1 + round % CB_TUNING_ROUNDS) << 53;
    CB_TRY(simulate(tuner, &config, error));
    if (tuner->interrupted) {
        tuner->stopped = true;
        return CB_OK;
    }
    tuner->spent++;
    tuner->latest = tuner->outcomes[0];
    tuner->latest.late.value = mean_over_standards(tuner, 0);
    *score = cb_penalised_cost(tuner, latest_trial(tuner));
    return CB_OK;
}

cb_status cb_tuner_trial(cb_tuner *tuner, const cb_policy *policy, cb_trial *trial,
                         cb_error *error) {
    double score = 0;
    CB_TRY(cb_tuner_score(tuner, policy, tuner->round, NULL, &score, error));
    *trial = tuner->stopped ? (cb_trial){0} : latest_trial(tuner);
    return CB_OK;
}

/* The price of excess only steers the search: luck can outweigh it. So the limit comes first here,
 * with a margin either way, in which the best may drift from one round's seeds to the next. */
static bool beats_best(const cb_tuner *tuner, double score) {
    double limit = tuner->budget.most_moves;
    double moves = tuner->latest.moves_per_call;
    double best_moves = tuner->best_outcome.moves_per_call;
    if (isinf(score) || isinf(tuner->best_score)) {
        return score < tuner->best_score;
    }
    if (moves > limit) {
        return moves < best_moves && score < tuner->best_score;
    }
    return score < tuner->best_score || SAFETY * best_moves > limit;
}

cb_status cb_tuner_try(cb_tuner *tuner, const cb_policy *policy,
                       const cb_dispatch_observer *observer, double *score, cb_error *error) {
    CB_TRY(cb_tuner_score(tuner, policy, tuner->round, observer, score, error));
    if (beats_best(tuner, *score)) {
        cb_tuner_assign(tuner, &tuner->best, policy);
        tuner->best_score = *score;
        tuner->best_outcome = tuner->latest;
    }
    return CB_OK;
}

cb_status cb_tuner_next_round(cb_tuner *tuner, cb_error *error) {
    double score = 0;
    CB_TRY(cb_tuner_score(tuner, &tuner->best, ++tuner->round, NULL, &score, error));
    /* Without a score on the new seeds, nothing may replace the best. */
    if (!tuner->stopped) {
        tuner->best_score = score;
        tuner->best_outcome = tuner->latest;
    }
    return CB_OK;
}
