#include "study/bids/bound_test.h"

#include <math.h>

/* On each side of the limits. Bonferroni's rule shares it out among the tests. */
static const double RISK = 0.025;

/* Keeps rounding from deciding a bound that equals its allowance. */
static const double SLACK = 1e-9;

/* A short run decides only at so many standard errors, which add no risk worth counting. */
static const double CLEAR_ERRORS = 8;

cb_queue_case cb_roster_queues(const cb_roster_case *one, cb_method_id method) {
    const cb_roster_check *check = one->check;
    const cb_queue_tables *ready = cb_queue_tables_of(cb_check_tables(check, method), method);
    cb_queue_case queues =
        cb_queue_case_of(ready, check->scenario->calls_an_hour, one->roster, check->options);
    queues.rule = &ready->rules[one->rule];
    return queues;
}

double cb_risk_of_a_test(const cb_roster_check *check) {
    int count = check->scenario->standard_count;
    return RISK / (count > 1 ? count + 1 : 1);
}

static cb_verdict verdict_on(double least_excess, double most_excess) {
    if (least_excess > SLACK) {
        return CB_RULED_OUT;
    }
    return most_excess > SLACK ? CB_TOO_CLOSE : CB_NOT_RULED_OUT;
}

/* The joint test can only rule out, so it takes no share of the upper limits' risk. */
static cb_standard_test test_standard(const cb_roster_check *check, cb_method_id method,
                                      int standard, const cb_queue_result *queue) {
    cb_estimate bound = queue->bases;
    double certain = method == CB_BASES ? cb_check_unreachable(check, standard) : 0;
    double below = cb_bound_margin(queue, cb_risk_of_a_test(check));
    double above = cb_bound_margin(queue, RISK / check->scenario->standard_count);
    double low = cb_max(bound.value - below, cb_min(bound.low, certain));
    double high =
        cb_min(bound.value + above, cb_highest_cost(&check->scenario->standards[standard].measure));
    double allowed = cb_allowed(check, standard);
    return (cb_standard_test){*queue, low, high, verdict_on(low - allowed, high - allowed), false};
}

static cb_joint_verdict judge_jointly(const cb_roster_check *check, cb_joint_result found) {
    double low = found.excess.value - cb_joint_margin(&found, cb_risk_of_a_test(check));
    return (cb_joint_verdict){found, low, verdict_on(low, found.excess.high), false};
}

/* The look's share goes into the results, so that every limit drawn from them allows for it. */
static cb_status run_test(const cb_roster_case *one, cb_method_id method, cb_look look,
                          cb_bound_test *test, cb_error *error) {
    cb_roster_check *check = one->check;
    int count = check->scenario->standard_count;
    cb_queue_result *results = CB_NEW(one->pool, cb_queue_result, count);
    cb_joint_verdict *joint = CB_NEW(one->pool, cb_joint_verdict, 1);
    *test = (cb_bound_test){count, CB_NEW(one->pool, cb_standard_test, count), NULL};
    CB_TRY(cb_pool_check(one->pool, error));
    cb_queue_case queues = cb_roster_queues(one, method);
    queues.run.replications = look.replications;
    queues.by_hour = !one->verdict_only;
    cb_joint_result found;
    CB_TRY(cb_joint_test(&queues, &check->weight_search, NULL, one->pool, results, &found, error));
    for (int k = 0; k < count; k++) {
        results[k].choices /= look.risk_share;
        test->standards[k] = test_standard(check, method, k, &results[k]);
    }
    if (found.tested) {
        found.margin_choices /= look.risk_share;
        *joint = judge_jointly(check, found);
        test->joint = joint;
    }
    return CB_OK;
}

/* Whether one bound is far above what is allowed, or all are far below. */
static bool is_clear(const cb_roster_check *check, const cb_bound_test *test) {
    cb_estimate joint = test->joint ? test->joint->found.excess : (cb_estimate){.value = -1};
    double least = joint.value - CLEAR_ERRORS * joint.standard_error;
    double most = joint.value + CLEAR_ERRORS * joint.standard_error;
    for (int k = 0; k < test->count; k++) {
        cb_estimate bound = test->standards[k].queue.bases;
        double noise = CLEAR_ERRORS * bound.standard_error;
        least = cb_max(least, cb_excess(check, k, bound.value - noise));
        most = cb_max(most, cb_excess(check, k, bound.value + noise));
    }
    return least > SLACK || most < -SLACK;
}

cb_looks cb_looks_of(const cb_roster_check *check) {
    const cb_run_settings *run = &check->scenario->run;
    int most = check->goes_on ? cb_most_replications(run, check->scenario->calls_an_hour) : 0;
    return cb_plan_looks(run->replications, most);
}

cb_status cb_test_bound(const cb_roster_case *one, cb_method_id method, cb_bound_test *test,
                        cb_error *error) {
    cb_looks looks = cb_looks_of(one->check);
    cb_look rough = {cb_rough_run(one->check).replications, 1};
    if (one->verdict_only && 2 * rough.replications < looks.look[0].replications) {
        CB_TRY(run_test(one, method, rough, test, error));
        if (is_clear(one->check, test)) {
            return CB_OK;
        }
    }
    for (int k = 0; k < looks.count; k++) {
        CB_TRY(run_test(one, method, looks.look[k], test, error));
        if (cb_test_verdict(test) != CB_TOO_CLOSE) {
            break;
        }
    }
    return CB_OK;
}

cb_verdict cb_test_verdict(const cb_bound_test *test) {
    cb_verdict worst = test->joint ? test->joint->verdict : CB_NOT_RULED_OUT;
    for (int k = 0; k < test->count; k++) {
        worst = test->standards[k].verdict > worst ? test->standards[k].verdict : worst;
    }
    return worst;
}

static bool is_harder(const cb_roster_check *check, const cb_bound_test *test, int one, int other) {
    const cb_standard_test *tests = test->standards;
    if ((tests[one].verdict == CB_RULED_OUT) != (tests[other].verdict == CB_RULED_OUT)) {
        return tests[one].verdict == CB_RULED_OUT;
    }
    return cb_excess(check, one, tests[one].low) > cb_excess(check, other, tests[other].low);
}

int cb_hardest_standard(const cb_roster_check *check, const cb_bound_test *test) {
    int hardest = 0;
    for (int k = 1; k < test->count; k++) {
        hardest = is_harder(check, test, k, hardest) ? k : hardest;
    }
    return hardest;
}

bool cb_geography_rules_out(const cb_roster_check *check, const cb_bound_test *test) {
    bool rules_out = false;
    for (int k = 0; k < test->count; k++) {
        rules_out |= test->standards[k].verdict == CB_RULED_OUT &&
                     cb_exceeds_allowance(check, k, cb_check_unreachable(check, k));
    }
    return rules_out;
}

/* Twice the number at which the limit would just reach the allowance. */
double cb_replications_to_settle(const cb_roster_check *check, const cb_bound_test *test,
                                 int standard) {
    const cb_queue_result *queue = &test->standards[standard].queue;
    double distance = cb_max(fabs(queue->bases.value - cb_allowed(check, standard)), SLACK);
    double shortfall = cb_bound_margin(queue, cb_risk_of_a_test(check)) / distance;
    double wanted =
        isfinite(shortfall) ? 2 * shortfall * shortfall * cb_test_replications(test) : 1000;
    double unit = pow(10, floor(log10(wanted)));
    return ceil(wanted / unit) * unit;
}

cb_status cb_largest_excess(const cb_roster_check *check, const cb_queue_case *queues,
                            cb_weight_search *search, double *excess, cb_error *error) {
    cb_pool pool = {0};
    int count = check->scenario->standard_count;
    cb_queue_result *results = CB_NEW(&pool, cb_queue_result, count);
    cb_joint_result joint = {0};
    cb_status status = results ? cb_joint_test(queues, search, NULL, &pool, results, &joint, error)
                               : CB_OUT_OF_MEMORY(error);
    *excess = joint.tested ? joint.excess.value : -1;
    for (int k = 0; k < count && status == CB_OK; k++) {
        double figure = results[k].bases.value / cb_unit_of(check, k);
        *excess = cb_max(*excess, figure - cb_joint_allowance(queues, k));
    }
    cb_pool_release(&pool);
    return status;
}
