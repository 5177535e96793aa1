/* What the methods of method.h share: building v and eta, and running the bounding queue on
 * them. */
#include "bound/variants/method.h"

void cb_note_gap(cb_method_tables *tables, cb_proven_gap gap) {
    tables->gaps[tables->gap_count++] = gap;
}

cb_status cb_build_queue_tables(cb_method_tables *tables, cb_method_id method,
                                cb_part_builder builder, void *context, cb_error *error) {
    cb_tables *own = CB_NEW(&tables->pool, cb_tables, 1);
    cb_queue_tables *ready = CB_NEW(&tables->pool, cb_queue_tables, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    *own = (cb_tables){.scenario = tables->scenario, .fleet = tables->fleet};
    cb_status status = cb_tables_fill_parts(own, builder, context, tables->options, error);
    cb_pool_adopt(&tables->pool, &own->pool);
    CB_TRY(status);
    for (size_t k = 0; k < own->warnings.count; k++) {
        cb_notes_add(&tables->warnings, &tables->pool, "%s", own->warnings.text[k]);
    }
    tables->own[method] = ready;
    return cb_queue_tables_build(ready, &tables->pool, own, error);
}

cb_status cb_run_method_queue(const cb_method_case *one, cb_method_id method, cb_estimate *bound,
                              cb_estimate *published, cb_error *error) {
    cb_queue queue = cb_method_queue(one, method);
    queue.keep = one->keep;
    cb_pool pool = {0};
    cb_queue_result result;
    cb_status status = cb_queue_run(&queue, &pool, &result, one->span, one->tables->options, error);
    *bound = result.bases;
    if (published) {
        *published = result.published;
    }
    cb_pool_release(&pool);
    return status;
}
