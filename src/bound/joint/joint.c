/* Builds the weighted criterion of joint.h, and scores it beside the standards. */
#include "bound/joint/joint.h"

#include <string.h>

#include "base/number.h"
#include "bound/joint/stacked_sites.h"
#include "bound/tables/max_coverage.h"

/* On each side of a 95% interval. */
static const double RISK = 0.025;

bool cb_has_joint_test(const cb_scenario *scenario) {
    return scenario->standard_count > 1 && cb_has_allowances(scenario);
}

static bool has_rankings(const cb_rule_queues *rule) {
    bool has = true;
    for (int queue = 0; queue < rule->count; queue++) {
        for (int period = 0; period < rule->scenario->week->periods; period++) {
            has &= cb_tables_part(rule->queues[queue].tables, period, 0)->ranking != NULL;
        }
    }
    return has;
}

/* Any weights are valid, so those for the bases serve where the sites are too many to search. */
static const cb_rule_queues *rule_to_search(const cb_rule_queues *rule) {
    return has_rankings(rule) ? rule : rule->from_bases;
}

typedef struct {
    const cb_queue_case *one;
    cb_pool *pool; /* of the results */
    cb_pool scratch;
    cb_site_cache sites; /* for tables without rankings */
    bool weights_given;
    double *weights;
    double *call_weights; /* of a call that each standard scores */
} testing;

/* A score's share is the mean weight of a call, and its table is for the weighted calls. */
static cb_status mix_period(testing *job, const cb_tables *tables, int period,
                            cb_period_score *score, cb_error *error) {
    const cb_view_tables *first = cb_tables_part(tables, period, 0);
    cb_coverage *coverage = CB_NEW(&job->scratch, cb_coverage, 1);
    cb_coverage_plan plan = {.fleet = cb_max_int(1, job->one->roster->staffing.peak),
                             .most_nodes = CB_THOROUGH_SEARCH};
    double share = cb_mix_objectives(&plan.objective, &job->scratch, tables->scenario, period,
                                     job->call_weights);
    CB_TRY(cb_pool_check(&job->scratch, error));
    *score = (cb_period_score){share > 0 ? coverage : &first->coverage, share};
    if (share == 0) {
        return CB_OK;
    }
    const cb_options *options = job->one->options;
    return first->ranking ? cb_max_coverage_build(coverage, &job->scratch, first->ranking, plan,
                                                  options, error)
                          : cb_stacked_coverage_build(coverage, &job->scratch, &job->sites,
                                                      first->view, plan, options, error);
}

static cb_status mix(testing *job, cb_criterion *criterion, cb_error *error) {
    const cb_rule_queues *rule = job->one->rule;
    cb_score *scores = CB_NEW(&job->scratch, cb_score, rule->count);
    CB_TRY(cb_pool_check(&job->scratch, error));
    double most = 1;
    for (int standard = 0; standard < rule->scenario->standard_count; standard++) {
        job->call_weights[standard] = job->weights[standard] * cb_call_weight(job->one, standard);
        if (job->weights[standard] > 0 && rule->scenario->standards[standard].on_mean) {
            most = CB_UNBOUNDED;
        }
    }
    for (int queue = 0; queue < rule->count; queue++) {
        for (int period = 0; period < rule->scenario->week->periods; period++) {
            CB_TRY(mix_period(job, rule->queues[queue].tables, period,
                              &scores[queue].periods[period], error));
        }
    }
    *criterion = (cb_criterion){scores, most};
    return CB_OK;
}

/* Keeps the weights of the standards that take part, scaled to add up to 1, and counts them. */
static int normalise(const cb_queue_case *one, double *weights) {
    int count = one->rule->scenario->standard_count;
    int weighted = 0;
    double sum = 0;
    for (int standard = 0; standard < count; standard++) {
        weights[standard] = cb_call_weight(one, standard) > 0 ? cb_max(weights[standard], 0) : 0;
        weighted += weights[standard] > 0;
        sum += weights[standard];
    }
    for (int standard = 0; standard < count && sum > 0; standard++) {
        weights[standard] /= sum;
    }
    return weighted;
}

/* A criterion's figure is a weighted mean, so it is scaled by the sum of the weights of its terms.
 * That is 1 unless a standard is on the mean. */
static void set_excess(const testing *job, const cb_queue_result *late, double choices,
                       cb_joint_result *result) {
    const cb_scenario *scenario = job->one->rule->scenario;
    double allowed = 0;
    double scale = 1;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        allowed += job->weights[standard] * cb_joint_allowance(job->one, standard);
        scale += job->weights[standard] * (1 / cb_excess_unit(&scenario->standards[standard]) - 1);
    }
    cb_estimate bound = late->bases;
    *result = (cb_joint_result){
        .tested = true,
        .excess = {scale * bound.value - allowed, scale * bound.low - allowed,
                   scale * bound.high - allowed, scale * bound.standard_error},
        .weights = job->weights,
        .margin_choices = late->choices * choices,
        .replications = late->totals.count,
    };
    if (choices > 1) {
        double low = cb_max(-allowed, result->excess.value - cb_joint_margin(result, RISK));
        result->excess.low = cb_min(result->excess.low, low);
    }
}

/* One standard may do better than the pilot run's weights. It is then picked on the run that tests
 * it, so all the standards split the risk. */
static void try_single_standards(const testing *job, const cb_queue_result *standards,
                                 cb_joint_result *result) {
    const cb_scenario *scenario = job->one->rule->scenario;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        double excess =
            standards[standard].bases.value / cb_excess_unit(&scenario->standards[standard]) -
            cb_joint_allowance(job->one, standard);
        if (cb_call_weight(job->one, standard) > 0 &&
            (!result->tested || excess > result->excess.value)) {
            memset(job->weights, 0, (size_t)scenario->standard_count * sizeof *job->weights);
            job->weights[standard] = 1;
            set_excess(job, &standards[standard], scenario->standard_count, result);
        }
    }
}

static int first_weighted(const double *weights) {
    int standard = 0;
    while (weights[standard] == 0) {
        standard++;
    }
    return standard;
}

/* The weighted criterion comes after those of the standards. A single standard needs none. One
 * that is given may have been picked on these calls by another test, so it shares the risk. */
static cb_status score(testing *job, cb_queue_result *standards, cb_joint_result *result,
                       cb_error *error) {
    const cb_rule_queues *rule = job->one->rule;
    int count = rule->scenario->standard_count;
    int weighted = normalise(job->one, job->weights);
    cb_criterion *criteria = CB_NEW(&job->scratch, cb_criterion, count + 1);
    cb_queue_result *results = CB_NEW(&job->scratch, cb_queue_result, count + 1);
    for (int standard = 0; criteria && standard < count; standard++) {
        criteria[standard] = cb_standard_criterion(rule, standard, &job->scratch);
    }
    CB_TRY(cb_pool_check(&job->scratch, error));
    if (weighted > 1) {
        CB_TRY(mix(job, &criteria[count], error));
    }
    CB_TRY(cb_bound_criteria(job->one, criteria, count + (weighted > 1),
                             standards ? job->pool : &job->scratch, results, error));
    if (weighted > 1) {
        set_excess(job, &results[count], 1, result);
    } else if (weighted == 1 && !job->weights_given) {
        set_excess(job, &results[first_weighted(job->weights)], 1, result);
    }
    try_single_standards(job, results, result);
    if (standards) {
        memcpy(standards, results, (size_t)count * sizeof *standards);
    }
    return CB_OK;
}

static cb_status take_weights(testing *job, cb_weight_search *search, const double *given,
                              cb_error *error) {
    int count = job->one->rule->scenario->standard_count;
    job->weights = CB_NEW(job->pool, double, count);
    job->call_weights = CB_NEW(&job->scratch, double, count);
    CB_TRY(cb_pool_check(job->pool, error));
    CB_TRY(cb_pool_check(&job->scratch, error));
    if (!given) {
        cb_queue_case searched = *job->one;
        searched.rule = rule_to_search(searched.rule);
        return cb_choose_weights(search, &searched, job->weights, error);
    }
    memcpy(job->weights, given, (size_t)count * sizeof *given);
    return CB_OK;
}

cb_status cb_joint_test(const cb_queue_case *one, cb_weight_search *search, const double *weights,
                        cb_pool *pool, cb_queue_result *standards, cb_joint_result *result,
                        cb_error *error) {
    const cb_scenario *scenario = one->rule->scenario;
    *result = (cb_joint_result){0};
    if (!cb_has_joint_test(scenario) || !(weights || rule_to_search(one->rule))) {
        return standards
                   ? cb_bound_standards(one, 0, scenario->standard_count, pool, standards, error)
                   : CB_OK;
    }
    testing job = {.one = one, .pool = pool, .weights_given = weights != NULL};
    cb_status status = take_weights(&job, search, weights, error);
    if (status == CB_OK) {
        status = score(&job, standards, result, error);
    }
    cb_site_cache_release(&job.sites);
    cb_pool_release(&job.scratch);
    return status;
}

double cb_joint_margin(const cb_joint_result *result, double risk) {
    cb_queue_result late = {
        .bases = result->excess,
        .choices = result->margin_choices,
        .totals = {.count = result->replications},
    };
    return cb_bound_margin(&late, risk);
}
