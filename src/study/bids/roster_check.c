#include "study/bids/roster_check.h"

#include "bound/precision.h"
#include "scenario/what_if.h"

/* Part of a week would judge only part of a roster. */
static cb_status adapt_scenario(cb_roster_check *check, cb_error *error) {
    cb_pool *pool = &check->precomputed.pool;
    cb_alteration change = {.whole_weeks = true, .holding = check->study->holding};
    const cb_scenario *scenario = cb_scenario_altered(check->scenario, change, pool);
    CB_TRY(cb_pool_check(pool, error));
    check->scenario = scenario;
    return cb_check_dispatch(scenario, (cb_origin){scenario->sources.path, 0}, error);
}

/* Shortening the drives leaves the routes as they are, so the two checks share them. */
static cb_status add_stated_check(cb_roster_check *check, const cb_scenario *scenario,
                                  cb_error *error) {
    cb_roster_check *stated = CB_NEW(&check->precomputed.pool, cb_roster_check, 1);
    CB_TRY(cb_pool_check(&check->precomputed.pool, error));
    *stated = (cb_roster_check){
        .study = check->study,
        .scenario = scenario,
        .options = check->options,
        .instant = check->instant,
        .precomputed = {.tables = {.scenario = scenario,
                                   .fleet = check->precomputed.tables.fleet,
                                   .options = check->options},
                        .router = check->precomputed.router},
        .stated = stated,
    };
    stated->precomputed.router.scenario = scenario;
    check->stated = stated;
    return CB_OK;
}

static cb_status check_request(const cb_roster_check *check, cb_error *error) {
    const cb_scenario *scenario = check->scenario;
    CB_TRY(cb_refuse_precision(scenario, "a verdict", error));
    if (!cb_has_allowances(scenario)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "standards are about late calls; expected calls.penalty = late");
    }
    if (check->study->strict && !cb_has_strict_bound(check)) {
        return CB_REJECT(error, CB_NOWHERE, "the strict bound cannot be computed: %s",
                         cb_candidate_sites_refusal(scenario));
    }
    return cb_check_rate(&scenario->run, scenario->calls_an_hour, error);
}

cb_status cb_roster_check_init(cb_roster_check *check, cb_error *error) {
    CB_TRY(check_request(check, error));
    CB_TRY(adapt_scenario(check, error));
    const cb_scenario *as_stated = check->scenario;
    const cb_scenario *scenario =
        as_stated->margin > 0 ? cb_scenario_at_quick_end(as_stated, &check->precomputed.pool)
                              : as_stated;
    CB_TRY(cb_pool_check(&check->precomputed.pool, error));
    check->scenario = scenario;
    check->stated = check;
    bool strict = check->study->strict;
    check->method = strict ? CB_ANYWHERE : CB_BASES;
    check->every_rule &= scenario->line_count > 1;
    check->instant = !scenario->city.knows_every_drive;
    /* Tables that have a row for every base serve any fleet. Strict ones need a row for each. */
    int spare = strict ? cb_max_int(8, check->peak / 2) : CB_MOST_AMBULANCES;
    check->most_ambulances = cb_min_int(check->peak + spare, CB_MOST_AMBULANCES);
    cb_precomputed *precomputed = &check->precomputed;
    precomputed->methods = strict ? 0 : CB_ONLY(CB_BASES);
    precomputed->tables.scenario = scenario;
    precomputed->tables.fleet = scenario->city.bases.count;
    precomputed->tables.every_rule = check->every_rule;
    precomputed->tables.options = check->options;
    /* The searches make many rough runs, on the same random numbers. */
    precomputed->tables.draws =
        cb_kept_draws_new(&precomputed->pool, cb_rough_run(check), scenario->calls_an_hour);
    CB_TRY(cb_pool_check(&precomputed->pool, error));
    precomputed->simulated = scenario;
    precomputed->on_road = !check->instant;
    CB_TRY(cb_precomputed_build(precomputed, error));
    CB_TRY(scenario != as_stated ? add_stated_check(check, as_stated, error) : CB_OK);
    return strict ? cb_prepare_strict(check, CB_ANYWHERE, check->most_ambulances, error) : CB_OK;
}

void cb_roster_check_release(cb_roster_check *check) {
    if (check->stated && check->stated != check) {
        cb_precomputed_release(&check->stated->precomputed);
    }
    cb_precomputed_release(&check->precomputed);
    cb_pool_release(&check->fees.pool);
    cb_pool_release(&check->strict.pool);
    cb_pool_release(&check->weight_search.pool);
}

bool cb_has_strict_bound(const cb_roster_check *check) {
    return !cb_candidate_sites_refusal(check->scenario);
}

cb_status cb_prepare_strict(cb_roster_check *check, cb_method_id method, int peak,
                            cb_error *error) {
    if (check->strict.fleet < peak) {
        cb_pool_release(&check->weight_search.pool); /* it may refer to the old tables */
        check->weight_search = (cb_weight_search){0};
        if (check->fees.same_calls == &check->strict) {
            cb_pool_release(&check->fees.pool);
            check->fees = (cb_method_tables){0};
        }
        cb_pool_release(&check->strict.pool);
        check->strict = (cb_method_tables){
            .scenario = check->scenario,
            .fleet = cb_max_int(peak, check->peak),
            .every_rule = check->every_rule && check->study->strict,
            .options = check->options,
            .draws = check->precomputed.tables.draws,
        };
    }
    return cb_methods_build(&check->strict, CB_ONLY(method), error);
}

const cb_method_tables *cb_check_tables(const cb_roster_check *check, cb_method_id method) {
    bool from_bases = method == CB_BASES && !check->study->strict;
    return from_bases ? &check->precomputed.tables : &check->strict;
}

bool cb_check_has_rule(const cb_roster_check *check, cb_dispatch_rule rule) {
    bool has_meaning = rule != CB_HOLDING || cb_is_first_rank(check->scenario, 0);
    return rule == check->scenario->dispatch || (check->every_rule && has_meaning);
}

cb_run_settings cb_rough_run(const cb_roster_check *check) {
    cb_run_settings run = check->scenario->run;
    double enough = CB_ROUGH_CALLS / (check->scenario->calls_an_hour * run.horizon / 60);
    run.replications =
        cb_min_int(run.replications, (int)cb_clamp(enough, 30, CB_ROUGH_REPLICATIONS));
    return run;
}

double cb_check_unreachable(const cb_roster_check *check, int standard) {
    return check->study->strict ? 0 : cb_least_figure(check->scenario, standard);
}

double cb_scored_calls(const cb_roster_check *check, int standard, double minutes) {
    const cb_scenario *scenario = check->scenario;
    double answered = scenario->calls_an_hour * (1 - scenario->periods[0].workload.cancelled);
    return cb_scored_share(scenario, standard, scenario->run.horizon) * answered * minutes / 60;
}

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
