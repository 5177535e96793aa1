/* What the methods of method.h share: building v and eta, and running the bounding queue on
 * them. */
#include "bound/variants/method.h"

void cb_note_gap(cb_method_tables *tables, cb_proven_gap gap) {
    tables->gaps[tables->gap_count++] = gap;
}

cb_status cb_build_queue_tables(cb_method_tables *tables, cb_method_id method,
                                cb_table_source source, cb_error *error) {
    cb_queue_tables *ready = CB_NEW(&tables->pool, cb_queue_tables, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    source.scenario = tables->scenario;
    source.fleet = tables->fleet;
    source.draws = tables->draws;
    source.every_rule = tables->every_rule;
    source.same_calls = tables->same_calls ? cb_queue_tables_of(tables->same_calls, method) : NULL;
    CB_TRY(cb_queue_tables_build(ready, &tables->pool, &source, tables->options, error));
    for (size_t k = 0; k < ready->warnings.count; k++) {
        cb_notes_add(&tables->warnings, &tables->pool, "%s", ready->warnings.text[k]);
    }
    tables->own[method] = ready;
    return CB_OK;
}

cb_status cb_run_method_queue(const cb_method_case *one, cb_method_id method, cb_estimate *bound,
                              cb_estimate *published, cb_error *error) {
    cb_queue_case queues = cb_method_queues(one, method);
    cb_pool pool = {0};
    cb_queue_result result = {0};
    cb_status status = cb_bound_standards(&queues, one->standard, 1, &pool, &result, error);
    *bound = result.bases;
    if (published) {
        *published = result.published;
    }
    if (status == CB_OK && one->keep) {
        cb_totals_copy(one->keep, &result.totals);
    }
    if (status == CB_OK && one->keep && one->choices) {
        *one->choices = result.choices;
    }
    cb_pool_release(&pool);
    return status;
}
