#include "study/roster_check.h"

#include <math.h>

#include "bound/bound.h"
#include "scenario/what_if.h"

/* Keeps rounding from deciding a bound that equals its allowance. */
static const double SLACK = 1e-9;

/* Part of a week would judge only part of a roster. */
static cb_status adapt_scenario(cb_roster_check *check, cb_error *error) {
    cb_pool *pool = &check->precomputed.pool;
    cb_alteration change = {.whole_weeks = true, .holding = check->study->holding};
    const cb_scenario *scenario = cb_scenario_altered(check->scenario, change, pool);
    CB_TRY(cb_pool_check(pool, error));
    check->scenario = scenario;
    check->judged = scenario;
    for (int k = 0; k < scenario->standard_count; k++) {
        check->standards[check->standard_count++] = k;
    }
    return cb_check_dispatch(scenario, (cb_origin){scenario->sources.path, 0}, error);
}

cb_status cb_roster_check_init(cb_roster_check *check, const cb_study *study,
                               const cb_scenario *scenario, int peak, const cb_options *options,
                               cb_error *error) {
    *check = (cb_roster_check){.study = study, .scenario = scenario, .judged = scenario};
    if (!cb_counts_late_calls(cb_main_measure(scenario))) {
        return CB_REJECT(error, CB_NOWHERE,
                         "standards are about late calls; expected calls.penalty = late");
    }
    const char *refusal = study->strict ? cb_candidate_sites_refusal(scenario) : NULL;
    if (refusal) {
        return CB_REJECT(error, CB_NOWHERE, "the strict bound cannot be computed: %s", refusal);
    }
    CB_TRY(cb_check_rate(&scenario->run, scenario->calls_an_hour, error));
    CB_TRY(adapt_scenario(check, error));
    /* Tables that have a row for every base serve any fleet. */
    cb_precomputed *precomputed = &check->precomputed;
    precomputed->tables.scenario = check->judged;
    precomputed->tables.options = options;
    precomputed->methods = CB_ONLY(study->strict ? CB_ANYWHERE : CB_BASES);
    precomputed->tables.fleet =
        study->strict ? peak + cb_max_int(8, peak / 2) : scenario->city.bases.count;
    check->most_ambulances = study->strict
                                 ? cb_min_int(precomputed->tables.fleet, CB_MOST_AMBULANCES)
                                 : CB_MOST_AMBULANCES;
    check->instant = !scenario->city.knows_every_drive;
    precomputed->simulated = check->scenario;
    precomputed->on_road = !check->instant;
    return cb_precomputed_build(precomputed, error);
}

void cb_roster_check_release(cb_roster_check *check) {
    cb_precomputed_release(&check->precomputed);
}

static const cb_queue_tables *tables_of(const cb_roster_check *check) {
    return cb_queue_tables_of(&check->precomputed.tables,
                              check->study->strict ? CB_ANYWHERE : CB_BASES);
}

static double allowance_of(const cb_roster_check *check, int index) {
    return 1 - check->scenario->standards[check->standards[index]].target;
}

/* Bonferroni's rule: the 5% risk is shared out among the standards. */
static double margin_of(const cb_roster_check *check, const cb_queue_result *bound) {
    return cb_bound_margin(bound, 0.025 / check->standard_count);
}

cb_status cb_roster_check_run(cb_roster_check *check, const cb_roster *roster,
                              cb_standard_result *results, cb_verdict *verdict, cb_error *error) {
    const cb_queue_tables *ready = tables_of(check);
    *verdict = CB_NOT_RULED_OUT;
    for (int k = 0; k < check->standard_count; k++) {
        cb_standard_result *result = &results[k];
        cb_queue_case one = cb_queue_case_of(ready, check->judged->calls_an_hour, roster,
                                             check->precomputed.tables.options);
        one.by_hour = true;
        CB_TRY(cb_bound_standards(&one, k, 1, &check->precomputed.pool, &result->queue, error));
        cb_estimate bound = result->queue.bases;
        result->allowed = allowance_of(check, k);
        result->low = cb_max(bound.value - margin_of(check, &result->queue),
                             cb_min(bound.low, cb_roster_check_unreachable(check, k)));
        result->high = cb_min(bound.value + margin_of(check, &result->queue), 1);
        result->verdict = result->low > result->allowed + SLACK    ? CB_RULED_OUT
                          : result->high > result->allowed + SLACK ? CB_TOO_CLOSE
                                                                   : CB_NOT_RULED_OUT;
        *verdict = result->verdict > *verdict ? result->verdict : *verdict;
    }
    return CB_OK;
}

/* Twice the number at which the limit would just reach the allowance. */
double cb_replications_to_settle(const cb_roster_check *check, const cb_standard_result *result) {
    cb_estimate bound = result->queue.bases;
    double shortfall =
        margin_of(check, &result->queue) / cb_max(fabs(bound.value - result->allowed), SLACK);
    double wanted =
        isfinite(shortfall) ? 2 * shortfall * shortfall * check->scenario->run.replications : 1000;
    double unit = pow(10, floor(log10(wanted)));
    return ceil(wanted / unit) * unit;
}

double cb_roster_check_unreachable(const cb_roster_check *check, int index) {
    return check->study->strict ? 0
                                : cb_scenario_unreachable(check->judged, check->standards[index]);
}

bool cb_geography_forbids(const cb_roster_check *check) {
    bool forbids = false;
    for (int k = 0; k < check->standard_count; k++) {
        forbids |= cb_roster_check_unreachable(check, k) > allowance_of(check, k) + SLACK;
    }
    return forbids;
}

static cb_run_settings rough_run(const cb_roster_check *check) {
    cb_run_settings run = check->scenario->run;
    run.replications = cb_min_int(run.replications, CB_ROUGH_REPLICATIONS);
    return run;
}

static cb_status find_excess(cb_roster_check *check, const cb_queue_tables *ready,
                             const cb_roster *roster, double calls, double *excess,
                             cb_error *error) {
    cb_pool pool = {0};
    cb_status status = CB_OK;
    *excess = -1;
    for (int k = 0; k < check->standard_count && status == CB_OK; k++) {
        cb_queue_case one = cb_queue_case_of(ready, calls * check->judged->calls_an_hour, roster,
                                             check->precomputed.tables.options);
        one.run = rough_run(check);
        cb_queue_result result = {0};
        status = cb_bound_standards(&one, k, 1, &pool, &result, error);
        *excess = cb_max(*excess, result.bases.value - allowance_of(check, k));
    }
    cb_pool_release(&pool);
    return status;
}

cb_status cb_roster_check_excess(cb_roster_check *check, const cb_roster *roster, double calls,
                                 double handover, double *excess, cb_error *error) {
    if (handover == 1) {
        return find_excess(check, tables_of(check), roster, calls, excess, error);
    }
    cb_precomputed other = {
        .methods = CB_ONLY(CB_BASES),
        .tables = {.fleet = roster->staffing.peak, .options = check->precomputed.tables.options},
    };
    other.tables.scenario = cb_scenario_altered(
        check->judged, (cb_alteration){.handover_factor = handover}, &other.pool);
    cb_status status =
        other.tables.scenario ? cb_precomputed_build(&other, error) : CB_OUT_OF_MEMORY(error);
    if (status == CB_OK) {
        status = find_excess(check, cb_queue_tables_of(&other.tables, CB_BASES), roster, calls,
                             excess, error);
    }
    cb_precomputed_release(&other);
    return status;
}

cb_status cb_roster_check_simulate(cb_roster_check *check, const cb_roster *roster,
                                   cb_simulation_result *outcomes, cb_error *error) {
    const cb_scenario *scenario = check->scenario;
    cb_notes ignored = {0};
    cb_policy policy = cb_policy_of_type(&cb_dmexclp_policy, "dmexclp");
    cb_policy_context context = {
        .scenario = scenario,
        .calls_an_hour = scenario->calls_an_hour,
        .ambulances = roster->staffing.peak,
        .mean_on_duty = roster->mean_on_duty,
        .pool = &check->precomputed.pool,
        .warnings = &ignored,
    };
    CB_TRY(cb_policy_prepare(&policy, &context, error));
    cb_simulation_config config = {
        .router = &check->precomputed.router,
        .policy = &policy,
        .instant = check->instant,
        .calls_an_hour = scenario->calls_an_hour,
        .roster = roster,
        .run = rough_run(check),
    };
    return cb_simulate(&config, outcomes, CB_WHOLE_STAGE, check->precomputed.tables.options, error);
}

/* Strides that double, and then bisection. */
cb_status cb_least_passing(cb_count_test test, void *context, int first, int last, int *least,
                           cb_error *error) {
    int failing = first - 1;
    *least = 0;
    bool passes = false;
    /* Strides that double find a count that passes, and halving then finds the least. */
    for (int stride = 1; !passes && failing < last; stride *= 2) {
        int count = cb_min_int(failing + stride, last);
        CB_TRY(test(context, count, &passes, error));
        *(passes ? least : &failing) = count;
    }
    while (*least > failing + 1) {
        int count = (failing + *least) / 2;
        CB_TRY(test(context, count, &passes, error));
        *(passes ? least : &failing) = count;
    }
    return CB_OK;
}
