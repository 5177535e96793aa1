/* The cover bound itself, as a method, and the two figures that come with it.
 *
 * `bases` runs the bounding queue on the tables for the bases. `published` scores a call that waits
 * as if it had not, and `unreachable` as if every base had an ambulance. Both can only be lower. */
#include "bound/variants/method.h"

/* Other methods need the tables for all calls, whatever the rule of dispatch. */
static cb_status build(cb_method_tables *tables, cb_error *error) {
    cb_tables *for_all_calls = CB_NEW(&tables->pool, cb_tables, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    *for_all_calls = (cb_tables){.scenario = tables->scenario, .fleet = tables->fleet};
    if (tables->same_calls) {
        for_all_calls->same_calls = cb_queue_tables_of(tables->same_calls, CB_BASES)->tables;
    }
    cb_status status = cb_tables_fill(for_all_calls, tables->options, error);
    cb_pool_adopt(&tables->pool, &for_all_calls->pool);
    CB_TRY(status);
    cb_table_source source = {.builder = cb_tables_solve, .for_all_calls = for_all_calls};
    CB_TRY(cb_build_queue_tables(tables, CB_BASES, source, error));
    cb_table_gaps gaps = cb_queue_tables_of(tables, CB_BASES)->gaps;
    bool late = cb_counts_late_calls(cb_main_measure(tables->scenario));
    const char *label = late ? "Coverage from bases" : "Penalties from bases";
    cb_note_gap(tables, (cb_proven_gap){"bases_coverage", label, gaps.coverage, true});
    cb_note_gap(tables, (cb_proven_gap){"bases_busy", "Busy times from bases", gaps.busy, false});
    return CB_OK;
}

static cb_status evaluate(const cb_method_case *one, cb_estimate *figures, cb_error *error) {
    return cb_run_method_queue(one, CB_BASES, &figures[CB_BASES], &figures[CB_PUBLISHED], error);
}

const cb_method cb_bases_method = {
    .name = "bases",
    .label = "Cover bound",
    .kind = CB_BASES_ONLY,
    .meaning = "the headline bound",
    .takes_penalties = true,
    .build = build,
    .evaluate = evaluate,
};

const cb_method cb_published_method = {
    .name = "published",
    .label = "Bound without waiting",
    .kind = CB_BASES_ONLY,
    .meaning = "without waiting times",
    .needs_tables = CB_ONLY(CB_BASES),
    .comes_with = CB_ONLY(CB_BASES),
    .takes_penalties = true,
};

static cb_status evaluate_unreachable(const cb_method_case *one, cb_estimate *figures,
                                      cb_error *error) {
    (void)error;
    double beyond = cb_scenario_unreachable(one->tables->scenario, one->standard);
    figures[CB_UNREACHABLE] = (cb_estimate){beyond, beyond, beyond, 0};
    return CB_OK;
}

const cb_method cb_unreachable_method = {
    .name = "unreachable",
    .label = "Out of reach",
    .kind = CB_BASES_ONLY,
    .meaning = "geography alone",
    .is_exact = true,
    .evaluate = evaluate_unreachable,
};
