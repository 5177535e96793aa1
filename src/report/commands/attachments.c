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

void cb_attach_policy(cb_report *report, const cb_scenario *scenario, const cb_policy *policy) {
    cb_text text = {0};
    cb_policy_write(&text, policy, scenario, false);
    report->pool.failed |= text.failed;
    report->policy = text.length > 0 ? cb_pool_copy(&report->pool, text.bytes) : NULL;
    cb_text_release(&text);
}
