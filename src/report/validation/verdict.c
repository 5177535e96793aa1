#include "report/validation/verdict.h"

#include "bound/methods.h"
#include "report/shared/wording.h"

/* As a share of calls. */
static const double NEAR_ENOUGH = 0.05;

static const struct {
    const char *input;
    const char *measured; /* the time that points to it */
} suspects[CB_SUSPECTS] = {
    [CB_SUSPECT_DELAY] = {"the dispatch delay", "the time to dispatch"},
    [CB_SUSPECT_TURNOUT] = {"the turnout", "turnout"},
    [CB_SUSPECT_DRIVES] = {"the driving times, or bases that are missing", "the drive to a call"},
    [CB_SUSPECT_SCENE] = {"the time on scene", "the time on scene"},
    [CB_SUSPECT_HOSPITAL] = {"the time for transport and handover", "that part of a call"},
    [CB_SUSPECT_FLEET] = {"too small a fleet", "the time to dispatch"},
    [CB_SUSPECT_RULE] = {"the rule of dispatch, as these calls really went first",
                         "their time to dispatch"},
    [CB_SUSPECT_SPREAD] = {"the spread of response times, as no mean is too long", "a response"},
};

static const char *cause_sentence(cb_report *report, const cb_diagnosis *diagnosis) {
    const char *recorded = isnan(diagnosis->observed)
                               ? "no stamps show it"
                               : cb_phrase(report, "%.1f min in the record", diagnosis->observed);
    return cb_phrase(report,
                     "The likeliest cause is %s (%s): %s averages %.1f min in the model, and %s.",
                     suspects[diagnosis->suspect].input, diagnosis->key,
                     suspects[diagnosis->suspect].measured, diagnosis->modelled, recorded);
}

static const char *bound_and_record(cb_report *report, const cb_standard *standard,
                                    const cb_comparison *one) {
    const char *bound = cb_standard_figure(report, standard, one->bound.value, 1, CB_DOWN);
    const char *observed = cb_standard_figure(report, standard, one->observed.value, 1, CB_NEAREST);
    if (standard->on_mean) {
        return cb_phrase(report, "a mean of %s, but the record has only %s",
                         cb_on_clock(report, bound, &standard->measure), observed);
    }
    return cb_phrase(report, "%s late after %s, but only %s were", bound,
                     cb_limit_phrase(report, &standard->measure), observed);
}

static const char *contradiction(cb_report *report, const cb_findings *found) {
    const cb_call_group *group = &found->groups.group[found->worst];
    const cb_comparison *worst = &found->comparisons[found->worst];
    const char *calls = cb_group_phrase(group, &report->pool);
    return cb_phrase(report,
                     "The model is wrong: for %s, its bound is %s, "
                     "which is beyond noise. %s Do not rule anything out with it.",
                     calls ? calls : "", bound_and_record(report, &group->standard, worst),
                     cause_sentence(report, &found->diagnosis));
}

/* A model that is far too quick contradicts nothing, and must not pass for a good one. */
static const char *mismatch(const cb_comparison *all) {
    double difference = all->simulated.value - all->observed.value;
    if (all->simulated.high < all->observed.low && -difference > NEAR_ENOUGH) {
        return " But the replay is much quicker than the service, so either the model leaves out "
               "some slowness or that policy is much better.";
    }
    if (all->simulated.low > all->observed.high && difference > NEAR_ENOUGH) {
        return " But the replay is much slower than the service, so either the model is too slow "
               "or that policy is much worse.";
    }
    return "";
}

static cb_export_field first_stamp(const cb_findings *found, const cb_measure *measure) {
    bool from_call = cb_counts_delay(measure) || found->history.timed_from_dispatch == 0;
    return from_call ? CB_CALL_TIME : CB_DISPATCHED;
}

static bool uses_clock(const cb_findings *found, cb_clock_start clock) {
    for (int k = 0; k < found->groups.count; k++) {
        if (found->groups.group[k].standard.measure.clock == clock) {
            return true;
        }
    }
    return false;
}

/* Says which stamp started the clocks that do not start at the call. */
static const char *stamp_sentences(cb_report *report, const cb_findings *found) {
    const cb_history *history = &found->history;
    bool notified = uses_clock(found, CB_FROM_NOTIFICATION);
    if (!notified && !uses_clock(found, CB_FROM_ASSIGNMENT)) {
        return "";
    }
    if (history->timed_from_dispatch == 0) {
        return " The export has no times of dispatch, so every observed figure is timed from the "
               "call, and is too high for a later clock. Check --dispatched.";
    }
    return cb_phrase(
        report, " Where the clock starts after the call, the record is timed from '%s'%s.%s",
        found->export->fields.source[CB_DISPATCHED],
        history->timed_from_dispatch < history->timed ? ", or from the call if that is missing"
                                                      : "",
        notified ? " Notification may have been as early as the call, so intervals and the test "
                   "on that clock allow for the whole time."
                 : "");
}

const char *cb_validation_verdict(cb_report *report, const cb_findings *found) {
    if (!found->consistent) {
        return cb_phrase(report, "%s%s", contradiction(report, found),
                         stamp_sentences(report, found));
    }
    const cb_comparison *all = &found->comparisons[0];
    return cb_phrase(report,
                     "The model is consistent with the record: no bound is above what was "
                     "observed, beyond noise. Of %s with an arrival time, %s took more than %s, "
                     "against %s in a replay under %s, and a bound of %s.%s%s",
                     cb_counted(report, all->calls, "call"),
                     cb_percent(report, all->observed.value, 1),
                     cb_limit_phrase(report, &found->groups.group[0].standard.measure),
                     cb_percent(report, all->simulated.value, 1), found->policy,
                     cb_percent_down(report, all->bound.value, 1), mismatch(all),
                     stamp_sentences(report, found));
}

const char *cb_kind_of_bounds(const cb_findings *found) {
    return found->strict ? CB_STRICT : CB_BASES_ONLY;
}

void cb_put_comparison(cb_report *report, json_t *object, const cb_findings *found, int group) {
    const cb_comparison *one = &found->comparisons[group];
    bool shown = cb_is_compared(one);
    const cb_standard *standard = &found->groups.group[group].standard;
    cb_put(report, object, standard->on_mean ? "mean" : "within",
           json_real(standard->measure.within));
    cb_put(report, object, "clock", json_string(cb_clock_name(standard->measure.clock)));
    cb_put(report, object, "stamp",
           json_string(cb_field_names[first_stamp(found, &standard->measure)]));
    cb_put(report, object, "calls", shown ? json_integer((json_int_t)one->calls) : json_null());
    cb_put(report, object, "observed",
           shown ? cb_standard_estimate_json(standard, one->observed, NULL) : json_null());
    cb_put(report, object, "simulated",
           shown ? cb_standard_estimate_json(standard, one->simulated, NULL) : json_null());
    cb_put(report, object, "bound",
           cb_standard_estimate_json(standard, one->bound, cb_kind_of_bounds(found)));
}

void cb_put_validation_summary(cb_report *report, json_t *object, const cb_findings *found) {
    cb_put(report, object, "consistent", json_boolean(found->consistent));
    cb_put(report, object, "suspect",
           found->consistent ? json_null() : json_string(found->diagnosis.key));
    cb_put_comparison(report, object, found, 0);
    json_t *busy = cb_put(report, object, "busy", json_object());
    cb_put(report, busy, "observed", cb_known_json(cb_busy_observed(found, CB_ALL_HOURS)));
    cb_put(report, busy, "simulated", cb_known_json(cb_busy_simulated(found, CB_ALL_HOURS)));
}

void cb_warn_of_road_responses(cb_report *report, const cb_findings *found) {
    if (found->strict) {
        cb_warn(report,
                "This service beats the bound for responses from bases, and so does the replay, "
                "which responds from the road too. The check therefore uses the strict bound. Use "
                "--strict with gap and bid.");
    }
}
