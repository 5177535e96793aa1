/* The bound alone finds a floor quickly. Policies then try to refute it with one ambulance fewer,
 * and only if they do is the search made again with policies at every step. */
#include "study/bids/fleet_size.h"

#include <math.h>

typedef struct {
    cb_fleet_size *sizing;
    bool with_policies;
} floor_search;

static cb_status rule_on_roster(const floor_search *job, const cb_roster *roster, cb_ruling *ruling,
                                cb_error *error) {
    cb_roster_check *check = &job->sizing->check;
    cb_policy_search search = {.one = cb_roster_case_of(check, roster, &job->sizing->pool)};
    CB_TRY(cb_pool_check(search.one.pool, error));
    *ruling = (cb_ruling){0};
    return job->with_policies ? cb_rule_on(&search, ruling, error)
                              : cb_test_bound(&search.one, check->method, &ruling->first, error);
}

static double largest_excess(const cb_roster_check *check, const cb_ruling *ruling) {
    int hardest = cb_hardest_standard(check, &ruling->first);
    return cb_excess(check, hardest, ruling->first.standards[hardest].queue.bases.value);
}

/* Of two rulings that both rule a fleet out, whether the first supports the lesser claim. */
static bool claims_less(const cb_roster_check *check, const cb_ruling *one,
                        const cb_ruling *other) {
    if (cb_ruled_out_anywhere(one) != cb_ruled_out_anywhere(other)) {
        return cb_ruled_out_anywhere(other);
    }
    return largest_excess(check, one) < largest_excess(check, other);
}

/* A fleet is ruled out only if it is with simultaneous reliefs, and with staggered ones too. */
static cb_status rule_on_fleet(const floor_search *job, int ambulances, cb_ruling *ruling,
                               cb_error *error) {
    const cb_roster_check *check = &job->sizing->check;
    int relief = check->study->relief;
    cb_roster together = cb_roster_plus(&job->sizing->pool, NULL, ambulances, relief);
    CB_TRY(rule_on_roster(job, &together, ruling, error));
    if (cb_ruling_verdict(ruling) != CB_RULED_OUT || relief == CB_ENDLESS || ambulances == 1) {
        return CB_OK;
    }
    cb_roster staggered = cb_staggered_roster(&job->sizing->pool, ambulances, relief);
    cb_ruling other;
    CB_TRY(rule_on_roster(job, &staggered, &other, error));
    if (cb_ruling_verdict(&other) != CB_RULED_OUT || claims_less(check, &other, ruling)) {
        *ruling = other;
    }
    return CB_OK;
}

/* The search closes in from both sides, so the last results of each kind are the nearest. */
static cb_status is_possible(void *context, int ambulances, bool *passes, cb_error *error) {
    const floor_search *job = context;
    cb_ruling ruling;
    CB_TRY(rule_on_fleet(job, ambulances, &ruling, error));
    *passes = cb_ruling_verdict(&ruling) != CB_RULED_OUT;
    *(*passes ? &job->sizing->at_fewest : &job->sizing->below_fewest) = ruling;
    return CB_OK;
}

typedef struct {
    cb_fleet_size *sizing;
    const cb_candidate *policy; /* as it was prepared for the last fleet that passed */
} practical_search;

static cb_status is_achieved(void *context, int ambulances, bool *passes, cb_error *error) {
    practical_search *job = context;
    cb_fleet_size *sizing = job->sizing;
    cb_roster_check *check = sizing->check.stated;
    cb_roster roster = cb_roster_plus(&sizing->pool, NULL, ambulances, check->study->relief);
    CB_TRY(cb_pool_check(&sizing->pool, error));
    cb_policy_search search = {.one = cb_roster_case_of(check, &roster, &sizing->pool)};
    CB_TRY(cb_run_default_policy(&search, error));
    *passes = true;
    for (int k = 0; k < check->scenario->standard_count; k++) {
        *passes &= cb_limit_at_risk(check, search.candidates, k, 0.025) <= cb_allowed(check, k);
    }
    job->policy = *passes ? search.candidates : job->policy;
    return CB_OK;
}

static cb_status find_practical(cb_fleet_size *sizing, cb_error *error) {
    practical_search job = {sizing, NULL};
    CB_TRY(cb_least_passing(is_achieved, &job, sizing->fewest, sizing->tried, &sizing->practical,
                            error));
    if (!job.policy) {
        return CB_OK;
    }
    sizing->achieved = job.policy->fresh;
    cb_roster_check *check = sizing->check.stated;
    cb_roster roster = cb_roster_plus(&sizing->pool, NULL, sizing->practical, check->study->relief);
    CB_TRY(cb_pool_check(&sizing->pool, error));
    cb_roster_case one = cb_roster_case_of(check, &roster, &sizing->pool);
    return cb_simulate_windows(&one, job.policy, &sizing->windows, error);
}

bool cb_too_many_out_of_reach(const cb_roster_check *check) {
    bool too_many = false;
    for (int k = 0; k < check->scenario->standard_count; k++) {
        too_many |= cb_exceeds_allowance(check, k, cb_check_unreachable(check, k));
    }
    return too_many;
}

/* As many as could be of use, where the work needs so many. */
static int ample_fleet(const cb_scenario *scenario, int needed) {
    long room = cb_total_capacity(&scenario->city);
    int ample = cb_min_int(4 * needed + 2 * scenario->city.bases.count, CB_MOST_AMBULANCES);
    return room < ample ? (int)room : ample;
}

static cb_status is_met_by_a_policy(cb_fleet_size *sizing, int ambulances, bool *is_met,
                                    cb_error *error) {
    cb_roster_check *check = &sizing->check;
    cb_roster roster = cb_roster_plus(&sizing->pool, NULL, ambulances, check->study->relief);
    CB_TRY(cb_pool_check(&sizing->pool, error));
    cb_policy_search search = {.one = cb_roster_case_of(check, &roster, &sizing->pool)};
    CB_TRY(cb_search_policies(&search, error));
    const cb_simulation_result *best = search.best->fresh;
    int missed = cb_most_missed(check, best);
    *is_met = !cb_exceeds_allowance(check, missed, best[missed].late.low);
    return CB_OK;
}

/* Where the bound allows no fleet, policies try fleets that double from twice the load. Any fleet
 * that they may meet the standards with refutes it, as does beating it with an ample one. */
static cb_status refute_any_fleet(floor_search *job, int *escaping, cb_error *error) {
    const cb_scenario *scenario = job->sizing->check.scenario;
    double load = scenario->calls_an_hour / 60 * cb_scenario_least_busy_time(scenario);
    int needed = (int)cb_clamp(ceil(load), 1, CB_MOST_AMBULANCES);
    int ample = ample_fleet(scenario, needed);
    int fleet = 2 * needed;
    for (; fleet < ample; fleet *= 2) {
        bool is_met = false;
        CB_TRY(is_met_by_a_policy(job->sizing, fleet, &is_met, error));
        if (is_met) {
            break;
        }
    }
    bool passes = false;
    fleet = cb_min_int(fleet, ample);
    CB_TRY(fleet > 0 ? is_possible(job, fleet, &passes, error) : CB_OK);
    *escaping = passes ? fleet : 0;
    return CB_OK;
}

/* Finds a fleet below the bound's floor that policies keep from being ruled out, or leaves 0. */
static cb_status refute_floor(floor_search *job, int *escaping, cb_error *error) {
    int fewest = job->sizing->fewest;
    if (fewest == 0) {
        return refute_any_fleet(job, escaping, error);
    }
    bool passes = false;
    CB_TRY(fewest > 1 ? is_possible(job, fewest - 1, &passes, error) : CB_OK);
    *escaping = passes ? fewest - 1 : 0;
    return CB_OK;
}

static cb_status find_floor(cb_fleet_size *sizing, cb_error *error) {
    floor_search job = {sizing, false};
    if (!cb_too_many_out_of_reach(&sizing->check)) {
        CB_TRY(cb_least_passing(is_possible, &job, 1, sizing->check.most_ambulances,
                                &sizing->fewest, error));
    }
    job.with_policies = true;
    int escaping = 0;
    CB_TRY(refute_floor(&job, &escaping, error));
    if (escaping == 0) {
        return CB_OK;
    }
    sizing->check.peak = escaping;
    CB_TRY(cb_least_passing(is_possible, &job, 1, escaping - 1, &sizing->fewest, error));
    sizing->fewest = sizing->fewest > 0 ? sizing->fewest : escaping;
    return CB_OK;
}

static cb_status bound_fees_at_floor(cb_fleet_size *sizing, cb_error *error) {
    cb_roster_check *check = &sizing->check;
    cb_roster roster = cb_roster_plus(&sizing->pool, NULL, sizing->fewest, check->study->relief);
    CB_TRY(cb_pool_check(&sizing->pool, error));
    cb_policy_search search = {.one = cb_roster_case_of(check, &roster, &sizing->pool)};
    cb_policy_search *searches[] = {&search};
    cb_ruling ruling = {0};
    CB_TRY(cb_test_bound(&search.one, check->method, &ruling.first, error));
    return cb_bound_fees(&search.one, &ruling, searches, 1, &sizing->fees_at_fewest, error);
}

cb_status cb_size_fleet(cb_fleet_size *sizing, const cb_study *study, const cb_options *options,
                        cb_error *error) {
    const cb_scenario *scenario = study->scenario;
    *sizing = (cb_fleet_size){
        .check = {.study = study,
                  .scenario = scenario,
                  .options = options,
                  .peak = scenario->roster.staffing.peak},
    };
    CB_TRY(cb_roster_check_init(&sizing->check, error));
    CB_TRY(find_floor(sizing, error));
    if (sizing->fewest == 0) {
        return CB_OK;
    }
    CB_TRY(cb_has_fees(scenario) ? bound_fees_at_floor(sizing, error) : CB_OK);
    sizing->tried = ample_fleet(scenario, sizing->fewest);
    return find_practical(sizing, error);
}

void cb_fleet_size_release(cb_fleet_size *sizing) {
    cb_roster_check_release(&sizing->check);
    cb_pool_release(&sizing->pool);
}
