#include "study/bids/added_hours.h"

#include <math.h>

#include "study/bids/shift_blocks.h"

enum {
    PILOT_CALLS = 20000,
    LEAST_PILOT_WEEKS = 4,
    MOST_PILOT_WEEKS = 100,
    GROWING_RUNS = 20, /* for each attempt, as are those of pruning */
    PRUNING_RUNS = 16,
    RUNS_TO_QUICKEN = 5, /* after each so many, a step adds one more ambulance */
    ATTEMPTS = 2,        /* each has half of the 5% risk */
    ATTEMPT_SEED_BIT = 61
};

/* The standard errors that the first attempt keeps in hand, so that it seldom fails. */
static const double SLACK = 1.5;

/* A run of dmexclp. All meet the same calls. */
typedef struct {
    cb_simulation_result *outcomes;
    cb_hourly_gain *costs; /* for each standard: each hour's part of its outcome */
} pilot;

/* Turns a pilot's outcome into that of the chosen policy on a long run. It is a ratio, after
 * `noise` is added to each side, lest one of rare events be wild. */
typedef struct {
    double ratio;
    double noise;
    double at; /* the pilot's outcome where the two were compared */
} correction;

typedef struct {
    cb_roster_case one;
    cb_run_settings run;     /* of a pilot */
    cb_candidate chosen;     /* the policy that is to confirm */
    int most;                /* on duty */
    correction *corrections; /* for each standard */
    double slack;
    int kept;              /* the first blocks, which were found too few and so are not cut */
    cb_candidate forecast; /* of the confirmation */
    cb_shift_blocks blocks;
    pilot present; /* with those blocks */
    pilot ample;
    cb_hourly_gain first_gain; /* with no block */
} hours_search;

static int standard_count(const hours_search *search) {
    return search->one.check->scenario->standard_count;
}

static void share_among_hours(const hours_search *search, const double *hour_costs, pilot *found) {
    double minutes = search->run.replications * search->run.horizon;
    for (int week = 0; week < search->run.replications; week++) {
        for (int k = 0; k < standard_count(search); k++) {
            double calls = cb_max(1, cb_scored_calls(search->one.check, k, minutes));
            for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
                found->costs[k].in[hour] += *hour_costs++ / calls;
            }
        }
    }
}

static cb_status run_pilot_in(cb_pool *scratch, hours_search *search, const cb_roster *roster,
                              pilot *found, cb_error *error) {
    int standards = standard_count(search);
    cb_candidate dmexclp = {
        .policy = cb_policy_of_type(&cb_dmexclp_policy, cb_dmexclp_policy.name),
        .reserve = search->chosen.reserve,
        .weights = search->chosen.weights,
        .hour_costs =
            CB_NEW_TABLE(scratch, double, search->run.replications, standards *CB_HOURS_A_WEEK),
    };
    CB_TRY(cb_pool_check(scratch, error));
    found->outcomes = CB_NEW(search->one.pool, cb_simulation_result, standards);
    found->costs = CB_NEW(search->one.pool, cb_hourly_gain, standards);
    CB_TRY(cb_pool_check(search->one.pool, error));
    cb_roster_case one = cb_roster_case_of(search->one.check, roster, scratch);
    cb_simulation_result *outcomes = NULL;
    CB_TRY(cb_run_candidate(&one, &dmexclp, search->run, &outcomes, error));
    for (int k = 0; k < standards; k++) {
        found->outcomes[k].late = outcomes[k].late;
    }
    share_among_hours(search, dmexclp.hour_costs, found);
    return CB_OK;
}

/* Of the roster with some blocks, or of the ample fleet if they are NULL. */
static cb_status run_pilot(hours_search *search, const cb_shift_blocks *blocks, pilot *found,
                           cb_error *error) {
    cb_pool scratch = {0};
    cb_roster roster =
        blocks ? cb_roster_with_blocks(&scratch, search->one.roster, blocks)
               : cb_roster_plus(&scratch, NULL, search->most, search->one.check->study->relief);
    cb_status status = run_pilot_in(&scratch, search, &roster, found, error);
    cb_pool_release(&scratch);
    return status;
}

/* A pilot is short, and its policy may be another. A longer run of the chosen policy with the same
 * roster corrects both. */
static void calibrate(hours_search *search, const cb_simulation_result *longer) {
    for (int k = 0; k < standard_count(search); k++) {
        cb_estimate rough = search->present.outcomes[k].late;
        double noise = rough.standard_error + longer[k].late.standard_error +
                       cb_allowed(search->one.check, k) / 10 + 1e-9;
        search->corrections[k] = (correction){
            (longer[k].late.value + noise) / (rough.value + noise), noise, rough.value};
    }
}

static double corrected(correction by, double value) {
    return cb_max(0, (value + by.noise) * by.ratio - by.noise);
}

/* By how many allowances a confirmation's upper limit would probably be too high, or 0. */
static double shortfall(const hours_search *search, const pilot *found, int standard) {
    const cb_roster_check *check = search->one.check;
    double lengths = search->run.replications * search->run.horizon /
                     (search->forecast.fresh_replications * check->scenario->run.horizon);
    cb_estimate late = found->outcomes[standard].late;
    correction by = search->corrections[standard];
    /* The correction takes out the noise of those calls whose outcome has not changed. */
    double changed = cb_min(1, fabs(late.value - by.at) / cb_max(by.at, 1e-9));
    double doubt = late.standard_error * sqrt((lengths + changed / 2) * by.ratio);
    late.standard_error *= sqrt(lengths * by.ratio);
    late.value = corrected(by, late.value) + search->slack * doubt;
    search->forecast.fresh[standard].late = late;
    double limit = cb_candidate_limit(check, &search->forecast, standard);
    return cb_exceeds_allowance(check, standard, limit)
               ? limit / cb_max(cb_allowed(check, standard), 1e-9) - 1
               : 0;
}

/* The standard with the largest shortfall, or -1 if none has any. */
static int furthest_short(const hours_search *search, const pilot *found) {
    int furthest = -1;
    double largest = 0;
    for (int k = 0; k < standard_count(search); k++) {
        double own = shortfall(search, found, k);
        furthest = own > largest ? k : furthest;
        largest = cb_max(largest, own);
    }
    return furthest;
}

/* What the ample fleet saves in each hour, on the standards that are short. Calls that are late
 * whatever the fleet are late in both runs, and so draw no shift to their hours. */
static cb_hourly_gain present_gain(const hours_search *search) {
    cb_hourly_gain gain = {{0}};
    bool none_is_short = furthest_short(search, &search->present) < 0;
    for (int k = 0; k < standard_count(search); k++) {
        double weight = none_is_short ? 1 : shortfall(search, &search->present, k);
        weight /= cb_max(search->present.outcomes[k].late.value, 1e-9);
        for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
            gain.in[hour] +=
                weight * (search->present.costs[k].in[hour] - search->ample.costs[k].in[hour]);
        }
    }
    return gain;
}

static cb_status add_best_block(hours_search *search, int ambulances, cb_error *error) {
    cb_hourly_gain gain = present_gain(search);
    cb_shift_blocks *blocks = &search->blocks;
    for (int k = 0; k < ambulances && blocks->count < CB_MOST_BLOCKS; k++) {
        cb_pool scratch = {0};
        cb_roster roster = cb_roster_with_blocks(&scratch, search->one.roster, blocks);
        cb_status status = cb_pool_check(&scratch, error);
        if (status == CB_OK) {
            blocks->at[blocks->count] = cb_best_block(&gain, &roster, search->most);
            blocks->count += blocks->at[blocks->count].days != 0;
        }
        cb_pool_release(&scratch);
        CB_TRY(status);
    }
    return CB_OK;
}

/* The present roster has just failed to be confirmed, so it gets at least one block. */
static cb_status grow(hours_search *search, bool *suffices, cb_error *error) {
    *suffices = false;
    for (int run = 0; run < GROWING_RUNS && !*suffices; run++) {
        int before = search->blocks.count;
        CB_TRY(add_best_block(search, 1 + run / RUNS_TO_QUICKEN, error));
        if (search->blocks.count == before) {
            break;
        }
        CB_TRY(run_pilot(search, &search->blocks, &search->present, error));
        *suffices = furthest_short(search, &search->present) < 0;
    }
    return CB_OK;
}

static bool adds_hours(const cb_shift_blocks *blocks) {
    bool any = false;
    for (int k = 0; k < blocks->count; k++) {
        any |= blocks->at[k].days != 0;
    }
    return any;
}

/* Repeats one cut of one block while the roster still suffices. */
static cb_status cut_back(hours_search *search, int block, cb_block_cut cut, int *runs_left,
                          cb_error *error) {
    cb_shift_blocks fewer = search->blocks;
    while (*runs_left > 0 && cb_cut_block(&fewer.at[block], cut, &search->first_gain) &&
           adds_hours(&fewer)) {
        --*runs_left;
        pilot found;
        CB_TRY(run_pilot(search, &fewer, &found, error));
        if (furthest_short(search, &found) >= 0) {
            break;
        }
        search->blocks = fewer;
        search->present = found;
    }
    return CB_OK;
}

/* Later blocks gained least, so they are cut first. Each kind of cut leaves runs for the next. */
static cb_status prune(hours_search *search, cb_error *error) {
    int runs_left = 0;
    for (cb_block_cut cut = 0; cut < CB_CUTS; cut++) {
        runs_left += PRUNING_RUNS / CB_CUTS;
        for (int block = search->blocks.count - 1; block >= search->kept; block--) {
            CB_TRY(cut_back(search, block, cut, &runs_left, error));
        }
    }
    return CB_OK;
}

/* The bid's own fresh calls helped to choose the shifts, so each attempt has others. */
static cb_status confirm(hours_search *search, int attempt, cb_error *error) {
    cb_roster_case one = search->one;
    cb_roster roster = cb_roster_with_blocks(one.pool, one.roster, &search->blocks);
    CB_TRY(cb_pool_check(one.pool, error));
    one.roster = &roster;
    cb_run_settings run = one.check->scenario->run;
    run.seed ^= (uint64_t)(attempt + 1) << ATTEMPT_SEED_BIT;
    run.replications = search->chosen.fresh_replications;
    return cb_run_candidate(&one, &search->chosen, run, &search->chosen.fresh, error);
}

/* Beyond noise. The correction was measured with a smaller fleet, so it may only excuse. */
static bool ample_fleet_misses(const hours_search *search, int standard) {
    cb_estimate late = search->ample.outcomes[standard].late;
    double low = late.value - 3 * late.standard_error;
    low = cb_min(low, corrected(search->corrections[standard], low));
    return cb_exceeds_allowance(search->one.check, standard, low);
}

static void give_up(const hours_search *search, cb_added_hours *added) {
    added->result = CB_HOURS_CANNOT_CONFIRM;
    added->standard = furthest_short(search, &search->ample);
    for (int k = 0; k < standard_count(search); k++) {
        if (ample_fleet_misses(search, k)) {
            added->result = CB_HOURS_DO_NOT_HELP;
            added->standard = k;
            return;
        }
    }
}

static int first_unconfirmed(const hours_search *search) {
    const cb_roster_check *check = search->one.check;
    int standard = 0;
    while (!cb_exceeds_allowance(check, standard,
                                 cb_candidate_limit(check, &search->chosen, standard))) {
        standard++;
    }
    return standard;
}

static cb_status try_to_add(hours_search *search, cb_added_hours *added, cb_error *error) {
    added->result = CB_HOURS_NOT_FOUND;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        bool suffices = false;
        CB_TRY(grow(search, &suffices, error));
        if (!suffices) {
            int standard = furthest_short(search, &search->present);
            added->standard = standard >= 0 ? standard : added->standard;
            return CB_OK;
        }
        CB_TRY(prune(search, error));
        CB_TRY(confirm(search, attempt, error));
        if (cb_meets_standards(search->one.check, &search->chosen)) {
            added->result = CB_HOURS_FOUND;
            added->policy = search->chosen;
            added->shifts = cb_roster_with_blocks(search->one.pool, NULL, &search->blocks);
            return cb_pool_check(search->one.pool, error);
        }
        added->standard = first_unconfirmed(search);
        calibrate(search, search->chosen.fresh);
        search->kept = search->blocks.count;
        search->slack *= 2;
    }
    return CB_OK;
}

/* Where every policy misses by far, the leader may lead by chance. So it must also have done better
 * than dmexclp on fresh calls, by more than noise. `static` would make poor use of added shifts. */
static const cb_candidate *choose_policy(const cb_policy_search *search) {
    const cb_candidate *usual = search->candidates;
    int standard = cb_most_missed(search->one.check, usual->fresh);
    cb_estimate best = search->best->fresh[standard].late;
    bool is_better = best.value + best.standard_error < usual->fresh[standard].late.value;
    return is_better && search->best->policy.type != &cb_static_policy ? search->best : usual;
}

static cb_run_settings pilot_run(const cb_scenario *scenario) {
    double wanted = PILOT_CALLS / (scenario->calls_an_hour * CB_HOURS_A_WEEK);
    double share = scenario->run.replications * scenario->run.horizon / CB_MINUTES_A_WEEK / 10;
    double weeks = cb_clamp(cb_min(wanted, share), LEAST_PILOT_WEEKS, MOST_PILOT_WEEKS);
    cb_run_settings run = cb_pilot_run(scenario->run, (int)weeks);
    run.horizon = CB_MINUTES_A_WEEK;
    return run;
}

/* The busiest hour's crews, and as many again or one for each base, if the bases have room. */
static int ample_fleet(const cb_roster_case *one) {
    const cb_city *city = &one->check->scenario->city;
    int peak = one->roster->staffing.peak;
    int wanted = cb_min_int(peak + cb_max_int(peak, city->bases.count), CB_MOST_AMBULANCES);
    long room = cb_total_capacity(city);
    return room < wanted ? (int)room : wanted;
}

cb_status cb_find_added_hours(const cb_policy_search *policies, cb_added_hours *added,
                              cb_error *error) {
    const cb_roster_case *one = &policies->one;
    const cb_scenario *scenario = one->check->scenario;
    hours_search search = {
        .one = *one,
        .run = pilot_run(scenario),
        .chosen = *choose_policy(policies),
        .most = ample_fleet(one),
        .slack = SLACK,
        .corrections = CB_NEW(one->pool, correction, scenario->standard_count),
    };
    search.chosen.fresh_replications = cb_ample_replications(scenario, &search.chosen);
    search.forecast = search.chosen;
    search.forecast.fresh = CB_NEW(one->pool, cb_simulation_result, scenario->standard_count);
    CB_TRY(cb_pool_check(one->pool, error));
    *added = (cb_added_hours){
        .ample = search.most,
        .standard = cb_most_missed(one->check, search.chosen.fresh),
    };
    CB_TRY(run_pilot(&search, &search.blocks, &search.present, error));
    CB_TRY(run_pilot(&search, NULL, &search.ample, error));
    calibrate(&search, search.chosen.fresh);
    if (furthest_short(&search, &search.ample) >= 0) {
        give_up(&search, added);
        return CB_OK;
    }
    search.first_gain = present_gain(&search);
    return try_to_add(&search, added, error);
}
