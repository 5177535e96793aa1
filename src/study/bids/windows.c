#include "study/bids/windows.h"

#include <math.h>

enum {
    /* The calls to simulate for each of the scenario's replications, over a policy's cost. */
    CALLS_IF_ASKED = 3000,
    CALLS_UNASKED = 250,
    MOST_CALLS_UNASKED = 1000000,
    LEAST_YEARS_IF_ASKED = 2,
    MOST_YEARS = 1000
};

/* What the contract makes of each window, for one standard or for all. A window that joins the
 * next is neither missed nor fined. */
typedef struct {
    int years;
    int a_year;
    bool *missed;
    cb_totals fines;
    double largest_fine; /* that a window could have */
} window_record;

static window_record record_new(cb_pool *pool, int years, int a_year) {
    size_t count = (size_t)years * (size_t)a_year;
    return (window_record){years, a_year, CB_NEW(pool, bool, count), cb_totals_new(pool, count), 0};
}

static cb_estimate scaled(cb_estimate estimate, double factor) {
    return (cb_estimate){estimate.value * factor, estimate.low * factor, estimate.high * factor,
                         estimate.standard_error * factor};
}

/* Windows that all had the same fine show no spread. So the limits also allow for the least or the
 * largest fine in a share of windows that so many could have failed to show. */
static cb_estimate fine_a_window(const window_record *record) {
    cb_estimate fine = cb_totals_ratio(&record->fines, 0, record->largest_fine);
    double unseen = cb_wilson(0, (double)record->fines.count).high;
    fine.low = cb_min(fine.low, fine.value * (1 - unseen));
    fine.high = cb_max(fine.high, fine.value + unseen * (record->largest_fine - fine.value));
    return fine;
}

static cb_window_figures summarise(const window_record *record) {
    double windows_missed = 0;
    double years_with_a_miss = 0;
    const bool *missed = record->missed;
    for (int year = 0; year < record->years; year++) {
        int misses = 0;
        for (int k = 0; k < record->a_year; k++) {
            misses += *missed++;
        }
        windows_missed += misses;
        years_with_a_miss += misses > 0;
    }
    double windows = (double)record->fines.count;
    return (cb_window_figures){
        .missed = scaled(cb_wilson(windows_missed / windows, windows), record->a_year),
        .miss_chance = cb_wilson(years_with_a_miss / record->years, record->years),
        .fines = scaled(fine_a_window(record), record->a_year),
    };
}

/* The contract as it is written: a target of 100% has no allowance here, even with random times. */
static bool misses(const cb_standard *standard, double figure) {
    double allowed = standard->on_mean ? standard->measure.within : 1 - standard->target;
    return figure > allowed + 1e-9;
}

static cb_window_sums sum_of(cb_window_sums one, cb_window_sums other) {
    return (cb_window_sums){one.calls + other.calls, one.cost + other.cost};
}

/* A short window joins the next across the end of a year too. */
static cb_standard_windows judge_standard(const cb_scenario *scenario, const cb_window_tally *tally,
                                          int index, window_record *record) {
    const cb_standard *standard = &scenario->standards[index];
    cb_window_sums all = {0};
    cb_window_sums open = {0};
    double judged = 0;
    record->largest_fine = cb_fine_for(&standard->fines, -1);
    for (size_t window = 0; window < record->fines.count; window++) {
        all = sum_of(all, cb_tally_row(tally, window)[index]);
        open = sum_of(open, cb_tally_row(tally, window)[index]);
        record->missed[window] = false;
        cb_totals_put(&record->fines, window, 0, 1);
        if (open.calls >= scenario->contract.least_calls) {
            record->missed[window] = misses(standard, open.cost / open.calls);
            record->fines.part[window] = cb_fine_for(&standard->fines, 1 - open.cost / open.calls);
            judged++;
            open = (cb_window_sums){0};
        }
    }
    cb_standard_windows found = {
        .figures = summarise(record),
        .judged = judged / record->years,
        .calls = (all.calls - open.calls) / cb_max(1, judged),
        .long_run = all.cost / cb_max(1, all.calls),
    };
    found.by_chance = found.figures.missed.value > 0 && !misses(standard, found.long_run);
    return found;
}

static void add_record(window_record *any, const window_record *one) {
    any->largest_fine += one->largest_fine;
    for (size_t window = 0; window < any->fines.count; window++) {
        any->missed[window] |= one->missed[window];
        cb_totals_put(&any->fines, window, any->fines.part[window] + one->fines.part[window], 1);
    }
}

cb_status cb_judge_windows(const cb_scenario *scenario, const cb_window_tally *tally, int years,
                           cb_pool *pool, cb_windows *windows, cb_error *error) {
    window_record one = record_new(pool, years, tally->windows_a_run);
    window_record any = record_new(pool, years, tally->windows_a_run);
    windows->years = years;
    windows->standards = CB_NEW(pool, cb_standard_windows, scenario->standard_count);
    CB_TRY(cb_pool_check(pool, error));
    for (int k = 0; k < scenario->standard_count; k++) {
        windows->standards[k] = judge_standard(scenario, tally, k, &one);
        add_record(&any, &one);
    }
    windows->any = summarise(&any);
    return CB_OK;
}

/* It does not depend on the policy that won, so that all bids meet the same calls. A scenario that
 * says nothing of windows gets them only where they add little to its run. */
static int years_to_simulate(const cb_roster_check *check, double year) {
    const cb_scenario *scenario = check->scenario;
    double replications = scenario->run.replications;
    double work = scenario->calls_an_hour * year / 60 * cb_highest_policy_cost(check);
    if (scenario->contract.has_windows) {
        return (int)cb_clamp(CALLS_IF_ASKED * replications / work, LEAST_YEARS_IF_ASKED,
                             MOST_YEARS);
    }
    if (work > MOST_CALLS_UNASKED || replications * scenario->run.horizon < year) {
        return 0;
    }
    return (int)cb_clamp(CALLS_UNASKED * replications / work, 1, MOST_YEARS);
}

static cb_status simulate_years(const cb_roster_case *one, const cb_candidate *candidate,
                                cb_pool *scratch, cb_windows *windows, cb_error *error) {
    const cb_scenario *scenario = one->check->scenario;
    cb_window_tally tally = {
        .minutes = cb_window_minutes(scenario->contract.window),
        .windows_a_run = cb_windows_a_year(scenario->contract.window),
        .standards = scenario->standard_count,
    };
    cb_run_settings run = scenario->run;
    run.horizon = tally.minutes * tally.windows_a_run;
    run.replications = years_to_simulate(one->check, run.horizon);
    if (run.replications == 0) {
        return CB_OK;
    }
    tally.sums = CB_NEW_TABLE(scratch, cb_window_sums, run.replications * tally.windows_a_run,
                              tally.standards);
    CB_TRY(cb_pool_check(scratch, error));
    cb_candidate again = {
        .policy = candidate->policy,
        .reserve = candidate->reserve,
        .weights = candidate->weights,
        .tally = &tally,
    };
    cb_simulation_result *outcomes = NULL;
    CB_TRY(cb_run_candidate(one, &again, run, &outcomes, error));
    return cb_judge_windows(scenario, &tally, run.replications, one->pool, windows, error);
}

cb_status cb_simulate_windows(const cb_roster_case *one, const cb_candidate *candidate,
                              cb_windows *windows, cb_error *error) {
    const cb_scenario *scenario = one->check->scenario;
    cb_pool scratch = {0};
    *windows = (cb_windows){0};
    cb_status status = simulate_years(one, candidate, &scratch, windows, error);
    cb_pool_release(&scratch);
    CB_TRY(status);
    /* Chance is not blamed where the two runs disagree on the long run. */
    for (int k = 0; windows->years > 0 && k < scenario->standard_count; k++) {
        windows->standards[k].by_chance &=
            !misses(&scenario->standards[k], candidate->fresh[k].late.value);
    }
    return CB_OK;
}
