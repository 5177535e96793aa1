#include "validation/group_bounds.h"

#include "scenario/what_if.h"

/* The groups take the place of the standards. NULL if memory is short. */
static const cb_scenario *scenario_of_groups(const cb_findings *found, cb_run_settings run,
                                             cb_pool *pool) {
    cb_standard *standards = CB_NEW(pool, cb_standard, found->groups.count);
    if (!standards) {
        return NULL;
    }
    for (int k = 0; k < found->groups.count; k++) {
        standards[k] = found->groups.group[k].standard;
    }
    cb_scenario grouped = *found->of_the_days;
    grouped.standards = standards;
    grouped.standard_count = found->groups.count;
    grouped.run = run;
    return cb_scenario_altered(&grouped, (cb_alteration){.drive_factor = 1 - grouped.margin}, pool);
}

static void take_bound(cb_findings *found, const cb_scenario *scenario, int group,
                       cb_estimate bound) {
    cb_comparison *comparison = &found->comparisons[group];
    double simulated_calls =
        scenario->run.replications * scenario->run.horizon * scenario->calls_an_hour / 60;
    comparison->bound = bound;
    comparison->run_variance = bound.standard_error * bound.standard_error * simulated_calls /
                               (double)found->history.count;
    comparison->geography = cb_least_figure(scenario, group);
}

static cb_status compute(cb_findings *found, cb_method_id method, cb_method_tables *tables,
                         cb_error *error) {
    const cb_scenario *scenario = tables->scenario;
    cb_queue_result *results = CB_NEW(&tables->pool, cb_queue_result, found->groups.count);
    CB_TRY(cb_pool_check(&tables->pool, error));
    CB_TRY(cb_methods_build(tables, CB_ONLY(method), error));
    cb_queue_case queues =
        cb_queue_case_of(cb_queue_tables_of(tables, method), scenario->calls_an_hour,
                         &scenario->roster, tables->options);
    CB_TRY(cb_bound_standards(&queues, 0, found->groups.count, &tables->pool, results, error));
    for (int group = 0; group < found->groups.count; group++) {
        take_bound(found, scenario, group, results[group].bases);
    }
    return CB_OK;
}

cb_status cb_bound_groups(cb_findings *found, cb_method_id method, cb_run_settings run,
                          const cb_options *options, cb_error *error) {
    cb_method_tables tables = {.fleet = found->of_the_days->roster.staffing.peak,
                               .options = options};
    tables.scenario = scenario_of_groups(found, run, &tables.pool);
    cb_status status = compute(found, method, &tables, error);
    cb_pool_release(&tables.pool);
    return status;
}
