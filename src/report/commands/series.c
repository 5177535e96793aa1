#include "report/commands/series.h"

cb_series_list cb_list_series(const cb_study_result *result) {
    cb_series_list list = {0};
    for (cb_method_id variant = 0; variant < CB_METHOD_COUNT; variant++) {
        if (cb_study_result_has(result, variant)) {
            const cb_method *spec = cb_methods[variant];
            list.series[list.count++] = (cb_series){spec->name, spec->kind, -1, variant};
        }
    }
    for (int policy = 0; policy < result->policy_count; policy++) {
        const char *label = result->cases[0].policies[policy].policy.label;
        list.series[list.count++] = (cb_series){label, "policy", policy, CB_BASES};
    }
    return list;
}

cb_estimate cb_series_at(const cb_series *series, const cb_case *one) {
    return series->policy < 0 ? one->variant[series->variant]
                              : one->policies[series->policy].outcome.late;
}

const char *cb_series_label(cb_report *report, const cb_series *series) {
    return series->policy >= 0
               ? cb_phrase(report, "Policy %s", series->name)
               : cb_phrase(report, "%s (%s)", cb_methods[series->variant]->label, series->kind);
}
