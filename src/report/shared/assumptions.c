/* What a bound takes for granted, in plain words. */
#include "report/shared/wording.h"

static void state_clock(cb_report *report, const cb_scenario *scenario) {
    const char *limit = scenario->standard_count > 1
                            ? "its standard's limit"
                            : cb_duration(report, cb_main_measure(scenario)->within);
    bool late = cb_counts_late_calls(cb_main_measure(scenario));
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "The clock starts when the call comes in. %s includes %s to dispatch and %s to "
                  "turn out.",
                  late ? cb_phrase(report, "A call is late after %s, which", limit) : "A response",
                  cb_duration(report, scenario->dispatch_delay),
                  cb_duration(report, scenario->city.travel.turnout)));
    if (!late) {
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

void cb_state_assumptions(cb_report *report, const cb_scenario *scenario, bool from_bases) {
    cb_add_text(report, CB_HEADING, "Assumptions");
    if (from_bases) {
        cb_add_text(
            report, CB_ITEM,
            "Ambulances respond from bases. Where they also respond from the road, this is a "
            "practical bound, not a strict one.");
    }
    state_clock(report, scenario);
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report, "Calls come at random, at %s, and nobody knows where the next will be.",
                  scenario->week->has_profile ? "a rate that follows the week" : "a steady rate"));
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(
            report,
            "A call gets an ambulance at once if one is free. If not, calls wait their turn%s.",
            scenario->priority_count > 1 ? ", whatever their priority" : ""));
    cb_add_text(report, CB_ITEM,
                scenario->week->periods > 1
                    ? "Driving times are fixed within each period, and a call "
                      "keeps those of the period in which it came."
                    : "Driving times are fixed.");
    if (scenario->roster.staffing.change_count > 0) {
        cb_state_shift_assumptions(report);
    }
}
