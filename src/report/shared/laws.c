#include "report/shared/laws.h"

const char *cb_law_phrase(cb_report *report, const cb_distribution *law) {
    const char *mean = cb_duration(report, law->mean);
    return cb_distribution_is_constant(law)
               ? mean
               : cb_phrase(report, "%s on average, %s", mean, law->type->name);
}

const char *cb_delay_phrase(cb_report *report, const cb_scenario *scenario) {
    for (int k = 0; k < scenario->priority_count && scenario->priority_count > 1; k++) {
        if (scenario->priorities[k].has_own_delay) {
            return cb_phrase(report, "%s on average, by priority",
                             cb_duration(report, scenario->dispatch_delay));
        }
    }
    return cb_law_phrase(report, &scenario->priorities[0].delay);
}

const char *cb_variation_phrase(cb_report *report, const cb_scenario *scenario) {
    double variation = scenario->periods[0].workload.variation;
    return variation > 0 ? cb_phrase(report, "the sd of a drive to the scene is %.4g%% of its mean",
                                     100 * variation)
                         : NULL;
}

const char *cb_cancelling_phrase(cb_report *report, const cb_scenario *scenario) {
    const cb_workload *workload = &scenario->periods[0].workload;
    return workload->cancelled > 0
               ? cb_phrase(report, "%.4g%% of dispatches, after %s", 100 * workload->cancelled,
                           cb_law_phrase(report, &workload->cancelled_after))
               : NULL;
}

const char *cb_transport_phrase(cb_report *report, const cb_scenario *scenario) {
    const cb_workload *workload = &scenario->periods[0].workload;
    const char *differs = scenario->city.transport_probability ? ", by place"
                          : workload->transport                ? ", by priority"
                                                               : "";
    return cb_phrase(report, "%.4g%% of calls%s%s", 100 * cb_transported_share(workload),
                     workload->cancelled > 0 ? " that are not cancelled" : "", differs);
}

static const char *joined(cb_report *report, const char *first, const char *second) {
    return cb_phrase(report, "%s%s%s", first, *first ? "; " : "", second);
}

const char *cb_own_laws_phrase(cb_report *report, const cb_priority *priority) {
    const char *text = "";
    if (priority->has_own_delay) {
        text = cb_phrase(report, "a delay of %s", cb_law_phrase(report, &priority->delay));
    }
    if (priority->scene) {
        text = joined(report, text, cb_phrase(report, "%.1f min on scene", priority->scene->mean));
    }
    if (priority->transport_probability) {
        text =
            joined(report, text,
                   cb_phrase(report, "%.4g%% transported", 100 * *priority->transport_probability));
    }
    return text;
}
