/* The method `away`: a search for theta on a pilot run, by a grid that closes in on the best. */
#include "bound/variants/away.h"

#include <math.h>

#include "bound/variants/away_tables.h"

enum {
    PILOT_REPLICATIONS = 24,
    GRID_POINTS = 13,
    GRID_ROUNDS = 4
};

typedef struct {
    const cb_method_tables *tables;
    const cb_queue_case *queues;
    int standard;
    double away;                  /* at which the bound is wanted */
    const cb_away_target *target; /* or if this is not NULL, the number that would meet it */
} question;

/* The waiting bound has an ambulance at every site, so its scores stay as they are. */
static cb_criterion priced_criterion(const question *asked, double theta, cb_pool *pool) {
    const cb_rule_queues *rule = asked->queues->rule;
    cb_criterion criterion = cb_standard_criterion(rule, asked->standard, pool);
    cb_score *scores = CB_NEW(pool, cb_score, rule->count);
    for (int queue = 0; queue < rule->count && !pool->failed; queue++) {
        scores[queue] = criterion.scores[queue];
        for (int period = 0; period < rule->scenario->week->periods; period++) {
            cb_period_score *score = &scores[queue].periods[period];
            const cb_away_table *table = cb_away_table_of(asked->tables, score->coverage);
            score->coverage = table ? cb_away_scores(table, theta, pool) : score->coverage;
        }
    }
    return (cb_criterion){scores, criterion.most};
}

/* The mean of g for each of at most GRID_POINTS multipliers. The results keep no arrays. */
static cb_status run_priced(const question *asked, const cb_queue_case *queues, const double *theta,
                            int count, cb_queue_result *results, cb_error *error) {
    cb_pool pool = {0};
    cb_criterion criteria[GRID_POINTS];
    for (int k = 0; k < count; k++) {
        criteria[k] = priced_criterion(asked, theta[k], &pool);
    }
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        status = cb_bound_criteria(queues, criteria, count, &pool, results, error);
    }
    cb_pool_release(&pool);
    return status;
}

/* How far the lower limit that the full run would have is above what is allowed. */
static double excess(const question *asked, const cb_queue_result *result) {
    double scale = sqrt((double)result->totals.count / asked->queues->run.replications);
    double margin = scale * cb_bound_margin(result, asked->target->risk);
    return result->totals.count < 2 ? -1 : result->bases.value - margin - asked->target->allowed;
}

static double merit(const question *asked, double theta, const cb_queue_result *result) {
    if (!asked->target) {
        return result->bases.value - theta * asked->away;
    }
    return theta > 0 ? excess(asked, result) / theta : -INFINITY;
}

/* At theta = 1 no ambulance is worth moving, so nothing larger helps. The grid is even in the cube
 * root of theta, since large fleets need small values. */
static cb_status choose_theta(const question *asked, double *chosen, cb_error *error) {
    cb_queue_case pilot = *asked->queues;
    pilot.run = cb_pilot_run(pilot.run, PILOT_REPLICATIONS);
    pilot.span.to = pilot.span.from;
    pilot.by_hour = false;
    double low = 0;
    double high = 1;
    for (int round = 0; round < GRID_ROUNDS; round++) {
        double step = (high - low) / (GRID_POINTS - 1);
        double theta[GRID_POINTS];
        cb_queue_result results[GRID_POINTS];
        for (int k = 0; k < GRID_POINTS; k++) {
            theta[k] = pow(low + k * step, 3);
        }
        CB_TRY(run_priced(asked, &pilot, theta, GRID_POINTS, results, error));
        int best = 0;
        for (int k = 1; k < GRID_POINTS; k++) {
            if (merit(asked, theta[k], &results[k]) > merit(asked, theta[best], &results[best])) {
                best = k;
            }
        }
        *chosen = theta[best];
        high = cb_min(high, low + (best + 1) * step);
        low = cb_max(low, low + (best - 1) * step);
    }
    return CB_OK;
}

cb_status cb_away_bound(const cb_method_tables *tables, const cb_queue_case *queues, int standard,
                        double away, cb_estimate *bound, cb_error *error) {
    question asked = {tables, queues, standard, away, NULL};
    double theta = 0;
    cb_queue_result result;
    CB_TRY(choose_theta(&asked, &theta, error));
    CB_TRY(run_priced(&asked, queues, &theta, 1, &result, error));
    *bound = result.bases;
    bound->value = cb_max(0, bound->value - theta * away);
    bound->low = cb_max(0, bound->low - theta * away);
    bound->high = cb_max(0, bound->high - theta * away);
    return CB_OK;
}

cb_status cb_away_to_escape(const cb_method_tables *tables, const cb_queue_case *queues,
                            int standard, cb_away_target target, double *away, cb_error *error) {
    question asked = {tables, queues, standard, 0, &target};
    double theta[2] = {0, 0};
    cb_queue_result results[2];
    CB_TRY(choose_theta(&asked, &theta[1], error));
    CB_TRY(run_priced(&asked, queues, theta, 2, results, error));
    *away = excess(&asked, &results[0]) > 0 ? INFINITY
                                            : cb_max(0, merit(&asked, theta[1], &results[1]));
    return CB_OK;
}

static const char *refusal(const cb_scenario *scenario, int fleet) {
    return cb_anywhere_method.refusal(scenario, fleet);
}

static cb_status evaluate(const cb_method_case *one, cb_estimate *figures, cb_error *error) {
    cb_queue_case queues = cb_method_queues(one, CB_ANYWHERE);
    return cb_away_bound(one->tables, &queues, one->standard, one->away, &figures[CB_AWAY], error);
}

const cb_method cb_away_method = {
    .name = "away",
    .label = "Bound with few away from base",
    .kind = CB_STRICT,
    .meaning = "with few away from base",
    .needs_tables = CB_ONLY(CB_ANYWHERE),
    .refusal = refusal,
    .build = cb_away_tables_build,
    .evaluate = evaluate,
};
