/* What the single-ambulance models take for granted, in plain words. */
#include "report/shared/wording.h"

static void state_calls(cb_report *report, const cb_view *view) {
    cb_add_text(
        report, CB_ITEM,
        "There is one ambulance, whatever the scenario's fleet. These figures are no bound for "
        "a fleet.");
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "Calls come at random, at a steady %s%s. Those that find the ambulance busy "
                  "are lost: they do not wait, and count as not reached.",
                  cb_rate_phrase(report, view->scenario->calls_an_hour),
                  view->scenario->week->has_profile ? ", which is the mean of the week's profile"
                                                    : ""));
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(report,
                  "A call is late after %s, which includes %s to dispatch and %s to turn out, "
                  "even if the ambulance is moving.",
                  cb_limit_phrase(report, &view->standard->measure),
                  cb_duration(report, view->standard->measure.delay),
                  cb_duration(report, view->scenario->city.travel.turnout)));
    if (view->standard->measure.random) {
        cb_add_text(report, CB_ITEM,
                    "Those times are means. A call earns its chance of being in time, over its "
                    "delay, its turnout and the drive to the scene.");
    }
    if (view->scenario->standard_count > 1 || view->standard->scores) {
        cb_add_text(
            report, CB_ITEM,
            cb_phrase(report,
                      "Only the standard '%s' is scored, and shares in time are of its calls. "
                      "Any others still keep the ambulance busy.",
                      view->standard->name));
    }
    if (view->scenario->priority_count > 1) {
        cb_add_text(
            report, CB_ITEM,
            "Each priority is driven to at its own speed, and none is refused or put first.");
    }
    if (view->scenario->week->periods > 1) {
        cb_add_text(
            report, CB_ITEM,
            cb_phrase(report,
                      "The period '%s', which has the most calls, lasts for ever. The others "
                      "play no part.",
                      view->period->name));
    }
}

void cb_state_moveup_assumptions(cb_report *report, const cb_view *view) {
    cb_add_text(report, CB_HEADING, "Assumptions");
    state_calls(report, view);
    cb_add_text(
        report, CB_ITEM,
        "The infinite-horizon model takes the times on scene and at hospital to be exponential, "
        "with the scenario's means. Only those means affect the result.");
    cb_add_text(
        report, CB_ITEM,
        "The ambulance is free once it is back on the road, by the scene or the hospital. It "
        "moves without sirens, and may wait at any connected node. A base stands for the node "
        "where it joins the roads.");
    cb_add_text(
        report, CB_ITEM,
        "Moves take fixed times. A call that comes part of the way along an arc is answered "
        "from the node where that arc began.");
}
