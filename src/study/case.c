#include "study/case.h"

typedef struct {
    const cb_case_plan *plan;
    cb_case *cases;
    int standards;
    cb_case *one; /* whose methods are being evaluated */
    cb_span span;
    cb_pool pool;
    /* These have an entry for each standard. */
    cb_simulation_result *outcomes;
    cb_totals *reference_bound; /* of each replication; NULL where no gap is measured */
    cb_totals *first;           /* likewise, of the first policy */
    cb_totals *other;           /* and of the latest other one */
} evaluating;

cb_simulation_config cb_case_simulation(const cb_case_plan *plan, const cb_case *one, int policy) {
    return (cb_simulation_config){
        .router = &plan->precomputed->router,
        .policy = &one->policies[policy].policy,
        .instant = plan->instant,
        .calls_an_hour = one->rate,
        .roster = &one->roster,
        .run = plan->run,
        .warm_up = plan->warm_up,
    };
}

static cb_case *case_of(const evaluating *job, int standard) {
    return &job->cases[(size_t)standard * job->plan->stride];
}

static cb_totals *new_totals(evaluating *job) {
    size_t replications = (size_t)job->plan->run.replications;
    cb_totals *totals = CB_NEW(&job->pool, cb_totals, job->standards);
    for (int standard = 0; totals && standard < job->standards; standard++) {
        totals[standard] = cb_totals_new(&job->pool, replications);
    }
    return totals;
}

/* A failed allocation is recorded in the plan's pool. */
static cb_totals kept_runs(const cb_case_plan *plan, const cb_totals *runs) {
    return plan->keeps ? cb_totals_clone(plan->keeps, runs) : (cb_totals){0};
}

static cb_status simulate_reference(void *host, const cb_call_scorer *scorer, bool instant,
                                    cb_estimate *mean, cb_error *error) {
    const evaluating *job = host;
    cb_simulation_config config = cb_case_simulation(job->plan, job->one, 0);
    config.instant = instant;
    config.scorer = scorer;
    CB_TRY(cb_simulate(&config, job->outcomes, job->span, job->plan->precomputed->tables.options,
                       error));
    *mean = job->outcomes[job->one->standard].late;
    return CB_OK;
}

static cb_status run_methods(evaluating *job, unsigned methods, cb_error *error) {
    const cb_precomputed *precomputed = job->plan->precomputed;
    cb_method_id reference = job->plan->reference_bound;
    cb_method_case one = {
        .tables = &precomputed->tables,
        .calls_an_hour = job->one->rate,
        .roster = &job->one->roster,
        .standard = job->one->standard,
        .away = job->one->away,
        .run = &job->plan->run,
        .span = job->span,
        .keep = job->reference_bound ? &job->reference_bound[job->one->standard] : NULL,
        .choices = &job->one->choices,
        .simulate = simulate_reference,
        .host = job,
    };
    return cb_methods_evaluate(one, precomputed->methods & methods, reference, job->one->variant,
                               error);
}

/* The policy and the bound had the same arrivals, so their difference is taken run by run. */
static cb_status run_policy(evaluating *job, int policy, cb_error *error) {
    const cb_method_tables *tables = &job->plan->precomputed->tables;
    cb_simulation_config config = cb_case_simulation(job->plan, job->cases, policy);
    config.keep = policy == 0 ? job->first : job->other;
    config.trace = policy == 0 ? job->plan->trace : NULL;
    if (job->plan->breaks_down) {
        config.breakdown = cb_breakdown_new(job->plan->keeps, tables->scenario,
                                            config.roster->staffing.peak, config.keep->count);
        CB_TRY(cb_pool_check(job->plan->keeps, error));
    }
    CB_TRY(cb_simulate(&config, job->outcomes, job->span, tables->options, error));
    CB_TRY(cb_check_calls_arrived(&config, job->outcomes, error));
    for (int standard = 0; standard < job->standards; standard++) {
        cb_policy_result *found = &case_of(job, standard)->policies[policy];
        const cb_totals *late = &config.keep[standard];
        double most = cb_highest_cost(&tables->scenario->standards[standard].measure);
        found->outcome = job->outcomes[standard];
        found->breakdown = config.breakdown;
        found->runs = kept_runs(job->plan, late);
        found->behind = cb_totals_difference(late, &job->first[standard], most);
        if (job->reference_bound) {
            found->gap = cb_totals_difference(late, &job->reference_bound[standard], most);
        }
    }
    return CB_OK;
}

static bool is_overloaded(const cb_method_tables *tables, const cb_case *one) {
    const cb_queue_tables *from_bases = cb_queue_tables_of(tables, CB_BASES);
    return from_bases ? cb_backlog_never_clears(from_bases->tables, one->rate, &one->roster)
                      : cb_surely_overloaded(tables->scenario, one->rate, &one->roster);
}

/* This comes last, as it may be wanted at the first policy's own mean number away. */
static cb_status run_away(evaluating *job, int standard, cb_error *error) {
    job->one = case_of(job, standard);
    job->one->away = job->plan->at_own_away ? job->one->policies[0].outcome.away : job->plan->away;
    job->span.from = job->span.to;
    return run_methods(job, CB_ONLY(CB_AWAY), error);
}

cb_status cb_case_evaluate(const cb_case_plan *plan, cb_case *first, cb_span span,
                           cb_error *error) {
    const cb_precomputed *precomputed = plan->precomputed;
    evaluating job = {.plan = plan,
                      .cases = first,
                      .standards = precomputed->tables.scenario->standard_count,
                      .span = span};
    job.outcomes = CB_NEW(&job.pool, cb_simulation_result, job.standards);
    job.reference_bound =
        precomputed->methods & CB_ONLY(plan->reference_bound) ? new_totals(&job) : NULL;
    job.first = plan->policy_count > 0 ? new_totals(&job) : NULL;
    job.other = plan->policy_count > 1 ? new_totals(&job) : NULL;
    cb_status status = cb_pool_check(&job.pool, error);
    for (int standard = 0; standard < job.standards && status == CB_OK; standard++) {
        job.one = case_of(&job, standard);
        job.one->overloaded = is_overloaded(&precomputed->tables, job.one);
        double width = (span.to - span.from) / job.standards;
        job.span = (cb_span){span.from + standard * width, span.from + (standard + 1) * width};
        status = run_methods(&job, ~CB_ONLY(CB_AWAY), error);
        if (job.reference_bound) {
            job.one->runs = kept_runs(plan, &job.reference_bound[standard]);
        }
    }
    job.span = span;
    for (int policy = 0; policy < plan->policy_count && status == CB_OK; policy++) {
        status = run_policy(&job, policy, error);
    }
    for (int standard = 0; standard < job.standards && status == CB_OK; standard++) {
        status = run_away(&job, standard, error);
    }
    cb_pool_release(&job.pool);
    return status == CB_OK && plan->keeps ? cb_pool_check(plan->keeps, error) : status;
}
