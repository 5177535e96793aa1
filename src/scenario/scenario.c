#include "scenario/scenario.h"

static cb_status check_drives_to(const cb_scenario *scenario, int count, const char *kind,
                                 cb_error *error) {
    int copies = scenario->priority_count * scenario->week->periods;
    double drives = (double)scenario->city.demand_rows * copies * count;
    if (drives <= CB_MOST_DRIVES) {
        return CB_OK;
    }
    return CB_REJECT(error, ((cb_origin){scenario->city.demand.file, 0}),
                     "%d demand points and %d %s make %.0f drives%s; the limit is %d. Merge the "
                     "points into larger cells",
                     scenario->city.demand_rows, count, kind, drives,
                     copies > 1 ? " over all priorities and periods" : "", CB_MOST_DRIVES);
}

cb_status cb_check_drives(const cb_scenario *scenario, cb_error *error) {
    CB_TRY(check_drives_to(scenario, scenario->city.bases.count, "bases", error));
    return check_drives_to(scenario, scenario->city.hospitals.count, "hospitals", error);
}

bool cb_times_are_fixed(const cb_scenario *scenario) {
    const cb_workload *workload = &scenario->periods[0].workload;
    bool fixed = workload->variation == 0 && cb_distribution_is_constant(&workload->turnout);
    for (int k = 0; k < scenario->priority_count; k++) {
        const cb_distribution *delay = &scenario->priorities[k].delay;
        fixed &= cb_distribution_is_constant(delay) && delay->mean == scenario->dispatch_delay;
    }
    return fixed;
}

cb_status cb_check_fleet(int ambulances, cb_error *error) {
    if (ambulances >= 1 && ambulances <= CB_MOST_AMBULANCES) {
        return CB_OK;
    }
    return CB_REJECT(error, CB_NOWHERE, "a fleet of %d; expected from 1 to %d ambulances",
                     ambulances, CB_MOST_AMBULANCES);
}

static const double MOST_CALLS = 1e11;

int cb_most_replications(const cb_run_settings *run, double calls_an_hour) {
    double allowed = MOST_CALLS / (calls_an_hour / 60 * run->horizon);
    return allowed < run->most_replications ? (int)allowed : run->most_replications;
}

cb_status cb_check_rate(const cb_run_settings *run, double calls_an_hour, cb_error *error) {
    if (!(calls_an_hour >= 1e-9 && calls_an_hour <= CB_HIGHEST_RATE)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a rate of %g calls an hour; expected above 0 and at most %d",
                         calls_an_hour, CB_HIGHEST_RATE);
    }
    double calls = calls_an_hour / 60 * run->horizon * run->replications;
    if (calls > MOST_CALLS) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the rate, run.horizon and run.replications ask for %.2g calls; expected "
                         "at most 1e11",
                         calls);
    }
    return CB_OK;
}

const char *cb_dispatch_name(cb_dispatch_rule rule) {
    static const char *const names[] = {"fifo", "priority", "holding"};
    return names[rule];
}

double cb_line_share(const cb_scenario *scenario, int line) {
    double share = 0;
    for (int k = 0; k < scenario->priority_count; k++) {
        share += scenario->priorities[k].line == line ? scenario->priorities[k].share : 0;
    }
    return share;
}

bool cb_is_first_rank(const cb_scenario *scenario, int line) {
    for (int k = 0; k < scenario->priority_count; k++) {
        if (scenario->priorities[k].line == line) {
            return scenario->priorities[k].rank == 1;
        }
    }
    return false;
}

cb_status cb_check_dispatch(const cb_scenario *scenario, cb_origin origin, cb_error *error) {
    if (scenario->dispatch == CB_HOLDING && !cb_is_first_rank(scenario, 0)) {
        return CB_REJECT(error, origin,
                         "no priority has rank = 1; expected one, if calls may be held back");
    }
    bool unranked = scenario->line_count == 1 && scenario->priorities[0].rank == 0;
    if (scenario->dispatch == CB_BY_PRIORITY && unranked) {
        return CB_REJECT(error, origin,
                         "calls.dispatch is priority, but no priority has a rank; expected "
                         "[priority.NAME] sections with rank = 1, 2 and so on");
    }
    return CB_OK;
}
