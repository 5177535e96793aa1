#include "study/case.h"

typedef struct {
    const cb_case_plan *plan;
    cb_case *one;
    cb_span span;
    cb_pool pool;
    cb_totals reference_bound; /* of each replication; empty where no gap is measured */
    cb_totals first;           /* likewise, of the first policy */
} evaluating;

cb_simulation_config cb_case_simulation(const cb_case_plan *plan, const cb_case *one, int policy) {
    return (cb_simulation_config){
        .router = &plan->precomputed->router,
        .policy = &one->policies[policy].policy,
        .instant = plan->instant,
        .calls_an_hour = one->rate,
        .roster = &one->roster,
        .standard = one->standard,
        .run = plan->precomputed->tables.scenario->run,
    };
}

static cb_status simulate_reference(void *host, const cb_call_scorer *scorer, bool instant,
                                    cb_estimate *mean, cb_error *error) {
    const evaluating *job = host;
    cb_simulation_config config = cb_case_simulation(job->plan, job->one, 0);
    config.instant = instant;
    config.scorer = scorer;
    cb_simulation_result outcome;
    CB_TRY(
        cb_simulate(&config, &outcome, job->span, job->plan->precomputed->tables.options, error));
    *mean = outcome.late;
    return CB_OK;
}

static cb_status run_methods(evaluating *job, cb_error *error) {
    const cb_precomputed *precomputed = job->plan->precomputed;
    cb_method_id reference = job->plan->reference_bound;
    if (precomputed->methods & CB_ONLY(reference)) {
        job->reference_bound =
            cb_totals_new(&job->pool, (size_t)precomputed->tables.scenario->run.replications);
        CB_TRY(cb_pool_check(&job->pool, error));
    }
    cb_method_case one = {
        .tables = &precomputed->tables,
        .calls_an_hour = job->one->rate,
        .roster = &job->one->roster,
        .standard = job->one->standard,
        .span = job->span,
        .keep = job->reference_bound.count > 0 ? &job->reference_bound : NULL,
        .simulate = simulate_reference,
        .host = job,
    };
    return cb_methods_evaluate(one, precomputed->methods, reference, job->one->variant, error);
}

/* The policy and the bound had the same arrivals, so their difference is taken run by run. */
static cb_status run_policy(evaluating *job, int policy, cb_error *error) {
    const cb_method_tables *tables = &job->plan->precomputed->tables;
    cb_policy_result *found = &job->one->policies[policy];
    cb_simulation_config config = cb_case_simulation(job->plan, job->one, policy);
    cb_totals late = cb_totals_new(&job->pool, (size_t)config.run.replications);
    CB_TRY(cb_pool_check(&job->pool, error));
    config.keep = &late;
    config.trace = policy == 0 && job->one->standard == 0 ? job->plan->trace : NULL;
    CB_TRY(cb_simulate(&config, &found->outcome, job->span, tables->options, error));
    double most = cb_highest_cost(&tables->scenario->standards[job->one->standard].measure);
    job->first = policy == 0 ? late : job->first;
    found->behind = cb_totals_difference(&late, &job->first, most);
    if (job->reference_bound.count > 0) {
        found->gap = cb_totals_difference(&late, &job->reference_bound, most);
    }
    return CB_OK;
}

static bool is_overloaded(const cb_method_tables *tables, const cb_case *one) {
    const cb_queue_tables *from_bases = cb_queue_tables_of(tables, CB_BASES);
    return from_bases ? cb_backlog_never_clears(from_bases->tables, one->rate, &one->roster)
                      : cb_surely_overloaded(tables->scenario, one->rate, &one->roster);
}

cb_status cb_case_evaluate(const cb_case_plan *plan, cb_case *one, cb_span span, cb_error *error) {
    evaluating job = {.plan = plan, .one = one, .span = span};
    one->overloaded = is_overloaded(&plan->precomputed->tables, one);
    cb_status status = run_methods(&job, error);
    for (int policy = 0; policy < plan->policy_count && status == CB_OK; policy++) {
        status = run_policy(&job, policy, error);
    }
    cb_pool_release(&job.pool);
    return status;
}
