#include "bound/methods.h"

const cb_method *const cb_methods[CB_METHOD_COUNT] = {
    [CB_BASES] = &cb_bases_method,
    [CB_PUBLISHED] = &cb_published_method,
    [CB_ANYWHERE] = &cb_anywhere_method,
    [CB_AWAY] = &cb_away_method,
    [CB_STYLIZED] = &cb_stylized_method,
    [CB_BASE_COUNT] = &cb_base_count_method,
    [CB_DECOMPOSITION] = &cb_decomposition_method,
    [CB_UNREACHABLE] = &cb_unreachable_method,
};

const char *cb_method_refusal(cb_method_id method, const cb_scenario *scenario, int fleet) {
    const cb_method *chosen = cb_methods[method];
    if (!chosen->takes_penalties && !cb_all_count_late(scenario)) {
        return "it is defined for the share of late calls, and not for other penalties or a "
               "standard on the mean";
    }
    if (chosen->needs_alike_calls && !cb_calls_are_alike(scenario)) {
        return "it is defined for one law of response times, and so not for periods, "
               "priorities, zones or several standards";
    }
    return chosen->refusal ? chosen->refusal(scenario, fleet) : NULL;
}

cb_status cb_methods_build(cb_method_tables *tables, unsigned methods, cb_error *error) {
    for (int method = CB_METHOD_COUNT - 1; method >= 0; method--) {
        methods |= methods & CB_ONLY(method) ? cb_methods[method]->needs_tables : 0;
    }
    cb_status status = CB_OK;
    for (int method = 0; method < CB_METHOD_COUNT && status == CB_OK; method++) {
        if (methods & CB_ONLY(method) && cb_methods[method]->build && !tables->own[method]) {
            status = cb_methods[method]->build(tables, error);
        }
    }
    cb_site_cache_release(&tables->site_cache);
    return status;
}

cb_status cb_methods_evaluate(cb_method_case one, unsigned methods, cb_method_id kept,
                              cb_estimate figures[CB_METHOD_COUNT], cb_error *error) {
    const cb_totals *keep = one.keep;
    for (cb_method_id method = 0; method < CB_METHOD_COUNT; method++) {
        methods |= methods & CB_ONLY(method) ? cb_methods[method]->comes_with : 0;
    }
    for (cb_method_id method = 0; method < CB_METHOD_COUNT; method++) {
        one.keep = method == kept ? keep : NULL;
        if (methods & CB_ONLY(method) && cb_methods[method]->evaluate) {
            CB_TRY(cb_methods[method]->evaluate(&one, figures, error));
        }
    }
    return CB_OK;
}
