/* The figures for one rate and one fleet. */
#include "bound/bound.h"
#include "bound/variants/stylized.h"
#include "study/study_result.h"

typedef struct {
    cb_study_result *result;
    cb_case *one;
    cb_span span;
    cb_pool pool;
    cb_totals reference_bound; /* of each replication; empty where no gap is measured */
    cb_totals first;           /* likewise, of the first policy */
} evaluating;

static cb_queue queue_of(const evaluating *job, const cb_queue_tables *ready) {
    return cb_queue_for(&ready->tables, ready->busy_times, job->one->rate, &job->one->roster,
                        job->one->standard);
}

static cb_status run_queue(evaluating *job, cb_variant variant, cb_error *error) {
    const cb_precomputed *precomputed = &job->result->precomputed;
    cb_queue queue =
        queue_of(job, variant == CB_BASES ? &precomputed->bases : &precomputed->anywhere);
    if (variant == job->result->request.reference_bound) {
        job->reference_bound = cb_totals_new(&job->pool, (size_t)queue.run.replications);
        queue.keep = &job->reference_bound;
    }
    cb_queue_result result;
    CB_TRY(cb_queue_run(&queue, &job->pool, &result, job->span, precomputed->options, error));
    job->one->variant[variant] = result.bases;
    if (variant == CB_BASES) {
        job->one->variant[CB_PUBLISHED] = result.published;
    }
    return CB_OK;
}

cb_simulation_config cb_case_simulation(const cb_study_result *result, const cb_case *one,
                                        int policy) {
    return (cb_simulation_config){
        .router = &result->precomputed.router,
        .policy = &one->policies[policy].policy,
        .instant = result->instant,
        .calls_an_hour = one->rate,
        .roster = &one->roster,
        .standard = one->standard,
        .run = result->study->scenario->run,
    };
}

static double score_by_v(const void *coverage, int free_count, int at_bases) {
    (void)at_bases;
    return cb_coverage_v(coverage, free_count);
}

static cb_status run_reference(evaluating *job, cb_variant variant, cb_error *error) {
    const cb_precomputed *precomputed = &job->result->precomputed;
    cb_call_scorer scorer =
        variant == CB_BASE_COUNT
            ? cb_base_count_scorer(&precomputed->base_count)
            : (cb_call_scorer){score_by_v, NULL, &precomputed->bases.tables.coverage};
    cb_simulation_config config = cb_case_simulation(job->result, job->one, 0);
    config.instant = variant == CB_DECOMPOSITION;
    config.scorer = &scorer;
    cb_simulation_result outcome;
    CB_TRY(cb_simulate(&config, &outcome, job->span, precomputed->options, error));
    job->one->variant[variant] = outcome.late;
    return CB_OK;
}

static cb_status run_variants(evaluating *job, cb_error *error) {
    const cb_study_result *result = job->result;
    const cb_precomputed *precomputed = &result->precomputed;
    const cb_scenario *scenario = precomputed->scenario;
    double beyond = cb_scenario_unreachable(scenario, job->one->standard);
    job->one->variant[CB_UNREACHABLE] = (cb_estimate){beyond, beyond, beyond, 0};
    if (cb_study_result_has(result, CB_BASES) || cb_study_result_has(result, CB_PUBLISHED)) {
        CB_TRY(run_queue(job, CB_BASES, error));
    }
    if (cb_study_result_has(result, CB_ANYWHERE)) {
        CB_TRY(run_queue(job, CB_ANYWHERE, error));
    }
    if (cb_study_result_has(result, CB_STYLIZED)) {
        cb_queue queue = queue_of(job, &precomputed->bases);
        CB_TRY(cb_stylized_run(&queue, &precomputed->stylized, &scenario->workload,
                               &job->one->variant[CB_STYLIZED], job->span, precomputed->options,
                               error));
    }
    for (cb_variant variant = CB_BASE_COUNT; variant <= CB_DECOMPOSITION; variant++) {
        CB_TRY(cb_study_result_has(result, variant) ? run_reference(job, variant, error) : CB_OK);
    }
    return CB_OK;
}

/* The policy and the bound had the same arrivals, so their difference is taken run by run. */
static cb_status run_policy(evaluating *job, int policy, cb_error *error) {
    cb_study_result *result = job->result;
    cb_policy_result *found = &job->one->policies[policy];
    cb_simulation_config config = cb_case_simulation(result, job->one, policy);
    cb_totals late = cb_totals_new(&job->pool, (size_t)config.run.replications);
    CB_TRY(cb_pool_check(&job->pool, error));
    config.keep = &late;
    bool is_first = policy == 0 && job->one->standard == 0;
    config.trace = result->request.traces && is_first ? &result->trace : NULL;
    CB_TRY(cb_simulate(&config, &found->outcome, job->span, result->precomputed.options, error));
    double most = cb_penalty_maximum(&result->study->scenario->penalty);
    job->first = policy == 0 ? late : job->first;
    found->behind = cb_totals_difference(&late, &job->first, most);
    if (job->reference_bound.count > 0) {
        found->gap = cb_totals_difference(&late, &job->reference_bound, most);
    }
    return CB_OK;
}

static bool is_overloaded(const cb_study_result *result, const cb_case *one) {
    const cb_tables *tables = &result->precomputed.bases.tables;
    if (tables->eta_table.eta) {
        return cb_backlog_never_clears(tables, one->rate, &one->roster);
    }
    return cb_surely_overloaded(result->study->scenario, one->rate, &one->roster);
}

cb_status cb_case_evaluate(cb_study_result *result, cb_case *one, cb_span span, cb_error *error) {
    evaluating job = {.result = result, .one = one, .span = span};
    one->overloaded = is_overloaded(result, one);
    cb_status status = run_variants(&job, error);
    for (int policy = 0; policy < result->policy_count && status == CB_OK; policy++) {
        status = run_policy(&job, policy, error);
    }
    cb_pool_release(&job.pool);
    return status;
}
