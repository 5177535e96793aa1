#include "report/commands/attachments.h"

#include "io/policy/policy_file.h"
#include "report/shared/wording.h"

/* People count from 1. */
static const char *ordinal(cb_report *report, long index) {
    return index < 0 ? "" : cb_phrase(report, "%ld", index + 1);
}

void cb_attach_trace(cb_report *report, const cb_scenario *scenario, const cb_trace *trace) {
    static const char *const names[] = {
        [CB_EVENT_CALL] = "call",
        [CB_EVENT_DISPATCH] = "dispatch",
        [CB_EVENT_ON_SCENE] = "on_scene",
        [CB_EVENT_TRANSPORT] = "transport",
        [CB_EVENT_AT_HOSPITAL] = "at_hospital",
        [CB_EVENT_FREE] = "free",
        [CB_EVENT_MOVE] = "move",
        [CB_EVENT_AT_BASE] = "at_base",
        [CB_EVENT_ON_DUTY] = "on_duty",
        [CB_EVENT_OFF_DUTY] = "off_duty",
        [CB_EVENT_CANCELLED] = "cancelled",
    };
    report->trace.columns = 7;
    CB_CELLS(report, &report->trace, "time", "event", "call", "ambulance", "place", "response",
             "late");
    for (size_t k = 0; k < trace->count; k++) {
        const cb_event *event = &trace->events[k];
        bool arrived = event->kind == CB_EVENT_ON_SCENE;

        const char *late =
            cb_exceeds(event->response, cb_main_measure(scenario)->within) ? "1" : "0";
        bool scored = arrived && cb_standard_scores(scenario->standards, event->place);
        CB_CELLS(report, &report->trace, cb_exact(report, event->time), names[event->kind],
                 ordinal(report, event->call), ordinal(report, event->ambulance),
                 event->places ? event->places->id[event->place] : "",
                 arrived ? cb_exact(report, event->response) : "", scored ? late : "");
    }
}

const char *cb_attached_text(cb_report *report, cb_text *text) {
    report->pool.failed |= text->failed;
    const char *copy = text->length > 0 ? cb_pool_copy(&report->pool, text->bytes) : NULL;
    cb_text_release(text);
    return copy;
}

void cb_attach_policy(cb_report *report, const cb_scenario *scenario, const cb_policy *policy) {
    cb_text text = {0};
    cb_policy_write(&text, policy, scenario, false);
    report->policy = cb_attached_text(report, &text);
}

void cb_attach_totals(cb_report *report, cb_attached_totals totals) {
    cb_attached_totals **last = &report->totals;
    while (*last) {
        last = &(*last)->next;
    }
    totals.standard = cb_phrase(report, "%s", totals.standard);
    totals.name = cb_phrase(report, "%s", totals.name);
    totals.totals = cb_totals_clone(&report->pool, &totals.totals);
    *last = CB_NEW(&report->pool, cb_attached_totals, 1);
    if (*last) {
        **last = totals;
    }
}

void cb_attach_study_totals(cb_report *report, const cb_study_result *result) {
    const cb_scenario *scenario = result->study->scenario;
    const char *variant = cb_methods[result->request.reference_bound]->name;
    for (int standard = 0; standard < scenario->standard_count; standard++) {
        const cb_case *one = &result->cases[(size_t)standard * result->case_count];
        const char *name = scenario->standards[standard].name;
        if (one->runs.count > 0) {
            cb_attach_totals(report, (cb_attached_totals){name, "bound", variant, one->choices,
                                                          one->runs, NULL});
        }
        for (int k = 0; k < result->policy_count; k++) {
            const cb_policy_result *found = &one->policies[k];
            cb_attach_totals(report, (cb_attached_totals){name, "policy", found->policy.label, 1,
                                                          found->runs, NULL});
        }
    }
}
