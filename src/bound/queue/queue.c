/* Simulates independent replications of the queue of queue.h, a batch at a time. Calls that find a
 * server free are only counted, and are scored together at the end of a replication. */
#include "bound/queue/queue.h"

#include <math.h>
#include <string.h>

#include "bound/queue/batch_arrivals.h"
#include "bound/queue/server_lanes.h"

/* Sums in whole multiples of this come out the same in any order. */
static const double FIXED_POINT_UNIT = 0x1p-24;

/* A call of each replication. Its cell is its period and the number of servers that it finds free.
 * Calls after a replication's last arrive at the horizon, take no time, and fall in spare cells
 * that are never scored. */
typedef struct {
    cb_batch arrives;
    cb_batch starts;
    int first_cell[CB_BATCH]; /* of the period */
    int found[CB_BATCH];
} batch_call;

/* Each has its own pool, filled by its own thread, as threads that write to neighbouring memory
 * slow each other down. */
typedef struct {
    alignas(128) cb_pool pool;
    cb_server_lanes servers;
    cb_draw_block spare_draws;
    cb_batch latest; /* arrival */
    batch_call calls[CB_BLOCK_CALLS];
    uint64_t *cell_calls;   /* a row for each cell, with a column for each lane */
    double *waiting_scores; /* a row for each lane, with a column for each score */
    cb_call_counts counts;
    uint64_t *hour_cell_calls;     /* a row for each hour of the week */
    uint64_t *hour_waiting_scores; /* likewise, in fixed point */
} worker_state;

typedef struct {
    const cb_queue *queue;
    const cb_score *scores;
    int score_count;
    int row_length;                /* the cells of one period */
    int cells;                     /* without the spare ones, which follow */
    double steps[CB_MOST_PERIODS]; /* of each period's busy times */
    const int **guides;            /* of the busy times, for each cell */
    worker_state *workers;
    cb_queue_totals *result;
} running;

static void equip(const running *job, worker_state *worker) {
    cb_pool *pool = &worker->pool;
    int hours = job->queue->by_hour ? CB_HOURS_A_WEEK : 0;
    worker->servers = cb_server_lanes_new(pool, &job->queue->staffing);
    worker->cell_calls = CB_NEW_TABLE(pool, uint64_t, job->cells + job->row_length, CB_BATCH);
    worker->waiting_scores = CB_NEW_TABLE(pool, double, CB_BATCH, job->score_count);
    worker->counts.found_free = CB_NEW(pool, uint64_t, job->cells);
    worker->hour_cell_calls = CB_NEW_TABLE(pool, uint64_t, hours, job->cells);
    worker->hour_waiting_scores = CB_NEW_TABLE(pool, uint64_t, hours, job->score_count);
}

static int hour_of_week(double time) {
    return cb_minute_of_week(time) / 60;
}

static inline void score_wait(const running *job, worker_state *worker, const batch_call *call,
                              int lane) {
    double arrives = call->arrives.at[lane];
    double wait = call->starts.at[lane] - (arrives + job->queue->dispatch_delay);
    int period = cb_period_at(job->queue->week, arrives);
    worker->counts.waited[period][(int)cb_min(4 * sqrt(wait), CB_WAIT_CLASSES - 1)]++;
    for (int k = 0; k < job->score_count; k++) {
        cb_period_score score = job->scores[k].periods[period];
        double late =
            score.share * (job->queue->counts_waits ? cb_coverage_after_wait(score.coverage, wait)
                                                    : cb_coverage_v(score.coverage, 0));
        worker->waiting_scores[lane * job->score_count + k] += late;
        if (job->queue->by_hour) {
            worker->hour_waiting_scores[hour_of_week(arrives) * job->score_count + k] +=
                (uint64_t)(late / FIXED_POINT_UNIT);
        }
    }
}

typedef struct {
    double calls;
    double found_some; /* the scores of the calls that found a server free */
    double found_none; /* and of the rest, as if they had not waited */
} cell_sums;

/* The counts of successive cells are `stride` apart. */
static cell_sums sum_cells(const running *job, const cb_score *score, const uint64_t *cell_calls,
                           size_t stride) {
    cell_sums sums = {0, 0, 0};
    for (int cell = 0; cell < job->cells; cell++) {
        cb_period_score in_period = score->periods[cell / job->row_length];
        int found = cell % job->row_length;
        double calls = in_period.share * (double)cell_calls[(size_t)cell * stride];
        sums.calls += calls;
        *(found > 0 ? &sums.found_some : &sums.found_none) +=
            calls * cb_coverage_v(in_period.coverage, found);
    }
    return sums;
}

static void end_replication(const running *job, worker_state *worker, size_t lane,
                            size_t replication) {
    uint64_t *cell_calls = worker->cell_calls + lane;
    double *waiting_scores = worker->waiting_scores + lane * (size_t)job->score_count;
    for (int k = 0; k < job->score_count; k++) {
        const cb_score_totals *totals = &job->result->totals[k];
        cell_sums sums = sum_cells(job, &job->scores[k], cell_calls, CB_BATCH);
        cb_totals_put(&totals->bound, replication, sums.found_some + waiting_scores[k], sums.calls);
        totals->published.part[replication] = sums.found_some + sums.found_none;
        waiting_scores[k] = 0;
    }
    for (int cell = 0; cell < job->cells; cell++) {
        worker->counts.found_free[cell] += cell_calls[(size_t)cell * CB_BATCH];
        cell_calls[(size_t)cell * CB_BATCH] = 0;
    }
}

static bool all_reach(const cb_batch *time, double horizon) {
    for (int lane = 0; lane < CB_BATCH; lane++) {
        if (time->at[lane] < horizon) {
            return false;
        }
    }
    return true;
}

/* Also gives the step of each period's busy times. */
static inline void find_periods(const running *job, batch_call *call, cb_batch *step) {
    double horizon = job->queue->run.horizon;
    int spare = job->cells;
    double first_step = job->steps[0];
    CB_EACH_IN_BATCH (lane) {
        call->first_cell[lane] = call->arrives.at[lane] < horizon ? 0 : spare;
        step->at[lane] = call->arrives.at[lane] < horizon ? first_step : 0;
    }
    for (int lane = 0; job->cells > job->row_length && lane < CB_BATCH; lane++) {
        if (call->first_cell[lane] != spare) {
            int period = cb_period_at(job->queue->week, call->arrives.at[lane]);
            call->first_cell[lane] = period * job->row_length;
            step->at[lane] = job->steps[period];
        }
    }
}

/* Finds the busy times that the guides left open. */
static void search_busy_times(const cb_queue *queue, const batch_call *call,
                              const cb_batch *uniform, cb_batch *busy_time) {
    for (int lane = 0; lane < CB_BATCH; lane++) {
        if (busy_time->at[lane] < 0) {
            int period = cb_period_at(queue->week, call->arrives.at[lane]);
            busy_time->at[lane] =
                cb_busy_time(&queue->busy_times[period], call->found[lane], uniform->at[lane]);
        }
    }
}

/* Counts a call in its cell, and draws its busy time from that cell's guide. */
static inline void count_and_draw(const running *job, const batch_call *call,
                                  const cb_batch *uniform, const cb_batch *step,
                                  uint64_t *cell_calls, cb_batch *busy_time) {
    int tick[CB_BATCH];
    int band[CB_BATCH];
    int cell[CB_BATCH];
    int entry[CB_BATCH];
    CB_EACH_IN_BATCH (lane) {
        tick[lane] = cb_tick_of(uniform->at[lane]);
        band[lane] = tick[lane] >> CB_TICK_BITS;
        cell[lane] = call->first_cell[lane] + call->found[lane];
    }
    const int *const *guides = job->guides;
    for (size_t lane = 0; lane < CB_BATCH; lane++) {
        entry[lane] = guides[cell[lane]][band[lane]];
        cell_calls[(size_t)cell[lane] * CB_BATCH + lane]++;
    }
    int signs = 0;
#pragma omp simd reduction(| : signs)
    for (int lane = 0; lane < CB_BATCH; lane++) {
        int index = cb_guided_index(entry[lane], tick[lane]);
        busy_time->at[lane] = index * step->at[lane];
        signs |= index;
    }
    if (signs < 0) {
        search_busy_times(job->queue, call, uniform, busy_time);
    }
}

/* Returns the number of calls that it served, which is short of a block at the end of a run. */
CB_VECTORISED static int serve(const running *job, const cb_draw_block *draws,
                               worker_state *worker) {
    const cb_queue *queue = job->queue;
    double mean_gap = 1 / (queue->calls_an_hour / 60);
    for (int k = 0; k < CB_BLOCK_CALLS; k++) {
        cb_batch_arrive(queue->week, mean_gap, queue->run.horizon, &draws->gap[k], &worker->latest);
        if (all_reach(&worker->latest, queue->run.horizon)) {
            return k;
        }
        batch_call *call = &worker->calls[k];
        cb_batch joins;
        cb_batch step;
        cb_batch busy_time;
        CB_EACH_IN_BATCH (lane) {
            call->arrives.at[lane] = worker->latest.at[lane];
            joins.at[lane] = worker->latest.at[lane] + queue->dispatch_delay;
        }
        find_periods(job, call, &step);
        cb_server_lanes_admit(&worker->servers, &joins, call->found);
        call->starts = worker->servers.now;
        count_and_draw(job, call, &draws->service[k], &step, worker->cell_calls, &busy_time);
        cb_server_lanes_occupy(&worker->servers, &busy_time);
    }
    return CB_BLOCK_CALLS;
}

static inline bool any_waited(const batch_call *call) {
    int fewest = 1;
#pragma omp simd reduction(min : fewest)
    for (int lane = 0; lane < CB_BATCH; lane++) {
        fewest = cb_min_int(fewest, call->found[lane]);
    }
    return fewest == 0;
}

/* The calls that waited are listed first, which spares a branch that is hard to predict. */
CB_VECTORISED static void score_waits(const running *job, worker_state *worker, int calls) {
    int waited[CB_BLOCK_CALLS * CB_BATCH];
    int count = 0;
    for (int k = 0; k < calls; k++) {
        int lanes = any_waited(&worker->calls[k]) ? CB_BATCH : 0;
        for (int lane = 0; lane < lanes; lane++) {
            waited[count] = k * CB_BATCH + lane;
            count += worker->calls[k].found[lane] == 0;
        }
    }
    for (int k = 0; k < count; k++) {
        const batch_call *call = &worker->calls[waited[k] / CB_BATCH];
        int lane = waited[k] % CB_BATCH;
        if (call->first_cell[lane] < job->cells) {
            score_wait(job, worker, call, lane);
        }
    }
}

static void count_by_hour(const running *job, worker_state *worker, int calls) {
    for (const batch_call *call = worker->calls; call < worker->calls + calls; call++) {
        for (int lane = 0; lane < CB_BATCH; lane++) {
            int cell = call->first_cell[lane] + call->found[lane];
            if (cell < job->cells) {
                worker->hour_cell_calls[hour_of_week(call->arrives.at[lane]) * job->cells + cell]++;
            }
        }
    }
}

static void run_block(const running *job, const cb_draw_block *draws, worker_state *worker) {
    int calls = serve(job, draws, worker);
    score_waits(job, worker, calls);
    if (job->queue->by_hour) {
        count_by_hour(job, worker, calls);
    }
}

static cb_status run_batch(void *context, cb_task task) {
    const running *job = context;
    const cb_queue *queue = job->queue;
    worker_state *worker = &job->workers[task.worker];
    if (!worker->cell_calls) {
        equip(job, worker);
    }
    CB_TRY(cb_pool_check(&worker->pool, task.error));
    cb_chunk batch = cb_chunk_at((size_t)queue->run.replications, CB_BATCH, task.index);
    cb_batch *latest = &worker->latest;
    for (size_t lane = 0; lane < CB_BATCH; lane++) {
        latest->at[lane] = batch.first + lane < batch.end ? 0 : queue->run.horizon;
    }
    cb_server_lanes_reset(&worker->servers);
    for (size_t block = 0;
         !all_reach(latest, queue->run.horizon) && !cb_is_cancelled(task.cancelled); block++) {
        const cb_draw_block *draws =
            cb_draws_at(queue->draws, queue->run.seed, batch.first, block, &worker->spare_draws);
        run_block(job, draws, worker);
    }
    for (size_t replication = batch.first; replication < batch.end; replication++) {
        end_replication(job, worker, replication - batch.first, replication);
    }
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
        cell_sums sums = sum_cells(job, &job->scores[k], cell_calls, 1);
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

/* Any guide will do for the spare cells. */
static void list_guides(running *job, cb_pool *pool) {
    job->guides = CB_NEW(pool, const int *, job->cells + job->row_length);
    for (int cell = 0; job->guides && cell < job->cells + job->row_length; cell++) {
        int period = cell % job->cells / job->row_length;
        const cb_busy_times *times = &job->queue->busy_times[period];
        job->guides[cell] = cb_guide_row(times, cell % job->row_length);
        job->steps[period] = times->eta_table->step;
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
    list_guides(&job, pool);
    make_room(&job, pool);
    CB_TRY(cb_pool_check(pool, error));
    size_t batches = cb_chunks((size_t)queue->run.replications, CB_BATCH);
    cb_job work = {run_batch, &job, batches, "Simulating", span};
    cb_status status = cb_parallel(work, options, error);
    if (status == CB_OK) {
        status = gather(&job, workers, error);
    }
    for (int worker = 0; worker <= workers; worker++) {
        cb_pool_release(&job.workers[worker].pool);
    }
    return status;
}
