#include "queue/queue.h"

#include "queue/servers.h"
#include "scenario/arrivals.h"

/* Threads that write to neighbouring memory slow each other down. */
typedef struct {
    alignas(128) cb_servers servers;
    uint64_t found_free[CB_MOST_AMBULANCES + 1];
} workbench;

typedef struct {
    const cb_queue *queue;
    workbench *benches; /* for each worker */
    cb_totals published;
    cb_totals bases;
} running;

CB_VECTORISED static cb_status replicate(void *context, cb_task task) {
    const running *job = context;
    workbench *bench = &job->benches[task.worker];
    size_t replication = task.index;
    const cb_queue *queue = job->queue;
    cb_servers *servers = &bench->servers;
    cb_arrivals arrivals;
    cb_stream service;
    cb_arrivals_start(&arrivals, queue->calls_an_hour / 60, queue->run.seed, replication);
    cb_stream_start(&service, queue->run.seed, replication, CB_FOR_BOUNDING_SERVICE);
    cb_servers_reset(servers);
    double calls = 0;
    double published = 0;
    double bases = 0;
    while (cb_arrivals_next(&arrivals) < queue->run.horizon) {
        double joins = arrivals.time + queue->dispatch_delay;
        int found = cb_servers_admit(servers, joins);
        double late = cb_coverage_v(queue->coverage, found);
        calls++;
        published += late;
        bases += found > 0 ? late : cb_coverage_after_wait(queue->coverage, servers->now - joins);
        bench->found_free[found]++;
        cb_servers_occupy(servers,
                          cb_busy_time(queue->busy_times, found, cb_stream_next(&service)));
    }
    cb_totals_put(&job->published, replication, published, calls);
    cb_totals_put(&job->bases, replication, bases, calls);
    return CB_OK;
}

static void summarise(const running *job, int workers, cb_queue_result *result) {
    const cb_queue *queue = job->queue;
    double least = cb_coverage_v(queue->coverage, queue->staffing.peak);
    result->bases = cb_totals_ratio(&job->bases, least, 1);
    result->published = cb_totals_ratio(&job->published, least, 1);
    for (int m = 0; m <= queue->staffing.peak; m++) {
        for (int worker = 0; worker < workers; worker++) {
            result->found_free[m] += job->benches[worker].found_free[m];
        }
        result->calls += result->found_free[m];
    }
}

static cb_status run(const cb_queue *queue, cb_pool *scratch, cb_queue_result *result, cb_span span,
                     const cb_options *options, cb_error *error) {
    int workers = cb_options_threads(options);
    size_t replications = (size_t)queue->run.replications;
    running job = {
        .queue = queue,
        .benches = CB_NEW(scratch, workbench, workers),
        .published = cb_totals_new(scratch, replications),
        .bases = queue->keep ? *queue->keep : cb_totals_new(scratch, replications),
    };
    for (int worker = 0; worker < workers && !scratch->failed; worker++) {
        job.benches[worker].servers = cb_servers_new(scratch, &queue->staffing);
    }
    CB_TRY(cb_pool_check(scratch, error));
    cb_job work = {replicate, &job, replications, "Simulating", span};
    CB_TRY(cb_parallel(work, options, error));
    summarise(&job, workers, result);
    return CB_OK;
}

cb_status cb_queue_run(const cb_queue *queue, cb_pool *pool, cb_queue_result *result, cb_span span,
                       const cb_options *options, cb_error *error) {
    *result = (cb_queue_result){.found_free = CB_NEW(pool, uint64_t, queue->staffing.peak + 1)};
    CB_TRY(cb_pool_check(pool, error));
    cb_pool scratch = {0};
    cb_status status = run(queue, &scratch, result, span, options, error);
    cb_pool_release(&scratch);
    return status;
}
