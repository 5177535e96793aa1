#include "study/bids/policy_search.h"

#include <gsl/gsl_cdf.h>
#include <math.h>
#include <string.h>

#include "policy/weights.h"

/* The first ones need no drives between bases, and so also serve under instant moves. A cost is
 * roughly the work for a call in a large city, in units of dmexclp's. It is not measured, so that
 * results do not depend on the machine. */
static const struct {
    const cb_policy_type *type;
    double cost;
} TYPES[] = {
    {&cb_dmexclp_policy, 1}, {&cb_maxcover_policy, 1},  {&cb_static_policy, 1},
    {&cb_enroute_policy, 8}, {&cb_lookahead_policy, 8}, {&cb_erlang_policy, 4},
};
static const int RESERVES[] = {0, 1, 2, 4};

enum {
    INSTANT_TYPES = 3,
    MOST_FINALISTS = 3,
    MOST_REWEIGHTINGS = 4,
    POINTS_A_UNIT_OF_COST = 50
};

_Static_assert(CB_COUNT(TYPES) + CB_COUNT(RESERVES) + MOST_REWEIGHTINGS < CB_MOST_CANDIDATES,
               "every candidate has a place");

/* A pilot that misses an allowance by this much, beyond noise, leaves no hope of meeting it. */
static const double FAR_MISS = 0.1;

/* A run has about so many calls over its policy's cost, but no more than a share of the scenario's
 * replications. */
typedef struct {
    double calls;
    double share;
    int least_replications;
} run_size;

static const run_size SCREENING = {8000, 1.0 / 32, 2};
static const run_size SELECTION = {32000, 1.0 / 10, 4};
static const run_size CLEAR_CONFIRMATION = {60000, 1.0 / 8, 4};
static const run_size SHORT_CONFIRMATION = {60000, 1.0 / 8, 10};
static const run_size DEFAULT_CONFIRMATION = {120000, 1, 10};
static const run_size LONG_CONFIRMATION = {400000, 1, 10};

static double cost_of(const cb_scenario *scenario, const cb_policy_type *type) {
    size_t k = 0;
    while (TYPES[k].type != type) {
        k++;
    }
    return cb_clamp((double)scenario->city.demand.count / POINTS_A_UNIT_OF_COST, 1, TYPES[k].cost);
}

double cb_highest_policy_cost(const cb_roster_check *check) {
    return check->instant ? 1 : cost_of(check->scenario, &cb_lookahead_policy);
}

static int replications_for(const cb_scenario *scenario, run_size size, double cost,
                            double horizon) {
    double calls_a_run = scenario->calls_an_hour * horizon / 60;
    double most = scenario->run.replications * scenario->run.horizon / horizon;
    double wanted = cb_min(ceil(size.calls / cost / calls_a_run), size.share * most);
    return cb_min_int(cb_max_int((int)wanted, size.least_replications), scenario->run.replications);
}

/* A pilot's replications last a week, so that even a small one shows its own noise. */
static int pilot_weeks(const cb_scenario *scenario, run_size size, double cost) {
    return replications_for(scenario, size, cost, CB_MINUTES_A_WEEK);
}

static double excess_of(const cb_roster_check *check, const cb_simulation_result *outcomes,
                        int standard) {
    return cb_excess(check, standard, outcomes[standard].late.value);
}

int cb_most_missed(const cb_roster_check *check, const cb_simulation_result *outcomes) {
    int most = 0;
    for (int k = 1; k < check->scenario->standard_count; k++) {
        most = excess_of(check, outcomes, k) > excess_of(check, outcomes, most) ? k : most;
    }
    return most;
}

static double pilot_excess(const cb_policy_search *search, const cb_candidate *candidate) {
    const cb_roster_check *check = search->one.check;
    return excess_of(check, candidate->pilot, cb_most_missed(check, candidate->pilot));
}

/* A few replications may agree by chance, so it is at least that of independent calls. The sd of a
 * response is taken to be half its mean. */
static double error_on(const cb_policy_search *search, const cb_candidate *candidate,
                       int standard) {
    cb_estimate late = candidate->pilot[standard].late;
    double minutes = (double)candidate->pilot_weeks * CB_MINUTES_A_WEEK;
    double calls = cb_max(1, cb_scored_calls(search->one.check, standard, minutes));
    bool on_mean = search->one.check->scenario->standards[standard].on_mean;
    double variance = on_mean ? late.value * late.value / 4 : late.value * (1 - late.value);
    return cb_max(late.standard_error, sqrt(variance / calls)) /
           cb_unit_of(search->one.check, standard);
}

static double pilot_error(const cb_policy_search *search, const cb_candidate *candidate) {
    return error_on(search, candidate, cb_most_missed(search->one.check, candidate->pilot));
}

/* Whether its pilot meets every standard with room to spare, or is far from meeting one. */
static bool is_clear(const cb_policy_search *search, const cb_candidate *candidate) {
    double excess = pilot_excess(search, candidate);
    double error = pilot_error(search, candidate);
    return excess + 4 * error < 0 || excess - 2 * error > FAR_MISS;
}

static cb_status prepare(const cb_roster_case *one, cb_candidate *candidate, cb_error *error) {
    cb_notes ignored = {0};
    cb_policy_context context = {
        .scenario = one->check->scenario,
        .calls_an_hour = one->check->scenario->calls_an_hour,
        .ambulances = one->roster->staffing.peak,
        .mean_on_duty = one->roster->mean_on_duty,
        .weights = candidate->weights,
        .options = one->check->options,
        .pool = one->pool,
        .warnings = &ignored,
        .cover = cb_precomputed_cover,
        .host = &one->check->precomputed,
    };
    return cb_policy_prepare(&candidate->policy, &context, error);
}

static cb_status simulate(const cb_roster_case *one, const cb_candidate *candidate,
                          cb_run_settings run, cb_simulation_result **outcomes, cb_error *error) {
    const cb_scenario *scenario = one->check->scenario;
    int *reserves = CB_NEW(one->pool, int, scenario->line_count);
    *outcomes = CB_NEW(one->pool, cb_simulation_result, scenario->standard_count);
    CB_TRY(cb_pool_check(one->pool, error));
    for (int line = 1; line < scenario->line_count; line++) {
        reserves[line] = cb_max_int(candidate->reserve, 0);
    }
    cb_discipline discipline = {one->rule, reserves};
    bool as_given = one->rule == scenario->dispatch && candidate->reserve == CB_OWN_RESERVES;
    cb_simulation_config config = {
        .router = &one->check->precomputed.router,
        .policy = &candidate->policy,
        .instant = one->check->instant,
        .calls_an_hour = scenario->calls_an_hour,
        .roster = one->roster,
        .discipline = as_given ? NULL : &discipline,
        .run = run,
        .tally = candidate->tally,
        .hour_costs = candidate->hour_costs,
    };
    CB_TRY(cb_simulate(&config, *outcomes, CB_WHOLE_STAGE, one->check->options, error));
    return cb_check_calls_arrived(&config, *outcomes, error);
}

static cb_status run_pilot(const cb_policy_search *search, cb_candidate *candidate, int weeks,
                           cb_error *error) {
    if (candidate->pilot && candidate->pilot_weeks == weeks) {
        return CB_OK;
    }
    candidate->pilot_weeks = weeks;
    cb_run_settings run = cb_pilot_run(search->one.check->scenario->run, weeks);
    run.horizon = CB_MINUTES_A_WEEK;
    return simulate(&search->one, candidate, run, &candidate->pilot, error);
}

static cb_candidate *add_candidate(cb_policy_search *search, const cb_policy_type *type,
                                   int reserve) {
    cb_candidate *added = &search->candidates[search->count++];
    *added = (cb_candidate){.policy = cb_policy_of_type(type, type->name), .reserve = reserve};
    return added;
}

static cb_status begin(cb_policy_search *search, cb_error *error) {
    if (search->count > 0) {
        return CB_OK;
    }
    search->candidates = CB_NEW(search->one.pool, cb_candidate, CB_MOST_CANDIDATES);
    CB_TRY(cb_pool_check(search->one.pool, error));
    return prepare(&search->one, add_candidate(search, TYPES[0].type, CB_OWN_RESERVES), error);
}

/* The rival meets the same calls as the leader did. */
static cb_status challenge_leader(const cb_policy_search *search, cb_candidate *rival,
                                  cb_candidate **leader, cb_error *error) {
    CB_TRY(run_pilot(search, rival, (*leader)->pilot_weeks, error));
    if (pilot_excess(search, rival) < pilot_excess(search, *leader)) {
        *leader = rival;
    }
    return CB_OK;
}

/* The leader of the guiding search, if there is one, and otherwise dmexclp. */
static cb_status choose_start(cb_policy_search *search, cb_candidate **leader, cb_error *error) {
    const cb_policy_search *guide = search->guide;
    *leader = search->candidates;
    if (guide && guide->leader != guide->candidates) {
        int reserve =
            guide->one.rule == search->one.rule ? guide->leader->reserve : CB_OWN_RESERVES;
        *leader = add_candidate(search, guide->leader->policy.type, reserve);
        (*leader)->policy = guide->leader->policy;
        (*leader)->weights = guide->leader->weights;
    }
    const cb_scenario *scenario = search->one.check->scenario;
    double highest_cost = cb_highest_policy_cost(search->one.check);
    return run_pilot(search, *leader, pilot_weeks(scenario, SCREENING, highest_cost), error);
}

static cb_status screen_types(cb_policy_search *search, cb_candidate **leader, cb_error *error) {
    size_t types = search->one.check->instant ? INSTANT_TYPES : CB_COUNT(TYPES);
    CB_TRY(challenge_leader(search, search->candidates, leader, error));
    for (size_t k = 1; k < types; k++) {
        cb_candidate *rival = add_candidate(search, TYPES[k].type, CB_OWN_RESERVES);
        CB_TRY(prepare(&search->one, rival, error));
        CB_TRY(challenge_leader(search, rival, leader, error));
    }
    return CB_OK;
}

static bool is_finalist(const cb_policy_search *search, const cb_candidate *candidate,
                        const cb_candidate *leader) {
    double excess = pilot_excess(search, candidate);
    int better = 0;
    for (int k = 0; k < search->count; k++) {
        better += pilot_excess(search, &search->candidates[k]) < excess;
    }
    double noise = 2 * pilot_error(search, leader);
    return better < MOST_FINALISTS && excess <= pilot_excess(search, leader) + noise;
}

static cb_status compare_finalists(cb_policy_search *search, cb_candidate **leader,
                                   cb_error *error) {
    const cb_scenario *scenario = search->one.check->scenario;
    bool goes_on[CB_MOST_CANDIDATES] = {false};
    double cost = 1;
    for (int k = 0; k < search->count; k++) {
        const cb_candidate *candidate = &search->candidates[k];
        goes_on[k] = is_finalist(search, candidate, *leader);
        cost = goes_on[k] ? cb_max(cost, cost_of(scenario, candidate->policy.type)) : cost;
    }
    CB_TRY(run_pilot(search, *leader, pilot_weeks(scenario, SELECTION, cost), error));
    for (int k = 0; k < search->count; k++) {
        CB_TRY(goes_on[k] ? challenge_leader(search, &search->candidates[k], leader, error)
                          : CB_OK);
    }
    return CB_OK;
}

/* Every type meets a few calls, and the best meet more, unless the answer is already clear. */
static cb_status choose_type(cb_policy_search *search, cb_candidate **leader, cb_error *error) {
    CB_TRY(choose_start(search, leader, error));
    if (search->guide && is_clear(search, *leader)) {
        return CB_OK;
    }
    CB_TRY(screen_types(search, leader, error));
    return is_clear(search, *leader) ? CB_OK : compare_finalists(search, leader, error);
}

static bool has_own_reserves(const cb_scenario *scenario) {
    bool any = false;
    for (int k = 0; k < scenario->priority_count; k++) {
        any |= scenario->priorities[k].reserve > 0;
    }
    return any;
}

static cb_status choose_reserve(cb_policy_search *search, cb_candidate **leader, cb_error *error) {
    const cb_roster_case *one = &search->one;
    if (one->rule != CB_HOLDING || one->check->scenario->line_count == 1) {
        return CB_OK;
    }
    for (size_t k = has_own_reserves(one->check->scenario) ? 0 : 1;
         k < CB_COUNT(RESERVES) && RESERVES[k] < one->roster->mean_on_duty; k++) {
        cb_candidate *rival = add_candidate(search, (*leader)->policy.type, RESERVES[k]);
        rival->policy = (*leader)->policy;
        rival->weights = (*leader)->weights;
        CB_TRY(challenge_leader(search, rival, leader, error));
    }
    return CB_OK;
}

static cb_status reweight(const cb_roster_case *one, const cb_candidate *last, cb_candidate *next,
                          cb_error *error) {
    const cb_scenario *scenario = one->check->scenario;
    double *late = CB_NEW(one->pool, double, scenario->standard_count);
    next->weights = CB_NEW(one->pool, double, scenario->standard_count);
    CB_TRY(cb_pool_check(one->pool, error));
    for (int k = 0; k < scenario->standard_count; k++) {
        late[k] = last->pilot[k].late.value;
    }
    if (last->weights) {
        memcpy(next->weights, last->weights, (size_t)scenario->standard_count * sizeof *late);
    } else {
        cb_default_weights(scenario, next->weights);
    }
    cb_update_weights(scenario, late, next->weights);
    return prepare(one, next, error);
}

/* Weights trade one standard against another, so one must be at risk and one within reach. */
static bool weights_may_help(const cb_policy_search *search, const cb_candidate *leader) {
    const cb_roster_check *check = search->one.check;
    bool within_reach = false;
    for (int k = 0; k < check->scenario->standard_count; k++) {
        within_reach |=
            excess_of(check, leader->pilot, k) - 2 * error_on(search, leader, k) <= FAR_MISS;
    }
    return within_reach && pilot_excess(search, leader) + 2 * pilot_error(search, leader) >= 0;
}

/* Stops after two steps that do not help. */
static cb_status choose_weights(cb_policy_search *search, cb_candidate **leader, cb_error *error) {
    int steps = search->one.check->scenario->standard_count > 1 ? MOST_REWEIGHTINGS : 0;
    const cb_candidate *last = *leader;
    for (int step = 0, failures = 0; step < steps && failures < 2; step++) {
        if (!weights_may_help(search, *leader)) {
            break;
        }
        cb_candidate *next = add_candidate(search, last->policy.type, last->reserve);
        CB_TRY(reweight(&search->one, last, next, error));
        CB_TRY(challenge_leader(search, next, leader, error));
        failures += *leader != next;
        last = next;
    }
    return CB_OK;
}

/* The nearer the pilot came to an allowance, the more replications it takes to tell the side. Their
 * number is fixed beforehand, since stopping at a good moment would flatter the policy. */
static int replications_to_confirm(const cb_policy_search *search, const cb_candidate *candidate) {
    const cb_scenario *scenario = search->one.check->scenario;
    double horizon = scenario->run.horizon;
    double cost = cost_of(scenario, candidate->policy.type);
    double error = pilot_error(search, candidate);
    double distance = cb_max(fabs(pilot_excess(search, candidate)) - error, 1e-9);
    double weeks = candidate->pilot_weeks * pow(4 * error / distance, 2);
    run_size least = is_clear(search, candidate) ? CLEAR_CONFIRMATION : SHORT_CONFIRMATION;
    least = candidate == search->candidates ? DEFAULT_CONFIRMATION : least;
    return (int)cb_clamp(weeks * CB_MINUTES_A_WEEK / horizon,
                         replications_for(scenario, least, cost, horizon),
                         replications_for(scenario, LONG_CONFIRMATION, cost, horizon));
}

static cb_status run_fresh(const cb_policy_search *search, cb_candidate *candidate,
                           int replications, cb_error *error) {
    if (candidate->fresh_replications >= replications) {
        return CB_OK;
    }
    cb_run_settings run = search->one.check->scenario->run;
    run.replications = replications;
    candidate->fresh_replications = replications;
    return simulate(&search->one, candidate, run, &candidate->fresh, error);
}

cb_status cb_confirm_candidate(const cb_policy_search *search, cb_candidate *candidate,
                               cb_error *error) {
    int replications = candidate->pilot ? replications_to_confirm(search, candidate)
                                        : cb_rough_run(search->one.check).replications;
    return run_fresh(search, candidate, replications, error);
}

cb_status cb_confirm_at_any_cost(const cb_policy_search *search, cb_candidate *candidate,
                                 cb_error *error) {
    const cb_scenario *scenario = search->one.check->scenario;
    return run_fresh(search, candidate,
                     replications_for(scenario, SHORT_CONFIRMATION, 1, scenario->run.horizon),
                     error);
}

cb_status cb_run_candidate(const cb_roster_case *one, cb_candidate *candidate, cb_run_settings run,
                           cb_simulation_result **outcomes, cb_error *error) {
    candidate->policy = cb_policy_of_type(candidate->policy.type, candidate->policy.label);
    CB_TRY(prepare(one, candidate, error));
    return simulate(one, candidate, run, outcomes, error);
}

int cb_ample_replications(const cb_scenario *scenario, const cb_candidate *candidate) {
    double cost = cost_of(scenario, candidate->policy.type);
    return replications_for(scenario, LONG_CONFIRMATION, cost, scenario->run.horizon);
}

cb_status cb_run_default_policy(cb_policy_search *search, cb_error *error) {
    CB_TRY(begin(search, error));
    return cb_confirm_candidate(search, search->candidates, error);
}

cb_status cb_compare_policies(cb_policy_search *search, cb_error *error) {
    if (search->leader) {
        return CB_OK;
    }
    CB_TRY(begin(search, error));
    CB_TRY(choose_type(search, &search->leader, error));
    CB_TRY(choose_reserve(search, &search->leader, error));
    return choose_weights(search, &search->leader, error);
}

cb_status cb_search_policies(cb_policy_search *search, cb_error *error) {
    CB_TRY(cb_compare_policies(search, error));
    cb_candidate *leader = search->leader;
    CB_TRY(cb_confirm_candidate(search, leader, error));
    /* Where dmexclp has been run too, each of the two has half of the 5% risk. */
    const cb_candidate *usual = search->candidates;
    bool pilot_misled = usual->fresh && cb_meets_standards(search->one.check, usual) &&
                        !cb_meets_standards(search->one.check, leader);
    search->best = pilot_misled ? usual : leader;
    return CB_OK;
}

/* Few late calls or none give too small a standard error. So the margin is at least the share at
 * which so many calls would all be on time with the chance `risk`. For a mean it is that share of
 * its limit. */
double cb_limit_at_risk(const cb_roster_check *check, const cb_candidate *candidate, int standard,
                        double risk) {
    double runs = candidate->fresh_replications;
    double calls = cb_scored_calls(check, standard, runs * check->scenario->run.horizon);
    cb_estimate late = candidate->fresh[standard].late;
    double margin = late.standard_error * gsl_cdf_tdist_Qinv(risk, cb_max(1, runs - 1));
    double least_margin = -log(risk) / calls * cb_unit_of(check, standard);
    double most = cb_highest_cost(&check->scenario->standards[standard].measure);
    return cb_min(most, late.value + cb_max(margin, least_margin));
}

double cb_candidate_limit(const cb_roster_check *check, const cb_candidate *candidate,
                          int standard) {
    return cb_limit_at_risk(check, candidate, standard, 0.025 / check->scenario->standard_count);
}

bool cb_meets_standards(const cb_roster_check *check, const cb_candidate *candidate) {
    bool meets = true;
    for (int k = 0; k < check->scenario->standard_count; k++) {
        meets &= !cb_exceeds_allowance(check, k, cb_candidate_limit(check, candidate, k));
    }
    return meets;
}
