/* Simulates independent replications of the queue of queue.h, and estimates the ratio of total
 * score to scored calls. */
#include "bound/queue/queue.h"

#include "bound/queue/servers.h"
#include "scenario/arrivals.h"

/* Sums in whole multiples of this come out the same in any order. */
static const double FIXED_POINT_UNIT = 0x1p-24;

/* Threads that write to neighbouring memory slow each other down. */
typedef struct {
    alignas(128) cb_servers servers;
    uint64_t found_free[CB_MOST_AMBULANCES + 1];
    uint64_t hour_scored[CB_HOURS_A_WEEK];
    uint64_t hour_late[CB_HOURS_A_WEEK];
} worker_state;

typedef struct {
    const cb_queue *queue;
    worker_state *worker_states; /* for each worker */
    cb_totals published;
    cb_totals bases;
} running;

CB_VECTORISED static cb_status replicate(void *context, cb_task task) {
    const running *job = context;
    worker_state *worker = &job->worker_states[task.worker];
    size_t replication = task.index;
    const cb_queue *queue = job->queue;
    cb_servers *servers = &worker->servers;
    cb_arrivals arrivals;
    cb_stream service;
    cb_arrivals_start(&arrivals, queue->calls_an_hour / 60, queue->week, queue->run.seed,
                      replication);
    cb_stream_start(&service, queue->run.seed, replication, CB_FOR_BOUNDING_SERVICE);
    cb_servers_reset(servers);
    double calls = 0;
    double published = 0;
    double bases = 0;
    while (cb_arrivals_next(&arrivals) < queue->run.horizon && !cb_is_cancelled(task.cancelled)) {
        double joins = arrivals.time + queue->dispatch_delay;
        int found = cb_servers_admit(servers, joins);
        const cb_queue_part *part = &queue->parts[cb_period_at(queue->week, arrivals.time)];
        double v = cb_coverage_v(part->coverage, found);
        double late = found > 0 ? v : cb_coverage_after_wait(part->coverage, servers->now - joins);
        calls += part->scored_share;
        published += part->scored_share * v;
        bases += part->scored_share * late;
        worker->found_free[found]++;
        if (queue->by_hour) {
            int hour = cb_minute_of_week(arrivals.time) / 60;
            worker->hour_scored[hour] += (uint64_t)(part->scored_share / FIXED_POINT_UNIT);
            worker->hour_late[hour] += (uint64_t)(part->scored_share * late / FIXED_POINT_UNIT);
        }
        cb_servers_occupy(servers, cb_busy_time(part->busy_times, found, cb_stream_next(&service)));
    }
    cb_totals_put(&job->published, replication, published, calls);
    cb_totals_put(&job->bases, replication, bases, calls);
    return CB_OK;
}

static void summarise_hours(const running *job, int workers, cb_queue_result *result) {
    double total = 0;
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        uint64_t scored = 0;
        uint64_t late = 0;
        for (int worker = 0; worker < workers; worker++) {
            scored += job->worker_states[worker].hour_scored[hour];
            late += job->worker_states[worker].hour_late[hour];
        }
        result->hour_share[hour] = (double)scored;
        result->hour_late[hour] = (double)late / cb_max(1, (double)scored);
        total += (double)scored;
    }
    for (int hour = 0; hour < CB_HOURS_A_WEEK; hour++) {
        result->hour_share[hour] /= cb_max(1, total);
    }
}

static void summarise(const running *job, int workers, cb_queue_result *result) {
    const cb_queue *queue = job->queue;
    double most = cb_highest_cost(&queue->measure);
    double least = most;
    for (int period = 0; period < (queue->week ? queue->week->periods : 1); period++) {
        least = cb_min(least, cb_coverage_v(queue->parts[period].coverage, queue->staffing.peak));
    }
    summarise_hours(job, workers, result);
    result->bases = cb_totals_ratio(&job->bases, least, most);
    result->published = cb_totals_ratio(&job->published, least, most);
    for (int m = 0; m <= queue->staffing.peak; m++) {
        for (int worker = 0; worker < workers; worker++) {
            result->found_free[m] += job->worker_states[worker].found_free[m];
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
        .worker_states = CB_NEW(scratch, worker_state, workers),
        .published = cb_totals_new(scratch, replications),
        .bases = queue->keep ? *queue->keep : cb_totals_new(scratch, replications),
    };
    for (int worker = 0; worker < workers && !scratch->failed; worker++) {
        job.worker_states[worker].servers = cb_servers_new(scratch, &queue->staffing);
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
