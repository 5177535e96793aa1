/* The stylized variant, section 5.6 of Maxwell's thesis. It is the bounding queue with simpler
 * busy times. A call that finds n free draws its response time from the max-coverage of n bases
 * at each time limit, and the rest of its busy time independently.
 *
 * The response times err low. But a far call is really far from hospital too, and the
 * independent draws ignore that, so the result is a heuristic. */
#include "bound/queue/servers.h"
#include "bound/tables/max_coverage.h"
#include "bound/variants/method.h"
#include "bound/variants/response_distribution.h"
#include "scenario/arrivals.h"
#include "scenario/calls.h"

/* These programs only shape busy times, so a stopped search costs little. With many bases, a
 * few nodes would prove no more than Lagrangian relaxation does in much less time. */
enum {
    MOST_NODES = 25,
    MOST_BASES_TO_BRANCH = 48,
    LAGRANGIAN_STEPS = 200
};

/* Lowers *fleet to the rows that are still short of 1, as later levels need only those. */
static cb_status solve_level(cb_response_distribution *distribution, int level,
                             const cb_ranking *ranking, int *fleet, const cb_options *options,
                             cb_error *error) {
    cb_objective objective = {.weight = ranking->workload->weight,
                              .measure.within =
                                  cb_response_distribution_limit(distribution, level)};
    cb_coverage_plan plan = {objective, *fleet, ranking->set ? MOST_NODES : LAGRANGIAN_STEPS};
    cb_coverage coverage;
    cb_pool pool = {0};
    cb_status status = cb_max_coverage_build(&coverage, &pool, ranking, plan, options, error);
    for (int n = *fleet; n >= 0 && status == CB_OK; n--) {
        double uncovered = cb_coverage_v(&coverage, n);
        cb_response_distribution_row(distribution, n)[level] = 1 - uncovered;
        distribution->gap = cb_max(distribution->gap, coverage.gap);
        *fleet = uncovered == 0 ? n - 1 : *fleet;
    }
    cb_pool_release(&pool);
    return status;
}

/* A row for each n from 0 to the fleet. */
static cb_status solve_levels(cb_response_distribution *distribution, cb_pool *pool,
                              const cb_scenario *scenario, int fleet, const cb_options *options,
                              cb_error *error) {
    const cb_workload *workload = &scenario->periods[0].workload;
    size_t pairs = (size_t)workload->points * (size_t)workload->sites;
    CB_TRY(cb_response_distribution_init(distribution, pool, fleet + 1, workload->response, pairs,
                                         scenario->run.step, error));
    cb_pool scratch = {0};
    cb_ranking ranking;
    cb_status status = (workload->sites > MOST_BASES_TO_BRANCH
                            ? cb_ranking_sort
                            : cb_ranking_build)(&ranking, &scratch, workload, options, error);
    for (int level = 0; level < distribution->levels - 1 && fleet > 0 && status == CB_OK; level++) {
        status = solve_level(distribution, level, &ranking, &fleet, options, error);
    }
    cb_pool_release(&scratch);
    cb_response_distribution_order(distribution);
    return status;
}

typedef struct {
    const cb_queue *queue;
    const cb_coverage *coverage;
    const cb_response_distribution *distribution;
    cb_call_sampler calls;
    cb_totals totals;
} running;

static cb_status replicate(void *context, cb_task task) {
    const running *job = context;
    const cb_queue *queue = job->queue;
    cb_servers servers = cb_servers_new(task.scratch, &queue->staffing);
    CB_TRY(cb_pool_check(task.scratch, task.error));
    cb_arrivals arrivals;
    cb_calls calls;
    cb_stream responses;
    cb_servers_reset(&servers);
    cb_arrivals_start(&arrivals, queue->calls_an_hour / 60, queue->week, queue->run.seed,
                      task.index);
    cb_calls_start(&calls, queue->run.seed, task.index);
    cb_stream_start(&responses, queue->run.seed, task.index, CB_FOR_RESPONSES);
    double late = 0;
    long count = 0;
    while (cb_arrivals_next(&arrivals) < queue->run.horizon && !cb_is_cancelled(task.cancelled)) {
        count++;
        int found = cb_servers_admit(&servers, arrivals.time + queue->dispatch_delay);
        cb_call call = cb_calls_next(&calls, &job->calls);
        double response =
            cb_response_distribution_draw(job->distribution, found, cb_stream_next(&responses));
        cb_servers_occupy(&servers, call.cancelled ? call.cancelled_after
                                                   : response + cb_call_duration(&call));
        /* Cancelling is independent of the score, so scoring every call gives the same mean. */
        late += cb_coverage_v(job->coverage, found);
    }
    cb_totals_put(&job->totals, task.index, late, (double)count);
    return CB_OK;
}

static cb_status build(cb_method_tables *tables, cb_error *error) {
    cb_response_distribution *own = CB_NEW(&tables->pool, cb_response_distribution, 1);
    CB_TRY(cb_pool_check(&tables->pool, error));
    CB_TRY(
        solve_levels(own, &tables->pool, tables->scenario, tables->fleet, tables->options, error));
    tables->own[CB_STYLIZED] = own;
    cb_note_gap(tables,
                (cb_proven_gap){"stylized_response", "Response times from bases", own->gap, false});
    return CB_OK;
}

/* Runs the bounding queue with these busy times in place of its own. */
static cb_status evaluate(const cb_method_case *one, cb_estimate *figures, cb_error *error) {
    const cb_method_tables *tables = one->tables;
    cb_queue_case queues = cb_method_queues(one, CB_BASES);
    cb_queue queue = cb_case_queue(&queues, 0);
    size_t replications = (size_t)queue.run.replications;
    cb_pool pool = {0};
    running job = {
        .queue = &queue,
        .coverage = &queues.rule->queues->tables->parts->coverage,
        .distribution = tables->own[CB_STYLIZED],
        .calls = cb_call_sampler_new(&pool, &tables->scenario->periods[0].workload),
        .totals = cb_totals_new(&pool, replications),
    };
    cb_status status = cb_pool_check(&pool, error);
    if (status == CB_OK) {
        cb_job work = {replicate, &job, replications, "Simulating", one->span};
        status = cb_parallel(work, tables->options, error);
    }
    if (status == CB_OK) {
        figures[CB_STYLIZED] = cb_totals_ratio(&job.totals, 0, 1);
    }
    cb_pool_release(&pool);
    return status;
}

const cb_method cb_stylized_method = {
    .name = "stylized",
    .label = "With simpler busy times",
    .kind = CB_HEURISTIC,
    .meaning = "simpler busy times",
    .needs_tables = CB_ONLY(CB_BASES),
    .needs_alike_calls = true,
    .build = build,
    .evaluate = evaluate,
};
