/* The figures for one rate and one fleet. */
#include "bound/bound.h"
#include "bound/variants/stylized.h"
#include "study/study_result.h"

typedef struct {
    cb_findings *findings;
    cb_case *one;
    cb_span span;
    cb_pool pool;
    cb_totals yardstick; /* of each replication; empty where no gap is measured */
    cb_totals first;     /* likewise, of the first policy */
} evaluating;

static cb_queue queue_of(const evaluating *job, const cb_queue_tables *ready) {
    return cb_queue_for(&ready->tables, ready->busy_times, job->one->rate, &job->one->roster,
                        job->one->standard);
}

static cb_status run_queue(evaluating *job, cb_variant variant, cb_error *error) {
    const cb_groundwork *ground = &job->findings->ground;
    cb_queue queue = queue_of(job, variant == CB_BASES ? &ground->bases : &ground->anywhere);
    if (variant == job->findings->question.yardstick) {
        job->yardstick = cb_totals_new(&job->pool, (size_t)queue.run.replications);
        queue.keep = &job->yardstick;
    }
    cb_queue_result result;
    CB_TRY(cb_queue_run(&queue, &job->pool, &result, job->span, ground->options, error));
    job->one->variant[variant] = result.bases;
    if (variant == CB_BASES) {
        job->one->variant[CB_PUBLISHED] = result.published;
    }
    return CB_OK;
}

cb_trial cb_case_trial(const cb_findings *findings, const cb_case *one, int policy) {
    return (cb_trial){
        .terrain = &findings->ground.terrain,
        .policy = &one->policies[policy].policy,
        .instant = findings->instant,
        .calls_an_hour = one->rate,
        .roster = &one->roster,
        .standard = one->standard,
        .run = findings->study->scenario->run,
    };
}

static double score_by_v(const void *coverage, int free_count, int at_bases) {
    (void)at_bases;
    return cb_coverage_v(coverage, free_count);
}

static cb_status run_reference(evaluating *job, cb_variant variant, cb_error *error) {
    const cb_groundwork *ground = &job->findings->ground;
    cb_probe probe = variant == CB_BASE_COUNT
                         ? cb_base_count_probe(&ground->base_count)
                         : (cb_probe){score_by_v, NULL, &ground->bases.tables.coverage};
    cb_trial trial = cb_case_trial(job->findings, job->one, 0);
    trial.instant = variant == CB_DECOMPOSITION;
    trial.probe = &probe;
    cb_outcome outcome;
    CB_TRY(cb_simulate(&trial, &outcome, job->span, ground->options, error));
    job->one->variant[variant] = outcome.late;
    return CB_OK;
}

static cb_status run_variants(evaluating *job, cb_error *error) {
    const cb_findings *findings = job->findings;
    const cb_groundwork *ground = &findings->ground;
    const cb_scenario *scenario = ground->scenario;
    double beyond = cb_scenario_unreachable(scenario, job->one->standard);
    job->one->variant[CB_UNREACHABLE] = (cb_estimate){beyond, beyond, beyond, 0};
    if (cb_findings_have(findings, CB_BASES) || cb_findings_have(findings, CB_PUBLISHED)) {
        CB_TRY(run_queue(job, CB_BASES, error));
    }
    if (cb_findings_have(findings, CB_ANYWHERE)) {
        CB_TRY(run_queue(job, CB_ANYWHERE, error));
    }
    if (cb_findings_have(findings, CB_STYLIZED)) {
        cb_queue queue = queue_of(job, &ground->bases);
        CB_TRY(cb_stylized_run(&queue, &ground->stylized, &scenario->workload,
                               &job->one->variant[CB_STYLIZED], job->span, ground->options, error));
    }
    for (cb_variant variant = CB_BASE_COUNT; variant <= CB_DECOMPOSITION; variant++) {
        CB_TRY(cb_findings_have(findings, variant) ? run_reference(job, variant, error) : CB_OK);
    }
    return CB_OK;
}

/* The policy and the bound had the same arrivals, so their difference is taken run by run. */
static cb_status run_policy(evaluating *job, int policy, cb_error *error) {
    cb_findings *findings = job->findings;
    cb_policy_finding *found = &job->one->policies[policy];
    cb_trial trial = cb_case_trial(findings, job->one, policy);
    cb_totals late = cb_totals_new(&job->pool, (size_t)trial.run.replications);
    CB_TRY(cb_pool_check(&job->pool, error));
    trial.keep = &late;
    bool is_first = policy == 0 && job->one->standard == 0;
    trial.trace = findings->question.traces && is_first ? &findings->trace : NULL;
    CB_TRY(cb_simulate(&trial, &found->outcome, job->span, findings->ground.options, error));
    double most = cb_penalty_ceiling(&findings->study->scenario->penalty);
    job->first = policy == 0 ? late : job->first;
    found->behind = cb_totals_difference(&late, &job->first, most);
    if (job->yardstick.count > 0) {
        found->gap = cb_totals_difference(&late, &job->yardstick, most);
    }
    return CB_OK;
}

static bool is_overloaded(const cb_findings *findings, const cb_case *one) {
    const cb_tables *tables = &findings->ground.bases.tables;
    if (tables->staircase.eta) {
        return cb_backlog_never_clears(tables, one->rate, &one->roster);
    }
    return cb_surely_overloaded(findings->study->scenario, one->rate, &one->roster);
}

cb_status cb_case_evaluate(cb_findings *findings, cb_case *one, cb_span span, cb_error *error) {
    evaluating job = {.findings = findings, .one = one, .span = span};
    one->overloaded = is_overloaded(findings, one);
    cb_status status = run_variants(&job, error);
    for (int policy = 0; policy < findings->policy_count && status == CB_OK; policy++) {
        status = run_policy(&job, policy, error);
    }
    cb_pool_release(&job.pool);
    return status;
}
