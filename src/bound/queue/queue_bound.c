/* The ratio estimates of queue_bound.h. */
#include "bound/queue/queue_bound.h"

#include <gsl/gsl_cdf.h>
#include <math.h>

#include "base/number.h"

/* On each side of a 95% interval. */
static const double RISK = 0.025;

cb_queue_case cb_queue_case_of(const cb_queue_tables *ready, double calls_an_hour,
                               const cb_roster *roster, const cb_options *options) {
    return (cb_queue_case){
        .rule = cb_own_queues(ready),
        .calls_an_hour = calls_an_hour,
        .roster = roster,
        .run = ready->scenario->run,
        .span = CB_WHOLE_STAGE,
        .options = options,
    };
}

cb_queue cb_case_queue(const cb_queue_case *one, int index) {
    const cb_line_queue *queue = &one->rule->queues[index];
    return (cb_queue){
        .week = one->rule->scenario->week,
        .busy_times = queue->busy_times,
        .staffing = one->roster->staffing,
        .calls_an_hour = one->calls_an_hour * queue->queue_share,
        .dispatch_delay = one->rule->scenario->dispatch_delay,
        .run = one->run,
        .draws = one->rule->draws,
        .counts_waits = queue->counts_waits,
        .by_hour = one->by_hour,
    };
}

cb_criterion cb_standard_criterion(const cb_rule_queues *rule, int standard, cb_pool *pool) {
    cb_score *scores = CB_NEW(pool, cb_score, rule->count);
    for (int queue = 0; scores && queue < rule->count; queue++) {
        for (int period = 0; period < rule->scenario->week->periods; period++) {
            const cb_view_tables *part =
                cb_tables_part(rule->queues[queue].tables, period, standard);
            scores[queue].periods[period] =
                (cb_period_score){&part->coverage, part->view->scored_share};
        }
    }
    return (cb_criterion){scores, cb_highest_cost(&rule->scenario->standards[standard].measure)};
}

typedef struct {
    const cb_queue_case *one;
    const cb_criterion *criteria;
    int count;
    cb_pool *pool; /* of the results */
    cb_pool scratch;
    cb_queue_totals *runs; /* of each queue */
} bounding;

static cb_status run_queue(bounding *job, int index, cb_error *error) {
    const cb_queue_case *one = job->one;
    const cb_line_queue *line = &one->rule->queues[index];
    cb_score *scores = CB_NEW(&job->scratch, cb_score, job->count);
    CB_TRY(cb_pool_check(&job->scratch, error));
    for (int k = 0; k < job->count; k++) {
        scores[k] = job->criteria[k].scores[index];
        for (int period = 0; period < CB_MOST_PERIODS; period++) {
            scores[k].periods[period].share *= line->line_share / line->queue_share;
        }
    }
    double step = (one->span.to - one->span.from) / one->rule->count;
    cb_span span = {one->span.from + index * step, one->span.from + (index + 1) * step};
    cb_queue queue = cb_case_queue(one, index);
    return cb_queue_run(&queue, scores, job->count, &job->scratch, &job->runs[index], span,
                        one->options, error);
}

static const cb_totals *totals_of(const cb_score_totals *totals, bool published) {
    return published ? &totals->published : &totals->bound;
}

/* Of the queues from `first` up to `end`, the totals with the largest mean. */
static const cb_score_totals *largest_of(const bounding *job, int criterion, int first, int end,
                                         bool published) {
    const cb_score_totals *largest = NULL;
    double mean = 0;
    for (int queue = first; queue < end; queue++) {
        const cb_score_totals *totals = &job->runs[queue].totals[criterion];
        double own = cb_totals_ratio(totals_of(totals, published), 0, CB_UNBOUNDED).value;
        if (!largest || own > mean) {
            largest = totals;
            mean = own;
        }
    }
    return largest;
}

static void add_totals(const cb_totals *sum, const cb_totals *more) {
    for (size_t k = 0; k < sum->count; k++) {
        cb_totals_put(sum, k, sum->part[k] + more->part[k], sum->whole[k] + more->whole[k]);
    }
}

static bool scores_calls(const cb_score *score) {
    double shares = 0;
    for (int period = 0; period < CB_MOST_PERIODS; period++) {
        shares += score->periods[period].share;
    }
    return shares > 0;
}

/* Sums the largest bound of each line into the result, and into `published`. */
static void sum_lines(const bounding *job, int criterion, cb_queue_result *result,
                      const cb_totals *published) {
    const cb_rule_queues *rule = job->one->rule;
    for (int first = 0, end = 0; first < rule->count; first = end) {
        while (end < rule->count && rule->queues[end].line == rule->queues[first].line) {
            end++;
        }
        const cb_score_totals *chosen = largest_of(job, criterion, first, end, false);
        add_totals(&result->totals, &chosen->bound);
        add_totals(published, &largest_of(job, criterion, first, end, true)->published);
        for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
            result->hour_share[hour] += chosen->hour_calls[hour];
            result->hour_late[hour] += chosen->hour_late[hour];
        }
        result->choices *= scores_calls(&job->criteria[criterion].scores[first]) ? end - first : 1;
    }
}

static void make_hours_shares(cb_queue_result *result) {
    double calls = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        calls += result->hour_share[hour];
    }
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        if (result->hour_share[hour] > 0) {
            result->hour_late[hour] /= result->hour_share[hour];
            result->hour_share[hour] /= calls;
        }
    }
}

/* No call scores less than with the whole fleet free. */
static double least_score(const cb_queue_case *one, const cb_criterion *criterion) {
    double least = INFINITY;
    for (int queue = 0; queue < one->rule->count; queue++) {
        for (int period = 0; period < one->rule->scenario->week->periods; period++) {
            cb_period_score score = criterion->scores[queue].periods[period];
            if (score.share > 0) {
                least = cb_min(least, cb_coverage_v(score.coverage, one->roster->staffing.peak));
            }
        }
    }
    return isfinite(least) ? cb_min(least, criterion->most) : 0;
}

static void count_calls(const bounding *job, cb_queue_result *result) {
    const cb_rule_queues *rule = job->one->rule;
    const cb_call_counts *counts = &job->runs[rule->count - 1].counts;
    for (int period = 0; period < rule->scenario->week->periods; period++) {
        for (int m = 0; m <= counts->peak; m++) {
            result->found_free[m] += cb_found_free(counts, period, m);
            result->calls += cb_found_free(counts, period, m);
        }
    }
}

static cb_status estimate(bounding *job, int criterion, cb_queue_result *result, cb_error *error) {
    size_t replications = (size_t)job->one->run.replications;
    cb_totals published = cb_totals_new(&job->scratch, replications);
    *result = (cb_queue_result){
        .choices = 1,
        .totals = cb_totals_new(job->pool, replications),
        .found_free = CB_NEW(job->pool, uint64_t, job->one->roster->staffing.peak + 1),
    };
    CB_TRY(cb_pool_check(&job->scratch, error));
    CB_TRY(cb_pool_check(job->pool, error));
    sum_lines(job, criterion, result, &published);
    make_hours_shares(result);
    count_calls(job, result);
    double least = least_score(job->one, &job->criteria[criterion]);
    double most = job->criteria[criterion].most;
    result->bases = cb_totals_ratio(&result->totals, least, most);
    result->published = cb_totals_ratio(&published, least, most);
    if (result->choices > 1) {
        result->bases.low = cb_max(least, result->bases.value - cb_bound_margin(result, RISK));
    }
    return CB_OK;
}

static cb_status bound_criteria(bounding *job, cb_queue_result *results, cb_error *error) {
    job->runs = CB_NEW(&job->scratch, cb_queue_totals, job->one->rule->count);
    for (int queue = 0; queue < job->one->rule->count; queue++) {
        CB_TRY(run_queue(job, queue, error));
    }
    for (int k = 0; k < job->count; k++) {
        CB_TRY(estimate(job, k, &results[k], error));
    }
    return CB_OK;
}

cb_status cb_bound_criteria(const cb_queue_case *one, const cb_criterion *criteria, int count,
                            cb_pool *pool, cb_queue_result *results, cb_error *error) {
    bounding job = {.one = one, .criteria = criteria, .count = count, .pool = pool};
    cb_status status = bound_criteria(&job, results, error);
    cb_pool_release(&job.scratch);
    return status;
}

cb_status cb_bound_standards(const cb_queue_case *one, int first, int count, cb_pool *pool,
                             cb_queue_result *results, cb_error *error) {
    cb_criterion *criteria = CB_NEW(pool, cb_criterion, count);
    for (int k = 0; criteria && k < count; k++) {
        criteria[k] = cb_standard_criterion(one->rule, first + k, pool);
    }
    CB_TRY(cb_pool_check(pool, error));
    return cb_bound_criteria(one, criteria, count, pool, results, error);
}

double cb_bound_margin(const cb_queue_result *result, double risk) {
    double freedom = cb_max(1, (double)result->totals.count - 1);
    return result->bases.standard_error * gsl_cdf_tdist_Qinv(risk / result->choices, freedom);
}
