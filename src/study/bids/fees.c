#include "study/bids/fees.h"

#include <math.h>

#include "scenario/what_if.h"

/* That any of the lower limits is false. */
static const double RISK = 0.025;

static const double MINUTES_A_YEAR = 365 * 1440;

static bool has_fee(const cb_scenario *scenario, int standard) {
    return cb_least_fee(scenario->standards[standard].fee) > 0;
}

static int count_with_fees(const cb_scenario *scenario) {
    int count = 0;
    for (int k = 0; k < scenario->standard_count; k++) {
        count += has_fee(scenario, k);
    }
    return count;
}

bool cb_has_fees(const cb_scenario *scenario) {
    return count_with_fees(scenario) > 0;
}

static bool charges_by_the_minute(const cb_scenario *scenario) {
    bool charges = false;
    for (int k = 0; k < scenario->standard_count; k++) {
        charges |= scenario->standards[k].fee.per_minute > 0;
    }
    return charges;
}

cb_estimate cb_policy_fees(const cb_roster_check *check, const cb_simulation_result *outcomes,
                           int standard) {
    double calls = cb_scored_calls(check, standard, MINUTES_A_YEAR);
    cb_estimate fee = outcomes[standard].fees;
    return (cb_estimate){calls * fee.value, calls * fee.low, calls * fee.high,
                         calls * fee.standard_error};
}

cb_estimate cb_all_policy_fees(const cb_roster_check *check, const cb_simulation_result *outcomes) {
    cb_estimate sum = {0};
    for (int k = 0; k < check->scenario->standard_count; k++) {
        sum = cb_sum_of_amounts(sum, cb_policy_fees(check, outcomes, k));
    }
    return sum;
}

void cb_set_policy_fees(const cb_roster_check *check, const cb_simulation_result *outcomes,
                        cb_fees *fees) {
    for (int k = 0; fees->standards && k < check->scenario->standard_count; k++) {
        fees->standards[k].policy = cb_policy_fees(check, outcomes, k);
    }
    fees->total.policy = cb_all_policy_fees(check, outcomes);
}

/* From a bound in units of the standard's least fee, such as that on its late share. A bound for
 * bases and the strict one that may replace it each take half of the standard's risk. */
static cb_yearly_fees in_a_year(const cb_roster_check *check, int standard,
                                const cb_queue_result *queue, cb_method_id method) {
    double unit = cb_scored_calls(check, standard, MINUTES_A_YEAR) *
                  cb_least_fee(check->scenario->standards[standard].fee);
    double margin = cb_bound_margin(queue, RISK / 2 / count_with_fees(check->scenario));
    return (cb_yearly_fees){
        .bound = unit * queue->bases.value,
        .low = unit * cb_max(0, queue->bases.value - margin),
        .strict = method == CB_ANYWHERE,
    };
}

static cb_status prepare_tables(cb_roster_check *check, cb_error *error) {
    cb_method_tables *tables = &check->fees;
    if (!tables->scenario) {
        tables->same_calls = cb_check_tables(check, check->method);
        tables->fleet = tables->same_calls->fleet;
        tables->options = check->options;
        CB_TRY(cb_scenario_of_fees(check->scenario, &tables->pool, &tables->scenario, error));
    }
    return cb_methods_build(tables, CB_ONLY(check->method), error);
}

/* Gives a result for each standard that charges by the minute. */
static cb_status bound_minutes(const cb_roster_case *one, cb_queue_result *results,
                               cb_error *error) {
    cb_roster_check *check = one->check;
    CB_TRY(prepare_tables(check, error));
    cb_queue_case queues =
        cb_queue_case_of(cb_queue_tables_of(&check->fees, check->method),
                         check->scenario->calls_an_hour, one->roster, check->options);
    int count = check->fees.scenario->standard_count;
    return cb_bound_standards(&queues, 0, count, one->pool, results, error);
}

static cb_status bound_each(const cb_roster_case *one, const cb_bound_test *late, cb_fees *fees,
                            cb_error *error) {
    const cb_roster_check *check = one->check;
    const cb_scenario *scenario = check->scenario;
    cb_queue_result *by_minute = CB_NEW(one->pool, cb_queue_result, scenario->standard_count);
    fees->standards = CB_NEW(one->pool, cb_yearly_fees, scenario->standard_count);
    CB_TRY(cb_pool_check(one->pool, error));
    CB_TRY(charges_by_the_minute(scenario) ? bound_minutes(one, by_minute, error) : CB_OK);
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_queue_result *queue =
            scenario->standards[k].fee.per_minute > 0 ? by_minute++ : &late->standards[k].queue;
        fees->standards[k] = in_a_year(check, k, queue, check->method);
    }
    return CB_OK;
}

/* The candidate that paid least in its pilot, if that gives it a chance against a bound; or NULL.
 */
static cb_candidate *likeliest_to_beat(const cb_policy_search *search, int standard, double bound) {
    cb_candidate *likeliest = NULL;
    cb_estimate least = {.value = INFINITY, .low = INFINITY};
    for (int k = 0; k < search->count; k++) {
        const cb_simulation_result *pilot = search->candidates[k].pilot;
        cb_estimate own = pilot ? cb_policy_fees(search->one.check, pilot, standard) : least;
        if (own.value < least.value) {
            least = own;
            likeliest = &search->candidates[k];
        }
    }
    return (least.value + least.low) / 2 < bound ? likeliest : NULL;
}

/* No least cost may stand beside a policy that paid less, even if that could be chance. */
static bool beats(cb_estimate paid, const cb_yearly_fees *least) {
    return paid.value < least->low * (1 - 1e-9) || paid.high < least->bound * (1 - 1e-9);
}

/* A short run that is below the bound, but does not yet beat it, is made longer. */
static cb_status try_to_beat(const cb_policy_search *search, cb_candidate *candidate, int standard,
                             const cb_yearly_fees *least, cb_error *error) {
    CB_TRY(cb_confirm_candidate(search, candidate, error));
    cb_estimate paid = cb_policy_fees(search->one.check, candidate->fresh, standard);
    bool is_open = paid.value + paid.standard_error < least->bound && !beats(paid, least);
    return is_open ? cb_confirm_at_any_cost(search, candidate, error) : CB_OK;
}

static void note_what_is_beaten(const cb_policy_search *search, cb_fees *fees) {
    const cb_roster_check *check = search->one.check;
    for (int index = 0; index < search->count; index++) {
        const cb_simulation_result *fresh = search->candidates[index].fresh;
        for (int k = 0; fresh && k < check->scenario->standard_count; k++) {
            fees->standards[k].beaten |=
                beats(cb_policy_fees(check, fresh, k), &fees->standards[k]);
        }
    }
}

static cb_status challenge(cb_policy_search *search, cb_fees *fees, cb_error *error) {
    CB_TRY(cb_compare_policies(search, error));
    note_what_is_beaten(search, fees);
    for (int k = 0; k < search->one.check->scenario->standard_count; k++) {
        const cb_yearly_fees *least = &fees->standards[k];
        cb_candidate *likeliest = least->beaten ? NULL : likeliest_to_beat(search, k, least->bound);
        CB_TRY(likeliest ? try_to_beat(search, likeliest, k, least, error) : CB_OK);
    }
    note_what_is_beaten(search, fees);
    return CB_OK;
}

/* The strict bound on each standard's late calls. Fees need no joint test. */
static cb_status bound_strictly(const cb_roster_case *one, cb_queue_result **results,
                                cb_error *error) {
    int count = one->check->scenario->standard_count;
    *results = CB_NEW(one->pool, cb_queue_result, count);
    CB_TRY(cb_pool_check(one->pool, error));
    CB_TRY(cb_prepare_strict(one->check, CB_ANYWHERE, one->roster->staffing.peak, error));
    cb_queue_case queues = cb_roster_queues(one, CB_ANYWHERE);
    return cb_bound_standards(&queues, 0, count, one->pool, *results, error);
}

/* Every late call pays the least fee, so the strict bound on late calls gives one on fees. Where
 * there is none, zero is the only strict bound. `strict` may be empty. */
static cb_status replace_beaten(const cb_roster_case *one, cb_bound_test strict, cb_fees *fees,
                                cb_error *error) {
    const cb_roster_check *check = one->check;
    cb_queue_result *computed = NULL;
    for (int k = 0; k < check->scenario->standard_count; k++) {
        if (!fees->standards[k].beaten) {
            continue;
        }
        if (strict.count == 0 && !computed && cb_has_strict_bound(check)) {
            CB_TRY(bound_strictly(one, &computed, error));
        }
        fees->standards[k] = (cb_yearly_fees){.strict = true};
        if (computed || strict.count > 0) {
            const cb_queue_result *late = computed ? &computed[k] : &strict.standards[k].queue;
            fees->standards[k] = in_a_year(check, k, late, CB_ANYWHERE);
        }
        fees->standards[k].beaten = true;
    }
    return CB_OK;
}

static void add_up(const cb_scenario *scenario, cb_fees *fees) {
    cb_yearly_fees *total = &fees->total;
    total->strict = true;
    for (int k = 0; k < scenario->standard_count; k++) {
        const cb_yearly_fees *own = &fees->standards[k];
        total->bound += own->bound;
        total->low += own->low;
        total->strict &= own->strict || !has_fee(scenario, k);
        total->beaten |= own->beaten;
    }
}

cb_status cb_bound_fees(const cb_roster_case *one, const cb_ruling *ruling,
                        cb_policy_search *const *searches, int search_count, cb_fees *fees,
                        cb_error *error) {
    *fees = (cb_fees){0};
    if (!cb_has_fees(one->check->scenario)) {
        return CB_OK;
    }
    CB_TRY(bound_each(one, &ruling->first, fees, error));
    for (int k = 0; k < search_count && cb_can_be_beaten(one); k++) {
        CB_TRY(challenge(searches[k], fees, error));
    }
    CB_TRY(replace_beaten(one, ruling->strict, fees, error));
    add_up(one->check->scenario, fees);
    return CB_OK;
}
