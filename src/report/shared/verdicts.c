#include "report/shared/verdicts.h"

#include "report/shared/inputs.h"

const char *cb_verdict_name(cb_verdict verdict) {
    static const char *const names[] = {"not ruled out", "too close to call", "ruled out"};
    return names[verdict];
}

const char *cb_roster_check_kind(const cb_roster_check *check) {
    return cb_methods[check->study->strict ? CB_ANYWHERE : CB_BASES]->kind;
}

const char *cb_standard_phrase(cb_report *report, const cb_standard *standard) {
    return cb_phrase(report, "%g%% within %s", 100 * standard->target,
                     cb_duration(report, standard->measure.within));
}

const char *cb_relief_phrase(cb_report *report, const cb_study *study) {
    return study->relief == CB_ENDLESS
               ? "never relieved"
               : cb_phrase(report, "relieved every %g hours", study->relief / 60.0);
}

void cb_state_terms(cb_report *report, const cb_roster_check *check) {
    const cb_scenario *scenario = check->scenario;
    cb_put(report, report->data, "replications", json_integer(scenario->run.replications));
    cb_put(report, report->data, "moves", json_string(check->instant ? "instant" : "road"));
    cb_put(report, report->data, "relief",
           check->study->relief == CB_ENDLESS ? json_null() : json_real(check->study->relief));
    cb_warn_all(report,
                &cb_queue_tables_of(&check->precomputed.tables, CB_BASES)->tables->warnings);
    cb_state_inputs(report, scenario, false);
    cb_state_assumptions(report, scenario, !check->study->strict);
    if (scenario->roster.staffing.change_count == 0) {
        cb_state_shift_assumptions(report);
    }
    if (check->study->holding) {
        cb_add_text(
            report, CB_ITEM,
            "The exception: lower priorities may be held back. The bound is for the priority of "
            "rank 1 as if there were no other calls, and only its own standards are judged.");
    }
    if (scenario->run.horizon != check->study->scenario->run.horizon) {
        cb_warn(report,
                "run.horizon is rounded up to whole weeks, so that every hour counts alike.");
    }
    if (scenario->standards[0].assumed) {
        const char *note =
            cb_phrase(report, "The scenario names no standard, so it is taken to be %s%s.",
                      cb_standard_phrase(report, scenario->standards),
                      check->study->holding ? ", for the priority of rank 1" : "");
        cb_add_text(report, CB_ITEM, note);
        cb_warn(report, note);
    }
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(
            report,
            "A verdict rests on %s of %s, and on limits that hold for %s with 95%% confidence.",
            cb_counted(report, (unsigned)scenario->run.replications, "run"),
            cb_duration(report, scenario->run.horizon),
            check->standard_count > 1 ? "all the standards at once" : "the standard"));
    cb_add_text(
        report, CB_ITEM,
        cb_phrase(
            report,
            "The practical policy is dmexclp, %s. It and the growth figures use up to %d runs.",
            check->instant ? "with instant moves, as the travel model allows no others"
                           : "on the road",
            CB_ROUGH_REPLICATIONS));
}
