#include "report/bids/added_hours.h"

#include <math.h>

#include "report/shared/roster.h"

static const char *const RESULT_NAMES[] = {
    [CB_HOURS_FOUND] = "found",
    [CB_HOURS_DO_NOT_HELP] = "hours do not help",
    [CB_HOURS_CANNOT_CONFIRM] = "cannot confirm",
    [CB_HOURS_NOT_FOUND] = "not found",
};

static double added_unit_hours(const cb_bid *bid) {
    return round(bid->added.shifts.mean_on_duty * CB_HOURS_A_WEEK);
}

static void put_found(cb_report *report, json_t *entry, const cb_bid *bid) {
    const cb_candidate *policy = &bid->added.policy;
    const cb_scenario *scenario = bid->check->scenario;
    cb_put(report, entry, "unit_hours_per_week", json_real(added_unit_hours(bid)));
    cb_put_shifts(report, entry, &bid->added.shifts, &scenario->city.bases);
    cb_put(report, entry, "policy", json_string(policy->policy.type->name));
    json_t *limits = cb_put(report, entry, "limits", json_array());
    for (int k = 0; k < scenario->standard_count; k++) {
        cb_push(report, limits, json_real(cb_candidate_limit(bid->check, policy, k)));
    }
}

void cb_put_added_hours(cb_report *report, json_t *entry, const cb_bid *bid) {
    const cb_added_hours *added = &bid->added;
    if (added->result == CB_HOURS_NOT_SOUGHT) {
        cb_put(report, entry, "hours_to_add", json_null());
        return;
    }
    json_t *own = cb_put(report, entry, "hours_to_add",
                         json_pack("{ss}", "result", RESULT_NAMES[added->result]));
    if (added->result == CB_HOURS_FOUND) {
        put_found(report, own, bid);
        return;
    }
    const cb_standard *standard = &bid->check->scenario->standards[added->standard];
    cb_put(report, own, "standard", json_string(standard->name));
    cb_put(report, own, "most_on_duty", json_integer(added->ample));
}

static const char *found_sentences(cb_report *report, const cb_bid *bid) {
    double hours = added_unit_hours(bid);
    return cb_phrase(
        report,
        "With %s a week more (%s on top of the bid), a simulated dispatcher met every "
        "standard%s%s. "
        "The added shifts were: %s. That is the smallest addition that the search found, and a "
        "smaller one may exist.",
        cb_counted(report, (unsigned)hours, "unit hour"),
        cb_percent(report, hours / cb_unit_hours(bid), 1),
        bid->check->instant ? ", with instant moves" : "",
        bid->roster.from_grid ? ", on a guess at the bid's own shifts" : "",
        cb_shifts_phrase(report, &bid->added.shifts));
}

static const char *failure_sentences(cb_report *report, const cb_bid *bid) {
    const cb_added_hours *added = &bid->added;
    const cb_standard *missed = &bid->check->scenario->standards[added->standard];
    const char *standard =
        cb_phrase(report, "%s (%s)", missed->name, cb_standard_phrase(report, missed));
    const char *fleet = cb_counted(report, (unsigned)added->ample, "ambulance");
    if (added->result == CB_HOURS_DO_NOT_HELP) {
        return cb_phrase(report,
                         "The search found no added hours that would meet the contract. Even with "
                         "%s round the clock, its simulated dispatcher missed the standard %s. "
                         "Other posts may help more than other hours.",
                         fleet, standard);
    }
    if (added->result == CB_HOURS_CANNOT_CONFIRM) {
        return cb_phrase(report,
                         "The search found no added hours that could be shown to meet the "
                         "contract. Even with %s round the clock, the standard %s was not met by "
                         "more than chance could explain.",
                         fleet, standard);
    }
    return cb_phrase(
        report,
        "The search stopped before it found added hours that meet the contract, though "
        "some may exist. Its last roster was not shown to meet the standard %s.",
        standard);
}

const char *cb_added_hours_sentences(cb_report *report, const cb_bid *bid) {
    if (bid->added.result == CB_HOURS_NOT_SOUGHT) {
        return NULL;
    }
    return bid->added.result == CB_HOURS_FOUND ? found_sentences(report, bid)
                                               : failure_sentences(report, bid);
}
