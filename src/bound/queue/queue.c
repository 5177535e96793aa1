/* Simulates independent replications of the queue of queue.h. Calls that find a server free are
 * only counted, and are scored together at the end of a replication. */
#include "bound/queue/queue.h"

#include <math.h>
#include <string.h>

#include "bound/queue/servers.h"
#include "scenario/arrivals.h"

/* Sums in whole multiples of this come out the same in any order. */
static const double FIXED_POINT_UNIT = 0x1p-24;

/* Each has its own pool, filled by its own thread, as threads that write to neighbouring memory
 * slow each other down. A cell is a period and a number of free servers. */
typedef struct {
    alignas(128) cb_pool pool;
    cb_servers servers;
    uint64_t *cell_calls;   /* in the present replication */
    double *waiting_scores; /* likewise, for each score */
    cb_call_counts counts;
    uint64_t *hour_cell_calls;     /* a row for each hour of the week */
    uint64_t *hour_waiting_scores; /* likewise, in fixed point */
} worker_state;

typedef struct {
    const cb_queue *queue;
    const cb_score *scores;
    int score_count;
    int row_length; /* the cells of one period */
    int cells;
    worker_state *workers;
    cb_queue_totals *result;
} running;

static void equip(const running *job, worker_state *worker) {
    cb_pool *pool = &worker->pool;
    int hours = job->queue->by_hour ? CB_HOURS_A_WEEK : 0;
    worker->servers = cb_servers_new(pool, &job->queue->staffing);
    worker->cell_calls = CB_NEW(pool, uint64_t, job->cells);
    worker->waiting_scores = CB_NEW(pool, double, job->score_count);
    worker->counts.found_free = CB_NEW(pool, uint64_t, job->cells);
    worker->hour_cell_calls = CB_NEW_TABLE(pool, uint64_t, hours, job->cells);
    worker->hour_waiting_scores = CB_NEW_TABLE(pool, uint64_t, hours, job->score_count);
}

static void score_wait(const running *job, worker_state *worker, int period, int hour,
                       double wait) {
    worker->counts.waited[period][(int)cb_min(4 * sqrt(wait), CB_WAIT_CLASSES - 1)]++;
    for (int k = 0; k < job->score_count; k++) {
        cb_period_score score = job->scores[k].periods[period];
        double late =
            score.share * (job->queue->counts_waits ? cb_coverage_after_wait(score.coverage, wait)
                                                    : cb_coverage_v(score.coverage, 0));
        worker->waiting_scores[k] += late;
        if (job->queue->by_hour) {
            worker->hour_waiting_scores[hour * job->score_count + k] +=
                (uint64_t)(late / FIXED_POINT_UNIT);
        }
    }
}

typedef struct {
    double calls;
    double found_some; /* the scores of the calls that found a server free */
    double found_none; /* and of the rest, as if they had not waited */
} cell_sums;

static cell_sums sum_cells(const running *job, const cb_score *score, const uint64_t *cell_calls) {
    cell_sums sums = {0, 0, 0};
    for (int cell = 0; cell < job->cells; cell++) {
        cb_period_score in_period = score->periods[cell / job->row_length];
        int found = cell % job->row_length;
        double calls = in_period.share * (double)cell_calls[cell];
        sums.calls += calls;
        *(found > 0 ? &sums.found_some : &sums.found_none) +=
            calls * cb_coverage_v(in_period.coverage, found);
    }
    return sums;
}

static void end_replication(const running *job, worker_state *worker, size_t replication) {
    for (int k = 0; k < job->score_count; k++) {
        const cb_score_totals *totals = &job->result->totals[k];
        cell_sums sums = sum_cells(job, &job->scores[k], worker->cell_calls);
        cb_totals_put(&totals->bound, replication, sums.found_some + worker->waiting_scores[k],
                      sums.calls);
        totals->published.part[replication] = sums.found_some + sums.found_none;
        worker->waiting_scores[k] = 0;
    }
    for (int cell = 0; cell < job->cells; cell++) {
        worker->counts.found_free[cell] += worker->cell_calls[cell];
        worker->cell_calls[cell] = 0;
    }
}

CB_VECTORISED static cb_status replicate(void *context, cb_task task) {
    const running *job = context;
    const cb_queue *queue = job->queue;
    worker_state *worker = &job->workers[task.worker];
    if (!worker->cell_calls) {
        equip(job, worker);
    }
    CB_TRY(cb_pool_check(&worker->pool, task.error));
    cb_servers *servers = &worker->servers;
    cb_arrivals arrivals;
    cb_stream service;
    cb_arrivals_start(&arrivals, queue->calls_an_hour / 60, queue->week, queue->run.seed,
                      task.index);
    cb_stream_start(&service, queue->run.seed, task.index, CB_FOR_BOUNDING_SERVICE);
    cb_servers_reset(servers);
    while (cb_arrivals_next(&arrivals) < queue->run.horizon && !cb_is_cancelled(task.cancelled)) {
        double joins = arrivals.time + queue->dispatch_delay;
        int found = cb_servers_admit(servers, joins);
        int period = cb_period_at(queue->week, arrivals.time);
        int hour = queue->by_hour ? cb_minute_of_week(arrivals.time) / 60 : 0;
        int cell = period * job->row_length + found;
        worker->cell_calls[cell]++;
        if (queue->by_hour) {
            worker->hour_cell_calls[hour * job->cells + cell]++;
        }
        if (found == 0) {
            score_wait(job, worker, period, hour, servers->now - joins);
        }
        cb_servers_occupy(
            servers, cb_busy_time(&queue->busy_times[period], found, cb_stream_next(&service)));
    }
    end_replication(job, worker, task.index);
    return CB_OK;
}

static void add_counts(uint64_t *sum, const uint64_t *counts, int length) {
    for (int k = 0; k < length; k++) {
        sum[k] += counts[k];
    }
}

static void merge_worker(const running *job, worker_state *sum, const worker_state *worker) {
    int hours = job->queue->by_hour ? CB_HOURS_A_WEEK : 0;
    add_counts(sum->counts.found_free, worker->counts.found_free, job->cells);
    for (int period = 0; period < CB_MOST_PERIODS; period++) {
        add_counts(sum->counts.waited[period], worker->counts.waited[period], CB_WAIT_CLASSES);
    }
    add_counts(sum->hour_cell_calls, worker->hour_cell_calls, hours * job->cells);
    add_counts(sum->hour_waiting_scores, worker->hour_waiting_scores, hours * job->score_count);
}

static void sum_hour(const running *job, const worker_state *sum, int hour) {
    const uint64_t *cell_calls = sum->hour_cell_calls + (size_t)hour * (size_t)job->cells;
    for (int k = 0; k < job->score_count; k++) {
        cell_sums sums = sum_cells(job, &job->scores[k], cell_calls);
        double waiting = (double)sum->hour_waiting_scores[hour * job->score_count + k];
        job->result->totals[k].hour_calls[hour] = sums.calls;
        job->result->totals[k].hour_late[hour] = sums.found_some + waiting * FIXED_POINT_UNIT;
    }
}

/* The state after the last worker's receives the sums. */
static cb_status gather(const running *job, int workers, cb_error *error) {
    worker_state *sum = &job->workers[workers];
    equip(job, sum);
    CB_TRY(cb_pool_check(&sum->pool, error));
    for (int worker = 0; worker < workers; worker++) {
        if (job->workers[worker].cell_calls) {
            merge_worker(job, sum, &job->workers[worker]);
        }
    }
    for (int hour = 0; hour < CB_HOURS_A_WEEK && job->queue->by_hour; hour++) {
        sum_hour(job, sum, hour);
    }
    cb_call_counts *counts = &job->result->counts;
    add_counts(counts->found_free, sum->counts.found_free, job->cells);
    memcpy(counts->waited, sum->counts.waited, sizeof counts->waited);
    return CB_OK;
}

static void make_room(const running *job, cb_pool *pool) {
    size_t replications = (size_t)job->queue->run.replications;
    cb_score_totals *totals = CB_NEW(pool, cb_score_totals, job->score_count);
    *job->result = (cb_queue_totals){
        .counts = {.peak = job->row_length - 1, .found_free = CB_NEW(pool, uint64_t, job->cells)},
        .totals = totals,
    };
    for (int k = 0; k < job->score_count && !pool->failed; k++) {
        totals[k].bound = cb_totals_new(pool, replications);
        totals[k].published = totals[k].bound;
        totals[k].published.part = CB_NEW(pool, double, replications);
    }
}

cb_status cb_queue_run(const cb_queue *queue, const cb_score *scores, int score_count,
                       cb_pool *pool, cb_queue_totals *result, cb_span span,
                       const cb_options *options, cb_error *error) {
    int workers = cb_options_threads(options);
    int row_length = queue->staffing.peak + 1;
    running job = {
        .queue = queue,
        .scores = scores,
        .score_count = score_count,
        .row_length = row_length,
        .cells = row_length * (queue->week ? queue->week->periods : 1),
        .workers = CB_NEW(pool, worker_state, workers + 1),
        .result = result,
    };
    make_room(&job, pool);
    CB_TRY(cb_pool_check(pool, error));
    cb_job work = {replicate, &job, (size_t)queue->run.replications, "Simulating", span};
    cb_status status = cb_parallel(work, options, error);
    if (status == CB_OK) {
        status = gather(&job, workers, error);
    }
    for (int worker = 0; worker <= workers; worker++) {
        cb_pool_release(&job.workers[worker].pool);
    }
    return status;
}
