#include "validation/validation.h"

#include "base/number.h"
#include "validation/days.h"
#include "validation/diagnosis.h"
#include "validation/group_bounds.h"
#include "validation/observed.h"
#include "validation/replays.h"

/* How much is simulated. Coarser tables can only lower a bound. */
typedef struct {
    double replayed_calls;
    double most_replays;
    double queue_calls;
    double most_queue_runs;
    double least_step;
    double least_tolerance;
    bool with_zones;
} effort;

static const effort THOROUGH = {400000, 200, 4000000, INFINITY, 0, 0, true};
static const effort QUICK = {20000, 10, 200000, 50, 2, 0.005, false};

enum {
    FEWEST_REPLAYS = 4,
    FEWEST_QUEUE_RUNS = 10,
    MOST_QUICK_CALLS = 20000
};

/* Points times bases times ambulances. Beyond it the tables take more than a few seconds. */
static const double MOST_QUICK_SIZE = 2e7;

static bool has_fleet_by_override(const cb_scenario *scenario) {
    const cb_sources *sources = &scenario->sources;
    const cb_given_key *keys[] = {cb_sources_key(sources, cb_keys[CB_KEY_AMBULANCES].name),
                                  cb_sources_key(sources, cb_keys[CB_KEY_SHIFTS].name)};
    return sources->path &&
           ((keys[0] && keys[0]->origin.line == 0) || (keys[1] && keys[1]->origin.line == 0));
}

static bool has_room_for(const cb_scenario *scenario, const cb_on_duty *duty) {
    int most = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        most = cb_max_int(most, duty->most[hour]);
    }
    return most <= cb_total_capacity(&scenario->city);
}

static cb_status recall_days(cb_findings *found, cb_export *export, int first_day,
                             cb_error *error) {
    const cb_scenario *scenario = found->scenario;
    const cb_arrival_profile *arrivals = &found->history.arrivals;
    cb_on_duty duty;
    found->export = export;
    CB_TRY(cb_history_make(scenario, export, first_day, &found->pool, &found->history, error));
    CB_TRY(cb_on_duty_count(export, arrivals->first_day, arrivals->last_day, &found->pool, &duty,
                            error));
    found->fleet_from_vehicles =
        duty.known && !has_fleet_by_override(scenario) && has_room_for(scenario, &duty);
    found->of_the_days = cb_scenario_of_days(
        scenario, &found->history, found->fleet_from_vehicles ? &duty : NULL, &found->pool);
    return cb_pool_check(&found->pool, error);
}

/* The scenario's number of replications is the most that are run. */
static int runs_for(const cb_scenario *scenario, double wanted, int fewest, double most) {
    return (int)cb_min(cb_clamp(ceil(wanted), fewest, most), scenario->run.replications);
}

static cb_run_settings run_of_bounds(const cb_scenario *scenario, const effort *spent) {
    cb_run_settings run = scenario->run;
    double calls = scenario->calls_an_hour * run.horizon / 60;
    run.replications =
        runs_for(scenario, spent->queue_calls / calls, FEWEST_QUEUE_RUNS, spent->most_queue_runs);
    run.step = cb_max(run.step, spent->least_step);
    run.tolerance = cb_max(run.tolerance, spent->least_tolerance);
    run.relaxes_v = true;
    return run;
}

static void judge(cb_findings *found) {
    found->worst = 0;
    for (int k = 0; k < found->groups.count; k++) {
        cb_comparison *one = &found->comparisons[k];
        one->excess = cb_excess_over_observed(one, one->bound, found->groups.count);
        found->worst = one->excess > found->comparisons[found->worst].excess ? k : found->worst;
    }
    found->consistent = !cb_is_contradicted(&found->comparisons[found->worst]);
}

/* Responses from the road can beat a bound for bases. They explain the record if the replay, which
 * has them, matches it wherever that bound does not. */
static bool road_responses_explain(const cb_findings *found) {
    const cb_scenario *scenario = found->of_the_days;
    for (int k = 0; k < found->groups.count; k++) {
        const cb_comparison *one = &found->comparisons[k];
        if (cb_is_contradicted(one) &&
            cb_excess_over_observed(one, one->simulated, found->groups.count) > 1) {
            return false;
        }
    }
    return !found->instant &&
           !cb_method_refusal(CB_ANYWHERE, scenario, scenario->roster.staffing.peak);
}

static cb_status compare(cb_findings *found, const effort *spent, const cb_options *options,
                         cb_error *error) {
    const cb_scenario *scenario = found->of_the_days;
    cb_run_settings run = run_of_bounds(scenario, spent);
    found->groups = cb_call_groups_make(scenario, &found->history, spent->with_zones, &found->pool);
    found->replays = runs_for(scenario, spent->replayed_calls / (double)found->history.count,
                              FEWEST_REPLAYS, spent->most_replays);
    CB_TRY(cb_pool_check(&found->pool, error));
    CB_TRY(cb_observe(found, error));
    CB_TRY(cb_run_replays(found, options, error));
    CB_TRY(cb_bound_groups(found, CB_BASES, run, options, error));
    judge(found);
    found->strict = !found->consistent && road_responses_explain(found);
    if (found->strict) {
        CB_TRY(cb_bound_groups(found, CB_ANYWHERE, run, options, error));
        judge(found);
    }
    if (!found->consistent) {
        found->diagnosis = cb_diagnose(found);
    }
    return CB_OK;
}

static bool is_elsewhere(const cb_history *history) {
    return 2 * history->far_from_demand > history->count;
}

cb_status cb_validation_run(cb_findings *found, cb_export *export, const cb_options *options,
                            cb_error *error) {
    cb_origin origin = {export->input.path, 0};
    CB_TRY(recall_days(found, export, 0, error));
    if (found->history.timed < CB_FEWEST_SHOWN) {
        return CB_REJECT(error, origin,
                         "too few calls have a time of arrival on scene; expected at least %d of "
                         "one priority. Check --arrived, --from and --to",
                         CB_FEWEST_SHOWN);
    }
    if (is_elsewhere(&found->history)) {
        return CB_REJECT(error, origin,
                         "most calls are over %g km from every demand point; expected the "
                         "scenario's area. Check the columns of the place, and --unit",
                         CB_FAR_FROM_DEMAND);
    }
    return compare(found, &THOROUGH, options, error);
}

/* The first of the last days that have about MOST_QUICK_CALLS between them. */
static int first_quick_day(const cb_export *export) {
    int first = INT32_MAX;
    int last = 0;
    for (size_t k = 0; k < export->incidents.count; k++) {
        const cb_recorded_call *call = cb_recorded_call_at(&export->incidents, k);
        if (call->row_status == CB_IS_CALL) {
            first = cb_min_int(first, (int)(cb_local_time(call) / CB_SECONDS_A_DAY));
            last = cb_max_int(last, (int)(cb_local_time(call) / CB_SECONDS_A_DAY));
        }
    }
    double part = cb_min(1, MOST_QUICK_CALLS / (double)export->count[CB_IS_CALL]);
    return last + 1 - (int)ceil(part * (last - first + 1));
}

static bool is_quick(const cb_findings *found) {
    const cb_scenario *scenario = found->of_the_days;
    double drives = (double)scenario->city.demand.count * scenario->city.bases.count;
    return drives * scenario->week->periods * scenario->roster.staffing.peak <= MOST_QUICK_SIZE;
}

cb_status cb_validation_run_quickly(cb_findings *found, cb_export *export,
                                    const cb_options *options, cb_error *error) {
    const cb_city *city = &found->scenario->city;
    if (!city->demand.position || export->fields.surface != city->travel.surface) {
        return CB_OK;
    }
    CB_TRY(recall_days(found, export, first_quick_day(export), error));
    bool comparable = found->history.timed >= CB_FEWEST_SHOWN && !is_elsewhere(&found->history);
    return comparable && is_quick(found) ? compare(found, &QUICK, options, error) : CB_OK;
}
