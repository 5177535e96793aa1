#include "report/shared/past_validation.h"

#include "report/shared/wording.h"

static bool is_stale(const cb_past_validation *past, bool uses_fleet) {
    return uses_fleet ? past->any_changed : past->model_changed;
}

static const char *figures_sentence(cb_report *report, const cb_past_validation *past) {
    if (past->observed < 0 || past->simulated < 0 || past->bound < 0) {
        return "";
    }
    return cb_phrase(report, " For %s, %s were late, against %s in the replay and a bound of %s.",
                     past->calls ? past->calls : "all calls", cb_percent(report, past->observed, 1),
                     cb_percent(report, past->simulated, 1),
                     cb_percent_down(report, past->bound, 1));
}

static const char *summary(cb_report *report, const cb_past_validation *past, bool uses_fleet) {
    const char *outcome =
        past->failed ? "This scenario failed its check against the recorded calls, so its bounds "
                       "may be too high and should rule nothing out."
                     : "This scenario passed its check against the recorded calls.";
    const char *suspect =
        past->suspect ? cb_phrase(report, " The likeliest cause is %s.", past->suspect) : "";
    const char *stale = is_stale(past, uses_fleet)
                            ? " The inputs have changed since, so the check is stale; repeat it "
                              "with 'coverbound validate'."
                            : "";
    return cb_phrase(report, "%s%s%s%s", outcome, figures_sentence(report, past), suspect, stale);
}

static json_t *figure_json(double figure) {
    return figure < 0 ? json_null() : json_real(figure);
}

void cb_state_past_validation(cb_report *report, json_t *provenance, const cb_scenario *scenario,
                              bool uses_fleet) {
    const cb_past_validation *past = &scenario->sources.provenance.validation;
    if (!past->was_run) {
        return;
    }
    json_t *entry = cb_put(report, provenance, "validation",
                           json_pack("{sb sb ss? ss?}", "consistent", !past->failed, "stale",
                                     is_stale(past, uses_fleet), "calls", past->calls, "suspect",
                                     past->suspect));
    cb_put(report, entry, "observed", figure_json(past->observed));
    cb_put(report, entry, "simulated", figure_json(past->simulated));
    cb_put(report, entry, "bound", figure_json(past->bound));
    cb_put(report, entry, "busy_observed", figure_json(past->busy_observed));
    cb_put(report, entry, "busy_simulated", figure_json(past->busy_simulated));
    cb_add_text(report, CB_PARAGRAPH, summary(report, past, uses_fleet));
    if (past->failed) {
        cb_warn(report, summary(report, past, uses_fleet));
    }
}

void cb_lead_with_failed_validation(cb_report *report, const cb_scenario *scenario,
                                    bool uses_fleet) {
    const cb_past_validation *past = &scenario->sources.provenance.validation;
    if (past->failed) {
        cb_add_labelled(report, CB_CAUTION, "Caution:",
                        cb_phrase(report,
                                  "this scenario failed its check against the recorded calls%s"
                                  ", so what follows may be wrong.",
                                  is_stale(past, uses_fleet) ? " before it was last changed" : ""));
    }
}
