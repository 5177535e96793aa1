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
    bool transports = scenario->periods[0].workload.transport_probability > 0;
    CB_TRY(check_drives_to(scenario, scenario->city.bases.count, "bases", error));
    return check_drives_to(scenario, transports ? scenario->city.hospitals.count : 0, "hospitals",
                           error);
}

cb_status cb_check_fleet(int ambulances, cb_error *error) {
    if (ambulances >= 1 && ambulances <= CB_MOST_AMBULANCES) {
        return CB_OK;
    }
    return CB_REJECT(error, CB_NOWHERE, "a fleet of %d; expected from 1 to %d ambulances",
                     ambulances, CB_MOST_AMBULANCES);
}

cb_status cb_check_rate(const cb_run_settings *run, double calls_an_hour, cb_error *error) {
    if (!(calls_an_hour >= 1e-9 && calls_an_hour <= CB_HIGHEST_RATE)) {
        return CB_REJECT(error, CB_NOWHERE,
                         "a rate of %g calls an hour; expected above 0 and at most %d",
                         calls_an_hour, CB_HIGHEST_RATE);
    }
    double calls = calls_an_hour / 60 * run->horizon * run->replications;
    if (calls > 1e11) {
        return CB_REJECT(error, CB_NOWHERE,
                         "the rate, run.horizon and run.replications ask for %.2g calls; expected "
                         "at most 1e11",
                         calls);
    }
    return CB_OK;
}
