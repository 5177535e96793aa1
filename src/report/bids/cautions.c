#include "report/bids/cautions.h"

static const char *joined(cb_report *report, const char *text, bool applies, const char *more) {
    return applies ? cb_phrase(report, "%s%s%s", text, *text ? " " : "", more) : text;
}

static void add_caution(cb_report *report, const char *text) {
    if (*text) {
        cb_add_labelled(report, CB_CAUTION, "Caution:", text);
    }
}

static const char *validation_caution(const cb_past_validation *past) {
    if (!past->was_run) {
        return "The model has not been checked against recorded calls.";
    }
    return past->model_changed && !past->failed
               ? "The inputs have changed since the model was checked against recorded calls."
               : "";
}

void cb_add_common_cautions(cb_report *report, const cb_roster_check *check) {
    const cb_scenario *scenario = check->stated->scenario;
    const cb_provenance *provenance = &scenario->sources.provenance;
    const char *text = validation_caution(&provenance->validation);
    text = joined(report, text, scenario->standards[0].assumed,
                  cb_phrase(report, "No standard was given, so %s is assumed.",
                            cb_standard_phrase(report, scenario->standards)));
    text = joined(report, text, provenance->assumed_count > 0,
                  "Some inputs were assumed for want of data.");
    text = joined(report, text, scenario->warnings.count > 0,
                  cb_phrase(report, "The inputs gave %s, which the report lists with them.",
                            cb_counted(report, scenario->warnings.count, "warning")));
    text = joined(report, text, scenario->priority_count > 1 && scenario->line_count == 1,
                  "The priorities have no ranks, so taking urgent calls first was not tested.");
    text = joined(report, text, check->instant,
                  "Simulated ambulances move between posts in no time, which flatters them.");
    add_caution(report, text);
}

static bool depends_on_rule(const cb_bid *bid) {
    bool depends = false;
    for (cb_dispatch_rule rule = 0; rule < CB_DISPATCH_RULES; rule++) {
        depends |= rule != bid->check->scenario->dispatch && cb_check_has_rule(bid->check, rule) &&
                   !bid->ruled_out_under[rule];
    }
    return depends && cb_bid_verdict(bid) == CB_RULED_OUT;
}

void cb_add_bid_cautions(cb_report *report, const cb_bid *bid) {
    const cb_scenario *scenario = bid->check->scenario;
    size_t warnings = bid->roster.account->warnings.count;
    const char *text =
        joined(report, "", cb_surely_overloaded(scenario, scenario->calls_an_hour, &bid->roster),
               "It has more work than its crews can do, so the queue of calls keeps growing.");
    text = joined(report, text, depends_on_rule(bid),
                  "It is not ruled out if calls may be taken in another order.");
    text = joined(
        report, text, cb_was_beaten(&bid->ruling.first),
        "On some standard, simulated crews did better from the road than any could from posts.");
    text = joined(report, text, bid->roster.from_grid && bid->outcome != CB_NEEDS_SHIFTS,
                  "It gives numbers on duty and no shifts, so its shifts were guessed.");
    text = joined(report, text, warnings > 0,
                  cb_phrase(report, "Reading its roster gave %s, which the annex lists.",
                            cb_counted(report, warnings, "warning")));
    add_caution(report, text);
}
