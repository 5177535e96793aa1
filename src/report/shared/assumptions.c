/* What a bound takes for granted, in plain words. */
#include "report/shared/wording.h"

static void state_clock_from_call(cb_report *report, const cb_scenario *scenario) {
    const char *limit = scenario->standard_count > 1
                            ? "its standard's limit"
                            : cb_duration(report, cb_main_measure(scenario)->within);
    bool late = cb_all_count_late(scenario);
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "The clock starts when the call comes in. %s includes %s to dispatch and %s to "
                  "turn out%s.",
                  late ? cb_phrase(report, "A call is late after %s, which", limit) : "A response",
                  cb_duration(report, scenario->dispatch_delay),
                  cb_duration(report, scenario->city.travel.turnout),
                  cb_times_are_fixed(scenario) ? "" : ", on average"));
}

static bool uses_clock(const cb_scenario *scenario, cb_clock_start clock) {
    for (int k = 0; k < scenario->standard_count; k++) {
        if (scenario->standards[k].measure.clock == clock) {
            return true;
        }
    }
    return false;
}

static void state_later_clocks(cb_report *report, const cb_scenario *scenario) {
    cb_add_text(report, CB_ITEM,
                cb_phrase(report,
                          "The clock starts when the call comes in, unless a standard says "
                          "otherwise. It takes %s to dispatch and %s to turn out%s.",
                          cb_duration(report, scenario->dispatch_delay),
                          cb_duration(report, scenario->city.travel.turnout),
                          cb_times_are_fixed(scenario) ? "" : ", on average"));
    if (uses_clock(scenario, CB_FROM_NOTIFICATION)) {
        cb_add_text(report, CB_ITEM,
                    "A time from notification leaves out the time to dispatch. It includes any "
                    "wait for a free ambulance.");
    }
    if (uses_clock(scenario, CB_FROM_ASSIGNMENT)) {
        cb_add_text(report, CB_ITEM,
                    "A time from assignment is only the turnout and the drive. A call that waits "
                    "an hour for a free ambulance can still be on time, so such a standard does "
                    "not show that a fleet keeps up with its calls.");
    }
}

static void state_clock(cb_report *report, const cb_scenario *scenario) {
    if (uses_clock(scenario, CB_FROM_NOTIFICATION) || uses_clock(scenario, CB_FROM_ASSIGNMENT)) {
        state_later_clocks(report, scenario);
    } else {
        state_clock_from_call(report, scenario);
    }
    if (!cb_has_allowances(scenario)) {
        cb_add_text(report, CB_ITEM, cb_phrase(report, "%s.", cb_scoring_phrase(report, scenario)));
    }
    if (scenario->standard_count == 1 && scenario->standards[0].scores) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report,
                              "Only the calls of the standard '%s' are scored. The rest still keep "
                              "ambulances busy.",
                              scenario->standards[0].name));
    }
}

static void state_dispatch(cb_report *report, const cb_scenario *scenario) {
    if (scenario->dispatch == CB_FIFO) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report,
                              "A call gets an ambulance at once if one is free. If not, calls wait "
                              "their turn%s: first come, first served.",
                              scenario->priority_count > 1 ? ", whatever their priority" : ""));
        return;
    }
    cb_add_text(
        report, CB_ITEM,
        scenario->dispatch == CB_BY_PRIORITY
            ? "Dispatch is by priority. A call gets an ambulance at once if one is free, so "
              "none is held back."
            : "Dispatch is by priority, with holding. A call of rank 1 gets an ambulance at "
              "once if one is free. Lower ranks may be held back.");
    cb_add_text(
        report, CB_ITEM,
        "No call starts while one of a higher rank waits, and calls of one rank go in order "
        "of arrival. Which call goes next, and when, does not depend on where the waiting "
        "calls are. An ambulance on its way to a call is not diverted to another.");
}

static void state_times(cb_report *report, const cb_scenario *scenario) {
    double variation = scenario->periods[0].workload.variation;
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(
            report, "%s are fixed%s.%s", variation > 0 ? "Mean driving times" : "Driving times",
            scenario->week->periods > 1
                ? " within each period, and a call keeps those of the period in which it came"
                : "",
            variation > 0
                ? cb_phrase(report,
                            " A drive to the scene is lognormal, with an sd of %.4g%% of its mean.",
                            100 * variation)
                : ""));
    if (!cb_times_are_fixed(scenario)) {
        cb_add_text(report, CB_ITEM,
                    "A call's delay, its turnout and the variation of its drive are independent of "
                    "each other and of how busy the service is. Nobody knows them when choosing "
                    "an ambulance, and a long delay does not change the order of calls.");
    }
}

static void state_cancelling(cb_report *report, const cb_scenario *scenario) {
    const cb_workload *workload = &scenario->periods[0].workload;
    if (workload->cancelled > 0) {
        cb_add_text(
            report, CB_ITEM,
            cb_phrase(report,
                      "%.4g%% of dispatches are cancelled on the way. They are not scored, and "
                      "keep an ambulance for %s on average. Cancelling is taken to be "
                      "independent of slowness. If slow responses are cancelled more "
                      "often, a service can record fewer late calls than this model gives.",
                      100 * workload->cancelled,
                      cb_duration(report, workload->cancelled_after.mean)));
    }
}

void cb_state_shift_assumptions(cb_report *report) {
    cb_add_text(
        report, CB_ITEM,
        "A crew whose shift ends during a call finishes it in overtime and takes no other. The "
        "next shift starts on time.");
    cb_add_text(
        report, CB_ITEM,
        "Crews who start together take waiting calls one at a time, in an order that does not "
        "depend on those calls.");
}

void cb_state_call_assumptions(cb_report *report, const cb_scenario *scenario, bool from_bases) {
    cb_add_text(report, CB_HEADING, "Assumptions");
    if (from_bases) {
        cb_add_text(
            report, CB_ITEM,
            "Ambulances respond from bases. Where they also respond from the road, this is a "
            "practical bound, not a strict one, and a service may do better.");
    }
    state_clock(report, scenario);
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report, "Calls come at random, at %s, and nobody knows where the next will be.",
                  scenario->week->has_profile ? "a rate that follows the week" : "a steady rate"));
    state_dispatch(report, scenario);
    state_times(report, scenario);
    state_cancelling(report, scenario);
}

const char *cb_margin_sentence(cb_report *report, double margin) {
    return cb_phrase(report, "Drives may really be up to %g%% shorter than stated (travel.margin).",
                     100 * margin);
}

static void state_margin(cb_report *report, double margin) {
    cb_put(report, report->data, "margin", json_real(margin));
    if (margin > 0) {
        cb_add_text(report, CB_ITEM,
                    cb_phrase(report,
                              "%s A bound for the stated drives does not hold for shorter ones, so "
                              "it cannot rule a plan out. "
                              "'bid' and 'fleet' allow for the margin.",
                              cb_margin_sentence(report, margin)));
    }
}

void cb_state_assumptions(cb_report *report, const cb_scenario *scenario, bool from_bases) {
    cb_state_call_assumptions(report, scenario, from_bases);
    state_margin(report, scenario->margin);
    if (scenario->roster.staffing.change_count > 0) {
        cb_state_shift_assumptions(report);
    } else {
        cb_add_text(
            report, CB_ITEM,
            "In a fixed fleet, crews never change. Changes of crew add overtime, with which "
            "a service can do better than the bound for a fixed fleet.");
    }
}
