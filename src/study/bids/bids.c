#include "study/bids/bids.h"

#include <math.h>
#include <string.h>

#include "bound/variants/away.h"
#include "io/scenario/roster_reader.h"

static bool same_posts(const cb_bid_request *one, const cb_bid_request *other) {
    return one->posts && other->posts ? strcmp(one->posts, other->posts) == 0
                                      : one->posts == other->posts;
}

/* The scenario again, with other bases, and without its own roster, which may name the old ones. */
static cb_status load_with_posts(cb_bid_results *results, const char *posts,
                                 const cb_options *options, cb_scenario **out, cb_error *error) {
    const char *bases = cb_pool_printf(&results->pool, "places.bases=%s", posts);
    CB_TRY(cb_pool_check(&results->pool, error));
    const char *settings[] = {bases, "fleet.ambulances=1", NULL};
    return cb_scenario_derive(results->study->scenario, settings, NULL, options, out, error);
}

/* A number of replications that was given is kept to, unless a budget was given beside it. */
static bool may_go_on(const cb_scenario *scenario) {
    return !cb_sources_key(&scenario->sources, "run.replications") ||
           cb_sources_key(&scenario->sources, "run.max_replications");
}

static cb_status find_check(cb_bid_results *results, cb_bid *bid, const cb_options *options,
                            cb_error *error) {
    for (const cb_bid *earlier = results->bids; earlier < bid; earlier++) {
        if (same_posts(earlier->request, bid->request)) {
            bid->check = earlier->check;
            return CB_OK;
        }
    }
    cb_scenario **loaded = &results->loaded[results->check_count];
    bid->check = &results->checks[results->check_count++];
    CB_TRY(bid->request->posts
               ? load_with_posts(results, bid->request->posts, options, loaded, error)
               : CB_OK);
    *bid->check = (cb_roster_check){
        .study = results->study,
        .scenario = *loaded ? *loaded : results->study->scenario,
        .options = options,
        .every_rule = true,
        .goes_on = may_go_on(results->study->scenario),
    };
    return CB_OK;
}

static cb_status read_bid(cb_bid_results *results, cb_bid *bid, const cb_options *options,
                          cb_error *error) {
    CB_TRY(find_check(results, bid, options, error));
    CB_TRY(cb_roster_read_file(bid->request->roster, bid->check->scenario, &results->pool,
                               &bid->roster, &bid->input, error));
    bid->check->peak = cb_max_int(bid->check->peak, bid->roster.staffing.peak);
    bid->simulated =
        bid->roster.from_grid ? cb_roster_netted(&results->pool, &bid->roster) : bid->roster;
    return cb_pool_check(&results->pool, error);
}

/* A grid's bound holds for any shifts with its numbers, so a policy may beat it with either set. */
static cb_status rule_on_grid(cb_bid *bid, cb_policy_search *hourly, cb_policy_search *netted,
                              cb_error *error) {
    CB_TRY(cb_rule_on(hourly, &bid->ruling, error));
    CB_TRY(cb_try_to_refute(netted, &bid->ruling.first, error));
    return cb_rule_on(netted, &bid->netted, error);
}

static cb_outcome outcome_of(const cb_bid *bid) {
    if (cb_ruled_out_anywhere(&bid->ruling)) {
        return CB_RULED_OUT_ANYWHERE;
    }
    if (cb_ruling_verdict(&bid->ruling) == CB_RULED_OUT) {
        return CB_RULED_OUT_FROM_POSTS;
    }
    if (cb_meets_standards(bid->check, bid->search.best)) {
        return CB_SHOWN_POSSIBLE;
    }
    return cb_ruling_verdict(&bid->netted) == CB_RULED_OUT ? CB_NEEDS_SHIFTS : CB_IN_DOUBT;
}

cb_verdict cb_bid_verdict(const cb_bid *bid) {
    if (bid->outcome == CB_SHOWN_POSSIBLE) {
        return CB_NOT_RULED_OUT;
    }
    return bid->outcome == CB_NEEDS_SHIFTS ? CB_TOO_CLOSE : cb_ruling_verdict(&bid->ruling);
}

cb_verdict cb_bid_standard_verdict(const cb_bid *bid, int standard) {
    const cb_bound_test *strict = &bid->ruling.strict;
    if (strict->count > 0 && strict->standards[standard].verdict == CB_RULED_OUT) {
        return CB_RULED_OUT;
    }
    return bid->outcome == CB_SHOWN_POSSIBLE ? CB_NOT_RULED_OUT
                                             : bid->ruling.first.standards[standard].verdict;
}

static cb_status try_other_rules(cb_bid *bid, cb_roster_case one, const cb_policy_search *guide,
                                 cb_error *error) {
    bid->ruled_out_under[one.rule] = cb_bid_verdict(bid) == CB_RULED_OUT;
    one.verdict_only = true;
    for (one.rule = 0; one.rule < CB_DISPATCH_RULES; one.rule++) {
        if (one.rule != bid->check->scenario->dispatch && cb_check_has_rule(bid->check, one.rule)) {
            cb_policy_search search = {.one = one, .guide = guide};
            cb_ruling ruling;
            CB_TRY(cb_rule_on(&search, &ruling, error));
            bid->ruled_out_under[one.rule] = cb_ruling_verdict(&ruling) == CB_RULED_OUT;
        }
    }
    return CB_OK;
}

/* Every standard must be met, so the one that asks for most decides. The joint test gives no
 * figure, and nor does a standard on the mean. */
static cb_status find_away_to_escape(cb_bid *bid, const cb_roster_case *one, cb_error *error) {
    cb_roster_check *check = bid->check;
    bid->away = NAN;
    if (bid->outcome != CB_RULED_OUT_FROM_POSTS || bid->ruling.strict.count == 0) {
        return CB_OK;
    }
    for (int k = 0; k < check->scenario->standard_count; k++) {
        if (bid->ruling.first.standards[k].verdict != CB_RULED_OUT ||
            check->scenario->standards[k].on_mean) {
            continue;
        }
        CB_TRY(cb_prepare_strict(check, CB_AWAY, bid->roster.staffing.peak, error));
        cb_queue_case queues = cb_roster_queues(one, CB_ANYWHERE);
        cb_away_target target = {cb_allowed(check, k), cb_risk_of_a_test(check)};
        double away = 0;
        CB_TRY(cb_away_to_escape(&check->strict, &queues, k, target, &away, error));
        if (isfinite(away) && (isnan(bid->away) || away > bid->away)) {
            bid->away = away;
            bid->away_standard = k;
        }
    }
    return CB_OK;
}

static cb_status find_fees(cb_bid *bid, const cb_roster_case *one, cb_policy_search *refuting,
                           cb_policy_search *hourly, cb_error *error) {
    cb_policy_search *searches[] = {refuting, hourly};
    int count = bid->roster.from_grid ? 2 : 1;
    CB_TRY(cb_bound_fees(one, &bid->ruling, searches, count, &bid->fees, error));
    cb_set_policy_fees(bid->check, bid->search.best->fresh, &bid->fees);
    return CB_OK;
}

static cb_status judge(cb_bid *bid, cb_pool *pool, cb_error *error) {
    cb_roster_case one = cb_roster_case_of(bid->check, &bid->roster, pool);
    bid->search.one = cb_roster_case_of(bid->check->stated, &bid->simulated, pool);
    CB_TRY(cb_compare_policies(&bid->search, error));
    CB_TRY(cb_run_default_policy(&bid->search, error));
    CB_TRY(cb_search_policies(&bid->search, error));
    CB_TRY(cb_simulate_windows(&bid->search.one, bid->search.best, &bid->windows, error));
    /* Policies that try to beat a bound must have its drives. */
    cb_policy_search quick = {.one = cb_roster_case_of(bid->check, &bid->simulated, pool)};
    cb_policy_search *refuting = bid->check->stated == bid->check ? &bid->search : &quick;
    CB_TRY(cb_compare_policies(refuting, error));
    cb_policy_search hourly = {.one = one, .guide = refuting};
    CB_TRY(bid->roster.from_grid ? rule_on_grid(bid, &hourly, refuting, error)
                                 : cb_rule_on(refuting, &bid->ruling, error));
    if (outcome_of(bid) != CB_SHOWN_POSSIBLE) {
        CB_TRY(cb_add_strict_test(&one, &bid->ruling, error));
    }
    bid->outcome = outcome_of(bid);
    CB_TRY(try_other_rules(bid, one, refuting, error));
    CB_TRY(find_away_to_escape(bid, &one, error));
    CB_TRY(find_fees(bid, &one, refuting, &hourly, error));
    CB_TRY(bid->outcome == CB_IN_DOUBT ? cb_find_added_hours(&bid->search, &bid->added, error)
                                       : CB_OK);
    const cb_bound_test *test = &bid->ruling.first;
    bid->hardest = cb_hardest_standard(bid->check, test);
    CB_TRY(cb_find_worst_hours(&one, bid->hardest, &test->standards[bid->hardest].queue,
                               &bid->worst, error));
    return cb_ask_what_if(one, test, &bid->what_if, error);
}

cb_status cb_bid_results_make(cb_bid_results *results, const cb_study *study,
                              const cb_options *options, cb_error *error) {
    *results = (cb_bid_results){.study = study};
    if (study->bid_count == 0) {
        return CB_REJECT(error, CB_NOWHERE, "there is no bid; expected at least one roster");
    }
    results->bids = CB_NEW(&results->pool, cb_bid, study->bid_count);
    results->checks = CB_NEW(&results->pool, cb_roster_check, study->bid_count);
    results->loaded = CB_NEW(&results->pool, cb_scenario *, study->bid_count);
    CB_TRY(cb_pool_check(&results->pool, error));
    for (int k = 0; k < study->bid_count; k++) {
        results->bids[k].request = &study->bids[k];
        CB_TRY(read_bid(results, &results->bids[k], options, error));
    }
    for (int k = 0; k < results->check_count; k++) {
        CB_TRY(cb_roster_check_init(&results->checks[k], error));
    }
    for (int k = 0; k < study->bid_count; k++) {
        CB_TRY(judge(&results->bids[k], &results->pool, error));
    }
    return CB_OK;
}

void cb_bid_results_release(cb_bid_results *results) {
    for (int k = 0; k < results->check_count; k++) {
        cb_roster_check_release(&results->checks[k]);
        cb_scenario_free(results->loaded[k]);
    }
    cb_pool_release(&results->pool);
}
